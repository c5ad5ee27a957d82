"""Runs an analysis on an entry of a project."""

import hashlib
import time
from collections.abc import Mapping
from concurrent.futures import Executor
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from typing import Any

from fisatpy._base import InputError, _
from fisatpy._parallel import all_cores
from fisatpy._plain import from_plain, to_plain
from fisatpy.project import Entry, Link, Project, Result
from fisatpy.report import Report
from fisatpy.report._internal import report_in_unit

from .analysis import AnyAnalysis, Context, TwoStepAnalysis
from .currency import is_corrected
from .finished_run import Run
from .input_notices import input_notices, stale_notices
from .resolution import Resolution, resolve
from .watching import Watch, watch_of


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
    context = watched_context(analysis, Context(entry, project))
    if analysis.needs_data:
        require_data(analysis, context.entry)
    given = context.entry.settings.get(analysis.name, {})
    return resolve(analysis.options, given, _as_seen_by(analysis, context.entry), context.project)


def watched_context(analysis: AnyAnalysis, context: Context, reader: Link | None = None) -> Context:
    """The context that notes what is read. An analysis that another one runs adds to the notes of that one."""
    if not (watch := watch_of(context.project)):
        watch = Watch(_including(context.project, context.entry), reader or Link(context.entry.key, analysis.name))
        context = replace(context, entry=watch.entry, project=watch.project)
    watch.note(None, "version", analysis.name)
    return context


def _including(project: Project, entry: Entry) -> Project:
    found = project.find(entry.key)
    if found is None:
        return replace(project, entries=(*project.entries, entry))
    return project if found is entry else project.replaced(entry)


def _watch(context: Context) -> Watch:
    watch = watch_of(context.project)
    assert watch
    return watch


def execute(analysis: AnyAnalysis, context: Context, *, afresh: bool = False) -> Run:
    """Runs with the entry's settings, reusing its saved outcome where that is current, unless `afresh`."""
    start, context = time.perf_counter(), watched_context(analysis, context)
    resolution = resolve_options(analysis, context.entry, context.project)
    resolution.require_complete()
    values, outcome, watch = resolution.values, None, _watch(context)
    costly: tuple[str, ...] = ()
    if isinstance(analysis, TwoStepAnalysis):
        saved = _reusable(analysis, context, values)
        if saved:
            costly = saved.costly_reads
            watch.reads |= {path: (saved.reads or {})[path] for path in costly}
        if saved and not afresh:
            outcome = saved.outcome
        else:
            if saved and analysis.keeps_partial:
                context = replace(context, earlier=from_plain(saved.outcome, analysis.outcome_type))
            data, before, watch.reads = _as_seen_by(analysis, context.entry).data, watch.reads, {}
            try:
                outcome = to_plain(analysis.compute(data, analysis.options_type(**values), context))
            finally:
                costly, watch.reads = tuple({**dict.fromkeys(costly), **watch.reads}), before | watch.reads
    run = _present(analysis, context, values, outcome)
    return Run(run.report, replace(run.result, costly_reads=costly), time.perf_counter() - start)


def execute_or_refuse(analysis: AnyAnalysis, context: Context) -> Run:
    """As `execute`, but a refusal is a result too, which holds until something that it read changes."""
    context = watched_context(analysis, context)
    try:
        return execute(analysis, context)
    except InputError as error:
        reads = dict(_watch(context).reads)
        result = Result(analysis.name, {}, None, (), version=analysis.version, reads=reads, problem=str(error))
        return Run(Report(refusal=str(error)), result, 0.0)


def default_executor(analysis: AnyAnalysis) -> AbstractContextManager[Executor | None]:
    return all_cores() if analysis.parallel else nullcontext()


def present_partial(analysis: AnyAnalysis, context: Context, outcome: Any) -> Run:
    context = watched_context(analysis, context)
    values = resolve_options(analysis, context.entry, context.project).values
    return _present(analysis, context, values, to_plain(outcome))


