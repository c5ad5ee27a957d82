"""The examples as entries of a project."""

from dataclasses import replace
from functools import cache

from fisatpy._base import _, current_language
from fisatpy.io import Imported, ReadOptions, example_source, read
from fisatpy.io._internal import examples, with_companions
from fisatpy.project import Entry, Estimate, Project
from fisatpy.project._internal import PARAMETERS

from ._framework import AnyAnalysis, home_entry
from ._stocks import with_datasets


@cache
def _read_example(name: str, _language_of_notices: str) -> Imported:
    return read(example_source(name), ReadOptions(layout=examples()[name].layout))


@cache
def _companions(name: str, language: str) -> tuple[Imported, ...]:
    return tuple(with_companions(example_source(name), _read_example(name, language))[1:])


def example_entry(name: str) -> Entry:
    imported = _read_example(name, current_language())
    return Entry(_(examples()[name].title), imported.dataset, tuple(imported.notices))


def with_example(project: Project, name: str, entry: Entry | None = None) -> tuple[Project, Entry]:
    """Adds the example, or `entry` for it, as a stock with the other datasets that its file holds."""
    entry, others = entry or example_entry(name), _companions(name, current_language())
    project = with_datasets(project, [entry, *(Entry(each.name, each.dataset) for each in others)])
    return project, project.entries[-1 - len(others)]


def ready_example(analysis: AnyAnalysis) -> Entry:
    """The analysis's example, with the simulation's true values as its stock parameters, so that it runs at once."""
    entry, truth = example_entry(analysis.example), dict(examples()[analysis.example].stock)
    if "ts" in truth:
        truth["wp"] = (truth["ts"] + 0.5) % 1
    if "l50" in truth:
        truth["lc"] = truth["l50"]
    stock = entry.stock.updated({name: Estimate(value) for name, value in truth.items() if name in PARAMETERS})
    return replace(entry, stock=stock).with_settings(analysis.name, analysis.example_options)


def example_project(analysis: AnyAnalysis, project: Project | None = None) -> tuple[Project, Entry]:
    """The project with `ready_example` added, and the entry that the analysis then runs on."""
    project, added = with_example(project or Project(), analysis.example, ready_example(analysis))
    entry = home_entry(analysis, added, project).with_settings(analysis.name, added.settings.get(analysis.name, {}))
    if analysis.scope == "project":
        project = project.replaced(replace(added, settings={}))
    return project.replaced(entry), entry
