"""Runs work off the window's thread. Workers touch no Qt object; answers come back through a signal."""

import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal
from shiboken6 import isValid

from fisatpy._base import Cancelled, InputError


@dataclass(eq=False)
class Job:
    """Once finished it has a `value` or an `error`. `on_end` is called on the window's thread in either case.

    The work may leave what it has so far in `partial`, for the window to pick up.
    """

    on_end: Callable[["Job"], object]
    share_done: float = 0.0
    is_cancelled: bool = False
    is_paused: bool = False
    partial: Any = None
    value: Any = None
    error: Exception | None = None

    def progress(self, share: float) -> None:
        self.share_done = share
        while self.is_paused and not self.is_cancelled:
            time.sleep(0.05)
        if self.is_cancelled:
            raise Cancelled

    def cancel(self) -> None:
        self.is_cancelled = True


class Jobs(QObject):
    _ended = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pool = ThreadPoolExecutor(16, thread_name_prefix="fisatpy-job")
        self._running: set[Job] = set()
        self._is_shut = False
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def is_idle(self) -> bool:
        return not self._running

    @property
    def count(self) -> int:
        return len(self._running)

    def start(self, work: Callable[[Job], Any], on_end: Callable[[Job], object], owner: QObject | None = None) -> Job:
        """If `owner` has been deleted by the time the work ends, `on_end` is not called."""
        job = Job(lambda job: on_end(job) if owner is None or isValid(owner) else None)
        if not self._is_shut:
            self._running.add(job)
            self._pool.submit(self._work, job, work)
        return job

    def abandon_all(self) -> None:
        """Cancels every job; no `on_end` follows."""
        for job in self._running:
            job.cancel()
        self._running.clear()

    def shut_down(self) -> None:
        self._is_shut = True
        self.abandon_all()
        self._pool.shutdown(cancel_futures=True)

    def _work(self, job: Job, work: Callable[[Job], Any]) -> None:
        try:
            job.value = work(job)
        except Exception as error:
            job.error = error
        self._ended.emit(job)

    def _deliver(self, job: Job) -> None:
        if job not in self._running:
            return
        self._running.remove(job)
        job.on_end(job)
        if job.error and not isinstance(job.error, InputError | Cancelled):
            sys.excepthook(type(job.error), job.error, job.error.__traceback__)
