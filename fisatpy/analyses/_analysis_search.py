"""Finds analyses by what users call them, the dataset that each would work on, and how far each has got."""

from collections.abc import Sequence
from typing import Literal

from fisatpy._base import _, without_accents
from fisatpy.project import Entry, Project

from ._framework import ANALYSES, TABS, AnyAnalysis, Node, currency_of, home_entry

State = Literal["done", "stale"]


def analyses_matching(query: str) -> list[AnyAnalysis]:
    """Those with every word of the query, in English or in the user's language. A match in the title comes first."""
    words, found = _folded(query).split(), []
    for analysis in ANALYSES.values():
        titles = _folded(f"{_(analysis.title)} {analysis.title} {analysis.name}")
        described = (analysis.purpose, TABS[analysis.tab], analysis.topic)
        everything = titles + _folded("".join(f" {text} {_(text)}" for text in described))
        if all(word in everything for word in words):
            in_title = sum(word in titles for word in words)
            found.append((not titles.startswith(" ".join(words)), -in_title, analysis))
    return [analysis for *_order, analysis in sorted(found, key=lambda each: each[:2])]


def _folded(text: str) -> str:
    return without_accents(text.casefold().replace("-", " "))


def dataset_for(analysis: AnyAnalysis, entry: Entry, project: Project, seen: Sequence[int] = ()) -> Entry | None:
    """`entry` if it suits. Otherwise, of its stock's that do, the last of those `seen`, or the only original one."""
    if analysis.suits(entry.data):
        return entry
    fitting = {each.key: each for each in project.stock_entries(entry) if analysis.takes(each.data)}
    if last := next((key for key in reversed(seen) if key in fitting), None):
        return fitting[last]
    originals = [each for each in fitting.values() if not each.recipe] or list(fitting.values())
    return originals[0] if len(originals) == 1 else None


def state_of(analysis: AnyAnalysis, entry: Entry, project: Project) -> State | None:
    """None until the analysis has given values for the dataset in view."""
    holder = home_entry(analysis, entry, project)
    result = holder.results.get(analysis.name)
    if result is None or result.problem or not result.values:
        return None
    return "stale" if currency_of(project).why(Node("step", holder.key, analysis.name)) else "done"
