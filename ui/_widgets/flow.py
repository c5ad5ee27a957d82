"""A widget that wraps its children like words."""

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QSizePolicy, QWidget


class Flow(QWidget):
    """Places them itself, since a layout written in Python would hold layout items that Qt frees behind its back."""

    def __init__(self, *, across: int, down: int, least_height: int = 0) -> None:
        super().__init__()
        self.parts: list[QWidget] = []
        self._across, self._down, self._least_height = across, down, least_height
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(least_height)

    def add(self, part: QWidget) -> None:
        part.setParent(self)
        part.show()
        self.parts.append(part)

    def clear(self) -> None:
        while self.parts:
            part = self.parts.pop()
            part.hide()
            part.deleteLater()

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.LayoutRequest, QEvent.Type.Resize, QEvent.Type.Show):
            self.arrange()
        return super().event(event)

    def arrange(self) -> None:
        x = y = bottom = 0
        for part in self.parts:
            if part.isHidden():
                continue
            size = part.sizeHint().expandedTo(part.minimumSize())
            if x and x + size.width() > self.width():
                x, y = 0, bottom + self._down
            part.setGeometry(x, y, size.width(), size.height())
            x, bottom = x + size.width() + self._across, max(bottom, y + size.height())
        self.setFixedHeight(max(bottom, self._least_height))
