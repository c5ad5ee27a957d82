"""Says that the dataset in view was made from another, and leads back to that one."""

from PySide6.QtWidgets import QFrame, QSizePolicy

from fisatpy._base import _
from fisatpy.analyses._internal import title_of

from .._session import Session
from .._widgets import button, label, row


class OriginBar(QFrame):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.text, self.back_button = label(), button(_("Back to the source"), self._go_back, "remedy")
        self.text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        layout = row(self.text, self.back_button)
        layout.setContentsMargins(8, 1, 6, 1)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.setProperty("role", "origin")
        self.hide()
        session.changed.connect(self._refresh)

    def _refresh(self) -> None:
        entry = self._session.entry
        parent = self._session.project.find(entry.recipe.parent) if entry and entry.recipe else None
        self.setVisible(parent is not None)
        if entry and entry.recipe and parent:
            text = _("In view: “{name}”, made from “{parent}” by “{page}”.")
            self.text.setText(text.format(name=entry.name, parent=parent.name, page=title_of(entry.recipe.analysis)))

    def _go_back(self) -> None:
        if (entry := self._session.entry) and entry.recipe:
            self._session.select(entry.recipe.parent)
