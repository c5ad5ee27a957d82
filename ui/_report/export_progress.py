"""Shows the progress of a long export, and offers to cancel it."""

from collections.abc import Callable, Generator
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from fisatpy._base import InputError, Progress, _

from .._dialogs import show_problem
from .._jobs import Job, Jobs
from .._widgets import STRETCH, button, column, label, row

Steps = Generator[float, None, None]


class ExportProgress(QDialog):
    def __init__(self, window: QWidget, jobs: Jobs, text: str, on_end: Callable[[Any], object]) -> None:
        """`on_end` gets the value of the work, unless it fails or is cancelled."""
        super().__init__(window)
        self._window, self._jobs, self._on_end = window, jobs, on_end
        self._steps: Steps | None = None
        self.setWindowTitle(_("Export"))
        self.setMinimumWidth(380)
        self._bar = QProgressBar()
        caption = label(text, wrap=True)
        self.setLayout(column(caption, self._bar, row(STRETCH, button(_("Cancel"), self.reject)), margin=12))
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._advance)

    def start(self, work: Callable[[Progress], Any], then: Callable[[Any], Steps] | None = None) -> None:
        """`work` runs on a worker. `then` takes its value, and goes on in steps on the window's thread."""
        self._then = then
        self._job = self._jobs.start(lambda job: work(job.progress), self._take_over)
        self._timer.start(50)
        self.open()

    def done(self, result: int) -> None:
        self._timer.stop()
        self._job.cancel()
        if self._steps:
            self._steps.close()
        super().done(result)
        self.deleteLater()
        if result == QDialog.DialogCode.Accepted:
            self._on_end(self._job.value)

    def _take_over(self, job: Job) -> None:
        if job.is_cancelled:
            return
        if job.error:
            self._fail(job.error)
        elif self._then:
            self._steps = self._then(job.value)
            self._timer.start(0)
        else:
            self.accept()

    def _advance(self) -> None:
        if not self._steps:
            self._bar.setValue(round(self._job.share_done * (50 if self._then else 100)))
            return
        try:
            self._bar.setValue(round(50 + 50 * next(self._steps)))
        except StopIteration:
            self.accept()
        except Exception as error:
            self._fail(error)
            if not isinstance(error, InputError):
                raise

    def _fail(self, error: Exception) -> None:
        self.reject()
        if isinstance(error, InputError):
            show_problem(self._window, str(error))