def replay(analysis: AnyAnalysis, context: Context) -> Run:
    """Shows the entry's saved outcome again, with the options that made it, however these have changed since."""
    saved, context = context.entry.results[analysis.name], watched_context(analysis, context)
    if saved.outcome is None or saved.fingerprint != _fingerprint(analysis, context.entry, context.project):
        raise InputError(saved.problem or _("The data have changed since this analysis was run. Run it again."))
    settings = context.entry.settings.get(analysis.name, {})
    given = {
        option.name: (settings if option.display else saved.options).get(option.name) for option in analysis.options
    }
    bare = replace(_as_seen_by(analysis, context.entry), stock=replace(context.entry.stock, estimates={}))
    resolution = resolve(analysis.options, given, bare, context.project)
    resolution.require_complete()
    return replace(_present(analysis, context, resolution.values, saved.outcome), result=saved)


def is_current(analysis: AnyAnalysis, entry: Entry, project: Project) -> bool:
    """Whether the entry's saved outcome is what its options would give now."""
    context = watched_context(analysis, Context(entry, project))
    try:
        return bool(_reusable(analysis, context, resolve_options(analysis, context.entry, context.project).values))
    except InputError:
        return False


def why_outdated(analysis: AnyAnalysis, entry: Entry) -> str:
    """For a saved outcome that is not current."""
    if is_corrected(entry.results[analysis.name]):
        return _("Stale: this method has been corrected since this result.")
    return _("Stale: the options or inputs have changed since this result.")


def _reusable(analysis: AnyAnalysis, context: Context, values: Mapping[str, Any]) -> Result | None:
    watch = _watch(context)
    entry = watch.currency.project.find(context.entry.key)
    saved = entry.results.get(analysis.name) if entry else None
    if saved is None or saved.outcome is None or is_corrected(saved):
        return None
    costly = {path: (saved.reads or {})[path] for path in saved.costly_reads}
    is_same = (
        saved.fingerprint == _fingerprint(analysis, context.entry, context.project)
        and not watch.currency.changed_read(costly, Link(context.entry.key, analysis.name))
        and all(
            to_plain(saved.options.get(option.name, option.default)) == to_plain(values.get(option.name))
            for option in analysis.options
            if not option.display
        )
    )
    return saved if is_same else None


def _present(analysis: AnyAnalysis, context: Context, values: Mapping[str, Any], outcome: Any) -> Run:
    entry, watch = _as_seen_by(analysis, context.entry), _watch(context)
    options = analysis.options_type(**values)
    if isinstance(analysis, TwoStepAnalysis):
        report = analysis.present(entry.data, options, from_plain(outcome, analysis.outcome_type), context)
    else:
        report = analysis.report(entry.data, options, context)
    fingerprint = _fingerprint(analysis, context.entry, context.project)
    is_outermost = watch.reader.analysis == analysis.name
    stale = tuple(stale_notices(watch.currency, watch.reads, watch.reader)) if is_outermost else ()
    if stale and report.conclusion:
        report = replace(report, conclusion=_("Stale: {source}").format(source=report.conclusion))
    notices = (*stale, *report.notices, *input_notices(analysis, context.entry))
    report = report_in_unit(replace(report, notices=tuple(dict.fromkeys(notices))), entry.unit)
    result = Result(
        analysis.name,
        dict(values),
        fingerprint,
        tuple(report.values),
        outcome,
        version=analysis.version,
        reads=dict(watch.reads),
        problem=report.refusal or None,
    )
    return Run(report, result, 0.0)


def _fingerprint(analysis: AnyAnalysis, entry: Entry, project: Project) -> str | None:
    """Identifies the data that a result rests on."""
    if not analysis.takes_all_stocks:
        return _as_seen_by(analysis, entry).fingerprint
    stocks = " ".join(each.fingerprint or "" for each in project.holding(analysis.data_types[0]))
    return hashlib.blake2b(stocks.encode(), digest_size=16).hexdigest()


def _as_seen_by(analysis: AnyAnalysis, entry: Entry) -> Entry:
    """An analysis that can do without data gets none of a kind that it does not take."""
    return (
        entry if analysis.takes(entry.data) else replace(entry, data=None, stock=replace(entry.stock, unit=entry.unit))
    )
