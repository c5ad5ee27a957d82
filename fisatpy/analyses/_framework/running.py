"""Runs an analysis on an entry of a project."""

import hashlib
import time
from collections.abc import Mapping
from concurrent.futures import Executor
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from typing import Any

from ..._feedback import InputError, Notice
from ..._i18n import _
from ..._parallel import all_cores
from ..._plain import from_plain, to_plain
from ...project import Entry, Project, Result
from ...project._parameters import PARAMETERS
from ...report import Report
from ...report._report import report_in_unit
from .analysis import Analysis, Context, TwoStepAnalysis
from .resolution import Resolution, resolve

AnyAnalysis = Analysis[Any, Any]


@dataclass(frozen=True, eq=False)
class Run:
    """A finished analysis: its `report`, and in `result` every option as it was used."""

    report: Report
    result: Result
    seconds: float

    @property
    def values(self) -> dict[str, float | str | None]:
        return self.report.value_dict()


def require_data(analysis: AnyAnalysis, entry: Entry) -> None:
    if not analysis.takes(entry.data):
        wanted = _(" or ").join(_(kind._title).lower() for kind in analysis.data_types)
        if entry.data is None:
            raise InputError(_("This analysis needs {wanted}. Open a data file.").format(wanted=wanted))
        raise InputError(
            _("This analysis needs {wanted}, but “{name}” holds {found}.").format(
                wanted=wanted, name=entry.name, found=_(entry.data._title).lower()
            )
        )


def resolve_options(analysis: AnyAnalysis, entry: Entry, project: Project) -> Resolution:
    if analysis.needs_data:
        require_data(analysis, entry)
    return resolve(analysis.options, entry.settings.get(analysis.name, {}), _as_seen_by(analysis, entry), project)


def execute(analysis: AnyAnalysis, context: Context, *, afresh: bool = False) -> Run:
    """Runs with the entry's settings, reusing its saved outcome where that is current, unless `afresh`."""
    start = time.perf_counter()
    resolution = resolve_options(analysis, context.entry, context.project)
    resolution.require_complete()
    values, outcome = resolution.values, None
    if isinstance(analysis, TwoStepAnalysis):
        if not afresh and is_current(analysis, context.entry, context.project, values):
            outcome = context.entry.results[analysis.name].outcome
        else:
            if analysis.keeps_partial and is_current(analysis, context.entry, context.project, values):
                saved = context.entry.results[analysis.name].outcome
                context = replace(context, earlier=from_plain(saved, analysis.outcome_type))
            data = _as_seen_by(analysis, context.entry).data
            outcome = to_plain(analysis.compute(data, analysis.options_type(**values), context))
    return replace(present(analysis, context, values, outcome), seconds=time.perf_counter() - start)


def default_executor(analysis: AnyAnalysis) -> AbstractContextManager[Executor | None]:
    return all_cores() if analysis.parallel else nullcontext()


def present_partial(analysis: AnyAnalysis, context: Context, outcome: Any) -> Run:
    values = resolve_options(analysis, context.entry, context.project).values
    return present(analysis, context, values, to_plain(outcome))


def replay(analysis: AnyAnalysis, context: Context) -> Run:
    """Shows the entry's saved outcome again, with the options that made it, however these have changed since."""
    saved = context.entry.results[analysis.name]
    if saved.fingerprint != _fingerprint(analysis, context.entry, context.project):
        raise InputError(_("The data have changed since this analysis was run. Run it again."))
    settings = context.entry.settings.get(analysis.name, {})
    given = {
        option.name: (settings if option.display else saved.options).get(option.name) for option in analysis.options
    }
    bare = replace(_as_seen_by(analysis, context.entry), stock=replace(context.entry.stock, estimates={}))
    resolution = resolve(analysis.options, given, bare, context.project)
    resolution.require_complete()
    return present(analysis, context, resolution.values, saved.outcome)


def is_current(analysis: AnyAnalysis, entry: Entry, project: Project, values: Mapping[str, Any]) -> bool:
    """Whether the entry's saved outcome is what these option values would give."""
    saved = entry.results.get(analysis.name)
    return (
        saved is not None
        and saved.outcome is not None
        and saved.fingerprint == _fingerprint(analysis, entry, project)
        and all(
            to_plain(saved.options.get(option.name, option.default)) == to_plain(values.get(option.name))
            for option in analysis.options
            if not option.display
        )
    )


def present(analysis: AnyAnalysis, context: Context, values: Mapping[str, Any], outcome: Any) -> Run:
    entry = _as_seen_by(analysis, context.entry)
    options = analysis.options_type(**values)
    if isinstance(analysis, TwoStepAnalysis):
        report = analysis.present(entry.data, options, from_plain(outcome, analysis.outcome_type), context)
    else:
        report = analysis.report(entry.data, options, context)
    notices = (*report.notices, *_input_notices(analysis, context.entry, values))
    report = report_in_unit(replace(report, notices=tuple(dict.fromkeys(notices))), entry.unit)
    fingerprint = _fingerprint(analysis, context.entry, context.project)
    return Run(report, Result(analysis.name, dict(values), fingerprint, tuple(report.values), outcome), 0.0)


def _fingerprint(analysis: AnyAnalysis, entry: Entry, project: Project) -> str | None:
    """Identifies the data that a result rests on."""
    if not analysis.takes_all_stocks:
        return _as_seen_by(analysis, entry).fingerprint
    stocks = " ".join(each.fingerprint or "" for each in project.entries if analysis.takes(each.data))
    return hashlib.blake2b(stocks.encode(), digest_size=16).hexdigest()


def _as_seen_by(analysis: AnyAnalysis, entry: Entry) -> Entry:
    """An analysis that can do without data gets none of a kind that it does not take."""
    return (
        entry if analysis.takes(entry.data) else replace(entry, data=None, stock=replace(entry.stock, unit=entry.unit))
    )


def _input_notices(analysis: AnyAnalysis, entry: Entry, values: Mapping[str, Any]) -> list[Notice]:
    notices = list(entry.data.notices()) if entry.data and analysis.takes(entry.data) else []
    if analysis.needs_unit and not entry.unit:
        message = _("No unit of length was given, so cm is assumed. If the lengths are in mm, set the unit.")
        notices.append(Notice("unit-assumed", message))
    for option in analysis.options:
        if (
            option.stock
            and values[option.name] == entry.stock.get(option.stock)
            and (reason := entry.stock.why_stale(option.stock, entry.fingerprint))
        ):
            message = _("{name} is stale. {reason}").format(name=_(PARAMETERS[option.stock].label), reason=reason)
            notices.append(Notice("stale-input", message))
    return notices
