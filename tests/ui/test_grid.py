from datetime import date
from types import SimpleNamespace

import numpy as np
import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMessageBox

from fisatpy.data import Animals, LengthWeight
from fisatpy.data._regroup import group_animals
from fisatpy_ui._grid.dialog import GridDialog
from fisatpy_ui._grid.opening import edit_dataset, new_dataset_menu

pytestmark = pytest.mark.shared_window

KEYS = {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return}
WEIGHTS = LengthWeight(length=[10, 1 / 3, 30], weight=[0.1 + 0.2, np.nan, 1.234], unit="cm", weight_unit="g")


def new(user, title):
    menu = new_dataset_menu(user.window, user.session)
    next(action for action in menu.actions() if action.text() == title).trigger()
    return user.window.findChild(GridDialog)


def editing(user, data):
    user.load(data)
    return edit_dataset(user.window, user.session)


def type_keys(user, dialog, text):
    for key in text:
        user.qtbot.keyClick(dialog.view.indexWidget(dialog.view.currentIndex()) or dialog.view, KEYS.get(key, key))


def act(dialog, title):
    next(action for action in dialog.view.actions() if action.text() == title).trigger()


def paste(dialog, row, column, text):
    QGuiApplication.clipboard().setText(text)
    dialog.view.go_to(row, column)
    act(dialog, "Paste")


def answer(dialog, caption):
    (box,) = (each for each in dialog.findChildren(QMessageBox) if each.isVisible())
    next(each for each in box.buttons() if each.text().startswith(caption)).click()


def test_typing_a_new_length_frequency(user):
    dialog = new(user, "Length frequencies")
    for field, text in (dialog.fields.first, "10,5"), (dialog.fields.class_width, "1"), (dialog.fields.number, "3"):
        field.setText(text)
    user.click("Fill the classes", dialog)
    user.choose(dialog.fields.boxes["unit"], "mm")
    type_keys(user, dialog, "3/4/2020\t")
    answer(dialog, "Day first")
    type_keys(user, dialog, "3/5/2020\n1\t2\n3,5\t4")
    user.click("Apply", dialog)
    data = user.session.entry.data
    assert data.dates == (date(2020, 4, 3), date(2020, 5, 3))
    assert data.counts.tolist() == [[1, 2], [3.5, 4], [0, 0]]
    assert (data.mid_lengths.tolist(), data.unit, user.session.page) == ([10.5, 11.5, 12.5], "mm", "summary")
    user.session.undo()
    assert user.session.entry is None


def test_a_bad_cell_is_named_and_untouched_cells_stay_exact(user):
    dialog = editing(user, WEIGHTS)
    type_keys(user, dialog, "1o\n")
    assert "A2" in dialog.problem.text()
    assert dialog.view.grid.index(1, 0).data(Qt.ItemDataRole.BackgroundRole)
    user.click("Apply", dialog)
    assert dialog.view.currentIndex().data() == "1o"
    type_keys(user, dialog, "11\n")
    user.click("Apply", dialog)
    assert user.session.entry.data.length.tolist() == [11, 1 / 3, 30]
    np.testing.assert_array_equal(user.session.entry.data.weight, WEIGHTS.weight)
    user.session.undo()
    assert user.session.entry.data == WEIGHTS


@pytest.mark.parametrize(("caption", "catch"), [("Thousands", 1234), ("Decimals", 1.234)])
def test_a_paste_grows_the_grid_and_asks_about_marks(user, caption, catch):
    dialog = new(user, "Catch series")
    paste(dialog, 0, 0, "".join(f"{year}\t1.234\r\n" for year in range(1950, 2020)))
    answer(dialog, caption)
    assert dialog.view.grid.rowCount() > 71
    user.click("Apply", dialog)
    assert user.session.entry.data.catch.tolist() == [catch] * 70


