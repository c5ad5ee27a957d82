"""The main window."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QEvent
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QInputDialog, QMainWindow, QStackedWidget

from fisatpy import InputError
from fisatpy._i18n import _
from fisatpy.analyses._examples import example_entry
from fisatpy.io import read
from fisatpy.io._reading import SUFFIXES
from fisatpy.project import Entry, Stock

from .._dialogs import ask_file_to_open, ask_name, show_problem
from .._jobs import Job
from .._session import Session
from .._theme import style_sheet
from .._widgets.toast import Toast
from .help import CONTENTS, HelpWindow
from .kept_runs import KeptRunsDialog
from .menus import Menus
from .start_page import StartPage
from .workspace import Workspace


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.session = Session(self)
        self.setWindowTitle("FiSATpy")
        self.setStyleSheet(style_sheet())
        self.setAcceptDrops(True)
        self.start_page, self.workspace = StartPage(), Workspace(self.session)
        self._stack = QStackedWidget()
        self._stack.addWidget(self.start_page)
        self._stack.addWidget(self.workspace)
        self.setCentralWidget(self._stack)
        self.help_window, self.kept_dialog = HelpWindow(self), KeptRunsDialog(self.session, self)
        self.toast = Toast(self)
        self.menus = Menus(self)
        self.start_page.open_wanted.connect(self.choose_file)
        self.start_page.typed_wanted.connect(self.add_typed_values)
        self.start_page.example_wanted.connect(self.open_example)
        self.workspace.help_wanted.connect(self.show_help)
        self.workspace.kept_wanted.connect(self.kept_dialog.show)
        self.session.announced.connect(self.toast.announce)
        self.session.changed.connect(self._refresh)

    def choose_file(self) -> None:
        patterns = " ".join(f"*{suffix}" for suffix in SUFFIXES)
        if path := ask_file_to_open(self, _("Open a file"), f"{_('Tables')} ({patterns});;{_('All files')} (*)"):
            self.open_file(path)

    def open_file(self, path: Path) -> None:
        self.session.jobs.start(lambda job: read(path, progress=job.progress), self._take_file)

    def _take_file(self, job: Job) -> None:
        if isinstance(job.error, InputError):
            show_problem(self, str(job.error))
        elif imported := job.value:
            entry = Entry(imported.name, imported.dataset, tuple(imported.notices))
            if entry.unit is None:
                unit, accepted = QInputDialog.getItem(
                    self, imported.name, _("Lengths are in"), ["cm", "mm"], editable=False
                )
                if not accepted:
                    return
                entry = entry.with_unit("cm" if unit == "cm" else "mm")
            self._add(_("Open a file"), entry, "summary")

    def open_example(self, name: str) -> None:
        self._add(_("Open an example"), example_entry(name), "summary")

    def add_typed_values(self) -> None:
        self._add(_("Work from typed values"), Entry(_("Typed values"), stock=Stock(unit="cm")), "relative-yield")

    def rename_dataset(self) -> None:
        entry = self.session.entry
        if entry and (name := ask_name(self, _("Rename the dataset"), entry.name)):
            self.session.edit_entry(_("Rename the dataset"), lambda entry: replace(entry, name=name))

    def remove_dataset(self) -> None:
        if entry := self.session.entry:
            self.session.edit(_("Remove the dataset"), self.session.project.removed(entry.key))
            self.toast.announce(_("Removed “{name}”. Undo brings it back.").format(name=entry.name))

    def show_help(self) -> None:
        self.help_window.show_topic((self.session.entry and self.session.page) or CONTENTS)

    def _add(self, description: str, entry: Entry, page: str) -> None:
        self.session.add(description, entry)
        self.workspace.show_page(page)

    def _refresh(self) -> None:
        self._stack.setCurrentWidget(self.workspace if self.session.entry else self.start_page)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        for url in event.mimeData().urls():
            if url.isLocalFile():
                self.open_file(Path(url.toLocalFile()))

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ApplicationPaletteChange:
            self.setStyleSheet(style_sheet())
        return super().event(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.session.jobs.shut_down()
        super().closeEvent(event)
