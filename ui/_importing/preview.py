"""The sheet as the reader saw it, with a legend. Selecting cells gives the table's range."""

from PySide6.QtCore import QItemSelectionModel, Signal
from PySide6.QtGui import QColor, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QLabel, QTableView, QWidget

from fisatpy._base import _
from fisatpy.io._internal import Region

from .._theme import current_theme
from .._widgets import ROW_HEIGHT, STRETCH, button, column, label, row, tip
from .reading import Reading
from .sheet_model import ROLES, SheetModel, role_colour, struck_out

_ROWS_MEASURED = 25
_COLUMNS_MEASURED = 60
_NARROWEST, _WIDEST = 56, 150


class Preview(QWidget):
    chosen = Signal(str, object)

    def __init__(self) -> None:
        super().__init__()
        self._at_fault: tuple[int, int] | None = None
        self.model = SheetModel(self)
        self.table = QTableView(wordWrap=False)
        self.table.setTabKeyNavigation(False)
        self.table.setModel(self.model)
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self.table.verticalHeader().setDefaultSectionSize(ROW_HEIGHT)
        self.table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        for header in self.table.horizontalHeader(), self.table.verticalHeader():
            # A header that knows the selection visits every cell of a selected column each time it is painted.
            header.setSelectionModel(QItemSelectionModel(self.model, self))
        self.table.selectionModel().selectionChanged.connect(self._offer_selection)
        self.range_button = button(_("Use selected cells"), self._use_selection)
        self.range_button.setToolTip(tip(_("Select the table with its headers, then click here.")))
        self.range_button.setEnabled(False)
        self.legend = {role: _key(_(name), role_colour(role)) for role, (name, *_look) in ROLES.items()}
        self.legend["ignored"].setFont(struck_out())
        self.setLayout(column(row(*self.legend.values(), STRETCH, self.range_button), self.table, spacing=4))

    def show_reading(self, reading: Reading) -> None:
        self.model.set_marks(reading.regions, reading.cell_at_fault)
        if reading.sheet is not self.model.sheet:
            self.model.set_sheet(reading.sheet)
            self._fit_columns()
            self._offer_selection()
        self.table.viewport().update()
        present = {region.role for region in reading.regions}
        for role, key in self.legend.items():
            key.setVisible(role in present)
        self._at_fault = reading.cell_at_fault
        self._scroll_to_fault()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """The prompt above may take its full height only after the reading is shown."""
        super().resizeEvent(event)
        self._scroll_to_fault()

    def _scroll_to_fault(self) -> None:
        if self._at_fault:
            self.table.scrollTo(self.model.index(*self._at_fault), QAbstractItemView.ScrollHint.PositionAtCenter)

    def _fit_columns(self) -> None:
        if sheet := self.model.sheet:
            measure = self.table.fontMetrics().horizontalAdvance
            for place in range(min(sheet.columns, _COLUMNS_MEASURED)):
                widest = max(measure(sheet.text(line, place)[:40]) for line in range(_ROWS_MEASURED))
                self.table.setColumnWidth(place, min(max(widest + 14, _NARROWEST), _WIDEST))

    def _selected_cells(self) -> str | None:
        selection = self.table.selectionModel().selection()
        if selection.count() == 0 or (block := selection.at(0)).height() < 2:
            return None
        return Region("values", block.top(), block.left(), block.bottom(), block.right()).cells

    def _offer_selection(self) -> None:
        self.range_button.setEnabled(self._selected_cells() is not None)

    def _use_selection(self) -> None:
        cells = self._selected_cells()
        self.table.clearSelection()
        self.chosen.emit("cells", cells)


def _key(name: str, colour: QColor) -> QLabel:
    key = label(name)
    fill, edge = colour.name(QColor.NameFormat.HexArgb), current_theme().colours["pale"]
    key.setStyleSheet(f"background: {fill}; border: 1px solid {edge}; border-radius: 3px; padding: 0 4px;")
    key.hide()
    return key
