"""A released name, argument, option or flag must stay. `public_surface.txt` lists them.

After adding some on purpose, run this file as a script: it appends to the list, and never removes from it.
"""

import importlib
import inspect
import pkgutil
from pathlib import Path

import fisatpy
from fisatpy.analyses._registry import ANALYSES

LISTING = Path(__file__).with_name("public_surface.txt")


def public_modules():
    names = (module.name for module in pkgutil.walk_packages(fisatpy.__path__, "fisatpy."))
    return [importlib.import_module(name) for name in ("fisatpy", "fisatpy_ui", *names) if "._" not in name]


def surface():
    lines = {f"analysis {name}" for name in ANALYSES}
    lines |= {f"analysis {name} {option.name}" for name, analysis in ANALYSES.items() for option in analysis.options}
    for module in public_modules():
        for name in module.__all__:
            lines |= set(describe(f"{module.__name__}.{name}", getattr(module, name)))
    return lines


def describe(path, thing):
    yield path
    if not (inspect.isfunction(thing) or inspect.isclass(thing)):
        return
    if inspect.isfunction(thing) or inspect.isfunction(thing.__init__):
        for place, parameter in enumerate(inspect.signature(thing).parameters.values()):
            if not parameter.name.startswith("_") and parameter.name != "self":
                by_name = parameter.kind in (parameter.KEYWORD_ONLY, parameter.VAR_KEYWORD)
                yield f"{path}({parameter.name}{'' if by_name else f' @{place}'})"
    if inspect.isclass(thing):
        for name, member in vars(thing).items():
            if not name.startswith("_") and name not in getattr(thing, "__dataclass_fields__", ()):
                yield from describe(f"{path}.{name}", member)


def listed():
    return set(LISTING.read_text(encoding="utf-8").splitlines())


def test_nothing_public_has_gone():
    assert listed() - surface() == set()


def test_nothing_became_public_by_accident():
    assert surface() - listed() == set()


if __name__ == "__main__":
    LISTING.write_text("".join(f"{line}\n" for line in sorted(listed() | surface())), encoding="utf-8")
