"""The menu bar."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox

import fisatpy
from fisatpy._i18n import _
from fisatpy.io._examples import examples

from .._exports import export_runs
from .._widgets.basics import literal

if TYPE_CHECKING:
    from .window import MainWindow

_Key = QKeySequence.StandardKey


class Menus(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, session = window, window.session
        file, edit, help_menu = (window.menuBar().addMenu(title) for title in (_("&File"), _("&Edit"), _("&Help")))
        self._add(file, _("&Open…"), window.choose_file, _Key.Open)
        shipped = file.addMenu(_("Open an e&xample"))
        for name, example in examples().items():
            self._add(shipped, literal(_(example.title)), partial(window.open_example, name))
        self._add(file, _("Work from &typed values"), window.add_typed_values)
        file.addSeparator()
        self.export_all = self._add(
            file, _("&Export this dataset's results to Excel…"), partial(export_runs, window, session), "Ctrl+E"
        )
        save_plot = self._add(file, _("Save the &plot as…"), self._save_plot)
        file.addSeparator()
        self._add(file, _("&Quit"), window.close, "Ctrl+Q")
        self.undo = self._add(edit, "", session.undo, _Key.Undo)
        self.redo = self._add(edit, "", session.redo, _Key.Redo)
        edit.addSeparator()
        self._need_entry = [
            self.export_all,
            save_plot,
            self._add(edit, _("Re&name the dataset…"), window.rename_dataset),
            self._add(edit, _("Re&move the dataset"), window.remove_dataset),
        ]
        self._add(help_menu, _("&Help on this page"), window.show_help, "F1")
        self._add(help_menu, _("&Contents"), window.help_window.show_topic)
        self._add(help_menu, _("&About FiSATpy"), self._about)
        session.changed.connect(self._refresh)
        self._refresh()

    def _add(self, menu: QMenu, text: str, run: Callable[[], object], shortcut: _Key | str = "") -> QAction:
        action = menu.addAction(text)
        action.setShortcuts(
            QKeySequence.keyBindings(shortcut) if isinstance(shortcut, _Key) else [QKeySequence(shortcut)]
        )
        action.triggered.connect(lambda: run())
        return action

    def _refresh(self) -> None:
        session = self._window.session
        for action, verb, description in (
            (self.undo, _("&Undo"), session.undo_description),
            (self.redo, _("&Redo"), session.redo_description),
        ):
            action.setEnabled(description is not None)
            action.setText(f"{verb}: {literal(description)}" if description else verb)
        for action in self._need_entry:
            action.setEnabled(session.entry is not None)

    def _save_plot(self) -> None:
        if page := self._window.workspace.page:
            page.save_plot()

    def _about(self) -> None:
        text = _(
            "FiSATpy {version}\n\nFish stock assessment from lengths and catches.\nFree software under the MIT licence."
        )
        QMessageBox.about(self._window, _("About FiSATpy"), text.format(version=fisatpy.__version__))
