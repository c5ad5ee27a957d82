"""The left of a page: its options, with the buttons under them."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from fisatpy._base import _
from fisatpy.analyses import Run
from fisatpy.analyses._internal import AnyAnalysis
from fisatpy.project import Entry
from fisatpy.report._internal import Action

from .._forms import Form
from .._widgets import Pile, button, column, label, row, scrolled, set_role, tip
from .progress import JobProgress

_WIDTH = 250


class Controls(QWidget):
    run_wanted, use_wanted, keep_wanted, export_wanted, help_wanted = Signal(), Signal(), Signal(), Signal(), Signal()
    action_wanted = Signal(object)
    earlier_run_wanted = Signal(int)
    """With the key of the dataset that holds it."""
    buttons_changed = Signal()

    def __init__(self, analysis: AnyAnalysis) -> None:
        super().__init__()
        self.form, self.progress = Form(analysis.options), JobProgress(pausable=analysis.pausable)
        self.run_button = button(_("Assess") if analysis.sets_up else _("Run"), self.run_wanted.emit, "primary")
        self.use_button = button(_("Use these values"), self.use_wanted.emit, "primary")
        self.keep_button = button(_("Keep…"), self.keep_wanted.emit)
        self.export_button = button(_("Excel…"), self.export_wanted.emit)
        self.help_button = button(_("Help"), self.help_wanted.emit)
        self.keep_button.setToolTip(_("Keep this run under a name, to compare it with others"))
        self.export_button.setToolTip(_("Save the data, options and results as an Excel workbook"))
        self.use_button.setToolTip(_("Let the stock parameters, which later pages read, follow this page"))
        self._action_buttons, self._actions = Pile(spacing=3), list[Action]()
        self._earlier_buttons, self._earlier_keys = Pile(spacing=3), list[int]()
        self._form_area = scrolled(self.form)
        # Buttons come and go above Run, so that it never moves from under the pointer.
        self.setLayout(
            column(
                label(_(analysis.purpose), "muted", wrap=True),
                self._form_area,
                self._earlier_buttons,
                self._action_buttons,
                self.use_button,
                self.progress,
                self.run_button,
                row(self.keep_button, self.export_button, self.help_button, spacing=3),
                spacing=4,
            )
        )
        self.setFixedWidth(_WIDTH)
        self.run_button.setShortcut("F5")
        self.run_button.setVisible(analysis.slow or analysis.sets_up)

    @property
    def tab_parts(self) -> list[QWidget]:
        buttons = [self.use_button, self.progress, self.run_button, self.keep_button, self.export_button]
        return [self.form, self._action_buttons, *buttons, self.help_button]

    def ask_for(self, option: str) -> None:
        self._form_area.ensureWidgetVisible(self.form.ask_for(option))

    def show_buttons(self, usable: Run | None, actions: Sequence[Action]) -> None:
        """An action that answers a notice stands beside that instead."""
        self.use_button.setVisible(bool(usable and any(value.stock for value in usable.report.values)))
        self.keep_button.setEnabled(bool(usable and usable.report.values))
        self.export_button.setEnabled(usable is not None)
        set_role(self.run_button, "" if usable else "primary")
        before, self._actions = self._actions, [action for action in actions if not action.answers]
        if [action.label for action in before] != (labels := [action.label for action in self._actions]):
            self._action_buttons.fill([self._button(text, partial(self._act, n)) for n, text in enumerate(labels)])
            self.buttons_changed.emit()

    def show_earlier_runs(self, holders: Sequence[Entry]) -> None:
        if (keys := [entry.key for entry in holders]) != self._earlier_keys:
            self._earlier_keys, caption = keys, _("Show the run made from “{name}”")
            self._earlier_buttons.fill(
                [
                    self._button(caption.format(name=entry.name), partial(self.earlier_run_wanted.emit, entry.key))
                    for entry in holders
                ]
            )

    def _act(self, place: int) -> None:
        """Buttons that look alike are kept, but their actions are those of the latest result."""
        self.action_wanted.emit(self._actions[place])

    def _button(self, caption: str, on_click: Callable[[], object]) -> QWidget:
        short = self.fontMetrics().elidedText(caption, Qt.TextElideMode.ElideRight, _WIDTH - 16)
        made = button(short, on_click)
        made.setToolTip(tip(caption) if short != caption else "")
        return made
