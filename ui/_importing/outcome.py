"""What Import would add: its counts, its plot and the reader's notices."""

from PySide6.QtWidgets import QComboBox, QWidget

from fisatpy._base import _

from .._page import Headline, NoticeList
from .._plot import Canvas
from .._widgets import column, row
from .reading import Reading
from .wording import in_plain_words


class Outcome(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._reading = Reading()
        self.headline, self.canvas, self.notices = Headline(), Canvas(), NoticeList()
        self.part_box = QComboBox()
        self.part_box.setAccessibleName(_("Dataset in view"))
        self.part_box.setMaximumWidth(320)
        self.part_box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.part_box.activated.connect(self._show_part)
        top = row(self.headline, self.part_box)
        top.setStretch(0, 1)
        layout = column(top, self.canvas, self.notices, spacing=4)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.hide()

    def show_reading(self, reading: Reading) -> None:
        self._reading = reading
        viewed = self.part_box.currentText()
        self.part_box.clear()
        self.part_box.addItems([part.name for part in reading.parts])
        self.part_box.setVisible(len(reading.parts) > 1)
        self.setVisible(bool(reading.parts))
        if reading.parts:
            self.part_box.setCurrentText(viewed)
            self._show_part(self.part_box.currentIndex())

    def _show_part(self, index: int) -> None:
        parts, summary = self._reading.parts, self._reading.summaries[index]
        self.headline.show_values(summary.values)
        self.canvas.show_figures(summary.figures[:1])
        self.canvas.reset_zoom()
        self.notices.show_messages([in_plain_words(notice.message) for notice in parts[index].notices])
