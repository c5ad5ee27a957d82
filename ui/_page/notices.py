"""A result's notices, under its plot. Doubts stand out, each with its remedies, and mere notes fold away."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QSizePolicy, QWidget

from fisatpy._base import Rank, _, ngettext

from .._widgets import STRETCH, Pile, button, column, holder, label, row, tool

_TALLEST, _TALLEST_UNFOLDED = 104, 190
_SIGNS: dict[Rank, str] = {"grave": "✖", "doubt": "⚠", "note": "•"}


@dataclass(frozen=True)
class Line:
    rank: Rank
    text: str
    remedies: Sequence[tuple[str, Callable[[], object]]] = ()


class NoticeList(QScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self.lines: Sequence[Line] = ()
        self._doubts, self._notes = Pile(spacing=1), Pile(spacing=1)
        self.fold_button = tool("", self._fit, "section", checkable=True)
        self.fold_button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._content = holder(column(self._doubts, row(self.fold_button, STRETCH), self._notes, STRETCH, spacing=0))
        self.setWidget(self._content)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.hide()

    @property
    def text(self) -> str:
        return "\n".join(line.text for line in self.lines)

    def show_messages(self, messages: Sequence[str]) -> None:
        self.show_lines([Line("doubt", message) for message in messages])

    def show_lines(self, lines: Sequence[Line]) -> None:
        before, self.lines = self.lines, lines
        if list(map(_look, before)) != list(map(_look, lines)):
            self._doubts.fill([self._row(number) for number, line in enumerate(lines) if line.rank != "note"])
            self._notes.fill([self._row(number) for number, line in enumerate(lines) if line.rank == "note"])
        notes = sum(line.rank == "note" for line in lines)
        caption = ngettext("{count} assumption or note", "{count} assumptions and notes", notes)
        self.fold_button.setText(caption.format(count=notes))
        self.fold_button.setToolTip(_("What was assumed or left out, and does not make the result doubtful"))
        self.fold_button.setVisible(bool(notes))
        self.setVisible(bool(lines))
        self._fit()

    def _row(self, number: int) -> QWidget:
        line = self.lines[number]
        sign, text = label(_SIGNS[line.rank], line.rank), label(line.text, line.rank, wrap=True)
        sign.setFixedWidth(14)
        text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        text.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        buttons = [
            button(caption, partial(self._remedy, number, place), "remedy")
            for place, (caption, _run) in enumerate(line.remedies)
        ]
        layout = row(sign, text, *buttons, spacing=4)
        layout.setContentsMargins(5, 1, 3, 1)
        layout.setStretch(1, 1)
        frame = QFrame()
        frame.setProperty("role", line.rank)
        frame.setLayout(layout)
        return frame

    def _remedy(self, number: int, place: int) -> None:
        """Rows that look alike are kept, but their remedies are those of the latest result."""
        self.lines[number].remedies[place][1]()

    def event(self, event: QEvent) -> bool:
        is_handled = super().event(event)
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest) and hasattr(self, "_content"):
            self._fit()
        return is_handled

    def _fit(self) -> None:
        is_open = self.fold_button.isChecked() and not self.fold_button.isHidden()
        self._notes.setVisible(is_open)
        self.fold_button.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
        self._content.ensurePolished()
        content = self._content
        wanted = content.heightForWidth(self.width()) if content.hasHeightForWidth() else content.sizeHint().height()
        self.setFixedHeight(min(max(wanted, 0), _TALLEST_UNFOLDED if is_open else _TALLEST))


def _look(line: Line) -> tuple[str, ...]:
    return line.rank, line.text, *(caption for caption, _run in line.remedies)
