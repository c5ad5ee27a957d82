import subprocess
import sys

import platformdirs
import pytest
from PySide6.QtGui import QGuiApplication

from fisatpy.analyses._framework.analysis import ANALYSES
from fisatpy.io import load_project, read

pytestmark = pytest.mark.shared_fits


@pytest.fixture
def path(user, tmp_path):
    user.will_pick_file(tmp_path / "work.fisat")
    return tmp_path / "work.fisat"


def test_a_reopened_project_shows_the_same_screen_without_searching_again(user, path, monkeypatch):
    user.load_example_of("elefan")
    user.set_option("moving_average", 7)
    user.click("Use these values")
    values, stock = user.values, user.session.entry.stock
    assert user.window.isWindowModified()
    user.trigger(user.window.menus.save)
    assert not user.window.isWindowModified()

    user.trigger(user.window.menus.new)
    monkeypatch.setattr(ANALYSES["elefan"], "compute", None)
    user.click("work")
    assert (user.page.analysis.name, user.values, user.session.entry.stock) == ("elefan", values, stock)
    assert not user.window.isWindowModified()
    assert not user.window.menus.undo.isEnabled()


@pytest.mark.parametrize(
    ("answer", "closes", "saves"), [("Save", True, True), ("Don't save", True, False), ("Cancel", False, False)]
)
def test_closing_asks_about_unsaved_work(user, path, answer, closes, saves):
    user.load_example_of("exploitation")
    user.will_answer(answer)
    user.window.close()
    user.wait()
    assert (not user.window.isVisible(), path.exists()) == (closes, saves)


def test_the_window_stays_open_when_the_save_on_closing_fails(user, tmp_path):
    user.load_example_of("exploitation")
    user.will_pick_file(tmp_path / "missing" / "work.fisat")
    user.will_answer("Save")
    user.window.close()
    user.wait()
    assert "not saved" in user.read_message()
    assert user.window.isVisible()
    assert user.window.isWindowModified()


def test_a_number_under_the_cursor_is_saved(user, path, qtbot):
    user.load_example_of("exploitation")
    field = user.window.workspace.stock_panel.rows["lm"].field
    field.setFocus()
    qtbot.keyClicks(field, "21")
    user.trigger(user.window.menus.save)
    assert load_project(path).project.entries[0].stock.get("lm") == 21


def test_a_damaged_project_leaves_the_open_one_alone(user, path):
    user.load_example_of("exploitation")
    path.write_bytes(b"PK not a project")
    user.will_answer("Don't save")
    user.trigger(user.window.menus.open)
    assert "damaged" in user.read_message()
    assert user.values["f"] == pytest.approx(0.6)


CRASHES = """
import os, pathlib, sys, platformdirs
platformdirs.user_data_path = lambda *arguments, **keywords: pathlib.Path(sys.argv[1])
from fisatpy_ui._app import create_application
from fisatpy_ui._shell.window import MainWindow
application = create_application()
window = MainWindow()
window.commands.open_example("shrimp")
window.document.autosave()
while not window.is_idle:
    application.processEvents()
os._exit(9)
"""


def test_work_is_recovered_after_a_crash(user, path, shrimp):
    folder = platformdirs.user_data_path()
    assert subprocess.run([sys.executable, "-c", CRASHES, folder], check=False).returncode == 9
    user.will_answer("Recover")
    user.window.document.offer_recovery()
    user.wait()
    assert user.session.entry.data == shrimp
    assert user.window.isWindowModified()
    assert len(list(folder.glob("*/*.fisat"))) == 1
    user.trigger(user.window.menus.save)
    assert not list(folder.glob("*/*"))


def test_recovered_work_keeps_the_name_of_its_project(user, path):
    user.load_example_of("exploitation")
    user.trigger(user.window.menus.save)
    user.set_stock(m=0.33)
    user.window.document.autosave()
    user.wait()
    (copy,) = platformdirs.user_data_path().glob("*/*.fisat")
    abandoned = copy.read_bytes()
    user.will_answer("Don't save")
    user.trigger(user.window.menus.new)
    copy.write_bytes(abandoned)
    user.will_answer("Recover")
    user.window.document.offer_recovery()
    user.wait()
    assert (user.window.document.path, user.session.entry.stock.get("m")) == (path, 0.33)
    assert user.window.windowTitle().startswith(path.stem)
    assert user.window.isWindowModified()


def test_the_copy_of_a_running_window_is_not_offered(user):
    user.load_example_of("exploitation")
    user.window.document.autosave()
    user.wait()
    assert list(platformdirs.user_data_path().glob("*/*.fisat"))
    revision = user.session.revision
    user.will_answer(None)
    user.window.document.offer_recovery()
    user.wait()
    assert user.session.revision == revision


def test_a_pasted_table_is_imported_and_exported(user, tmp_path):
    QGuiApplication.clipboard().setText("CT (cm)\tjan/21\tfev/21\n10,5\t3\t1\n11,5\t8\t4\n12,5\t2\t9\n")
    user.click("Paste from Excel")
    user.click("Import")
    assert (user.values["total"], user.values["first_date"]) == (27, "2021-01-15")
    user.will_pick_file(tmp_path / "data.csv")
    user.trigger(user.window.menus.export_data)
    assert read(tmp_path / "data.csv").dataset == user.session.entry.data


def test_removing_a_dataset_can_be_undone(user, fish):
    user.load(fish)
    user.window.commands.remove_dataset()
    assert user.window.start_page.isVisible()
    user.trigger(user.window.menus.undo)
    assert user.values["total"] == fish.total
