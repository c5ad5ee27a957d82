"""A form for any declared options."""

import contextlib
from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from fisatpy._base import N_, InputError, _
from fisatpy.analyses._internal import ADVANCED, NotYetKnown, Option, Resolution
from fisatpy.report._internal import unit_text, with_unit

from .._widgets import STRETCH, column, holder, label, tip, tool
from .editors import Slider, TextEditor, TickEditor, editor_for

_LABEL_WIDTH, _ROW_WIDTH = 120, 212
_ORIGINS = {
    "stock": N_("Taken from the stock parameters."),
    "suggested": N_("Worked out for you."),
    "user": N_("Set by you."),
}


class Field(QWidget):
    """One option: its label with the unit, its editor, a way back to the default, and its refusal."""

    edited = Signal(object, object)

    def __init__(self, option: Option) -> None:
        super().__init__()
        self.option = option
        self.editor, self.slider = editor_for(option), Slider(option) if option.slider else None
        self.label, self.problem = label(wrap=True), label(role="error", wrap=True)
        self.label.setBuddy(self.editor)
        self.editor.setParent(self)  # now, so that Tab reaches it before the slider
        self.reset = tool("↺", self._reset)
        self.reset.setToolTip(_("Back to the default"))
        self.reset.setFixedSize(20, 20)
        self.reset.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(3)
        grid.setVerticalSpacing(1)
        grid.setColumnMinimumWidth(2, 20)
        grid.setColumnStretch(1, 1)
        self._grid, self._label_width = grid, -1
        grid.addWidget(self.reset, 0, 2)
        if self.slider:
            grid.addWidget(self.slider, 2, 0, 1, 2)
            self.slider.edited.connect(self._pass_on)
        grid.addWidget(self.problem, 3, 0, 1, 3)
        self.editor.edited.connect(self._pass_on)
        self.show_problem(None)

    def show_state(self, resolution: Resolution, given: Any) -> None:
        option, known = self.option, resolution.known
        self.setVisible(option.name not in resolution.idle)
        self.label.setText(with_unit(_(option.label), unit_text(option.unit, known.entry.unit)))
        self.setToolTip(tip(f"{_(option.help)} {_(_ORIGINS.get(resolution.origins.get(option.name, ''), ''))}"))
        self.reset.setVisible(given is not None)
        error = resolution.errors.get(option.name)
        for editor in (self.editor, self.slider):
            # Choices and ranges can rest on an option that is missing or refused, which then has its own message.
            with contextlib.suppress(NotYetKnown, InputError):
                if editor and option.name not in resolution.idle:
                    value = resolution.values.get(option.name, given)
                    editor.show_value(value, known, is_refused=bool(error) or option in resolution.missing)
        self.show_problem(error)
        self._arrange()

    def _arrange(self) -> None:
        """The label beside the editor, as narrow as that takes, or above it where even that leaves too little room."""
        room = _ROW_WIDTH - self.editor.needed_width
        words = max(map(self.fontMetrics().horizontalAdvance, self.label.text().split()), default=0)
        one_line = self.fontMetrics().horizontalAdvance(self.label.text()) + 2
        fits = words < _LABEL_WIDTH <= room or one_line <= room
        width = max(min(room, _LABEL_WIDTH), words + 2) if fits and not self.editor.is_wide else 0
        if width == self._label_width:
            return
        self._label_width = width
        if isinstance(self.editor, TickEditor):
            self._grid.addWidget(self.editor, 0, 0, 1, 2)
            return
        self.label.setMinimumWidth(width)
        self.label.setMaximumWidth(width or _ROW_WIDTH)
        self._grid.addWidget(self.label, 0, 0, 1, 1 if width else 2)
        self._grid.addWidget(self.editor, *((0, 1, 1, 1) if width else (1, 0, 1, 3)))

    def show_problem(self, error: InputError | None) -> None:
        self.problem.setText(str(error or ""))
        self.problem.setVisible(error is not None)

    def _pass_on(self, value: Any, token: object) -> None:
        self.edited.emit({self.option.name: value}, token)

    def _reset(self) -> None:
        self._pass_on(None, None)


class Form(QWidget):
    edited = Signal(object, object)
    """The changes of options, and a token shared by the edits of one gesture."""

    def __init__(self, options: Sequence[Option]) -> None:
        super().__init__()
        self.fields = {option.name: Field(option) for option in options if not option.hidden}
        self._headings: dict[str, QWidget] = {}
        self._more = tool(_(ADVANCED), lambda: None, "section", checkable=True)
        self._more.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._more.toggled.connect(self._unfold)
        self._folded = holder(column(*self._fields_in(ADVANCED), spacing=4))
        parts: list[QWidget] = [*self._fields_in("")]
        for section in dict.fromkeys(field.option.section for field in self.fields.values()):
            if section not in ("", ADVANCED):
                self._headings[section] = label(_(section), "heading")
                self._headings[section].setContentsMargins(0, 5, 0, 0)
                parts += [self._headings[section], *self._fields_in(section)]
        self.setLayout(column(*parts, self._more, self._folded, STRETCH, spacing=4))
        self._more.setVisible(bool(self._fields_in(ADVANCED)))
        self._unfold(False)
        for field in self.fields.values():
            field.edited.connect(self.edited)

    def show_state(self, resolution: Resolution, given: Mapping[str, Any]) -> None:
        for name, field in self.fields.items():
            field.show_state(resolution, given.get(name))
        for section, heading in self._headings.items():
            heading.setVisible(any(field.option.name not in resolution.idle for field in self._fields_in(section)))
        if any(field.option.name in resolution.errors for field in self._fields_in(ADVANCED)):
            self._more.setChecked(True)

    def show_problem(self, error: InputError) -> None:
        """A refusal that came from the run itself."""
        if field := self.fields.get(error.field or ""):
            field.show_problem(error)
            if field.option.section == ADVANCED:
                self._more.setChecked(True)

    def ask_for(self, name: str) -> Field:
        """Puts the cursor in the option's field, unfolding it if need be."""
        field = self.fields[name]
        if field.option.section == ADVANCED:
            self._more.setChecked(True)
        field.editor.setFocus(Qt.FocusReason.ShortcutFocusReason)
        return field

    @property
    def shown_options(self) -> list[str]:
        return [name for name, field in self.fields.items() if not field.isHidden()]

    def finish_typing(self) -> None:
        for field in self.fields.values():
            if isinstance(field.editor, TextEditor):
                field.editor.finish()

    def _fields_in(self, section: str) -> list[Field]:
        return [field for field in self.fields.values() if field.option.section == section]

    def _unfold(self, is_open: bool) -> None:
        self._folded.setVisible(is_open)
        self._more.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
