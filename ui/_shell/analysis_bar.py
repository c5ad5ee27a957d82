"""The analyses of one tab as a row of buttons. Those for other kinds of data wait in a menu."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QButtonGroup, QMenu, QToolButton

from fisatpy._i18n import _
from fisatpy.analyses._registry import ANALYSES
from fisatpy.data import Dataset

from .._widgets.basics import literal, tip, tool
from .._widgets.flow import Flow

_MOST_WITHOUT_MENU = 8


class AnalysisBar(Flow):
    chosen = Signal(str)

    def __init__(self, data_actions: Sequence[QAction]) -> None:
        super().__init__(across=4, down=3)
        group = QButtonGroup(self)
        self._data_buttons = [QToolButton() for _action in data_actions]
        for shortcut, action in zip(self._data_buttons, data_actions, strict=True):
            shortcut.setDefaultAction(action)
            self.add(shortcut)
        self.pills = {}
        for name, analysis in ANALYSES.items():
            pill = self.pills[name] = tool(_(analysis.title), lambda: None, "pill", checkable=True)
            pill.setToolTip(tip(_(analysis.purpose)))
            pill.toggled.connect(partial(self._take, name))  # by the arrow keys too
            self.add(pill)
            group.addButton(pill)
        self.others = QMenu(self)
        self._others_button = tool(_("For other data") + "  ", lambda: None)
        self._others_button.setMenu(self.others)
        self._others_button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.add(self._others_button)
        self._shown: tuple[str, type] | None = None

    def _take(self, name: str, is_checked: bool) -> None:
        if is_checked and not (self._shown and self._shown[0] == name):
            self.chosen.emit(name)

    def show_for(self, current: str, data: Dataset | None) -> None:
        if (current, type(data)) == self._shown:
            return
        self._shown, tab = (current, type(data)), ANALYSES[current].tab
        in_tab = [name for name, analysis in ANALYSES.items() if analysis.tab == tab]
        unsuited = [name for name in in_tab if not ANALYSES[name].suits(data) and name != current]
        tucked = unsuited if len(in_tab) > _MOST_WITHOUT_MENU else []
        for name, pill in self.pills.items():
            pill.setVisible(name in in_tab and name not in tucked)
        self.pills[current].setChecked(True)
        self.others.clear()
        for name in tucked:
            self.others.addAction(literal(_(ANALYSES[name].title)), partial(self.chosen.emit, name))
        self._others_button.setVisible(bool(tucked))
        for shortcut in self._data_buttons:
            shortcut.setVisible(tab == "data")
        self.setVisible(len(in_tab) > 1 or not ANALYSES[current].sets_up)
        self.arrange()
