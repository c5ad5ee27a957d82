"""The menu bar."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from fisatpy._base import LANGUAGES, _
from fisatpy.analyses._internal import first_of_each_stock
from fisatpy.io._internal import examples
from fisatpy.project._internal import stock_name, stock_of

from .._document import Document, recent_projects
from .._exports import export_project, export_report, export_runs
from .._grid import edit_dataset, new_dataset_menu
from .._importing import template_menu
from .._language import chosen_language
from .._look import choose_scheme, chosen_scheme
from .._session import Session
from .._widgets import holder, literal, row, tip, tool
from .about import show_about
from .commands import Commands

_Key = QKeySequence.StandardKey


def _add(menu: QMenu, text: str, run: Callable[[], object], shortcut: _Key | str = "") -> QAction:
    action = menu.addAction(text)
    action.setShortcuts(QKeySequence.keyBindings(shortcut) if isinstance(shortcut, _Key) else [QKeySequence(shortcut)])
    action.triggered.connect(lambda: run())
    return action


def _add_menu(menu: QMenu, text: str, inner: QMenu) -> QMenu:
    inner.setTitle(text)
    menu.addMenu(inner)
    return inner


class Menus(QObject):
    finder_wanted = Signal()
    kept_runs_wanted = Signal()
    help_wanted = Signal()
    contents_wanted = Signal()
    plot_file_wanted = Signal()
    stock_panel_wanted = Signal(bool)
    language_wanted = Signal(object)

    def __init__(self, window: QMainWindow, session: Session, document: Document, commands: Commands) -> None:
        super().__init__(window)
        self._window, self._session, self._document, self._commands = window, session, document, commands
        self._need_entry: list[QAction] = []
        bar = window.menuBar()
        self._fill_file(bar.addMenu(_("&File")))
        self._fill_edit(bar.addMenu(_("&Edit")))
        self._fill_data(bar.addMenu(_("&Data")))
        self._fill_view(bar.addMenu(_("&View")))
        self._fill_language(bar.addMenu(_("&Language")))
        self._fill_help(bar.addMenu(_("&Help")))
        self._session.changed.connect(self._refresh)
        self._refresh()

    def _fill_file(self, menu: QMenu) -> None:
        window, commands = self._window, self._commands
        self.new = _add(menu, _("&New project"), self._document.new, _Key.New)
        self.open = _add(menu, _("&Open…"), commands.choose_file, _Key.Open)
        self._recent = _add_menu(menu, _("Open a &recent project"), QMenu(window))
        menu.aboutToShow.connect(self._list_recent)
        self.save = _add(menu, _("&Save the project"), commands.save, _Key.Save)
        self.save_as = _add(menu, _("Save the project &as…"), commands.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        self.export_all = _add(
            menu, _("&Export this dataset's results to Excel…"), partial(export_runs, window, self._session), "Ctrl+E"
        )
        self.export_project = _add(
            menu, _("Export the &whole project to Excel…"), partial(export_project, window, self._session)
        )
        self.report = _add(menu, _("Write the repor&t…"), partial(export_report, window, self._session), "Ctrl+P")
        self._need_entry += [
            self.export_all,
            self.export_project,
            self.report,
            _add(menu, _("Save the &plot as…"), self.plot_file_wanted.emit),
        ]
        menu.addSeparator()
        _add(menu, _("&Quit"), window.close, "Ctrl+Q")

    def _fill_edit(self, menu: QMenu) -> None:
        self.undo = _add(menu, "", self._session.undo, _Key.Undo)
        self.redo = _add(menu, "", self._session.redo, _Key.Redo)
        menu.addSeparator()
        self.paste = _add(menu, _("&Paste a table from Excel…"), self._commands.paste, _Key.Paste)

    def _fill_view(self, menu: QMenu) -> None:
        self.find = _add(menu, _("&Find an analysis…"), self.finder_wanted.emit, "Ctrl+K")
        self.kept = _add(menu, "", self.kept_runs_wanted.emit)
        self.kept_button = tool("", self.kept.trigger)
        finding = tool(_("Find an analysis (Ctrl+K)"), self.find.trigger)
        self._corner = holder(row(self.kept_button, finding, spacing=2))
        self._window.menuBar().setCornerWidget(self._corner)
        menu.addSeparator()
        self._fill_colours(_add_menu(menu, _("&Colours"), QMenu(self._window)))
        self.stock_panel = _add(menu, _("Stock parameters"), self._toggle_stock_panel, "F9")
        self.stock_panel.setCheckable(True)
        self.stock_panel.setChecked(True)

    def _fill_colours(self, menu: QMenu) -> None:
        self.colours, group = {}, QActionGroup(self)
        for scheme, name in (None, _("As the system")), ("light", _("Light")), ("dark", _("Dark")):
            action = self.colours[scheme] = group.addAction(_add(menu, name, partial(choose_scheme, scheme)))
            action.setCheckable(True)
            action.setChecked(scheme == chosen_scheme())

    def _toggle_stock_panel(self) -> None:
        self.stock_panel_wanted.emit(self.stock_panel.isChecked())

    def _fill_data(self, menu: QMenu) -> None:
        window, commands, session = self._window, self._commands, self._session
        self.new_datasets = _add_menu(menu, _("&Type in a new dataset"), new_dataset_menu(window, session))
        self.examples = _add_menu(menu, _("Open an e&xample"), QMenu(window))
        self.examples.setToolTipsVisible(True)
        for name, example in examples().items():
            action = _add(self.examples, literal(_(example.title)), partial(commands.open_example, name))
            action.setToolTip(tip(_(example.description)))
        _add(menu, _("Work from typed &values"), commands.add_typed_values)
        self.templates = _add_menu(menu, _("&Save an Excel template"), template_menu(window, session))
        menu.addSeparator()
        self.edit_data = _add(menu, _("&Edit the data…"), partial(edit_dataset, window, session))
        self.export_data = _add(menu, _("Ex&port the data…"), commands.export_dataset)
        self._need_entry += [
            _add(menu, _("Re&name the dataset…"), commands.rename_dataset),
            _add(menu, _("&Remove the dataset"), commands.remove_dataset),
        ]
        menu.addSeparator()
        self.join = _add_menu(menu, _("&Join this stock to"), QMenu(window))
        self.set_apart = _add(menu, _("&Make this dataset a stock of its own"), commands.set_apart)
        self.detach = _add(menu, _("Stop &following its source"), commands.detach)
        menu.aboutToShow.connect(self.list_stocks)
        self.data_shortcuts = [self.open, self.edit_data]

    def _fill_language(self, menu: QMenu) -> None:
        self.languages, group = {}, QActionGroup(self)
        for language, name in [(None, _("As the system")), *LANGUAGES.items()]:
            switch = partial(self.language_wanted.emit, language)
            action = self.languages[language] = group.addAction(_add(menu, name, switch))
            action.setCheckable(True)
            action.setChecked(language == chosen_language())
        menu.addSeparator()
        menu.addAction(_("The Portuguese is model-translated")).setEnabled(False)

    def _fill_help(self, menu: QMenu) -> None:
        _add(menu, _("&Help on this page"), self.help_wanted.emit, "F1")
        _add(menu, _("&Contents"), self.contents_wanted.emit)
        _add(menu, _("&About FiSATpy"), partial(show_about, self._window))

    def _refresh(self) -> None:
        session = self._session
        for action, verb, description in (
            (self.undo, _("&Undo"), session.undo_description),
            (self.redo, _("&Redo"), session.redo_description),
        ):
            action.setEnabled(description is not None)
            action.setText(f"{verb}: {literal(description)}" if description else verb)
        if (caption := _("Kept runs ({count})").format(count=len(session.project.kept))) != self.kept.text():
            for control in (self.kept, self.kept_button):
                control.setText(caption)
            self.kept.setEnabled(bool(session.project.kept))
            self.kept_button.setVisible(bool(session.project.kept))
            self._corner.adjustSize()
            self._window.menuBar().setCornerWidget(self._corner)  # which places it again, at its new width
        for action in self._need_entry:
            action.setEnabled(session.entry is not None)
        for action in (self.edit_data, self.export_data):
            action.setEnabled(bool(session.entry and session.entry.data))

    def list_stocks(self) -> None:
        session = self._session
        entry, project = session.entry, session.project
        self.join.clear()
        for other in first_of_each_stock(project):
            if entry and stock_of(other) != stock_of(entry):
                _add(self.join, literal(stock_name(project, other)), partial(self._commands.join, other))
        self.join.setEnabled(not self.join.isEmpty())
        self.set_apart.setEnabled(entry is not None and len(project.stock_entries(entry)) > 1)
        self.detach.setEnabled(bool(entry and entry.recipe))

    def _list_recent(self) -> None:
        self._recent.clear()
        for path in recent_projects():
            _add(self._recent, literal(str(path)), partial(self._commands.open_file, path))
        self._recent.setEnabled(not self._recent.isEmpty())
