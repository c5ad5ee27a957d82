"""A few thousand seeded random steps through the window must bring no crash, hang or leaked thread or process."""

import multiprocessing
import os
import random
import time

import pytest
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QLineEdit, QListWidget, QMessageBox, QSlider

from fisatpy._i18n import use_language
from fisatpy.analyses._examples import example_project
from fisatpy.analyses._registry import ANALYSES

STEPS = 750
SEEDS = [int(seed) for seed in os.environ.get("FISATPY_WALK_SEEDS", "1 2 3 4").split()]
TYPED = ["", "0", "1", "2", "3", "0,5", "7", "25", "-1", "1e9", "abc", "1; 2", "0.001"]
LEFT, NONE = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton


class Walker:
    def __init__(self, user, rng):
        self.user, self.rng, self.window, self.session = user, rng, user.window, user.session
        self.results_seen = set()

    def pick(self, kind, within=None):
        found = [
            each for each in (within or self.user.page).findChildren(kind) if each.isVisible() and each.isEnabled()
        ]
        return self.rng.choice(found) if found else None

    def open_example(self, analysis=None):
        analysis = analysis or self.rng.choice(list(ANALYSES.values()))
        project, _entry = example_project(analysis, self.session.project)
        self.session.edit("Example", project, select=project.entries[-1].stock_key)
        self.window.workspace.show_page(analysis.name)

    def switch_page(self):
        suited = [name for name, analysis in ANALYSES.items() if analysis.suits(self.session.entry.data)]
        self.window.workspace.show_page(self.rng.choice(suited if self.rng.random() < 0.8 else list(ANALYSES)))

    def switch_dataset(self):
        self.session.select(self.rng.choice(self.session.project.entries).key)

    def type_option(self, within=None):
        if field := self.pick(QLineEdit, within):
            field.selectAll()
            field.insert(self.rng.choice(TYPED))
            field.editingFinished.emit()

    def type_stock(self):
        self.type_option(self.window.workspace.stock_panel)

    def choose(self):
        if (box := self.pick(QComboBox)) and box.count():
            box.activated.emit(self.rng.randrange(box.count()))
        elif (ticks := self.pick(QListWidget)) and ticks.count():
            ticks.item(self.rng.randrange(ticks.count())).setCheckState(Qt.CheckState.Unchecked)
        elif slider := self.pick(QSlider):
            slider.setValue(self.rng.randrange(slider.maximum()))

    def press(self):
        """Any button of the page: Run, Pause, Cancel, Use these values, Keep, Copy, an action, a tick box."""
        if (button := self.pick(QAbstractButton)) and button is not self.user.page.views.save_button:
            button.click()

    def switch_view(self):
        tabs = self.user.page.views.tabs
        tabs.setCurrentIndex(self.rng.randrange(tabs.count() or 1))

    def gesture(self):
        canvas = self.user.page.views.canvas
        if canvas.isVisible():
            start, end = (
                QPointF(self.rng.random() * canvas.width(), self.rng.random() * canvas.height()) for _ in "se"
            )
            self.user._mouse(QEvent.Type.MouseButtonPress, start, LEFT, LEFT)
            if self.rng.random() < 0.4:
                self.user._mouse(QEvent.Type.MouseMove, end, NONE, LEFT)
            self.user._mouse(QEvent.Type.MouseButtonRelease, end, LEFT, NONE)

    def update_all(self):
        if button := self.pick(QAbstractButton, self.window.workspace.update_bar):
            button.click()

    def undo(self):
        self.session.undo()

    def redo(self):
        self.session.redo()

    def remove_dataset(self):
        self.window.commands.remove_dataset()

    def save_and_reopen(self):
        self.window.document.save(lambda: self.window.document.open(self.window.document.path))

    def new_project(self):
        self.window.document.new()

    def switch_language(self):
        self.window.switch_language(self.rng.choice(["en", "pt_BR"]))

    def step(self):
        weights = {
            self.open_example: 5, self.switch_page: 10, self.switch_dataset: 3,
            self.type_option: 14, self.type_stock: 3, self.update_all: 2,
            self.choose: 10, self.press: 22, self.switch_view: 10, self.gesture: 10, self.undo: 8, self.redo: 2,
            self.remove_dataset: 1, self.save_and_reopen: 0.4, self.new_project: 0.6, self.switch_language: 0.4,
        }  # fmt: skip
        (move,) = self.rng.choices(list(weights), list(weights.values()))
        (move if self.session.entry and self.user.page else self.open_example)()
        # Never for long, so that the next step often lands while work is under way.
        patience = time.monotonic() + self.rng.choice([0, 0.03, 0.03])
        while QApplication.processEvents() or (not self.window.is_idle and time.monotonic() < patience):
            time.sleep(0.002)
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        for box in self.window.findChildren(QMessageBox):
            box.close()
        if self.session.entry and self.user.page and self.user.page.shown.run:
            self.results_seen.add(self.user.page.analysis.name)


@pytest.mark.parametrize("seed", SEEDS)
def test_random_steps_break_nothing(user, seed, tmp_path, monkeypatch):
    """pytest-qt fails the test on any exception in a slot or a worker, and `user` on a thread left behind."""
    monkeypatch.setattr("fisatpy_ui._document.document.ask_choice", lambda *arguments: "discard")
    monkeypatch.setattr("fisatpy_ui._document.document.ask_file_to_save", lambda *arguments: tmp_path / "walk.fisat")
    user.will_pick_file(tmp_path / "export.xlsx")
    user.will_type_name("kept")
    walker = Walker(user, random.Random(seed))
    try:
        for _ in range(STEPS):
            walker.step()
        walker.open_example(ANALYSES["penna-sweep"])
        user.page.run_button.click()
        user.window.close_without_asking()
    finally:
        use_language("en")
    assert not multiprocessing.active_children()
    assert len(walker.results_seen) >= 10
