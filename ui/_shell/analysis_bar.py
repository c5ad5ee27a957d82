"""The analyses of one tab: a button for each step of the usual route, then a menu for each other purpose."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QButtonGroup, QMenu, QToolButton

from fisatpy._base import N_, _
from fisatpy.analyses._internal import ANALYSES, State

from .._widgets import Flow, literal, set_role, tip, tool

_MARKS: dict[State | None, str] = {None: "", "done": " ✓", "stale": " ⚠"}
_MEANINGS: dict[State | None, str] = {
    None: "",
    "done": N_("It has a current result."),
    "stale": N_("It is out of date."),
}


class AnalysisBar(Flow):
    chosen = Signal(str)

    def __init__(self, data_actions: Sequence[QAction]) -> None:
        super().__init__(across=4, down=3)
        self._group = QButtonGroup(self)
        self._data_buttons = [QToolButton() for _action in data_actions]
        for shortcut, action in zip(self._data_buttons, data_actions, strict=True):
            shortcut.setDefaultAction(action)
            self.add(shortcut)
        self.pills: dict[str, QToolButton] = {}
        self.items: dict[str, QAction] = {}
        self.topics: dict[tuple[str, str], QToolButton] = {}
        for name, analysis in ANALYSES.items():
            if not analysis.topic:
                pill = self.pills[name] = tool(_(analysis.title), lambda: None, "pill", checkable=True)
                pill.toggled.connect(partial(self._take, name))  # by the arrow keys too
                self.add(pill)
                self._group.addButton(pill)
        for name, analysis in ANALYSES.items():
            if analysis.topic:
                menu = self._menu_for(analysis.tab, analysis.topic)
                self.items[name] = menu.addAction(literal(_(analysis.title)), partial(self.chosen.emit, name))
        self._current = ""
        self._states: Mapping[str, State | None] = {}

    def _menu_for(self, tab: str, topic: str) -> QMenu:
        if (tab, topic) not in self.topics:
            opener = self.topics[tab, topic] = tool(_(topic), lambda: None, "topic")
            opener.setMenu(QMenu(self, toolTipsVisible=True))
            opener.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
            self.add(opener)
        return self.topics[tab, topic].menu()

    def _take(self, name: str, is_checked: bool) -> None:
        if is_checked and name != self._current:
            self.chosen.emit(name)

    def show_for(self, current: str, states: Mapping[str, State | None]) -> None:
        """`states` holds every analysis of the tab."""
        if (current, states) == (self._current, self._states):
            return
        self._current, self._states, shown = current, states, ANALYSES[current]
        self._group.setExclusive(False)
        for name, pill in self.pills.items():
            pill.setVisible(name in states)
            pill.setChecked(name == current)
        self._group.setExclusive(True)
        for name, state in states.items():
            analysis, control = ANALYSES[name], self.pills.get(name) or self.items[name]
            control.setText(literal(_(analysis.title)) + _MARKS[state])
            control.setToolTip(tip(f"{_(analysis.purpose)} {_(_MEANINGS[state])}"))
        for (tab, topic), opener in self.topics.items():
            opener.setVisible(tab == shown.tab)
            is_open = (tab, topic) == (shown.tab, shown.topic)
            is_stale = any(state == "stale" and ANALYSES[name].topic == topic for name, state in states.items())
            caption = self.items[current].text() if is_open else literal(_(topic)) + is_stale * _MARKS["stale"]
            opener.setText(f"{caption}  ▾")
            set_role(opener, "open-topic" if is_open else "topic")
        for shortcut in self._data_buttons:
            shortcut.setVisible(shown.tab == "data")
        self.setVisible(len(states) > 1 or not shown.sets_up)
        self.arrange()
