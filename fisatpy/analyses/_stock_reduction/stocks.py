"""Choosing among the catch series of the project."""

from typing import Any

from fisatpy._base import N_
from fisatpy.analyses._framework import Known, option
from fisatpy.data import CatchSeries
from fisatpy.project import Entry, Project


def stocks_option(help_text: str, **details: Any) -> Any:
    return option(N_("Stocks"), help_text, choices=stock_names, blank=N_("none"), **details)


def stock_names(known: Known) -> dict[int, str]:
    return {entry.key: entry.name for entry in known.project.holding(CatchSeries)}


def ticked(project: Project, keys: tuple[int, ...]) -> list[tuple[Entry, CatchSeries]]:
    return [
        (entry, entry.data)
        for entry in project.holding(CatchSeries)
        if entry.key in keys and isinstance(entry.data, CatchSeries)
    ]
