"""The main values of a result, in large type."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from fisatpy.report import Value
from fisatpy.report._internal import cell_text, limits_name, value_texts, with_unit

from .._widgets import Flow, column, label, row


class _Tile(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._name, self._number, self._interval = label(role="small"), label(role="value"), label(role="small")
        self._number.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setLayout(column(self._name, row(self._number, self._interval, None, spacing=4), spacing=0))

    def show_value(self, value: Value) -> None:
        name = with_unit(value.label, value.unit)
        if name != self._name.text():
            self.setMinimumWidth(0)
        self._name.setText(name)
        number, interval = value_texts(value)
        self._number.setText(number or "–")
        self._number.setToolTip(cell_text(value.value, 6) if interval else "")
        self._interval.setVisible(bool(interval))
        kind = limits_name(value)
        self._interval.setText(f"({interval})\n{kind}" if kind else f"({interval})")
        # A tile never shrinks, so that its neighbours stand still during a drag.
        self.setMinimumWidth(max(self.minimumWidth(), self.sizeHint().width()))


class Headline(Flow):
    def __init__(self) -> None:
        super().__init__(across=18, down=2, least_height=36)
        self._tiles: list[_Tile] = []

    def show_values(self, values: Sequence[Value]) -> None:
        main = [value for value in values if not value.minor]
        while len(self._tiles) < len(main):
            self._tiles.append(_Tile())
            self.add(self._tiles[-1])
        for index, tile in enumerate(self._tiles):
            tile.setVisible(index < len(main))
            if index < len(main):
                tile.show_value(main[index])
        self.arrange()
