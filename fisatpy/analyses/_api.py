"""Runs one analysis from a script."""

from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import replace
from typing import Any

from .._feedback import InputError, Notice, Progress, no_progress
from .._i18n import _
from ..data import Dataset, LengthUnit
from ..project import Entry, Project
from ._framework import Context
from ._framework.running import AnyAnalysis, Run, execute, require_data, resolve_options
from ._registry import ANALYSES, find_analysis, suggestion


def analysis_names() -> tuple[str, ...]:
    return tuple(ANALYSES)


def run(
    analysis: str,
    data: Dataset | None = None,
    /,
    *,
    unit: LengthUnit | None = None,
    progress: Progress = no_progress,
    executor: Executor | None = None,
    **options: Any,
) -> Run:
    """Runs the named analysis. `options` are those of `fisatpy describe`; `unit` serves where the data state none.

    Batches run on `executor`, or else in this process, with the same results.
    """
    entry = Entry(_("the data"), data)
    return run_on(
        find_analysis(analysis), Context(in_unit(entry, unit), Project((entry,)), progress, executor), options
    )


def in_unit(entry: Entry, unit: LengthUnit | None) -> Entry:
    if unit is None:
        return entry
    if unit not in ("mm", "cm"):
        raise InputError(_("The unit must be mm or cm, not {unit}.").format(unit=unit), field="unit")
    if entry.unit not in (None, unit):
        raise InputError(_("The data are in {found}, not {unit}.").format(found=entry.unit, unit=unit), field="unit")
    return entry.with_unit(unit)


def run_on(analysis: AnyAnalysis, context: Context, options: Mapping[str, Any]) -> Run:
    """Unlike a page, a script has no plot to mend its options on, so a refusal is raised."""
    require_options(analysis, options)
    if context.entry.data and analysis.data_types:
        require_data(analysis, context.entry)
    entry = context.entry.with_settings(analysis.name, options)
    finished = execute(analysis, replace(context, entry=entry))
    if finished.report.refusal:
        raise InputError(finished.report.refusal)
    message = _("The option {name} has no effect with the other options as they are.")
    idle = sorted(resolve_options(analysis, entry, context.project).idle & options.keys())
    ignored = [Notice("option-ignored", message.format(name=name)) for name in idle]
    return replace(finished, report=replace(finished.report, notices=(*finished.report.notices, *ignored)))


def require_options(analysis: AnyAnalysis, names: Iterable[str], also: Iterable[str] = ()) -> None:
    known = [*(option.name for option in analysis.options), *also]
    for name in names:
        if name not in known:
            message = _("{analysis} has no option “{name}”.").format(analysis=analysis.name, name=name)
            raise InputError(message + suggestion(name, known))
