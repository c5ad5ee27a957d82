"""What a report rests on: the literature and the software."""

import importlib.metadata
import platform
import re
from collections.abc import Iterable

from fisatpy._version import VERSION

from .._shell.help import help_text

_LIBRARIES = {"NumPy": "numpy", "SciPy": "scipy", "pandas": "pandas", "statsmodels": "statsmodels"}


def references(analyses: Iterable[str]) -> list[str]:
    """The paragraphs under "References" in the help pages, in any language, sorted and each once."""
    found = set()
    for name in analyses:
        # Pages that share a method leave its references to a page "about" it.
        topics = [name, *re.findall(r"\((about-[\w-]+)\.md\)", help_text(name))]
        text = "\n".join(map(help_text, topics))
        for section in re.findall(r"^#+ Refer[^\n]*\n(.*?)(?=^#|\Z)", text, re.MULTILINE | re.DOTALL):
            unlinked = re.sub(r"\[([^]]*)]\([^)]*\)", r"\1", section)
            # A semicolon parts two works only where an author and a year follow it.
            for part in re.split(r"\n\s*\n|^- |;\s+(?=[A-Z][^;.()*]*\(\d{4})", unlinked, flags=re.MULTILINE):
                if work := " ".join(part.split()).rstrip("."):
                    found.add(f"{work}.")
    return sorted(found, key=str.casefold)


def versions() -> dict[str, str]:
    found = {"FiSATpy": VERSION, "Python": platform.python_version()}
    for name, module in _LIBRARIES.items():
        try:
            found[name] = importlib.metadata.version(module)  # far quicker than importing it
        except importlib.metadata.PackageNotFoundError:  # an installed bundle may lack the metadata
            found[name] = importlib.import_module(module).__version__
    return found
