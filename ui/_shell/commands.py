"""What the menus and the start page do."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLocale
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QLineEdit, QWidget

from fisatpy._base import InputError, Notice, Progress, _
from fisatpy.analyses._internal import (
    ANALYSES,
    Node,
    currency_of,
    example_project,
    set_apart,
    with_stocks_joined,
    without_entry,
)
from fisatpy.io import write_dataset
from fisatpy.io._internal import SUFFIX, SUFFIXES
from fisatpy.project import Entry, Project, Stock
from fisatpy.project._internal import unused_name

from .._dialogs import ask_file_to_open, ask_name, show_problem
from .._document import Document
from .._exports import save_in_background
from .._importing import import_file, import_text
from .._session import Session


class Commands:
    def __init__(self, window: QWidget, session: Session, document: Document) -> None:
        self._window, self._session, self._document = window, session, document

    def choose_file(self) -> None:
        self._choose_file(None)

    def add_to_stock(self) -> None:
        self._choose_file(self._session.entry)

    def _choose_file(self, meant_for: Entry | None) -> None:
        patterns = " ".join(f"*{suffix}" for suffix in (SUFFIX, *SUFFIXES))
        filters = f"{_('Tables and projects')} ({patterns});;{_('All files')} (*)"
        if path := ask_file_to_open(self._window, _("Open a file"), filters):
            self.open_file(path, meant_for)

    def open_file(self, path: Path, meant_for: Entry | None = None) -> None:
        if path.suffix.lower() == SUFFIX:
            self._document.open(path)
        else:
            import_file(self._window, self._session, path).stock_box.meant_for = meant_for

    def paste(self) -> None:
        text = QGuiApplication.clipboard().text()
        if text.strip():
            import_text(self._window, self._session, text)
        else:
            show_problem(self._window, _("There is nothing to paste. In Excel, copy the table with its headers first."))

    def open_example(self, name: str) -> None:
        self._session.add_example(name)
        self._session.page_wanted.emit("summary")

    def try_analysis(self, name: str, example: str = "") -> None:
        """Opens the analysis on an example: by default its own, with the stock parameters that it needs."""
        if example:
            self._session.add_example(example)
        else:
            count = len(self._session.project.entries)
            project = example_project(ANALYSES[name], self._session.project)[0]
            self._session.edit(_("Open an example"), project, select=project.entries[count].key)
        self._session.page_wanted.emit(name)

    def add_typed_values(self) -> None:
        self._session.add(_("Work from typed values"), Entry(_("Typed values"), stock=Stock(unit="cm")))
        self._session.page_wanted.emit("relative-yield")

    def save(self) -> None:
        self.finish_typing()
        self._document.save()

    def save_as(self) -> None:
        self.finish_typing()
        self._document.save_as()

    def export_dataset(self) -> None:
        entry = self._session.entry
        if entry and (data := entry.data):
            formats = {".xlsx": _("Excel workbook"), ".csv": _("CSV text")}
            stale = currency_of(self._session.project).why(Node("data", entry.key))
            # Excel opens a .csv file by the system's settings, whatever the language of this window.
            has_decimal_comma = QLocale.system().decimalPoint() == ","

            def write(path: Path, progress: Progress) -> list[Notice]:
                notices = list(write_dataset(path, data, decimal="comma" if has_decimal_comma else "point"))
                return [*notices, Notice("stale", _("Stale: {source}").format(source=stale))] if stale else notices

            save_in_background(self._window, self._session, entry.name, formats, write)

    def rename_dataset(self) -> None:
        entry = self._session.entry
        if entry and (name := ask_name(self._window, _("Rename the dataset"), entry.name)):
            name = unused_name(name, {other.name for other in self._session.project.entries if other.key != entry.key})
            self._session.edit_entry(_("Rename the dataset"), lambda entry: replace(entry, name=name))

    def remove_dataset(self) -> None:
        if entry := self._session.entry:
            self._session.edit(_("Remove the dataset"), without_entry(self._session.project, entry))
            self._session.announced.emit(_("Removed “{name}”. Undo brings it back.").format(name=entry.name))

    def join(self, target: Entry) -> None:
        self._edit(_("Join two stocks"), partial(with_stocks_joined, target=target))

    def set_apart(self) -> None:
        self._edit(_("Make a stock of its own"), set_apart)

    def detach(self) -> None:
        self._session.edit_entry(_("Stop following its source"), lambda entry: replace(entry, recipe=None))

    def _edit(self, description: str, change: Callable[[Project, Entry], Project]) -> None:
        try:
            self._session.edit_project(description, change)
        except InputError as error:
            show_problem(self._window, str(error))

    def finish_typing(self) -> None:
        """A number still under the cursor belongs to the work too."""
        if isinstance(field := self._window.focusWidget(), QLineEdit):
            field.editingFinished.emit()
