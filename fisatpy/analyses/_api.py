"""Runs one analysis from a script."""

import time
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import fields, replace
from typing import TYPE_CHECKING, Any

from fisatpy._base import InputError, Notice, Progress, _, no_progress
from fisatpy.data import Dataset, LengthUnit
from fisatpy.io import ReadOptions, read
from fisatpy.io._internal import is_frame
from fisatpy.project import Entry, Project
from fisatpy.project._internal import stock_of

from ._adopting import latest_entry, set_options, set_up
from ._framework import ANALYSES, AnyAnalysis, Context, Run, execute, require_data, resolve_options
from ._registry import find_analysis, suggestion
from ._updating import Update

if TYPE_CHECKING:
    from pandas import DataFrame, Series

_READING_OPTIONS = [option.name for option in fields(ReadOptions)]


def analysis_names() -> tuple[str, ...]:
    """The names that `run` takes.

    Returns
    -------
    tuple of str
        In the order of `fisatpy list`.

    Examples
    --------
    >>> "catch-curve" in analysis_names()
    True
    """
    return tuple(ANALYSES)


def run(
    analysis: str,
    data: "Dataset | DataFrame | Series | None" = None,
    /,
    *,
    unit: LengthUnit | None = None,
    progress: Progress = no_progress,
    executor: Executor | None = None,
    **options: Any,
) -> Run:
    """Run an analysis by its name.

    Parameters
    ----------
    analysis : str
        One of `analysis_names()`.
    data : Dataset or pandas.DataFrame, optional
        A DataFrame is read by `fisatpy.io.read`, and the reader's notices come first in the report.
    unit : {"mm", "cm"}, optional
        The unit of length, where the data state none.
    progress : callable, optional
        Called with the share done. It may raise `Cancelled`.
    executor : concurrent.futures.Executor, optional
        Runs a batch. Without it, the batch runs in this process, with the same results.
    **options
        Those of `fisatpy describe NAME`, with its reading options if `data` is a DataFrame. An option that names
        other data of the stock, such as `aged`, takes a dataset or a DataFrame.

    Returns
    -------
    Run

    Raises
    ------
    InputError
        If the data or an option cannot be used. Its `field` names the option at fault.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> data = read(example_source("fish")).dataset
    >>> finished = run("catch-curve", data, linf=50, k=0.6)
    >>> round(finished.values["z"], 1), list(finished.tables)[0]
    (1.5, 'points')
    """
    found = find_analysis(analysis)
    if is_frame(data):
        require_options(found, options, also=_READING_OPTIONS)
        reading = {name: options.pop(name) for name in _READING_OPTIONS if name in options}
        entry = _read_frame(_("the data"), data, found.data_types, ReadOptions(unit=unit, **reading))
    elif data is None or isinstance(data, Dataset):
        entry = Entry(_("the data"), data)
    else:
        message = _("The data must be a dataset or a DataFrame, not {kind}. For a file, use read(path).dataset.")
        raise InputError(message.format(kind=type(data).__name__), field="data")
    others = {
        option.name: _read_frame(_(option.label), options[option.name], [option.dataset], ReadOptions())
        for option in found.options
        if option.dataset and is_frame(options.get(option.name))
    }
    entry = in_unit(entry, unit)
    finished = run_on(found, Context(entry, Project((entry,)), progress, executor), options | others)[0]
    read_notices = [notice for each in (entry, *others.values()) for notice in each.notices]
    notices = tuple(dict.fromkeys((*read_notices, *finished.report.notices)))
    return replace(finished, report=replace(finished.report, notices=notices))


def _read_frame(name: str, frame: Any, kinds: Sequence[type[Dataset]], options: ReadOptions) -> Entry:
    imported = read(frame, options, kind=getattr(kinds[0], "kind", None) if kinds else None)
    return Entry(name, imported.dataset, imported.notices)


def in_unit(entry: Entry, unit: LengthUnit | None) -> Entry:
    if unit is None:
        return entry
    if unit not in ("mm", "cm"):
        raise InputError(_("The unit must be mm or cm, not {unit}.").format(unit=unit), field="unit")
    if entry.unit not in (None, unit):
        raise InputError(_("The data are in {found}, not {unit}.").format(found=entry.unit, unit=unit), field="unit")
    return entry.with_unit(unit)


def run_on(analysis: AnyAnalysis, context: Context, options: Mapping[str, Any]) -> tuple[Run, Context]:
    """The run, and the project that it saw. Unlike a page, a script has no plot to mend its options on, so a refusal
    is raised."""
    require_options(analysis, options)
    start, entry = time.perf_counter(), context.entry
    if entry.data and analysis.data_types and analysis.scope == "dataset":
        require_data(analysis, entry)
    project, options = _with_other_data(analysis, context.project, entry, options)
    if analysis.sets_up:
        project = set_options(project, entry, analysis.name, options)
        project = set_up(analysis, entry, project)
        further = tuple(analysis.further_steps(latest_entry(project, entry), project))
        project = Update("linked", stock_of(entry), also=further).finish(project, context.progress)
    else:
        project = project.replaced(latest_entry(project, entry).with_settings(analysis.name, options))
    context = replace(context, entry=latest_entry(project, entry), project=project)
    finished = execute(analysis, context)
    if finished.report.refusal:
        raise InputError(finished.report.refusal)
    message = _("The option {name} has no effect with the other options as they are.")
    idle = sorted(resolve_options(analysis, context.entry, project).idle & options.keys())
    ignored = [Notice("option-ignored", message.format(name=name)) for name in idle]
    report = replace(finished.report, notices=(*finished.report.notices, *ignored))
    return Run(report, finished.result, time.perf_counter() - start), context


def _with_other_data(
    analysis: AnyAnalysis, project: Project, entry: Entry, options: Mapping[str, Any]
) -> tuple[Project, Mapping[str, Any]]:
    """A dataset that is given as an option joins the stock, and the option takes its key."""
    for option in analysis.options:
        given = options.get(option.name)
        if option.dataset and isinstance(given, Dataset | Entry):
            other = given if isinstance(given, Entry) else Entry(_(option.label), given)
            if not isinstance(other.data, option.dataset):
                message = _("{option} needs {wanted}.").format(
                    option=option.name, wanted=_(option.dataset._title).lower()
                )
                raise InputError(message, field=option.name)
            project = project.added(other, beside=entry)
            options = {**options, option.name: project.entries[-1].key}
    return project, options


def require_options(analysis: AnyAnalysis, names: Iterable[str], also: Iterable[str] = ()) -> None:
    known = [*(option.name for option in analysis.options), *also]
    for name in names:
        if name not in known:
            message = _("{analysis} has no option “{name}”.").format(analysis=analysis.name, name=name)
            raise InputError(message + suggestion(name, known))