def test_rows_columns_and_the_clipboard_can_be_undone(user):
    dialog = editing(user, WEIGHTS)
    grid, steps = dialog.view.grid, []
    for title, place in [
        ("Cut", (3, 1)),
        ("Paste", (1, 4)),
        ("Insert columns", (1, 2)),
        ("Insert rows", (1, 0)),
        ("Remove rows", (3, 0)),
        ("Remove columns", (1, 4)),
        ("Clear", (2, 0)),
    ]:
        steps.append(grid.rows)
        dialog.view.go_to(*place)
        act(dialog, title)
    assert grid.rows[1:] == [(), ("", "0.30000000000000004", "", "", "1.234"), ("30", "", "", "")]
    for before in reversed(steps):
        act(dialog, "Undo")
        assert grid.rows == before
    act(dialog, "Redo")
    assert grid.rows == steps[1]


def test_closing_asks_first(user):
    dialog = editing(user, WEIGHTS)
    type_keys(user, dialog, "5")
    dialog.close()
    answer(dialog, "Keep editing")
    assert dialog.isVisible()
    assert dialog.view.grid.rows[1][0] == "5"
    dialog.close()
    with user.qtbot.waitSignal(dialog.destroyed):
        answer(dialog, "Discard")
    assert user.session.entry.data == WEIGHTS


def test_dropping_the_animals_is_said_beforehand(user):
    kept = Animals(sample=[0, 0], length=[10.2, 11.7], count=[1, 1], sex=[-1, -1])
    dialog = editing(user, group_animals(kept, (None,), 1))
    user.wait()
    assert dialog.canvas.figures
    dialog.way.setCurrentText("Length classes")
    assert not dialog.warning.isVisible()
    paste(dialog, 1, 1, "7")
    assert dialog.warning.isVisible()
    user.click("Apply", dialog)
    assert (user.session.entry.data.total, user.session.entry.data.animals) == (8, None)


def test_one_animal_is_corrected_and_the_others_keep_their_lengths(user):
    kept = Animals(sample=[0, 0, 0], length=[10.2, 117, 12.4], count=[1, 1, 1], sex=[0, 1, -1], sex_names=("F", "M"))
    dialog = editing(user, group_animals(kept, (None,), 1))
    dialog.view.go_to(2, 1)
    type_keys(user, dialog, "11.7\tfemale\n")
    dialog.way.setCurrentText("Length classes")
    assert (dialog.way.currentText(), dialog.remark.isVisible()) == ("Single animals", True)
    assert not dialog.warning.isVisible()
    user.click("Apply", dialog)
    data = user.session.entry.data
    assert (data.animals.length.tolist(), data.animals.sex.tolist()) == ([10.2, 11.7, 12.4], [0, 0, -1])
    assert (data.mid_lengths.tolist(), data.counts.tolist()) == ([10.5, 11.5, 12.5], [[1], [1], [1]])


def test_the_grid_opens_on_its_headings_and_obeys_the_usual_keys(user):
    dialog = editing(user, WEIGHTS)
    view, control = dialog.view, Qt.KeyboardModifier.ControlModifier
    dialog.activateWindow()
    user.qtbot.waitUntil(view.hasFocus)
    assert view.rowAt(0) == 0
    for key in Qt.Key.Key_C, Qt.Key.Key_Down, Qt.Key.Key_V:
        user.qtbot.keyClick(view, key, Qt.KeyboardModifier.NoModifier if key == Qt.Key.Key_Down else control)
    assert view.grid.rows[2][0] == "10"
    user.qtbot.keyClick(view, Qt.Key.Key_Delete)
    assert view.grid.rows[2][0] == ""
    for _step in range(2):
        user.qtbot.keyClick(view, Qt.Key.Key_Z, control)
    assert not dialog.has_changes


@pytest.mark.parametrize(("locale", "line"), [("pt_BR", "30;1,2340"), ("en_GB", "30,1.2340")])
def test_an_exported_csv_file_follows_the_system(user, tmp_path, monkeypatch, locale, line):
    monkeypatch.setattr("fisatpy_ui._shell.commands.QLocale", SimpleNamespace(system=lambda: QLocale(locale)))
    monkeypatch.setattr("fisatpy_ui._exports.ask_file_to_save", lambda *_arguments: tmp_path / "a.csv")
    user.load(WEIGHTS)
    user.window.commands.export_dataset()
    user.wait()
    assert (tmp_path / "a.csv").read_text().splitlines()[-1] == line
