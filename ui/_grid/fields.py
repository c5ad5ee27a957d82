"""What the grid's dataset has besides cells: its name, units and classes."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from fisatpy._base import InputError, _
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import LENGTH_TYPE_NAMES, MOST_CLASSES
from fisatpy.io._internal import Cells, RecordCells, Row, number_in, number_text

from .._widgets import STRETCH, button, column, label, row


class Fields(QWidget):
    changed = Signal()
    fill_wanted = Signal()

    def __init__(self, cells: Cells, name: str) -> None:
        super().__init__()
        self._cells = cells
        self.name = QLineEdit(name)
        self.boxes: dict[str, QComboBox] = {}
        self.first, self.class_width, self.number = QLineEdit(self), QLineEdit(self), QLineEdit(self)
        parts = _labelled(_("Name"), self.name)
        if not isinstance(cells, RecordCells) or any(spec.unit == "length" for spec in cells.specs):
            kinds: dict[str, str] = {kind: _(caption).capitalize() for kind, caption in LENGTH_TYPE_NAMES.items()}
            parts += self._choice("unit", _("Length unit"), {"mm": "mm", "cm": "cm"})
            parts += self._choice("length_type", _("Kind of length"), kinds)
        if hasattr(cells.kind, "weight_unit"):
            parts += self._choice("weight_unit", _("Weight unit"), {"g": "g", "kg": "kg"})
        if hasattr(cells.kind, "gonad_weight_unit"):
            parts += self._choice("gonad_weight_unit", _("Gonad unit"), {unit: unit for unit in ("mg", "g", "kg")})
        if hasattr(cells.kind, "catch_unit"):
            parts += self._choice("catch_unit", _("Unit of catch"), {unit: unit for unit in ("kg", "t", "1000 t")})
        if hasattr(cells.kind, "temperature_unit"):
            parts += self._choice("temperature_unit", _("Temperature"), {unit: unit for unit in ("°C", "°F")})
            parts += self._choice("rainfall_unit", _("Rainfall"), {unit: unit for unit in ("mm", "cm", "in")})
        self.setLayout(lines := column(row(*parts)))
        has_classes = cells.kind is LengthFrequency and cells.original is None
        for field in self.first, self.class_width, self.number:
            field.setMaximumWidth(70)
            field.setVisible(has_classes)
        if has_classes:
            self.class_width.textEdited.connect(self.changed)
            lines.addLayout(
                row(
                    *_labelled(_("First mid-length"), self.first),
                    *_labelled(_("Class width"), self.class_width),
                    *_labelled(_("Number of classes"), self.number),
                    button(_("Fill the classes"), self.fill_wanted.emit),
                    STRETCH,
                )
            )

    def _choice(self, name: str, caption: str, choices: Mapping[str, str]) -> list[QWidget]:
        box = self.boxes[name] = QComboBox()
        box.addItem(_("Not stated"), "")
        for value, text in choices.items():
            box.addItem(text, value)
        stated = getattr(self._cells.original, name, None) or ""
        if box.findData(stated) < 0:  # or any edit would drop it
            box.addItem(stated, stated)
        box.setCurrentIndex(box.findData(stated))
        box.currentIndexChanged.connect(self.changed)
        return _labelled(caption, box)

    def state(self) -> tuple[str, ...]:
        return (self.name.text(), *(box.currentData() for box in self.boxes.values()))

    def details(self) -> dict[str, Any]:
        details = {name: box.currentData() or None for name, box in self.boxes.items()}
        if self._cells.kind is LengthFrequency:
            original = self._cells.original
            details["class_width"] = original.class_width if original else self._number(self.class_width)
        return details

    def _number(self, field: QLineEdit) -> float | None:
        try:
            return number_in(field.text(), self._cells.point)
        except InputError:
            return None

    def classes(self) -> list[Row]:
        first, width, number = map(self._number, (self.first, self.class_width, self.number))
        if first is None or first < 0 or not width or width < 0:
            raise InputError(_("Type the first mid-length, and a class width above zero."))
        if not number or number % 1 or not 1 <= number <= MOST_CLASSES:
            raise InputError(_("Type a number of classes from 1 to {most}.").format(most=MOST_CLASSES))
        return [(number_text(round(first + step * width, 9), self._cells.point),) for step in range(int(number))]


def _labelled(caption: str, field: QWidget) -> list[QWidget]:
    field.setAccessibleName(caption)
    return [label(caption), field]
