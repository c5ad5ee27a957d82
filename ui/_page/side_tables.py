"""Tables that stand beside a plot: each in full, but the last in the room that is left."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLabel, QWidget

from fisatpy.report import Table

from .._widgets import TableView, column, label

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
        self._shape: list[tuple[int, int]] = []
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
            self._column.addWidget(self.views[-1])
        for number, (title, view) in enumerate(zip(self._titles, self.views, strict=True)):
            title.setVisible(number < len(tables))
            view.setVisible(number < len(tables))
            if number < len(tables):
                title.setText(tables[number].title)
                view.show_table(tables[number])
        for table, view in zip(tables, self.views, strict=False):
            header = view.horizontalHeader().sizeHint().height()
            needed = _ROW_HEIGHT * len(table) + header + 4 + 14 * (len(table.columns) > 5)
            is_last = table is tables[-1]
            view.setMaximumHeight(_UNLIMITED if is_last else needed)
            self._column.setStretchFactor(view, 1 if is_last else 10 * len(table))
        self.setVisible(bool(tables))
        before, self._shape = self._shape, [(len(table), len(table.columns)) for table in tables]
        return bool(tables) and before != self._shape
