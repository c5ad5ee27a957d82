"""A user who clicks and types at random, and prints each step before taking it."""

import random

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QLineEdit, QListWidget, QMessageBox, QSlider

from fisatpy.analyses._examples import example_project
from fisatpy.analyses._framework.analysis import ANALYSES

from .lockstep import take_events

TYPED = ["", "0", "1", "2", "3", "0,5", "7", "25", "-1", "1e9", "abc", "1; 2", "0.001"]
LEFT, NONE = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
SHORTEST_DRAG = 10  # pixels; pyqtgraph tells a shorter drag from a click by the clock


def replay_command(seed, steps):
    test = "tests/ui/test_random_walk.py::test_random_steps_break_nothing"
    return f"python -m pytest {test} -s --walk-seeds {seed} --walk-steps {steps}"


class Walker:
    def __init__(self, user, lockstep):
        self.user, self.lockstep, self.window, self.session = user, lockstep, user.window, user.session
        self.results_seen = set()

    def walk(self, seed, steps):
        """It ends at the first exception in a slot or a worker."""
        self.rng = random.Random(seed)
        print(f"Seed {seed}. Replay: {replay_command(seed, steps)}")
        for number in range(1, steps + 1):
            print(f"\nstep {number}, on {self.session.page} with {len(self.lockstep.held)} jobs:", end="")
            try:
                with self.user.qtbot.captureExceptions() as raised:
                    self.step()
                if raised:
                    raise raised[0][1]
            except Exception as error:
                error.add_note(f"Step {number} of seed {seed}. Replay: {replay_command(seed, number)}")
                raise
        print()

    def say(self, *words):
        print("", *(ascii(word) for word in words), end="", flush=True)

    def choice(self, choices):
        self.say(chosen := self.rng.choice(choices))
        return chosen

    def pick(self, kind, within=None):
        found = [
            each for each in (within or self.user.page).findChildren(kind) if each.isVisible() and each.isEnabled()
        ]
        if not found:
            return None
        chosen = self.rng.choice(found)
        self.say(chosen.accessibleName() or (chosen.text() if kind is QAbstractButton else found.index(chosen)))
        return chosen

    def open_example(self, name=None):
        analysis = ANALYSES[name or self.choice(list(ANALYSES))]
        project, _entry = example_project(analysis, self.session.project)
        self.session.edit("Example", project, select=project.entries[-1].stock_key)
        self.window.workspace.show_page(analysis.name)

    def switch_page(self):
        suited = [name for name, analysis in ANALYSES.items() if analysis.suits(self.session.entry.data)]
        self.window.workspace.show_page(self.choice(suited if self.rng.random() < 0.8 else list(ANALYSES)))

    def switch_dataset(self):
        self.session.select(self.choice([entry.key for entry in self.session.project.entries]))

    def type_option(self, within=None):
        if field := self.pick(QLineEdit, within):
            field.selectAll()
            field.insert(self.choice(TYPED))
            field.editingFinished.emit()

    def type_stock(self):
        self.type_option(self.window.workspace.stock_panel)

    def choose(self):
        if (box := self.pick(QComboBox)) and box.count():
            box.activated.emit(self.choice(range(box.count())))
        elif (ticks := self.pick(QListWidget)) and ticks.count():
            ticks.item(self.choice(range(ticks.count()))).setCheckState(Qt.CheckState.Unchecked)
        elif slider := self.pick(QSlider):
            slider.setValue(self.choice(range(slider.maximum())))

    def press(self):
        """Any button of the page: Run, Pause, Cancel, Use these values, Keep, Copy, an action, a tick box."""
        if (button := self.pick(QAbstractButton)) and button is not self.user.page.views.save_button:
            button.click()

    def switch_view(self):
        tabs = self.user.page.views.tabs
        tabs.setCurrentIndex(self.choice(range(tabs.count() or 1)))

    def gesture(self):
        canvas = self.user.page.views.canvas
        if canvas.isVisible():
            start, end = (
                QPointF(self.choice(range(canvas.width())), self.choice(range(canvas.height()))) for _ in "se"
            )
            self.user._mouse(QEvent.Type.MouseButtonPress, start, LEFT, LEFT)
            if self.rng.random() < 0.4 and (end - start).manhattanLength() >= SHORTEST_DRAG:
                self.say("dragged")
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
        self.lockstep.hold()  # or a job would write in whichever language it happened to find
        self.window.switch_language(self.choice(["en", "pt_BR"]))

    def step(self):
        weights = {
            self.open_example: 5, self.switch_page: 10, self.switch_dataset: 3,
            self.type_option: 14, self.type_stock: 3, self.update_all: 2,
            self.choose: 10, self.press: 22, self.switch_view: 10, self.gesture: 10, self.undo: 8, self.redo: 2,
            self.remove_dataset: 1, self.save_and_reopen: 0.4, self.new_project: 0.6, self.switch_language: 0.4,
        }  # fmt: skip
        (move,) = self.rng.choices(list(weights), list(weights.values()))
        move = move if self.session.entry and self.user.page else self.open_example
        print("", move.__name__, end="")
        self.lockstep.let_work(self.rng.choice([0, 1, 3]))
        move()
        self.lockstep.hold()
        take_events()
        # Never for long, so that the next step often lands while work is under way.
        for _turn in range(self.rng.choice([0, 1, 2])):
            self.lockstep.let_work(3)
            self.lockstep.hold()
            self.lockstep.end_finished_jobs()
            self.lockstep.pass_time(50)
        for box in QApplication.topLevelWidgets():
            if isinstance(box, QMessageBox):
                box.close()
        if self.session.entry and self.user.page and self.user.page.shown.run:
            self.results_seen.add(self.user.page.analysis.name)
