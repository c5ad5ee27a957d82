"""Kept runs side by side."""

from dataclasses import replace

from PySide6.QtWidgets import QDialog, QListWidget, QWidget

from fisatpy._base import _
from fisatpy.analyses._internal import comparison_table, currency_of
from fisatpy.io._internal import write_workbook
from fisatpy.project._internal import unused_name

from .._dialogs import ask_name
from .._exports import save_workbook
from .._session import Session
from .._widgets import STRETCH, TableView, button, column, row


class KeptRunsDialog(QDialog):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self._session = session
        self.setWindowTitle(_("Kept runs"))
        self.resize(900, 520)
        self.list, self.table = QListWidget(), TableView()
        self.list.setFixedWidth(220)
        runs = column(self.list, row(button(_("Rename…"), self.rename), button(_("Remove"), self.remove)))
        exports = button(_("Copy"), self.table.copy_all), button(_("Excel…"), self._export)
        self.setLayout(row(runs, column(self.table, row(STRETCH, *exports, button(_("Close"), self.close))), margin=10))
        session.changed.connect(self._refresh)
        self._shown: object = None
        self._refresh()

    def _refresh(self) -> None:
        kept = self._session.project.kept
        state = kept, [currency_of(self._session.project).of_kept(run) for run in kept]
        if state != self._shown:
            self._shown, chosen = state, self.list.currentRow()
            self.list.clear()
            self.list.addItems([run.name for run in kept])
            self.list.setCurrentRow(min(max(chosen, 0), len(kept) - 1))
            self.table.show_table(comparison_table(kept, self._session.project))

    def rename(self) -> None:
        kept, index = list(self._session.project.kept), self.list.currentRow()
        if index >= 0 and (name := ask_name(self, _("Rename the run"), kept[index].name)):
            taken = {run.name for run in kept if run is not kept[index]}
            kept[index] = replace(kept[index], name=unused_name(name, taken))
            self._session.edit(_("Rename a run"), replace(self._session.project, kept=tuple(kept)))

    def remove(self) -> None:
        kept, index = self._session.project.kept, self.list.currentRow()
        if index >= 0:
            self._session.edit(_("Remove a run"), replace(self._session.project, kept=kept[:index] + kept[index + 1 :]))

    def _export(self) -> None:
        table = self.table.table
        save_workbook(self, self._session, table.title, lambda path, progress: write_workbook(path, "", [table]))
