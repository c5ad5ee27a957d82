"""A sheet's cells, coloured by what they were read as. Only the cells in view are ever looked at."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QObject, Qt
from PySide6.QtGui import QColor, QFont

from fisatpy._base import N_, _
from fisatpy.io._internal import LeftOut, Region, Sheet, column_letter, region_covers

from .._theme import current_theme
from .._widgets import ROOT, Index, tip
from .wording import in_plain_words

ROLES = {
    "header": (N_("Headers"), "grey", 0.3),
    "lengths": (N_("Lengths"), "green", 0.3),
    "dates": (N_("Dates"), "orange", 0.3),
    "counts": (N_("Counts"), "blue", 0.16),
    "values": (N_("Values"), "blue", 0.16),
    "groups": (N_("Groups"), "purple", 0.3),
    "ignored": (N_("Left out"), "grey", 0.12),
}
_LONGEST_TEXT = 300
_Data = Qt.ItemDataRole


def role_colour(role: str) -> QColor:
    return current_theme().colour(*ROLES[role][1:])


def struck_out() -> QFont:
    font = QFont()
    font.setStrikeOut(True)
    return font


class SheetModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.sheet: Sheet | None = None
        self._regions: Sequence[Region] = ()
        self._edges = np.empty((4, 0), int)
        self._at_fault: tuple[int, int] | None = None

    def set_sheet(self, sheet: Sheet | None) -> None:
        self.beginResetModel()
        self.sheet = sheet
        self.endResetModel()

    def set_marks(self, regions: Sequence[Region], at_fault: tuple[int, int] | None) -> None:
        self._regions, self._at_fault = regions, at_fault
        self._edges = np.array([(each.top, each.left, each.bottom, each.right) for each in regions]).reshape(-1, 4).T

    def role_at(self, row: int, column: int) -> str | None:
        region = self._region_at(row, column)
        return region.role if region else None

    def _region_at(self, row: int, column: int) -> Region | None:
        top, left, bottom, right = self._edges
        over = np.flatnonzero((top <= row) & (row <= bottom) & (left <= column) & (column <= right))
        return next(
            (self._regions[place] for place in over[::-1] if region_covers(self._regions[place], row, column)), None
        )

    def rowCount(self, parent: Index = ROOT) -> int:
        return self.sheet.rows if self.sheet and not parent.isValid() else 0

    def columnCount(self, parent: Index = ROOT) -> int:
        return self.sheet.columns if self.sheet and not parent.isValid() else 0

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Data.DisplayRole) -> Any:
        if role != _Data.DisplayRole:
            return None
        return column_letter(section) if orientation == Qt.Orientation.Horizontal else str(section + 1)

    def data(self, index: Index, role: int = _Data.DisplayRole) -> Any:
        if self.sheet is None:
            return None
        cell = index.row(), index.column()
        if role == _Data.DisplayRole:
            return self.sheet.text(*cell)[:_LONGEST_TEXT]
        if role == _Data.ToolTipRole:
            text, region = self.sheet.text(*cell)[:_LONGEST_TEXT], self._region_at(*cell)
            if text and isinstance(region, LeftOut):
                text = _("“{text}” is left out. {reason}").format(text=text, reason=in_plain_words(region.reason))
            return tip(text)
        if role == _Data.BackgroundRole:
            if cell == self._at_fault:
                return current_theme().colour("error")
            return role_colour(part) if (part := self.role_at(*cell)) else None
        if role == _Data.FontRole and self.role_at(*cell) == "ignored":
            return struck_out()
        if role == _Data.ForegroundRole and cell == self._at_fault:
            return current_theme().colour("paper")
        return None
