"""Takes real time out of the window, so that what a step finds there depends only on the steps before it.

Jobs still run on their own threads beside the window's, but each only as far as it is allowed, counted in its reports
of progress, and it ends when it is told to. Timers follow a clock that the test moves on.
"""

import contextlib
import sys
import threading
from types import SimpleNamespace

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtWidgets import QApplication
from shiboken6 import isValid

from fisatpy import Cancelled
from fisatpy._parallel.batches import all_cores
from fisatpy.analyses._framework.running import default_executor
from fisatpy_ui._jobs import Jobs
from fisatpy_ui._page.interim_results import run_live

_PATIENCE_SECONDS = 120


class _HeldWork:
    """A job's work. It sees a cancel or a pause only at the start of a turn."""

    def __init__(self, work):
        self.work, self.job = work, None
        self.is_finished = self.is_free = self._is_cancelled = self._is_paused = False
        self._allowance = 0
        self._turn = threading.Semaphore(0)
        self.is_resting = threading.Event()
        self.is_resting.set()

    def __call__(self, job):
        self._turn.acquire()
        self._real_progress, job.progress = job.progress, self._progress
        try:
            return self.work(job)
        finally:
            self.is_finished = True
            self._rest()

    def _progress(self, share):
        self.job.share_done = share
        self._allowance -= 1
        while not self.is_free and not self._is_cancelled and (self._is_paused or self._allowance <= 0):
            self._rest()
        if self.is_free:
            self._real_progress(share)
        elif self._is_cancelled:
            raise Cancelled

    def _rest(self):
        if not self.is_free:
            self.is_resting.set()
            self._turn.acquire()

    def take_turn(self, allowance=0):
        self._allowance, self._is_cancelled, self._is_paused = allowance, self.job.is_cancelled, self.job.is_paused
        self.is_resting.clear()
        self._turn.release()

    def wait(self):
        assert self.is_resting.wait(_PATIENCE_SECONDS), "a job hangs"


class Lockstep:
    """Make it before the window, and `release` it before the window closes."""

    def __init__(self, monkeypatch):
        self.now, self.is_released = 0, False
        self.held, self._due = [], {}
        timer_type = self._timer_type()
        for name, module in list(sys.modules.items()):
            if name.startswith("fisatpy_ui.") and hasattr(module, "QTimer"):
                monkeypatch.setattr(module, "QTimer", timer_type)
        monkeypatch.setitem(run_live.__globals__, "time", SimpleNamespace(monotonic=lambda: self.now / 1000))
        # Worker processes finish in no fixed order.
        monkeypatch.setitem(default_executor.__globals__, "all_cores", self._workers)
        self._hold_jobs(monkeypatch)

    def let_work(self, allowance):
        """Returns at once, with the jobs under way."""
        for work in self.held if allowance else ():
            if not work.is_finished:
                work.take_turn(allowance)

    def hold(self):
        for work in self.held:
            work.wait()

    def end_finished_jobs(self):
        for work in [work for work in self.held if work.is_finished]:
            self.held.remove(work)
            work.take_turn()
            work.wait()
        take_events()

    def pass_time(self, milliseconds):
        self.now += milliseconds
        for timer in sorted(self._due, key=self._due.get):
            if not isValid(timer):
                del self._due[timer]
            elif self._due.get(timer, self.now + 1) <= self.now:
                timer.stop() if timer.isSingleShot() else timer.start()
                timer.timeout.emit()
        take_events()

    def release(self):
        """From here on, jobs and timers run freely."""
        self.is_released = True
        while self.held:
            work = self.held.pop()
            work.is_free = True
            work.take_turn()
        while self._due:
            if isValid(timer := self._due.popitem()[0]):
                timer.start()

    def _workers(self):
        return all_cores() if self.is_released else contextlib.nullcontext()

    def _hold_jobs(self, monkeypatch):
        real_start, real_work = Jobs.start, Jobs._work

        def start(jobs, work, *arguments, **keywords):
            if self.is_released:
                return real_start(jobs, work, *arguments, **keywords)
            self.held.append(held := _HeldWork(work))
            held.job = real_start(jobs, held, *arguments, **keywords)
            return held.job

        def work_and_tell(jobs, job, work):
            real_work(jobs, job, work)
            if isinstance(work, _HeldWork):
                work.is_resting.set()

        monkeypatch.setattr(Jobs, "start", start)
        monkeypatch.setattr(Jobs, "_work", work_and_tell)

    def _timer_type(self):
        lockstep, due = self, self._due

        class Timer(QTimer):
            def start(self, *interval):
                if interval:
                    self.setInterval(*interval)
                if self.interval() and not lockstep.is_released:
                    due[self] = lockstep.now + self.interval()
                else:
                    super().start()

            def stop(self):
                due.pop(self, None)
                super().stop()

            def isActive(self):
                return self in due or super().isActive()

        return Timer


def take_events():
    for _pass in range(2):  # a new layout brings further events
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
