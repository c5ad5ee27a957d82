"""Kept runs, side by side."""

from collections.abc import Sequence
from typing import Any

from fisatpy.report._report import limits_name

from .._i18n import _
from ..project import KeptRun, Project
from ..report import Column, Table
from ..report._units import with_unit
from ._framework.currency import currency_of
from ._registry import ANALYSES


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
