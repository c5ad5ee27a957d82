"""One editor for each type of option. Each reports what the user did, and shows what it is given."""

import math
import re
from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import (
    QBoxLayout,
    QCheckBox,
    QComboBox,
    QListWidget,
    QListWidgetItem,
    QSizePolicy,
    QSlider,
    QWidget,
)

from fisatpy._base import InputError, _, format_number
from fisatpy.analyses._internal import Known, Option

from .._widgets import (
    MOST_WITHOUT_SEARCH,
    STRETCH,
    ProjectField,
    SearchField,
    button,
    column,
    holder,
    literal,
    row,
    set_role,
)

_TYPING_PAUSE_MS = 600
_SLIDER_STEPS = 1000


class Editor(QWidget):
    edited = Signal(object, object)
    """The new value, or None for the default; and a token shared by the edits of one gesture."""

    is_wide = False
    needed_width = 70

    def __init__(self, option: Option) -> None:
        super().__init__()
        self.option = option

    def show_value(self, value: Any, known: Known, *, is_refused: bool) -> None:
        raise NotImplementedError

    def _hold(self, control: QWidget) -> None:
        self.setLayout(column(control, spacing=0))
        self.setFocusProxy(control)
        control.setAccessibleName(_(self.option.label))
        control.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        control.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Scrolling the form must not change a value that passes under the pointer."""
        if event.type() == QEvent.Type.Wheel and isinstance(watched, QComboBox | QSlider):
            event.ignore()
            return True
        return False


def typed_text(value: Any) -> str:
    if isinstance(value, tuple | list):
        return "; ".join(typed_text(item) for item in value)
    return "" if value is None else format_number(value, 5) if isinstance(value, float) else str(value)


class TextEditor(Editor):
    def __init__(self, option: Option) -> None:
        super().__init__(option)
        self.field, self.is_wide = ProjectField(), option.many
        self.field.setPlaceholderText(_(option.blank))
        self.field.setMinimumWidth(60)
        self._hold(self.field)
        self._typing: object = None
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._pause.timeout.connect(self._offer_if_sound)
        self.field.textEdited.connect(self._note_typing)
        self.field.editingFinished.connect(self.finish)

    def show_value(self, value: Any, known: Known, *, is_refused: bool) -> None:
        set_role(self.field, "error" if is_refused else "")
        if self._typing is None and self.field.text() != typed_text(value):
            self.field.setText(typed_text(value))
            self.field.setCursorPosition(0)

    def finish(self) -> None:
        self._pause.stop()
        token, self._typing = self._typing, None
        if token is not None:
            self.edited.emit(self._value(), token)

    def _note_typing(self) -> None:
        self._typing = self._typing or object()
        self._pause.start()

    def _value(self) -> Any:
        """Text that makes no sense is passed on as it is, to be refused beside the field."""
        text = self.field.text().strip()
        try:
            if self.option.kind is float:
                self.option.bounds.check_typed(text, self.option.name)
            if self.option.many and self.option.kind is not str:
                text = re.sub(r",?\s+" if self.option.kind is float else r"[,\s]+", ";", text)
            return self.option.parse(text, separator=";") if text else None
        except InputError:
            return self.field.text().strip()

    def _offer_if_sound(self) -> None:
        """Half-typed numbers such as "0." raise no alarm until the user leaves the field."""
        value = self._value()
        if isinstance(value, int | float):
            try:
                self.option.bounds.check(value, "", "")
            except InputError:
                return
            self.edited.emit(value, self._typing)


class Slider(Editor):
    """Logarithmic where the range spans more than a factor of twenty."""

    def __init__(self, option: Option) -> None:
        super().__init__(option)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setMaximum(_SLIDER_STEPS)
        self.slider.setPageStep(25)
        self._hold(self.slider)
        self._span, self._token = (0.0, 1.0), object()
        self.slider.sliderPressed.connect(self._begin_gesture)
        self.slider.valueChanged.connect(self._slide)

    @property
    def _is_logarithmic(self) -> bool:
        return self._span[1] > 20 * self._span[0] > 0

    def show_value(self, value: Any, known: Known, *, is_refused: bool) -> None:
        assert self.option.slider
        low, high = self._span = self.option.slider(known)
        if (
            isinstance(value, int | float)
            and not self.slider.isSliderDown()
            and value != self._value_at(self.slider.value())
        ):
            value = min(max(value, low), high)
            share = (
                math.log(value / low) / math.log(high / low) if self._is_logarithmic else (value - low) / (high - low)
            )
            self.slider.blockSignals(True)
            self.slider.setValue(round(share * _SLIDER_STEPS))
            self.slider.blockSignals(False)

    def _value_at(self, position: int) -> float:
        (low, high), share = self._span, position / _SLIDER_STEPS
        return float(f"{low * (high / low) ** share if self._is_logarithmic else low + share * (high - low):.4g}")

    def _begin_gesture(self) -> None:
        self._token = object()

    def _slide(self, position: int) -> None:
        self.edited.emit(self._value_at(position), self._token)


class TickEditor(Editor):
    is_wide = True

    def __init__(self, option: Option) -> None:
        super().__init__(option)
        self.box = QCheckBox(literal(_(option.label)))
        self._hold(self.box)
        self.box.clicked.connect(self._tick)

    def show_value(self, value: Any, known: Known, *, is_refused: bool) -> None:
        self.box.setChecked(value is True)

    def _tick(self) -> None:
        self.edited.emit(self.box.isChecked(), None)


class ChoiceEditor(Editor):
    def __init__(self, option: Option) -> None:
        super().__init__(option)
        self.box = QComboBox()
        self.box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._hold(self.box)
        self._choices: dict[Any, str] = {}
        self.box.activated.connect(self._choose)

    def show_value(self, value: Any, known: Known, *, is_refused: bool) -> None:
        choices = {
            **({None: _(self.option.blank)} if self.option.optional else {}),
            **(self.option.choices_for(known) or {}),
        }
        if list(choices.items()) != list(self._choices.items()):
            self._choices = choices
            self.box.clear()
            self.box.addItems(list(choices.values()))
            self.needed_width = max(map(self.fontMetrics().horizontalAdvance, choices.values()), default=0) + 30
            self.box.view().setMinimumWidth(self.box.view().sizeHintForColumn(0) + 24)
        self.box.setCurrentIndex(list(choices).index(value) if value in list(choices) else -1)

    def _choose(self, index: int) -> None:
        self.edited.emit(list(self._choices)[index], None)


class TickListEditor(Editor):
    is_wide = True

    def __init__(self, option: Option) -> None:
        super().__init__(option)
        self.list = QListWidget()
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._hold(self.list)
        self._choices: Mapping[Any, str] = {}
        self._shortcuts = holder(
            row(button(_("Tick all"), self._tick_all), button(_("Untick all"), self._tick_none), STRETCH)
        )
        self.search = SearchField(self.list)
        layout = self.layout()
        assert isinstance(layout, QBoxLayout)
        layout.insertWidget(0, self.search)
        layout.addWidget(self._shortcuts)
        self._shortcuts.hide()
        self.search.hide()
        self.list.itemChanged.connect(self._tick)

    def show_value(self, value: Any, known: Known, *, is_refused: bool) -> None:
        choices = self.option.choices_for(known) or {}
        self.list.blockSignals(True)
        if list(choices.items()) != list(self._choices.items()):
            self._choices = choices
            self.list.clear()
            for text in choices.values():
                QListWidgetItem(text, self.list).setCheckState(Qt.CheckState.Unchecked)
            self.list.setFixedHeight(self.list.sizeHintForRow(0) * min(len(choices), MOST_WITHOUT_SEARCH) + 6)
            self.search.clear()
            for part in self._shortcuts, self.search:
                part.setVisible(len(choices) > MOST_WITHOUT_SEARCH)
        ticked = set(value) if isinstance(value, tuple | list) else set()
        for index, key in enumerate(choices):
            self.list.item(index).setCheckState(Qt.CheckState.Checked if key in ticked else Qt.CheckState.Unchecked)
        self.list.blockSignals(False)

    def _tick(self) -> None:
        states = (self.list.item(index).checkState() for index in range(self.list.count()))
        ticked = (key for key, state in zip(self._choices, states, strict=True) if state == Qt.CheckState.Checked)
        self.edited.emit(tuple(ticked), None)

    def _tick_all(self) -> None:
        self._set_found(Qt.CheckState.Checked)

    def _tick_none(self) -> None:
        self._set_found(Qt.CheckState.Unchecked)

    def _set_found(self, state: Qt.CheckState) -> None:
        """Rows that the search hides stay as they are."""
        self.list.blockSignals(True)
        for index in self.search.found:
            self.list.item(index).setCheckState(state)
        self.list.blockSignals(False)
        self._tick()


def editor_for(option: Option) -> Editor:
    if option.choices:
        return TickListEditor(option) if option.many else ChoiceEditor(option)
    return TickEditor(option) if option.kind is bool else TextEditor(option)
