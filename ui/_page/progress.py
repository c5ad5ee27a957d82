"""A progress bar with Cancel, which appears only for work that lasts."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from fisatpy._base import _

from .._jobs import Job
from .._widgets import button, row

_POLL_MS = 250


class JobProgress(QWidget):
    def __init__(self, *, pausable: bool = False) -> None:
        super().__init__()
        self._job: Job | None = None
        self._bar = QProgressBar(maximum=100)
        self.cancel_button = button(_("Cancel"), self._cancel)
        self.pause_button = button(_("Pause"), self._pause)
        self.setLayout(row(self._bar, self.pause_button, self.cancel_button, spacing=3))
        self.pause_button.setVisible(pausable)
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)
        self.hide()

    def follow(self, job: Job | None, *, at_once: bool = False) -> None:
        if job is not self._job:
            self._job = job
            self._timer.stop()
            self.hide()
            if job:
                self._timer.start()
        if job and at_once:
            self._poll()

    def _poll(self) -> None:
        if self._job:
            self._bar.setValue(round(100 * self._job.share_done))
            self.cancel_button.setEnabled(not self._job.is_cancelled)
            self.pause_button.setText(_("Resume") if self._job.is_paused else _("Pause"))
            self.show()

    def _pause(self) -> None:
        if self._job:
            self._job.is_paused = not self._job.is_paused
            self._poll()

    def _cancel(self) -> None:
        if self._job:
            self._job.cancel()
            self._poll()
