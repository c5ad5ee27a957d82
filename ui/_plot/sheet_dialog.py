"""Asks for the size, look and wording of an exported figure."""

from collections.abc import Sequence

from PySide6.QtCore import QSettings, Qt, QTimer
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QFormLayout, QLabel, QSpinBox, QWidget

from fisatpy._base import N_, _
from fisatpy.report._internal import Figure

from .._widgets import STRETCH, button, column, row, scrolled
from .edits_form import EditsForm
from .export import Sheet, figure_image, fitted_sheet

_PRESETS = {85: N_("One column"), 130: N_("1.5 columns"), 170: N_("Two columns"), 0: N_("Other size")}
_PREVIEW = (680, 540)
_CHOICES_WIDTH = 380
_PAUSE_MS = 150  # in typing, after which the preview is drawn
_LARGEST_PREVIEW_DPI = 130


class SheetDialog(QDialog):
    def __init__(self, parent: QWidget, figures: Sequence[Figure]) -> None:
        super().__init__(parent)
        self._figures = figures
        self.setWindowTitle(_("Save the plot"))
        self.preset = QComboBox()
        for width, name in _PRESETS.items():
            self.preset.addItem(f"{_(name)} ({width} mm)" if width else _(name), width)
        self.width_mm, self.height_mm = QSpinBox(), QSpinBox()
        self.greyscale, self.titles = QCheckBox(_("Greyscale")), QCheckBox(_("Titles"))
        self.preview = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self.preview.setFixedSize(*_PREVIEW)
        form = QFormLayout()
        form.addRow(_("Size"), self.preset)
        for caption, box in (_("Width"), self.width_mm), (_("Height"), self.height_mm):
            box.setRange(50, 420)
            box.setSuffix(" mm")
            box.setKeyboardTracking(False)
            form.addRow(caption, box)
        save = button(_("Save as…"), self.accept, "primary")
        save.setDefault(True)
        buttons = row(STRETCH, button(_("Cancel"), self.reject), save)
        self.form = EditsForm(figures)
        wording = scrolled(self.form)
        wording.setMinimumWidth(_CHOICES_WIDTH)
        choices = column(form, row(self.greyscale, self.titles, STRETCH), wording, buttons, spacing=10)
        self.setLayout(row(self.preview, choices, margin=10, spacing=12))
        self._recall()
        self.preset.activated.connect(self._take_preset)
        for box in self.width_mm, self.height_mm:
            box.valueChanged.connect(self._note_own_size)
        for tick in self.greyscale, self.titles:
            tick.toggled.connect(self._draw)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._draw)
        self.form.changed.connect(self._pause.start)

    @property
    def sheet(self) -> Sheet:
        size = self.width_mm.value(), self.height_mm.value()
        return Sheet(*size, self.greyscale.isChecked(), self.titles.isChecked(), self.form.edits)

    def accept(self) -> None:
        settings, sheet = QSettings(), self.sheet
        settings.setValue("figure/preset", self.preset.currentData())
        for name in "width_mm", "height_mm", "greyscale", "titles":
            settings.setValue(f"figure/{name}", int(getattr(sheet, name)))
        super().accept()

    def _recall(self) -> None:
        self.preset.setCurrentIndex(max(self.preset.findData(_stored("preset", 170)), 0))
        self.width_mm.setValue(_stored("width_mm", 170))
        self.height_mm.setValue(_stored("height_mm", 100))
        self.greyscale.setChecked(bool(_stored("greyscale", 0)))
        self.titles.setChecked(bool(_stored("titles", 1)))
        self._take_preset()

    def _take_preset(self) -> None:
        if width := self.preset.currentData():
            for box, value in (self.width_mm, width), (self.height_mm, fitted_sheet(self._figures, width).height_mm):
                box.blockSignals(True)
                box.setValue(int(value))
                box.blockSignals(False)
        self._draw()

    def _note_own_size(self) -> None:
        self.preset.setCurrentIndex(self.preset.findData(0))
        self._draw()

    def _draw(self) -> None:
        sheet, ratio = self.sheet, self.devicePixelRatioF()
        dpi = min(_PREVIEW[0] / sheet.width_mm * 25.4, _PREVIEW[1] / sheet.height_mm * 25.4, _LARGEST_PREVIEW_DPI)
        picture = QPixmap.fromImage(figure_image(self._figures, sheet, dpi * ratio))
        picture.setDevicePixelRatio(ratio)
        self.preview.setPixmap(picture)


def _stored(name: str, default: int) -> int:
    text = str(QSettings().value(f"figure/{name}"))
    return int(text) if text.isdecimal() and len(text) < 4 else default


def ask_sheet(parent: QWidget, figures: Sequence[Figure]) -> Sheet | None:
    dialog = SheetDialog(parent, figures)
    sheet = dialog.sheet if dialog.exec() == QDialog.DialogCode.Accepted else None
    dialog.deleteLater()
    return sheet
