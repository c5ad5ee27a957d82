"""Takes typed and pasted cells into the grid, asking about whatever has two readings."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from fisatpy._base import _
from fisatpy.io._internal import PastedBlock

from .._dialogs import message_box
from .model import GridModel


class CellInput:
    def __init__(self, parent: QWidget, model: GridModel) -> None:
        self._parent, self._model = parent, model
        self._typed_order: dict[str, str] = {}

    def type(self, row: int, column: int, text: str) -> None:
        """The system's decimal mark needs no question, and the order of day and month is asked once."""
        cells = self._model.cells
        ways = self._typed_order | ({"number": cells.point} if cells.point in text else {})
        self._settle(PastedBlock(cells, row, column, [(text,)]), ways, is_typed=True)

    def paste(self, block: PastedBlock, *, is_own: bool) -> None:
        ways = block.proved_ways() | ({"number": block.cells.point} if is_own else {})
        self._settle(block, ways, is_typed=False)

    def _settle(self, block: PastedBlock, ways: dict[str, str], *, is_typed: bool) -> None:
        doubt = block.doubt(ways)
        if doubt is None:
            self._model.put(block.top, block.left, block.respelled(ways))
            return
        box = message_box(self._parent, QMessageBox.Icon.Question, doubt.question)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if is_typed and doubt.topic == "date":
            box.setInformativeText(_("The dates that you type next will be read in the same order."))
        buttons = {box.addButton(text, QMessageBox.ButtonRole.ActionRole): way for way, text in doubt.answers.items()}
        box.setDefaultButton(box.addButton(QMessageBox.StandardButton.Cancel))

        def answered() -> None:
            if way := buttons.get(box.clickedButton()):  # type: ignore[call-overload]
                if is_typed and doubt.topic == "date":
                    self._typed_order = {"date": way}
                self._settle(block, ways | {doubt.topic: way}, is_typed=is_typed)
            elif is_typed:
                self._model.put(block.top, block.left, block.rows)

        box.finished.connect(answered)
        box.open()
