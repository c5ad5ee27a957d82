"""The main window."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QMenu, QMenuBar, QStackedWidget

from fisatpy._base import _

from .._dialogs import show_problem
from .._document import Document
from .._help import CONTENTS, HelpWindow
from .._language import apply_language, choose_language
from .._look import style_sheet
from .._session import Session
from .._widgets import Toast
from .commands import Commands
from .finder import Finder
from .kept_runs import KeptRunsDialog
from .menus import Menus
from .start_page import StartPage
from .workspace import Workspace


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.session = Session(self)
        self.document = Document(self.session, self)
        self.commands = Commands(self, self.session, self.document)
        self._may_close = False
        self.setStyleSheet(style_sheet())
        self.setAcceptDrops(True)
        self.toast = Toast(self)
        self.session.announced.connect(self.toast.announce)
        self.session.command_wanted.connect(self._obey)
        self.document.changed.connect(self._refresh)
        self._build()

    def _build(self) -> None:
        self.help_window, self.kept_dialog = HelpWindow(self), KeptRunsDialog(self.session, self)
        self.finder = Finder(self)
        self.menus = Menus(self, self.session, self.document, self.commands)
        self.start_page = StartPage(self.commands, self.menus)
        self.workspace = Workspace(self.session, self.menus.data_shortcuts)
        self._stack = QStackedWidget()
        self._stack.addWidget(self.start_page)
        self._stack.addWidget(self.workspace)
        self.setCentralWidget(self._stack)
        self.workspace.help_wanted.connect(self.show_help)
        self.finder.chosen.connect(self._open_analysis)
        self._connect_menus()
        self._refresh()

    def _connect_menus(self) -> None:
        self.menus.finder_wanted.connect(self.finder.ask)
        self.menus.kept_runs_wanted.connect(self.kept_dialog.show)
        self.menus.help_wanted.connect(self.show_help)
        self.menus.contents_wanted.connect(lambda: self.help_window.show_topic())
        self.menus.plot_file_wanted.connect(self._save_plot)
        self.menus.stock_panel_wanted.connect(self.workspace.want_stock_panel)
        self.menus.language_wanted.connect(self._switch_language_soon)

    def _switch_language_soon(self, language: str | None) -> None:
        """Not at once, because the switch deletes the very menu that asks for it."""
        QTimer.singleShot(0, self, partial(self.switch_language, language))

    def _save_plot(self) -> None:
        if page := self.workspace.page:
            page.save_plot()

    def switch_language(self, language: str | None) -> None:
        """Builds everything in view again. The project and its history stay."""
        self.commands.finish_typing()
        choose_language(language)
        if self.session.jobs.count > (self.session.updater.job is not None):  # the updater outlives the widgets
            show_problem(self, _("An analysis is still running, so the language will change at the next start."))
            return
        apply_language()
        menus = self.findChildren(QMenu, options=Qt.FindChildOption.FindDirectChildrenOnly)
        for part in (self.help_window, self.kept_dialog, self.finder, self.menus, self._stack, *menus):
            part.deleteLater()
        self.takeCentralWidget()
        self.setMenuBar(QMenuBar())
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        self._build()
        self.session.changed.emit()
        if self.session.entry and self.session.page:
            self.workspace.show_page(self.session.page)

    @property
    def is_idle(self) -> bool:
        return self.session.jobs.is_idle and self.document.jobs.is_idle and not self.session.updater.is_busy

    def show_help(self) -> None:
        self.help_window.show_topic((self.session.entry and self.session.page) or CONTENTS)

    def _open_analysis(self, name: str) -> None:
        if self.session.entry:
            self.session.page_wanted.emit(name)
        else:
            self.commands.try_analysis(name)

    def _obey(self, command: str) -> None:
        if command == "update":
            self.workspace.update_bar.update_all()
        elif command == "add-ages":
            self.commands.add_to_stock()
        else:
            {"open": self.menus.open, "edit": self.menus.edit_data}[command].trigger()

    def close_without_asking(self) -> None:
        self._may_close = True
        self.close()

    def _refresh(self) -> None:
        self._stack.setCurrentWidget(self.workspace if self.session.entry else self.start_page)
        if not self.session.entry:
            self.start_page.list_recent()
        self.setWindowTitle(f"{self.document.name}[*] – FiSATpy")
        self.setWindowModified(self.document.is_modified)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        for url in event.mimeData().urls():
            if url.isLocalFile():
                self.commands.open_file(Path(url.toLocalFile()))

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ApplicationPaletteChange:
            self.setStyleSheet(style_sheet())
        return super().event(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._may_close:
            self.session.jobs.shut_down()
            self.document.close()
            return
        event.ignore()
        self.commands.finish_typing()

        def close() -> None:
            # Qt ignores a close that is asked for while it handles one.
            QTimer.singleShot(0, self, self.close_without_asking)

        self.document.when_idle(lambda: self.document.when_work_is_safe(close))
