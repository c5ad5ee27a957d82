"""Reruns what an edit has put out of date, whether or not its page is in view. Slow steps wait to be asked for."""

from collections.abc import Callable, Collection

from PySide6.QtCore import QObject, QTimer, Signal

from fisatpy.analyses._internal import Node, Reach, Update
from fisatpy.project import Link, Project

from ._jobs import Job, Jobs

_PAUSE_MS = 60  # so that a drag is followed by one update, not by one for each move


class Updater(QObject):
    busy_changed = Signal()

    def __init__(
        self, parent: QObject, jobs: Jobs, project: Callable[[], Project], enter: Callable[[Project, bool], None]
    ) -> None:
        """`project` gives the project as it now is. `enter` takes it back updated, and whether the work was slow."""
        super().__init__(parent)
        self._jobs, self._project, self._enter = jobs, project, enter
        self.running_on_pages: set[Node] = set()
        self.job: Job | None = None
        self.step: Node | None = None
        self._update = Update()
        self._failed: set[Node] = set()
        self._is_entering = False
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._take_next)

    @property
    def is_busy(self) -> bool:
        return self.job is not None or self._pause.isActive()

    @property
    def slow_job(self) -> Job | None:
        return self.job if self._update.reach != "quick" else None

    def wake(self) -> None:
        if not self._is_entering:
            self._update.tries.clear()
            self._pause.start()

    def start_slow(self, reach: Reach, stock: int, also: Collection[Link] = ()) -> None:
        self._update = Update(reach, stock, workers=True, also=also)
        self._take_next()
        self.busy_changed.emit()

    def drop_unwanted(self) -> None:
        """Cancels a slow step that the project no longer asks for."""
        if (job := self.slow_job) and self.step not in set(self._update.waiting(self._project())):
            job.cancel()

    def forget(self) -> None:
        self.job, self._update = None, Update()
        self.running_on_pages.clear()
        self._failed.clear()

    def _take_next(self) -> None:
        if self.job:
            return
        update, project = self._update, self._project()
        skipped = self._failed | (self.running_on_pages if update.reach == "quick" else set())
        self.step = node = update.next_step(project, skipped)
        if node:
            is_slow = update.is_slow(node, project)
            self.job = self._jobs.start(
                lambda job: update.perform(node, project, job.progress), lambda job: self._end(node, job, is_slow), self
            )
        else:
            self._update = Update(tries=update.tries)
        self.busy_changed.emit()

    def _end(self, node: Node, job: Job, was_slow: bool) -> None:
        self.job = None
        if job.is_cancelled:
            self._update = Update()
        elif job.error:
            self._failed.add(node)  # it has been reported once, and stays marked
        if job.value and (project := job.value(self._project())) is not self._project():
            self._is_entering = True
            try:
                self._enter(project, was_slow)
            finally:
                self._is_entering = False
        self._take_next()
