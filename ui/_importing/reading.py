"""Reads on a worker thread. The latest request wins."""

import contextlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from fisatpy._base import Cancelled, InputError, Progress, _
from fisatpy.analyses import run
from fisatpy.io import Imported, ReadOptions, Source, read, read_split
from fisatpy.io._internal import ReadError, Region, Sheet, with_companions
from fisatpy.report import Report

from .._jobs import Job, Jobs
from .choices import Choices, matters, read_options, split_group


@dataclass(frozen=True)
class Reading:
    """The datasets with a summary of each, or the problem; and in either case all that was recognised."""

    source: Source | None = None
    sheet: Sheet | None = None
    options: ReadOptions = field(default_factory=ReadOptions)
    regions: tuple[Region, ...] = ()
    columns: tuple[str, ...] = ()
    groups: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    labels: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    parts: tuple[Imported, ...] = ()
    summaries: tuple[Report, ...] = ()
    problem: InputError | None = None
    was_cancelled: bool = False
    companions: tuple[tuple[Imported, ...], ...] = ()
    """For each part, the other datasets that its rows give."""

    @property
    def lacks_unit(self) -> bool:
        return matters("unit", self.options.layout) and any(part.dataset.unit is None for part in self.parts)

    @property
    def cell_at_fault(self) -> tuple[int, int] | None:
        return self.problem.cell if isinstance(self.problem, ReadError) else None


class Reader:
    """No Qt object, so that a read may outlive its dialog."""

    def __init__(
        self,
        jobs: Jobs,
        open_source: Callable[[], Source],
        on_start: Callable[[Job], object],
        on_read: Callable[[Reading], object],
    ) -> None:
        self.job: Job | None = None
        self._jobs, self._open_source = jobs, open_source
        self._on_read: Callable[[Reading], object] | None = on_read
        self._on_start: Callable[[Job], object] | None = on_start
        self._source: Source | None = None
        self._waiting: Choices | None = None
        self._last = Reading()

    def request(self, choices: Choices) -> None:
        """One read runs at a time, so that quick changes to a large file do not fill the memory."""
        if self.job:
            self._waiting = choices
            self.job.cancel()
        elif self._on_start:
            self._waiting = None
            self.job = self._jobs.start(lambda job: self._work(choices, job.progress), self._end)
            self._on_start(self.job)

    def close(self) -> None:
        self._on_start = self._on_read = self._waiting = None
        if self.job:
            self.job.cancel()

    def _work(self, choices: Choices, progress: Progress) -> Reading:
        options = read_options(choices)
        source = self._source = self._source or self._open_source()
        progress(0)
        try:
            if group := split_group(choices):
                parts = read_split(source, group, options, progress=progress)
            else:
                parts = (read(source, options, progress=progress),)
        except ReadError as error:
            return _recognised(source, error, error.options or options, progress, problem=error)
        families, summaries = [with_companions(source, part, progress) for part in parts], []
        parts = tuple(family[0] for family in families)
        for part in parts:
            progress(1)
            summaries.append(run("summary", part.dataset).report)
        reading = _recognised(source, parts[0], parts[0].options, progress)
        return replace(
            reading, parts=parts, summaries=tuple(summaries), companions=tuple(family[1:] for family in families)
        )

    def _end(self, job: Job) -> None:
        self.job = None
        if self._waiting is not None:
            self.request(self._waiting)
        elif self._on_read:
            self._last = job.value or self._failed(job.error)
            self._on_read(self._last)

    def _failed(self, error: Exception | None) -> Reading:
        """The sheet and the fields stay as they were, for the user to mend."""
        cancelled = isinstance(error, Cancelled)
        if not isinstance(error, InputError):
            error = InputError(_("Reading was cancelled.") if cancelled else _("Reading met an unexpected error."))
        return replace(self._last, source=self._source, parts=(), summaries=(), problem=error, was_cancelled=cancelled)


def _recognised(
    source: Source,
    found: Imported | ReadError,
    options: ReadOptions,
    progress: Progress,
    problem: ReadError | None = None,
) -> Reading:
    sheet = None
    with contextlib.suppress(InputError):  # a sheet that cannot be loaded is the problem already in hand
        sheet = source.sheet(replace(options, sheet=found.sheet or options.sheet), progress=progress)
    return Reading(source, sheet, options, found.regions, found.columns, found.groups, found.labels, problem=problem)
