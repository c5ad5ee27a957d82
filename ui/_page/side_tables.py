"""Tables that stand beside a plot: the first in full, and the others in the room that is left."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLabel, QWidget

from fisatpy.report import Table

from .._widgets.basics import column, label
from .._widgets.table import TableView

_ROW_HEIGHT, _FRAME = 20, 24
_UNLIMITED = 16_777_215  # Qt's own largest size


class SideTables(QWidget):
    edited = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.views: list[TableView] = []
        self._titles: list[QLabel] = []
        self._column = column(spacing=2)
        self.setLayout(self._column)
        self._shape: list[int] = []
        self.hide()

    @property
    def needed_width(self) -> int:
        return max(view.horizontalHeader().length() for view in self.views[: len(self._shape)]) + _FRAME

    def show_tables(self, tables: Sequence[Table]) -> bool:
        """Returns whether they need other room than those before."""
        while len(self.views) < len(tables):
            self._titles.append(label(role="heading"))
            self.views.append(TableView())
            self.views[-1].edited.connect(self.edited)
            self.views[-1].verticalHeader().setMinimumSectionSize(_ROW_HEIGHT)
            self.views[-1].verticalHeader().setDefaultSectionSize(_ROW_HEIGHT)
            self.views[-1].horizontalHeader().setMinimumSectionSize(48)
            self._column.addWidget(self._titles[-1])
            self._column.addWidget(self.views[-1], 100 if len(self.views) == 1 else 1)
        for number, (title, view) in enumerate(zip(self._titles, self.views, strict=True)):
            title.setVisible(number < len(tables))
            view.setVisible(number < len(tables))
            if number < len(tables):
                title.setText(tables[number].title)
                view.show_table(tables[number])
        if tables:
            header = self.views[0].horizontalHeader().sizeHint().height()
            needed = _ROW_HEIGHT * len(tables[0]) + header + 4 + 14 * (len(tables[0].columns) > 5)
            self.views[0].setMaximumHeight(needed if len(tables) > 1 else _UNLIMITED)
        self.setVisible(bool(tables))
        before, self._shape = self._shape, [len(table.columns) for table in tables]
        return bool(tables) and before != self._shape
