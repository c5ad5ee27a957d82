"""The adopted parameters of the dataset in view, each with its unit and source."""

from functools import partial

from PySide6.QtWidgets import QComboBox, QGridLayout, QLineEdit, QMenu, QPushButton, QWidget

from fisatpy import InputError
from fisatpy._i18n import _
from fisatpy._text import format_number, interval_text, parse_typed_number
from fisatpy.analyses._adopting import copy_parameters, set_parameters
from fisatpy.analyses._exporting import source_text
from fisatpy.data import LengthUnit
from fisatpy.project import Entry, Estimate
from fisatpy.project._parameters import PARAMETERS
from fisatpy.report._units import unit_text

from .._dialogs import show_problem
from .._session import Session
from .._widgets.basics import STRETCH, column, holder, label, literal, row, scrolled, set_role, tip

_WIDTH = 205
_UNITS: tuple[LengthUnit, ...] = ("cm", "mm")


class _Row:
    def __init__(self, name: str, grid: QGridLayout, line: int) -> None:
        self.name, parameter = name, PARAMETERS[name]
        self.field, self.unit, self.note = QLineEdit(), label(role="muted"), label(role="small", wrap=True)
        title = label(_(parameter.label))
        for widget in (title, self.field):
            widget.setToolTip(tip(_(parameter.help)))
        self.field.setAccessibleName(_(parameter.label))
        self.unit.setMinimumWidth(34)
        for position, part in enumerate((title, self.field, self.unit)):
            grid.addWidget(part, 2 * line, position)
        grid.addWidget(self.note, 2 * line + 1, 1, 1, 2)

    def show_entry(self, entry: Entry) -> None:
        estimate = entry.stock.estimates.get(self.name)
        self.field.setText(format_number(estimate.value) if estimate else "")
        self.unit.setText(unit_text(PARAMETERS[self.name].unit, entry.unit))
        set_role(self.field, "")
        self.note.setVisible(estimate is not None)
        if estimate:
            stale, note = entry.stock.why_stale(self.name, entry.fingerprint), source_text(estimate)
            if stale:
                note = _("Stale: {source}").format(source=note)
            if interval := interval_text(estimate.low, estimate.high):
                note = f"{interval}\n{note}"
            self.note.setText(note)
            self.note.setToolTip(tip(stale or ""))
            set_role(self.note, "stale" if stale else "small")

    def show_problem(self, message: str) -> None:
        set_role(self.field, "error")
        set_role(self.note, "error")
        self.note.setText(message)
        self.note.show()


class StockPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._shown: object = None
        self.unit_box = QComboBox(placeholderText=_("unknown"))
        self.unit_box.setAccessibleName(_("Lengths are in"))
        self.unit_box.addItems(_UNITS)
        self.unit_box.setToolTip(tip(_("States the unit that the lengths are in. It converts nothing.")))
        self.unit_box.activated.connect(self._declare_unit)
        grid = QGridLayout()
        grid.setVerticalSpacing(2)
        grid.setHorizontalSpacing(4)
        self.rows = {name: _Row(name, grid, line) for line, name in enumerate(PARAMETERS)}
        for each in self.rows.values():
            each.field.editingFinished.connect(partial(self._take_typed, each))
        heading, unit = label(_("Stock parameters"), "heading"), row(label(_("Lengths are in")), self.unit_box)
        self.copy_menu, self._copy_button = QMenu(self), QPushButton(_("Copy from a dataset"))
        self._copy_button.setMenu(self.copy_menu)
        self.copy_menu.aboutToShow.connect(self._list_sources)
        self.setLayout(column(heading, unit, scrolled(holder(column(grid, STRETCH))), self._copy_button, margin=6))
        self.setFixedWidth(_WIDTH)
        session.changed.connect(self._refresh)

    def _refresh(self) -> None:
        entry = self._session.entry
        state = entry and (entry.key, entry.stock, entry.fingerprint)
        if entry and state != self._shown:
            self.unit_box.setCurrentIndex(_UNITS.index(entry.unit) if entry.unit else -1)
            for each in self.rows.values():
                each.show_entry(entry)
        self._shown = state
        self._copy_button.setVisible(bool(self._sources()))

    def _sources(self) -> list[Entry]:
        return [
            each for each in self._session.project.entries if each is not self._session.entry and each.stock.estimates
        ]

    def _list_sources(self) -> None:
        self.copy_menu.clear()
        for source in self._sources():
            self.copy_menu.addAction(literal(source.name), partial(self._copy_from, source))

    def _copy_from(self, source: Entry) -> None:
        try:
            self._session.edit_entry(_("Copy stock parameters"), lambda entry: copy_parameters(entry, source))
        except InputError as error:
            show_problem(self, str(error))

    def _declare_unit(self, index: int) -> None:
        if self._session.entry and self._session.entry.unit != _UNITS[index]:
            self._session.edit_entry(_("Set the unit"), lambda entry: entry.with_unit(_UNITS[index]))

    def _take_typed(self, typed: _Row) -> None:
        if not typed.field.isModified():
            return
        typed.field.setModified(False)
        text = typed.field.text().strip()
        number = parse_typed_number(text)
        if text and number is None:
            typed.show_problem(_("“{text}” is not a number.").format(text=text))
            return
        estimate, self._shown = None if number is None else Estimate(number), None
        description = _("Set {name}").format(name=_(PARAMETERS[typed.name].label))
        try:
            self._session.edit_entry(description, lambda entry: set_parameters(entry, {typed.name: estimate}))
        except InputError as error:
            typed.show_problem(str(error))
