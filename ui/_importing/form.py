"""Every guess of the reader, as a field that corrects it. The rare ones are folded away."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFormLayout, QWidget

from fisatpy._base import N_, _
from fisatpy.io._internal import EVERY_GROUP, GROUPS, NO_COLUMN, Region

from .._widgets import STRETCH, column, label, set_role, tip, tool
from .choices import OPTIONS, SPLIT, TYPED, WHERE, Choices, matters
from .fields import ListField, TypedField
from .reading import Reading
from .wording import FIXED_VALUES, option_label, options_named

_GROUP_COLUMNS = tuple(f"{group}_column" for group in GROUPS)
_COLUMNS = tuple(name for name in OPTIONS if name.endswith("_column") and name not in _GROUP_COLUMNS)
_SECTIONS = {
    N_("Table"): ("sheet", "cells", "layout", "climate_variable", *_COLUMNS),
    N_("Lengths"): ("unit", "length_type", "class_width", "class_label"),
    N_("Time"): ("day_first", "first_year", "exact_dates", "time_unit", "pool"),
    N_("Filter or split"): GROUPS,
}
_MOST_LABEL_COLUMNS = 12
_RARE = ("missing", "skip_rows", "decimal", "separator", "encoding", *_GROUP_COLUMNS)
_RARE_UNLESS_USED = (*_COLUMNS, "climate_variable", "day_first", "first_year", "exact_dates", "time_unit")
_HELP = {
    "day_first": N_("Whether 01/02/2020 is the 1st of February or the 2nd of January."),
    "missing": N_("What stands for a missing value, such as “999, n.m.”. Type “none” to read -9 as a number."),
    "skip_rows": N_("Rows to leave out, such as “7, 12-15”."),
    "sheet": N_("The sheet that holds the table."),
    **dict.fromkeys(GROUPS, N_("Read one of them, join them all, or make one dataset for each.")),
    **dict.fromkeys((*_COLUMNS, *_GROUP_COLUMNS), N_("The column that holds this, by its header or letter.")),
}


class ImportForm(QWidget):
    chosen = Signal(str, object)

    def __init__(self) -> None:
        super().__init__()
        self.fields: dict[str, ListField | TypedField] = {}
        self.labels = {name: label(option_label(name)) for name in OPTIONS}
        self.more_button = tool(_("More options"), self._arrange, "section", checkable=True)
        self.more_button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._headings = {title: label(_(title), "heading") for title in _SECTIONS}
        self._usual: set[str] = set()
        self._relevant: set[str] = set()
        self._rows = QFormLayout(verticalSpacing=4)
        self._rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for title, names in _SECTIONS.items():
            self._headings[title].setContentsMargins(0, 6, 0, 0)
            self._add(self._headings[title], names)
        self.label_fields = [(label(), ListField("where")) for _column in range(_MOST_LABEL_COLUMNS)]
        self._label_columns = 0
        for name, field in self.label_fields:
            field.setToolTip(tip(_(_HELP["site"])))
            field.chosen.connect(self.chosen)
            self._rows.addRow(name, field)
        self._add(self.more_button, _RARE)
        self.setLayout(column(self._rows, STRETCH))
        self.setContentsMargins(0, 0, 8, 0)
        self.show_reading(Reading(), {}, None)

    def show_reading(self, reading: Reading, choices: Choices, at_fault: str | None) -> None:
        self._usual, self._relevant = set(), set()
        messages = [str(reading.problem or ""), *(notice.message for part in reading.parts for notice in part.notices)]
        advised = set().union(*map(options_named, messages))
        for name, field in self.fields.items():
            guess = getattr(reading.options, name)
            if name == "cells":
                guess = _extent(reading.regions)
            field.show_state(choices.get(name), guess, _values(name, reading))
            set_role(self.labels[name], "error" if name == at_fault else "")
            self.labels[name].setText(("⚠ " if name == at_fault else "") + option_label(name))
            if isinstance(field, TypedField):
                field.mark(name == at_fault)
            is_needed = name in choices or name in advised or name == at_fault
            if is_needed or _applies(name, reading):
                self._relevant.add(name)
                if is_needed or not (name in _RARE or (name in _RARE_UNLESS_USED and guess is None)):
                    self._usual.add(name)
        self._show_labels(reading, choices)
        self._arrange()

    def _show_labels(self, reading: Reading, choices: Choices) -> None:
        """A field for each other column of labels. One with a choice stays, so that the choice can be withdrawn."""
        options = [*(WHERE + name for name in reading.labels), *(name for name in choices if name.startswith(WHERE))]
        options = list(dict.fromkeys(options))
        self._label_columns = len(options)
        for option, (name, field) in zip(options, self.label_fields, strict=False):
            name.setText(option_label(option))
            field.stand_for(option)
            labels = reading.labels.get(option.removeprefix(WHERE), ())
            field.show_state(
                choices.get(option), None if reading.problem else EVERY_GROUP, (EVERY_GROUP, SPLIT, *labels)
            )

    def commit_typing(self) -> None:
        for field in self.fields.values():
            if isinstance(field, TypedField):
                field.commit()

    def _add(self, heading: QWidget, names: Sequence[str]) -> None:
        self._rows.addRow(heading)
        for name in names:
            field = self.fields[name] = TypedField(name) if name in TYPED else ListField(name)
            field.setToolTip(tip(_(_HELP.get(name, OPTIONS[name]["help"]))))
            field.chosen.connect(self.chosen)
            if name == "layout":  # its choices are too long to stand beside a label
                self._rows.addRow(self.labels[name])
                self._rows.addRow(field)
            else:
                self._rows.addRow(self.labels[name], field)

    def _arrange(self) -> None:
        unfolded = self.more_button.isChecked()
        self.more_button.setArrowType(Qt.ArrowType.DownArrow if unfolded else Qt.ArrowType.RightArrow)
        shown = self._relevant if unfolded else self._usual
        for name, field in self.fields.items():
            self._rows.setRowVisible(field, name in shown)
        self._rows.setRowVisible(self.labels["layout"], "layout" in shown)
        for place, (_name, field) in enumerate(self.label_fields):
            self._rows.setRowVisible(field, place < self._label_columns)
        for title, names in _SECTIONS.items():
            has_labels = names == GROUPS and self._label_columns > 0
            self._rows.setRowVisible(self._headings[title], has_labels or not shown.isdisjoint(names))
        self._rows.setRowVisible(self.more_button, bool(self._relevant))


def _applies(option: str, reading: Reading) -> bool:
    if reading.source is None:
        return False
    if option == "sheet":
        return len(reading.source.sheet_names) > 1
    if option in ("encoding", "separator"):
        return reading.source.is_text
    if option in GROUPS:
        return len(reading.groups.get(option, ())) > 1
    return matters(option, reading.options.layout)


def _values(option: str, reading: Reading) -> Sequence[Any]:
    if option == "sheet":
        return (*reading.source.sheet_names, EVERY_GROUP) if reading.source else ()
    if option in GROUPS:
        return (EVERY_GROUP, SPLIT, *reading.groups.get(option, ()))
    if option.endswith("_column"):
        return (*reading.columns, EVERY_GROUP if option == "catch_column" else NO_COLUMN)
    return tuple(FIXED_VALUES.get(option, ()))


def _extent(regions: Sequence[Region]) -> str | None:
    if not (used := [(each.top, each.left, each.bottom, each.right) for each in regions if each.role != "ignored"]):
        return None
    tops, lefts, bottoms, rights = zip(*used, strict=True)
    return Region("values", min(tops), min(lefts), max(bottoms), max(rights)).cells
