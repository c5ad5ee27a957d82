"""The import dialog: the sheet, the guesses and the result, side by side."""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QDialog, QSplitter, QWidget

from fisatpy._base import Notice, _, list_briefly, ngettext
from fisatpy.analyses._internal import with_datasets
from fisatpy.io import Imported, Source, open_source
from fisatpy.io._internal import pasted_source
from fisatpy.project import Entry

from .._help import HelpWindow
from .._page import JobProgress
from .._session import Session
from .._widgets import STRETCH, button, column, label, row, scrolled
from .choices import Choices, changed
from .form import ImportForm
from .outcome import Outcome
from .preview import Preview
from .prompt import Prompt
from .reading import Reader, Reading
from .stock_box import StockBox
from .wording import in_plain_words, options_named

_SIZE = QSize(1240, 670)
_FORM_WIDTH = 330


def import_file(parent: QWidget, session: Session, path: str | os.PathLike[str]) -> "ImportDialog":
    title = _("Import “{name}”").format(name=Path(path).name)
    return _opened(ImportDialog(parent, session, title, partial(open_source, path), is_file=True))


def import_text(parent: QWidget, session: Session, text: str) -> "ImportDialog":
    return _opened(ImportDialog(parent, session, _("Import pasted cells"), partial(pasted_source, text), is_file=False))


def _opened(dialog: "ImportDialog") -> "ImportDialog":
    dialog.open()
    return dialog


class ImportDialog(QDialog):
    def __init__(
        self, parent: QWidget, session: Session, title: str, source: Callable[[], Source], *, is_file: bool
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.choices: Choices = {}
        self.reading = Reading()
        self._session, self._source = session, source
        self._help: HelpWindow | None = None
        self.form, self.prompt = ImportForm(), Prompt(is_file=is_file)
        self.preview, self.outcome = Preview(), Outcome()
        self.status, self.progress = label(role="muted"), JobProgress()
        self.stock_box = StockBox(session)
        self.import_button = button(_("Import"), self._import, "primary")
        self.import_button.setDefault(True)
        self._reader = Reader(session.jobs, source, self.progress.follow, self._show)
        self._lay_out()
        for part in self.form, self.prompt, self.preview:
            part.chosen.connect(self.choose)
        self.prompt.retried.connect(self._reopen)
        self._read()

    def choose(self, option: str, value: object) -> None:
        """None leaves the option to the reader again."""
        if self.choices.get(option) != value:
            self.choices = changed(self.choices, option, value)
            self._read()

    def done(self, result: int) -> None:
        self._reader.close()
        super().done(result)

    def _lay_out(self) -> None:
        self._form_area = scrolled(self.form)
        self._form_area.setFixedWidth(_FORM_WIDTH)
        halves = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        halves.addWidget(self.preview)
        halves.addWidget(self.outcome)
        halves.setSizes([260, 350])
        main = column(self.prompt, halves)
        main.setStretch(1, 1)
        help_button, close_button = button(_("Help"), self._show_help), button(_("Close"), self.reject)
        self.progress.setFixedWidth(_FORM_WIDTH)
        foot = row(
            help_button,
            self.status,
            self.progress,
            STRETCH,
            self.stock_box,
            close_button,
            self.import_button,
            spacing=10,
        )
        self.setLayout(column(row(self._form_area, main), foot, margin=10, spacing=8))
        self.resize(_SIZE.boundedTo(self.screen().availableSize() - QSize(20, 40)))

    def _read(self) -> None:
        self._reader.request(self.choices)
        self.import_button.setEnabled(False)
        self.status.setText(_("Reading…"))

    def _reopen(self) -> None:
        """From the disk, as the user may have corrected the file meanwhile."""
        self._reader.close()
        self._reader = Reader(self._session.jobs, self._source, self.progress.follow, self._show)
        self._read()

    def _show(self, reading: Reading) -> None:
        self.reading = reading
        self.progress.follow(None)
        at_fault = reading.problem.field if reading.problem else "unit" if reading.lacks_unit else None
        self.form.show_reading(reading, self.choices, at_fault)
        self.prompt.show_reading(reading)
        self.outcome.show_reading(reading)
        if layout := self.layout():
            layout.activate()  # the preview must know its height to scroll to a bad cell
        self.preview.show_reading(reading)
        if at_fault in self.form.fields:
            self._form_area.ensureWidgetVisible(self.form.fields[at_fault], 0)
        self.import_button.setEnabled(self._is_ready)
        count = len(reading.parts)
        ready = ngettext("{count} dataset is ready.", "{count} datasets are ready.", count).format(count=count)
        if count == 1 and (others := reading.companions[0]):
            also = _("The same rows also give: {kinds}.").format(
                kinds=list_briefly(_(each.dataset._title) for each in others)
            )
            ready = f"{ready} {also}"
        self.stock_box.offer_for([part.dataset for part in reading.parts])
        self.status.setText(ready if self._is_ready else "")

    @property
    def _is_ready(self) -> bool:
        return self._reader.job is None and bool(self.reading.parts) and not self.reading.lacks_unit

    def _import(self) -> None:
        self.form.commit_typing()
        if not (self._is_ready and self.reading.source):
            return
        project = before = self._session.project
        for part, others in zip(self.reading.parts, self.reading.companions, strict=True):
            project = with_datasets(project, [_entry(each) for each in (part, *others)], self.stock_box.chosen)
        description = _("Import “{name}”").format(name=self.reading.source.name)
        self._session.edit(description, project, select=project.entries[len(before.entries)].key)
        self._session.page_wanted.emit("summary")
        self.accept()

    def _show_help(self) -> None:
        self._help = self._help or HelpWindow(self)
        self._help.show_topic("importing")


def _entry(part: Imported) -> Entry:
    # Advice that names this dialog's options is of no use once it has closed.
    notices = (Notice(n.code, n.finding) if options_named(n.advice) else n for n in part.notices)
    notices = (replace(n, message=in_plain_words(n.message)) for n in notices)
    return Entry(part.name, part.dataset, tuple(notices))
