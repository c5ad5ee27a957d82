"""Kept runs, side by side."""

from collections.abc import Sequence
from typing import Any

from fisatpy._base import _
from fisatpy.project import KeptRun, Project
from fisatpy.report._internal import limits_name, with_unit

from ._framework import ANALYSES, Column, Table, currency_of


def comparison_table(runs: Sequence[KeptRun], project: Project) -> Table:
    """A row for each value and a column for each run. Values in different units get different rows."""
    cells: list[dict[str, Any]] = []
    for run in runs:
        analysis = ANALYSES.get(run.result.analysis)
        found: dict[str, Any] = {
            _("Dataset"): run.dataset_name,
            _("Method"): _(analysis.title) if analysis else run.result.analysis,
        }
        if reason := currency_of(project).of_kept(run):
            found[_("Stale")] = reason
        for value in run.result.values:
            header = with_unit(value.label, value.unit)
            found[header] = value.value
            if kind := limits_name(value):
                found[_("{value}, low ({kind})").format(value=header, kind=kind)] = value.low
                found[_("{value}, high ({kind})").format(value=header, kind=kind)] = value.high
            elif value.low is not None:
                found[_("{value}, 95% low").format(value=header)] = value.low
                found[_("{value}, 95% high").format(value=header)] = value.high
        cells.append(found)
    headers = list(dict.fromkeys(header for found in cells for header in found))
    headers.sort(key=lambda header: header != _("Stale"))
    columns = [
        Column(run.name, run.name, [found.get(h) for h in headers]) for run, found in zip(runs, cells, strict=True)
    ]
    return Table("kept", _("Kept runs"), [Column("value", _("Result"), headers), *columns])
