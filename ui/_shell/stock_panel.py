"""The adopted parameters of the group in view, each with its unit and source."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QGridLayout, QMenu, QPushButton, QWidget

from fisatpy._base import InputError, _, format_number, parse_typed_number
from fisatpy.analyses._internal import (
    currency_of,
    declare_length_type,
    declare_unit,
    follow_stock,
    set_parameters,
    set_species,
    source_text,
)
from fisatpy.data import LengthUnit
from fisatpy.data._internal import LENGTH_TYPE_NAMES
from fisatpy.project import Entry, Project
from fisatpy.project._internal import PARAMETERS, group_label, main_entries, stock_of
from fisatpy.report import Value
from fisatpy.report._internal import unit_text, value_texts

from .._dialogs import show_problem
from .._session import Session
from .._widgets import STRETCH, ProjectField, column, holder, label, literal, row, scrolled, set_role, tip

_WIDTH = 205
_SHORT_LABELS = {"temperature": "T", "max_age": "tmax", "maturity_age": "tm"}
_UNITS: tuple[LengthUnit, ...] = ("cm", "mm")


class _Row:
    def __init__(self, name: str, grid: QGridLayout, line: int) -> None:
        self.name, parameter = name, PARAMETERS[name]
        self.field, self.unit, self.note = (
            ProjectField(waits_for_enter=True),
            label(role="muted"),
            label(role="small", wrap=True),
        )
        title = label(_(_SHORT_LABELS.get(name, parameter.label)))
        for widget in (title, self.field):
            widget.setToolTip(tip(_(parameter.help)))
        self.field.setAccessibleName(_(parameter.label))
        self.shown: tuple[object, ...] | None = None
        self.unit.setMinimumWidth(34)
        for position, part in enumerate((title, self.field, self.unit)):
            grid.addWidget(part, 2 * line, position)
        grid.addWidget(self.note, 2 * line + 1, 1, 1, 2)

    def show_entry(self, entry: Entry, project: Project, *, is_updating: bool) -> None:
        estimate = entry.stock.estimates.get(self.name)
        stale = currency_of(project).of_parameter(entry, self.name)
        state = entry.key, entry.unit, estimate, stale, stale and is_updating
        if state == self.shown:
            return
        number = interval = ""
        if estimate:
            number, interval = value_texts(Value(self.name, "", estimate.value, low=estimate.low, high=estimate.high))
        if estimate and estimate.source and not interval:
            number = format_number(estimate.value, 3)
        if not self.field.isModified() or (self.shown and self.shown[0] != entry.key):
            self.field.setText(number)
        self.shown = state
        self.unit.setText(unit_text(PARAMETERS[self.name].unit, entry.unit))
        set_role(self.field, "")
        self.note.setVisible(estimate is not None)
        if estimate:
            note = source_text(estimate, entry, project, exact=True)
            if stale:
                note = _("Updating…") if is_updating else _("Stale: {source}").format(source=note)
            if interval:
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
        self.species_field = ProjectField(waits_for_enter=True)
        self.species_field.setPlaceholderText(_("Species"))
        self.species_field.setAccessibleName(_("Species"))
        self.species_field.editingFinished.connect(self._name_species)
        self.kind_box = QComboBox(placeholderText=_("kind unknown"), minimumContentsLength=6)
        self.kind_box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.kind_box.setAccessibleName(_("Kind of length"))
        self.kind_box.addItems([_(name) for name in LENGTH_TYPE_NAMES.values()])
        self.kind_box.setToolTip(tip(_("States which length was measured. It converts nothing.")))
        self.kind_box.activated.connect(self._declare_kind)
        self.unit_box = QComboBox(placeholderText=_("unit?"))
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
        self._heading, lengths = label(role="heading", wrap=True), row(self.unit_box, self.kind_box, spacing=3)
        lengths.setStretch(1, 1)
        self.copy_menu, self._copy_button = QMenu(self), QPushButton(_("Follow another stock"))
        self._copy_button.setToolTip(tip(_("Takes its growth, M and other life history, and follows its changes.")))
        self._copy_button.setMenu(self.copy_menu)
        self.copy_menu.aboutToShow.connect(self._list_sources)
        fields = self._fields = scrolled(holder(column(grid, STRETCH)))
        self.setLayout(
            column(self._heading, self.species_field, lengths, fields, self._copy_button, margin=6, spacing=4)
        )
        self.setFixedWidth(_WIDTH)
        for signal in (session.changed, session.noted, session.updater.busy_changed):
            signal.connect(self._refresh)

    def ask_for(self, name: str) -> None:
        """Puts the cursor in the parameter's field, or opens the list of units."""
        if name == "unit":
            self.unit_box.setFocus()
            self.unit_box.showPopup()
        else:
            self._fields.ensureWidgetVisible(self.rows[name].field)
            self.rows[name].field.setFocus(Qt.FocusReason.ShortcutFocusReason)

    def _refresh(self) -> None:
        entry, project = self._session.entry, self._session.project
        if entry is None:
            return
        group = group_label(entry.group)
        self._heading.setText(_("Parameters: {group}").format(group=group) if group else _("Stock parameters"))
        if not self.species_field.isModified():
            self.species_field.setText(entry.stock.species)
        kind = entry.data and entry.data.length_type
        self.unit_box.setCurrentIndex(_UNITS.index(entry.unit) if entry.unit else -1)
        self.kind_box.setCurrentIndex(list(LENGTH_TYPE_NAMES).index(kind) if kind else -1)
        self.kind_box.setEnabled(entry.data is not None)
        for each in self.rows.values():
            each.show_entry(entry, project, is_updating=self._session.updater.is_busy)
        self._copy_button.setVisible(bool(self._sources()))

    def _sources(self) -> list[Entry]:
        entry = self._session.entry
        others = main_entries(self._session.project) if entry else []
        return [each for each in others if entry and stock_of(each) != stock_of(entry) and each.stock.estimates]

    def _list_sources(self) -> None:
        self.copy_menu.clear()
        for source in self._sources():
            follow = partial(self._edit, _("Follow another stock"), partial(follow_stock, source=source))
            self.copy_menu.addAction(literal(source.name), follow)

    def _edit(self, description: str, change: Callable[[Project, Entry], Project]) -> None:
        try:
            self._session.edit_project(description, change)
        except InputError as error:
            self._refresh()
            show_problem(self, str(error))

    def _name_species(self) -> None:
        if self.species_field.isModified():
            self.species_field.setModified(False)
            self._edit(_("Name the species"), partial(set_species, species=self.species_field.text().strip()))

    def _declare_unit(self, index: int) -> None:
        if self._session.entry and self._session.entry.unit != _UNITS[index]:
            self._edit(_("Set the unit"), partial(declare_unit, unit=_UNITS[index]))

    def _declare_kind(self, index: int) -> None:
        self._edit(_("Set the kind of length"), partial(declare_length_type, kind=list(LENGTH_TYPE_NAMES)[index]))

    def _take_typed(self, typed: _Row) -> None:
        if not typed.field.isModified():
            return
        typed.field.setModified(False)
        text = typed.field.text().strip()
        number = parse_typed_number(text)
        if text and number is None:
            typed.show_problem(_("“{text}” is not a number.").format(text=text))
            return
        shown, typed.shown = typed.shown, None
        description = _("Set {name}").format(name=_(PARAMETERS[typed.name].label))
        try:
            PARAMETERS[typed.name].bounds.check_typed(text, typed.name)
            self._session.edit_project(description, partial(set_parameters, values={typed.name: number}))
        except InputError as error:
            typed.shown = shown
            typed.show_problem(str(error))
