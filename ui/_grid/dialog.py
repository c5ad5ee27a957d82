"""The window around the grid: it checks and draws what is typed, and applies it as one step."""

from dataclasses import replace

from PySide6.QtCore import QLocale, Qt, QTimer
from PySide6.QtWidgets import QComboBox, QDialog, QMessageBox, QSplitter, QToolBar, QWidget

from fisatpy._base import InputError, _
from fisatpy.analyses import run
from fisatpy.data import Dataset, LengthFrequency
from fisatpy.io._internal import AnimalCells, CellError, cells_for
from fisatpy.project import Entry
from fisatpy.project._internal import unused_name

from .._dialogs import message_box
from .._jobs import Job
from .._plot import Canvas
from .._session import Session
from .._widgets import STRETCH, button, column, label, row
from .fields import Fields
from .view import GridView

_PAUSE = 250  # ms without an edit before the whole dataset is checked and drawn


class GridDialog(QDialog):
    def __init__(self, parent: QWidget, session: Session, kind: type[Dataset], entry: Entry | None = None) -> None:
        super().__init__(parent)
        self._session, self._entry = session, entry
        self._check: Job | None = None
        point = "," if QLocale.system().decimalPoint() == "," else "."
        self._cells = cells_for(entry.data if entry and entry.data else kind, point=point)
        self._ways = [self._cells]
        if getattr(self._cells.original, "animals", None):
            self._ways.insert(0, AnimalCells(kind, self._cells.original, point))
            self._cells = self._ways[0]
        self.way = QComboBox(self)
        self.way.addItems([_("Single animals"), _("Length classes")])
        self.way.setAccessibleName(_("Show the data as"))
        self.hint = label(role="muted")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(_("Edit the data") if entry else _("Type new data"))
        self.resize(1040, 600)
        self.fields = Fields(self._cells, entry.name if entry else _(kind._title))
        self._first_state = self.fields.state()
        self.view, self.canvas = GridView(self, self._cells), Canvas()
        self.problem, self.remark = label(role="error", wrap=True), label(role="notice", wrap=True)
        self.warning = label(role="notice", wrap=True)
        self.remark.hide()
        self.warning.hide()
        self._lay_out()
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE)
        self._pause.timeout.connect(self._check_all)
        self.view.grid.changed.connect(self._edited)
        self.view.remarked.connect(self._remark)
        self.fields.changed.connect(self._changed)
        self.fields.fill_wanted.connect(self._fill_classes)
        self.way.currentIndexChanged.connect(self._show_another_way)
        self._check_all()

    def _lay_out(self) -> None:
        tools = QToolBar()
        tools.addActions(self.view.actions())
        halves = QSplitter()
        halves.addWidget(self.view)
        halves.addWidget(self.canvas)
        halves.setSizes([680, 340])
        self.way.setVisible(len(self._ways) > 1)
        self.hint.setText(self._hint())
        self.apply_button = button(_("Apply"), self.apply, "primary")
        buttons = row(self.hint, STRETCH, button(_("Cancel"), self.reject), self.apply_button)
        top = row(self.way, tools)
        top.setStretchFactor(tools, 1)
        layout = column(self.fields, top, halves, self.remark, self.warning, self.problem, buttons, margin=10)
        layout.setStretchFactor(halves, 1)
        self.setLayout(layout)

    def _hint(self) -> str:
        if isinstance(self._cells, AnimalCells):
            return _("Each row is an animal. The classes are counted again from these lengths.")
        if self._cells.kind is LengthFrequency:
            return _("Mid-lengths go down column A and dates along row 1. A blank count is zero.")
        return _("Type or paste one record on each row. Leave empty the columns that you do not have.")

    def _show_another_way(self, way: int) -> None:
        self.view.finish_editing()
        if self._ways[way] is self._cells:
            return
        if self.view.grid.rows != self.view.grid.first_rows:
            self.way.setCurrentIndex(1 - way)
            self._remark(_("Apply or undo your changes before you show the data another way."))
            return
        self._cells = self._ways[way]
        self.view.grid.start_over(self._cells)
        self.hint.setText(self._hint())
        self._remark("")
        self.view.setFocus()

    def _remark(self, text: str) -> None:
        self.remark.setText(text)
        self.remark.setVisible(bool(text))

    def _fill_classes(self) -> None:
        try:
            self.view.grid.put(1, 0, self.fields.classes())
        except InputError as error:
            self.problem.setText(str(error))
        else:
            self.view.go_to(0, 1)
            self.view.setFocus()

    def _edited(self, row: int, column: int) -> None:
        self.problem.setText(str(self.view.grid.problem(row, column) or ""))
        self._changed()

    def _changed(self) -> None:
        old, cautions = self._cells.original, []
        if self._cells is not self._ways[0] and self.view.grid.rows != self.view.grid.first_rows:
            cautions.append(
                _("Changed counts or classes no longer match the single animals' lengths and sexes: Apply drops those.")
            )
            cautions.append(_("To keep them, undo this and make the change under “Single animals”."))
        if old and old.unit and self.fields.details().get("unit", old.unit) not in (old.unit, None):
            cautions.append(_("The unit only says what the lengths are in. They are not converted."))
        self.warning.setText(" ".join(cautions))
        self.warning.setVisible(bool(cautions))
        self._check = None
        self._pause.start()

    def _check_all(self) -> None:
        cells, rows, details = self._cells, self.view.grid.rows, self.fields.details()
        self._check = self._session.jobs.start(
            lambda _job: run("summary", cells.dataset(rows, **details)).report.figures[:1], self._checked
        )

    def _checked(self, job: Job) -> None:
        if job is not self._check:
            return
        self.canvas.show_figures(job.value or [])
        if not job.error:
            self.problem.clear()
        elif isinstance(job.error, CellError) and self.view.grid.index(*job.error.cell).data():
            self._refuse(job.error)  # blanks wait for Apply: they may be about to be filled

    def _refuse(self, error: InputError) -> None:
        self.problem.setText(str(error))
        self.view.grid.refused = error if isinstance(error, CellError) else None
        self.view.viewport().update()

    @property
    def has_changes(self) -> bool:
        return self.view.grid.rows != self.view.grid.first_rows or self.fields.state() != self._first_state

    def apply(self) -> None:
        self.view.finish_editing()
        if any(box.isVisible() for box in self.view.findChildren(QMessageBox)):
            return
        try:
            data = self._cells.dataset(self.view.grid.rows, **self.fields.details())
        except InputError as error:
            self._refuse(error)
            if isinstance(error, CellError):
                self.view.go_to(*error.cell)
            self.view.setFocus()
            return
        name = self.fields.name.text().strip() or self._first_state[0]
        if self._entry is None:
            self._session.add(_("Type new data"), Entry(name, data))
            self._session.page_wanted.emit("summary")
        elif self.has_changes:
            taken = {other.name for other in self._session.project.entries if other.key != self._entry.key}
            if self._entry.recipe and data != self._entry.data:
                self._session.announced.emit(_("“{name}” no longer follows its source.").format(name=name))
            self._session.edit_entry(_("Edit the data"), lambda entry: _edited(entry, unused_name(name, taken), data))
        self.accept()

    def reject(self) -> None:
        self.view.finish_editing()
        if not self.has_changes:
            super().reject()
            return
        box = message_box(self, QMessageBox.Icon.Question, _("Your changes have not been applied."))
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.addButton(_("Discard them"), QMessageBox.ButtonRole.DestructiveRole).clicked.connect(self._discard)
        box.setDefaultButton(box.addButton(_("Keep editing"), QMessageBox.ButtonRole.RejectRole))
        box.open()

    def _discard(self) -> None:
        self.done(QDialog.DialogCode.Rejected)

    def done(self, result: int) -> None:
        self._check = None
        self._pause.stop()
        super().done(result)


def _edited(entry: Entry, name: str, data: Dataset) -> Entry:
    edited = replace(entry, name=name, data=data, recipe=entry.recipe if data == entry.data else None)
    return edited.with_unit(data.unit) if data.unit and data.unit != entry.unit else edited
