"""`user` drives the real window with the mouse and keyboard."""

import gc
import threading

import platformdirs
import pytest
from PySide6.QtCore import QEvent, QEventLoop, QPointF, QSettings, Qt, QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QFileDialog, QInputDialog, QMessageBox

from fisatpy.analyses._examples import example_project
from fisatpy.analyses._framework.analysis import ANALYSES, TABS
from fisatpy.project import Entry
from fisatpy_ui._app import create_application
from fisatpy_ui._look import apply_scheme
from fisatpy_ui._shell.window import MainWindow

LEFT = Qt.MouseButton.LeftButton


class User:
    def __init__(self, qtbot, monkeypatch, window):
        self.qtbot, self.monkeypatch, self.window, self.session = qtbot, monkeypatch, window, window.session
        self._patience = QTimer(singleShot=True, interval=120_000)

    @property
    def page(self):
        return self.window.workspace.page

    @property
    def values(self):
        assert self.page.shown.run, self.page.placeholder.text.text()
        return self.page.shown.run.values

    @property
    def options(self):
        return self.page.shown.run.result.options

    @property
    def notices(self):
        return {notice.code for notice in self.page.shown.run.report.notices}

    def wait(self):
        """Until all work is done. It sleeps until the next event, and sits out no pause that only time would end."""
        pause = self.session.updater._pause
        self._patience.start()
        QApplication.processEvents()
        while not self.window.is_idle:
            assert self._patience.isActive(), "the window did not finish its work"
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            if pause.isActive() and self.session.jobs.is_idle:
                pause.stop()
                pause.timeout.emit()
            else:
                QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        QApplication.processEvents()

    def start_over(self):
        """Whether it could: a dialog with unsaved edits stays open."""
        for dialog in QApplication.topLevelWidgets():
            if dialog.parent() is self.window:
                dialog.close()
        self.will_answer("Don't save")
        self.window.document.new()
        self.window.workspace._last_in_tab.clear()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        assert not self.session.project.entries
        return not any(dialog.isVisible() for dialog in self.window.findChildren(QDialog))

    def load(self, data, name="data"):
        self.session.add("Load", Entry(name, data))
        self.window.workspace.show_page("summary")
        self.wait()

    def load_example_of(self, analysis):
        """The analysis's example with its true stock parameters, on its page."""
        project, _entry = example_project(ANALYSES[analysis], self.session.project)
        self.session.edit("Load", project, select=project.entries[-1].stock_key)
        self.window.workspace.show_page(analysis)
        self.wait()

    def go_to(self, analysis):
        tabs = self.window.workspace.tabs
        index = [tabs.tabText(i) for i in range(tabs.count())].index(TABS[ANALYSES[analysis].tab])
        self.qtbot.mouseClick(tabs, LEFT, pos=tabs.tabRect(index).center())
        bar = self.window.workspace.bar
        if not bar.isVisible():  # the tab has one page
            self.wait()
        elif analysis in bar.pills:
            self.click(bar.pills[analysis])
        else:
            assert bar.topics[ANALYSES[analysis].tab, ANALYSES[analysis].topic].isVisible()
            self.trigger(bar.items[analysis])

    def click(self, target, within=None):
        """`target` is a button or its caption."""
        if isinstance(target, str):
            buttons = (within or self.window).findChildren(QAbstractButton)
            (target,) = (each for each in buttons if each.text() == target and each.isVisible())
        assert target.isVisible()
        assert target.isEnabled()
        self.qtbot.mouseClick(target, LEFT, pos=QPointF(8, target.height() / 2).toPoint())
        self.wait()

    def trigger(self, action):
        assert action.isEnabled()
        action.trigger()
        self.wait()

    def type_in(self, field, text):
        field.selectAll()
        self.qtbot.keyClick(field, Qt.Key.Key_Delete)
        self.qtbot.keyClicks(field, str(text))
        self.qtbot.keyClick(field, Qt.Key.Key_Return)
        self.wait()

    def set_option(self, name, value):
        """Types a number or text, ticks a box, or picks the choice with this caption."""
        editor = self.page.form.fields[name].editor
        if hasattr(editor, "field"):
            self.type_in(editor.field, value)
        elif isinstance(value, bool):
            if editor.box.isChecked() != value:
                editor.box.click()
        else:
            self.choose(editor.box, value)
        self.wait()

    def choose(self, box, caption):
        index = box.findText(caption)
        assert index >= 0, [box.itemText(i) for i in range(box.count())]
        box.setCurrentIndex(index)
        box.activated.emit(index)
        self.wait()

    def set_stock(self, **values):
        for name, value in values.items():
            self.type_in(self.window.workspace.stock_panel.rows[name].field, value)

    def show_view(self, title):
        tabs = self.page.views.tabs
        tabs.setCurrentIndex([tabs.tabText(i) for i in range(tabs.count())].index(title))
        self.wait()

    def click_plot(self, x, y, panel=0):
        self.drag_plot([(x, y)], panel)

    def drag_plot(self, path, panel=0):
        """`path` holds points in the units of the axes."""
        canvas = self.page.views.canvas
        view, frame = canvas.panels[panel].view, canvas.panels[panel].frame
        points = [QPointF(canvas.mapFromScene(view.mapToScene(float(frame.x(x)), float(frame.y(y))))) for x, y in path]
        self._mouse(QEvent.Type.MouseButtonPress, points[0], LEFT, LEFT)
        for point in points[1:]:
            self._mouse(QEvent.Type.MouseMove, point, Qt.MouseButton.NoButton, LEFT)
            self.wait()
        self._mouse(QEvent.Type.MouseButtonRelease, points[-1], LEFT, Qt.MouseButton.NoButton)
        self.wait()

    def _mouse(self, kind, point, button, held):
        viewport = self.page.views.canvas.viewport()
        event = QMouseEvent(kind, point, viewport.mapToGlobal(point), button, held, Qt.KeyboardModifier.NoModifier)
        QApplication.sendEvent(viewport, event)

    def will_pick_file(self, path):
        for dialog in ("getOpenFileName", "getSaveFileName"):
            self.monkeypatch.setattr(QFileDialog, dialog, lambda *arguments: (str(path), ""))

    def will_type_name(self, name):
        self.monkeypatch.setattr(QInputDialog, "getText", lambda *arguments, **keywords: (name, True))

    def will_answer(self, caption):
        """Presses this button of the next questions; None expects no question."""

        def press(box):
            (chosen,) = (each for each in box.buttons() if each.text().replace("&", "") == caption)
            chosen.click()
            return box.result()

        self.monkeypatch.setattr(QMessageBox, "exec", press)

    def read_message(self):
        """The text of the message box in view, which is then closed."""
        (box,) = (each for each in self.window.findChildren(QMessageBox) if each.isVisible())
        text = box.text()
        box.close()
        return text


