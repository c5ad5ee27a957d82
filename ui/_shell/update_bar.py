"""“Update all”, which shows only while slow work on the stock in view is out of date."""

from PySide6.QtWidgets import QWidget

from fisatpy._base import _
from fisatpy.analyses._internal import ANALYSES, can_update, with_links_restored
from fisatpy.project._internal import stock_of

from .._page import JobProgress
from .._session import Session
from .._widgets import button, row, tip

_PROGRESS_WIDTH = 190


class UpdateBar(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.button, self.progress = button(_("Update all"), self.update_all, "primary"), JobProgress()
        self.button.setToolTip(
            tip(_("Runs the slow steps of this stock that are out of date, and all that rests on them."))
        )
        self.progress.setFixedWidth(_PROGRESS_WIDTH)
        self.setLayout(row(self.button, self.progress))
        self.button.hide()
        session.updater.busy_changed.connect(self._refresh)
        session.page_wanted.connect(self._refresh)

    def _refresh(self) -> None:
        session, job = self._session, self._session.updater.slow_job
        page_shows_it = session.page is not None and ANALYSES[session.page].sets_up
        self.progress.follow(None if page_shows_it else job, at_once=True)
        if job or not session.updater.is_busy:
            self.button.setVisible(not job and session.entry is not None and can_update(session.project, session.entry))

    def update_all(self) -> None:
        if entry := self._session.entry:
            self._session.edit(_("Update all"), with_links_restored(self._session.project, stock_of(entry)))
            self._session.updater.start_slow("all", stock_of(entry))
