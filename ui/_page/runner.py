"""Decides when a page's analysis runs. The latest request wins."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from fisatpy._base import Cancelled, InputError, _
from fisatpy.analyses import Run
from fisatpy.analyses._internal import (
    AnyAnalysis,
    Context,
    Node,
    Resolution,
    execute,
    home_entry,
    is_current,
    replay,
    still_holds,
)
from fisatpy.project import Entry, Project

from .._jobs import Job
from .._session import Session
from .interim_results import run_live

_LIVE_MS = 150


@dataclass(frozen=True)
class Shown:
    """What the page has to show: a run, or a problem, or neither while a slow analysis waits for Run."""

    run: Run | None = None
    problem: InputError | None = None
    is_stale: bool = False
    is_partial: bool = False


@dataclass(frozen=True)
class _Request:
    entry: Entry
    project: Project
    work: Callable[[AnyAnalysis, Context], Run]


class Runner(QObject):
    shown = Signal(object)
    busy_changed = Signal()
    outdated = Signal()

    def __init__(self, analysis: AnyAnalysis, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self._analysis, self._session = analysis, session
        self._inputs: tuple[Any, ...] | None = None
        self._answered: tuple[_Request, Run | None] | None = None
        self._wanted: _Request | None = None
        self._quick: Job | None = None
        self._slow: dict[int, Job] = {}
        self._partial_shown: Run | None = None
        self._live = QTimer(self, interval=_LIVE_MS)
        self._live.timeout.connect(self._show_partial)

    @property
    def entry(self) -> Entry | None:
        """The entry that holds this page's options and result."""
        in_view = self._session.entry
        return in_view and home_entry(self._analysis, in_view, self._session.project)

    @property
    def job(self) -> Job | None:
        """The work under way for the dataset in view."""
        entry = self.entry
        return (entry and self._slow.get(entry.key)) or self._quick

    @property
    def is_catching_up(self) -> bool:
        return self._quick is not None

    def follow(self, entry: Entry, resolution: Resolution) -> None:
        """Brings the page up to date with complete options, unless it is already."""
        analysis, project = self._analysis, self._session.project
        saved = entry.results.get(analysis.name)
        is_runnable = not analysis.slow or is_current(analysis, entry, project)
        outcome = id(saved.outcome) if saved and analysis.slow else None
        inputs = (entry.key, entry.fingerprint, entry.unit, resolution.values, is_runnable, outcome)
        if inputs == self._inputs and (self._quick or self._still_holds(entry, project)):
            return
        self._inputs, self._answered = inputs, None
        if is_runnable:
            self._request(_Request(entry, project, execute))
        elif saved:
            self._request(_Request(entry, project, replay))
        else:
            self._request(None)
            self.shown.emit(Shown())

    def _still_holds(self, entry: Entry, project: Project) -> bool:
        if self._answered is None:
            return True
        request, run = self._answered
        if request.work is replay or request.project is project:
            return True
        return run is not None and still_holds(run, entry, project)

    def forget(self) -> None:
        """Whatever is under way no longer answers the options."""
        self._inputs = None
        self._request(None)

    def run_slow(self) -> None:
        entry, project = self.entry, self._session.project
        if entry is None or entry.key in self._slow:
            return
        self._slow[entry.key] = self._session.jobs.start(
            lambda job: run_live(self._analysis, entry, project, job), lambda job: self._end_slow(entry.key, job), self
        )
        self._live.start()
        self.busy_changed.emit()

    def _request(self, request: _Request | None) -> None:
        self._wanted = request
        if self._quick:
            self._quick.cancel()
        elif request:
            self._session.updater.running_on_pages.add(self._step(request))
            self._quick = self._session.jobs.start(
                lambda job: request.work(self._analysis, Context(request.entry, request.project, job.progress)),
                lambda job: self._end_quick(request, job),
                self,
            )
            self.busy_changed.emit()

    def _step(self, request: _Request) -> Node:
        return Node("step", request.entry.key, self._analysis.name)

    def _end_quick(self, request: _Request, job: Job) -> None:
        self._quick, wanted = None, self._wanted
        if not (job.is_cancelled and wanted is request):  # or the updater would start again what the user cancelled
            self._session.updater.running_on_pages.discard(self._step(request))
        self._session.updater.wake()
        if wanted is request:
            self._answered = None if job.is_cancelled else (request, job.value)
            self.shown.emit(Shown(job.value, _problem(job), request.work is replay))
            if job.value and request.work is execute and not self._analysis.slow:
                self._session.note_result(request.entry.key, job.value.result)
            if job.value and self._quick is None and not self._still_holds(request.entry, self._session.project):
                self.outdated.emit()
        elif wanted:
            self._request(wanted)
            # An answer that is one step behind keeps a drag moving.
            if job.value and wanted.entry.key == request.entry.key:
                self.shown.emit(Shown(job.value, None, request.work is replay))
        self.busy_changed.emit()

    def _show_partial(self) -> None:
        entry = self.entry
        job = self._slow.get(entry.key) if entry else None
        if job and job.partial is not None and job.partial is not self._partial_shown:
            self._partial_shown = job.partial
            self.shown.emit(Shown(job.partial, is_partial=True))

    def _end_slow(self, key: int, job: Job) -> None:
        del self._slow[key]
        if not self._slow:
            self._live.stop()
        session, self._inputs = self._session, None
        entry = session.project.find(key)
        if entry and job.value:
            description = _("Run {analysis}").format(analysis=_(self._analysis.title))
            session.edit(description, session.project.replaced(entry.with_result(job.value.result)))
        elif entry is self.entry and not isinstance(job.error, Cancelled):
            self.shown.emit(Shown(problem=_problem(job)))
        else:
            self.outdated.emit()
        self.busy_changed.emit()


class Stopped(InputError):
    """The user cancelled an analysis that runs by itself."""


def _problem(job: Job) -> InputError | None:
    if isinstance(job.error, Cancelled):
        return Stopped(_("The analysis was cancelled."))
    if job.error is None or isinstance(job.error, InputError):
        return job.error
    return InputError(_("The analysis stopped on an unexpected error. Your project is unharmed."))