@pytest.fixture(scope="session")
def application(qapp):
    return create_application()


@pytest.fixture(autouse=True)
def private_folders(tmp_path, monkeypatch, application):
    """No test reads or writes the settings, logs and autosaves of the person running it."""
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "settings"))
    for folder in ("user_log_path", "user_data_path"):
        monkeypatch.setattr(platformdirs, folder, lambda *arguments, name=folder, **keywords: tmp_path / name)
    apply_scheme()


@pytest.fixture(scope="session")
def spare_windows(application):
    spare = []
    yield spare
    while spare:
        close(spare.pop())


@pytest.fixture
def user(qtbot, monkeypatch, request, spare_windows):
    """Tests marked `shared_window` pass one window on, with a new project for each. They must keep to the pages."""
    gc.disable()  # as in the program: only the window's thread may free Qt objects
    is_shared, failures = request.node.get_closest_marker("shared_window"), request.session.testsfailed
    if spare_windows and not is_shared:
        close(spare_windows.pop())
    driver = User(qtbot, monkeypatch, spare_windows.pop() if spare_windows else new_window())
    yield driver
    if is_shared and request.session.testsfailed == failures and driver.window.is_idle and driver.start_over():
        spare_windows.append(driver.window)
    else:
        close(driver.window)
    gc.collect()
    gc.freeze()  # or each collection would go through all that the earlier tests left
    gc.enable()


def new_window():
    window = MainWindow()
    window.resize(1366, 705)
    window.show()
    return window


def close(window):
    window.close_without_asking()
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("fisatpy")]
