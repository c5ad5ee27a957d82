"""Whatever a script may rely on must stay. `public_surface.txt` lists it.

After adding a name on purpose, run this file as a script: it appends to the list, and never removes from it.
The names of values, tables and columns need a run of each analysis, so the contract tests check those.
"""

import argparse
import importlib
import inspect
import pkgutil
import re
from collections.abc import Mapping
from pathlib import Path

import fisatpy
from fisatpy import Notice
from fisatpy._base.notice_codes import RANKS
from fisatpy.analyses import Run
from fisatpy.analyses._assessment.routes import TITLES
from fisatpy.analyses._examples import example_project
from fisatpy.analyses._framework.analysis import ANALYSES, Context
from fisatpy.analyses._framework.running import execute
from fisatpy.cli._main import command_parser
from fisatpy.cli._output import json_document
from fisatpy.cli._reading_options import READING_OPTIONS
from fisatpy.io._examples import examples
from fisatpy.project import Result
from fisatpy.project._parameters import PARAMETERS
from fisatpy.report import Report, Table

LISTING = Path(__file__).with_name("public_surface.txt")
FROM_RUNS = ("value ", "table ")
BOOKKEEPING = {
    "fisatpy.io.SavedProject(copy_of)",
    "fisatpy.project.Entry(recipe)",
    "fisatpy.project.KeptRun(entry)",
    "fisatpy.project.KeptRun(settings)",
    "fisatpy.project.Project(last_key)",
    "fisatpy.project.Result(costly_reads)",
    "fisatpy.project.Result(reads)",
}
"""Fields that their docstrings call the program's own."""
DATED_OR_NUMBERED = r"\d{4}-\d\d-\d\d|(?<=_)(0|[1-9]\d*)(?=_|$)"
NAMED_BY_THE_DATA = {
    "catch-reconstruction": r"(?<=coefficient_)\w+?(?=_se$|$)",
    "spawning-season": r"(?<= stage_)\w+",
    "state-space-production": r"cpue|survey",
}


def public_modules():
    names = (module.name for module in pkgutil.walk_packages(fisatpy.__path__, "fisatpy."))
    return [importlib.import_module(name) for name in ("fisatpy", "fisatpy_ui", *names) if "._" not in name]


def surface():
    from fisatpy_ui._app import window_parser

    lines = {f"analysis {name}" for name in ANALYSES}
    for name, analysis in ANALYSES.items():
        lines |= set(with_choices(f"analysis {name}", analysis.options))
    lines |= {f"analysis assessment method {route}" for route in TITLES}
    lines |= set(with_choices("reading", READING_OPTIONS.values()))
    for kind, names in {"parameter": PARAMETERS, "notice": RANKS, "example": examples(), "json": json_keys()}.items():
        lines |= {f"{kind} {name}" for name in names}
    for parser in command_parser(), window_parser():
        lines |= set(commands(f"command {parser.prog}", parser))
    for module in public_modules():
        for name in module.__all__:
            lines |= set(describe(f"{module.__name__}.{name}", getattr(module, name)))
    return lines - BOOKKEEPING


def with_choices(path, options):
    """Choices that are worked out, such as samples or columns, belong to the data."""
    for option in options:
        yield f"{path} {option.name}"
        if isinstance(option.choices, Mapping):
            yield from (f"{path} {option.name} {choice}" for choice in option.choices)


def commands(path, parser):
    yield path
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, command in action.choices.items():
                yield from commands(f"{path} {name}", command)
        for flag in action.option_strings:
            yield from (f"{path} {flag}", *(f"{path} {flag} {choice}" for choice in action.choices or ()))


def json_keys():
    report = Report(tables=[Table("table", "", [])], notices=[Notice("", "")], conclusion="Any.")
    document = json_document(Run(report, Result("", {}, None, ()), 0), {}, {})
    yield from document
    yield from (f"tables {key}" for key in document["tables"]["table"])
    yield from (f"notices {key}" for key in document["notices"][0])


def describe(path, thing):
    yield path
    if not (inspect.isfunction(thing) or inspect.isclass(thing)):
        return
    if isinstance(getattr(thing, "kind", None), str):
        yield f"{path}.kind {thing.kind}"
    if inspect.isfunction(thing) or inspect.isfunction(thing.__init__):
        for place, parameter in enumerate(inspect.signature(thing).parameters.values()):
            if not parameter.name.startswith("_") and parameter.name != "self":
                by_name = parameter.kind in (parameter.KEYWORD_ONLY, parameter.VAR_KEYWORD)
                yield f"{path}({parameter.name}{'' if by_name else f' @{place}'})"
    if inspect.isclass(thing):
        for name, member in vars(thing).items():
            if not name.startswith("_") and name not in getattr(thing, "__dataclass_fields__", ()):
                yield from describe(f"{path}.{name}", member)


def names_in(run):
    """Those of the values, tables and columns, with * for a part that the data give."""
    name = run.result.analysis
    varying = "|".join(filter(None, [DATED_OR_NUMBERED, NAMED_BY_THE_DATA.get(name)]))
    lines = {f"value {name} {value}" for value in run.values}
    for table in run.report.tables:
        lines |= {f"table {name} {table.name}", *(f"table {name} {table.name} {each.name}" for each in table.columns)}
    return {re.sub(varying, "*", line) for line in lines}


def listed():
    return set(LISTING.read_text(encoding="utf-8").splitlines())


def listed_for(analysis):
    return {line for line in listed() if line.startswith(FROM_RUNS) and line.split()[1] == analysis}


def test_nothing_public_has_gone():
    assert {line for line in listed() if not line.startswith(FROM_RUNS)} - surface() == set()


def test_nothing_became_public_by_accident():
    assert surface() - listed() == set()


def record():
    lines = listed() | surface()
    for analysis in ANALYSES.values():
        project, entry = example_project(analysis)
        lines |= names_in(execute(analysis, Context(entry, project)))
    LISTING.write_text("".join(f"{line}\n" for line in sorted(lines)), encoding="utf-8")


if __name__ == "__main__":
    record()
