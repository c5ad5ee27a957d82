"""The fields in which a figure's texts are reworded and its layers hidden."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QSize, Signal
from PySide6.QtGui import QPainter, QPixmap
from PySide6.QtWidgets import QCheckBox, QFormLayout, QHBoxLayout, QLineEdit, QWidget

from fisatpy._base import N_, _
from fisatpy.report._internal import Band, Bars, Figure, HeatMap, Line, Mark, Points, Rule, Text

from .._theme import LIGHT
from .._widgets import STRETCH, column, label, row, tip
from .edits import Edits, Layer, Wording, layers, wordings
from .export import painting_on
from .legend import ROW, SWATCH, paint_swatch

_PARTS = {"title": N_("Title"), "x": N_("Horizontal axis"), "y": N_("Vertical axis"), "top": N_("Top axis")}
_KINDS: dict[type[Mark], str] = {
    Line: N_("Line, not in the legend"),
    Rule: N_("Guide line, not in the legend"),
    Points: N_("Points, not in the legend"),
    Bars: N_("Bars, not in the legend"),
    Band: N_("Band, not in the legend"),
    HeatMap: N_("Colour scale"),
    Text: N_("Labels on the plot"),
}


class EditsForm(QWidget):
    changed = Signal()

    def __init__(self, figures: Sequence[Figure]) -> None:
        super().__init__()
        self.texts: dict[Wording, QLineEdit] = {}
        self.names: dict[Layer, QLineEdit] = {}
        self.ticks: dict[Layer, QCheckBox] = {}
        form = QFormLayout()
        for part, text in wordings(figures):
            self.texts[part, text] = self._field(text)
            form.addRow(_(_PARTS[part]), self.texts[part, text])
        lines = [self._layer_line(layer, mark) for layer, mark in layers(figures).items()]
        self.setLayout(column(form, label(_("Layers and their legend"), "heading"), *lines, STRETCH, spacing=4))

    @property
    def edits(self) -> Edits:
        return Edits(
            {wording: field.text() for wording, field in self.texts.items() if field.text() != wording[1]},
            {layer: field.text() for layer, field in self.names.items() if field.text() != layer.name},
            frozenset(layer for layer, tick in self.ticks.items() if not tick.isChecked()),
        )

    def _field(self, text: str) -> QLineEdit:
        field = QLineEdit(text)
        field.setCursorPosition(0)
        field.textChanged.connect(self.changed)
        return field

    def _layer_line(self, layer: Layer, mark: Mark) -> QHBoxLayout:
        tick, field = self.ticks[layer], self.names[layer] = QCheckBox(), self._field(layer.name)
        field.setPlaceholderText(_(_KINDS[type(mark)]))
        field.setReadOnly(isinstance(mark, Text))
        field.setAccessibleName(layer.name or field.placeholderText())
        tick.setAccessibleName(field.accessibleName())
        tick.setChecked(True)
        tick.setIcon(self._swatch(mark))
        tick.setIconSize(QSize(SWATCH, ROW))
        tick.setToolTip(tip(_("Untick to leave this layer out.")))
        tick.toggled.connect(field.setEnabled)
        tick.toggled.connect(self.changed)
        return row(tick, field, spacing=2)

    def _swatch(self, mark: Mark) -> QPixmap:
        ratio = self.devicePixelRatioF()
        picture = QPixmap(QSize(SWATCH, ROW) * ratio)
        picture.setDevicePixelRatio(ratio)
        picture.fill(LIGHT.colour("paper"))
        with painting_on(picture) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint_swatch(painter, LIGHT, mark, QPointF(0, ROW / 2))
        return picture
