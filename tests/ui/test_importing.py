import threading

import pytest
import shiboken6
from openpyxl import Workbook
from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, Qt
from PySide6.QtWidgets import QApplication, QLabel

from fisatpy.analyses._stocks import first_of_each_stock
from fisatpy.io import read
from fisatpy_ui._importing import dialog as dialog_module
from fisatpy_ui._importing.choices import OPTIONS
from fisatpy_ui._importing.dialog import import_file, import_text
from fisatpy_ui._importing.templates import template_menu
from fisatpy_ui._importing.wording import in_plain_words

pytestmark = pytest.mark.shared_window

GRID = "Mid-length (cm)\t2020-01-15\t2020-02-15\n11\t4\t1\n13\t18\t9\n15\t11\t21\n17\t5\t12\n"
ANIMALS = "Date\tSex\tLength (cm)\tWeight (g)\n" + "".join(
    f"2020-0{1 + n % 2}-15\t{'FFM'[n % 3]}\t{10 + n % 7}.5\t{20 + n}\n" for n in range(30)
)


def paste(user, text):
    dialog = import_text(user.window, user.session, text)
    user.wait()
    return dialog


def open_file(user, path):
    dialog = import_file(user.window, user.session, path)
    user.wait()
    return dialog


def imported(user, dialog):
    user.click("Import", dialog)
    return user.session.entry.data


@pytest.fixture
def gate(monkeypatch):
    """Holds the opening of a paste until it is set."""
    gate, real = threading.Event(), dialog_module.pasted_source
    monkeypatch.setattr(dialog_module, "pasted_source", lambda text: gate.wait(30) and real(text))
    yield gate
    gate.set()


def test_a_clean_file_needs_one_click(user, tmp_path):
    path = tmp_path / "hake.tsv"
    path.write_text(GRID)
    dialog = open_file(user, path)
    assert dialog.windowModality() == Qt.WindowModality.WindowModal
    assert dialog.minimumSizeHint().height() < 670
    assert dialog.form.fields["unit"].currentText() == "Guess: cm"
    assert dialog.form.fields.keys() == OPTIONS.keys() - {"where"}  # that has a field for each column
    assert dialog.choices == {}
    assert [dialog.preview.model.role_at(*cell) for cell in ((1, 0), (0, 1), (1, 1))] == ["lengths", "dates", "counts"]
    assert dialog.outcome.canvas.figures
    assert imported(user, dialog).total == 81
    assert (user.session.entry.name, user.session.page) == ("hake", "summary")
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not shiboken6.isValid(dialog)


def test_lengths_need_a_unit(user):
    dialog = paste(user, GRID.replace(" (cm)", ""))
    assert not dialog.import_button.isEnabled()
    user.click("mm", dialog)
    assert dialog.choices == {"unit": "mm"}
    assert imported(user, dialog).unit == "mm"


def test_catches_need_no_unit(user):
    assert list(imported(user, paste(user, "Year\tCatch\n2001\t5\n2002\t7\n2003\t6\n")).catch) == [5, 7, 6]


def test_a_question_has_its_answers_at_hand(user):
    dialog = paste(user, GRID.replace("2020-01-15", "01/10/2020").replace("2020-02-15", "02/10/2020"))
    assert "day_first" not in dialog.prompt.text.text()
    assert dialog.form.labels["day_first"].property("role") == "error"
    user.click("Month, then day", dialog)
    assert list(imported(user, dialog).sample_names) == ["2020-01-10", "2020-02-10"]


def test_a_bad_cell_is_shown_and_the_mended_file_read_again(user, tmp_path):
    path = tmp_path / "lengths.csv"
    text = "Date,Length (cm)\n" + "".join(f"2020-01-15,{10 + n % 9}\n" for n in range(500))
    path.write_text(text + "2020-01-15,1o\n2020-01-15,12\n")
    dialog = open_file(user, path)
    assert "B502" in dialog.prompt.text.text()
    table = dialog.preview.table
    assert table.viewport().rect().contains(table.visualRect(dialog.preview.model.index(501, 1)))
    assert not dialog.import_button.isEnabled()
    path.write_text(text)
    user.click("Read again", dialog)
    assert imported(user, dialog).total == 500


def test_selected_cells_become_the_range(user):
    dialog = paste(user, GRID)
    block = QItemSelection(dialog.preview.model.index(0, 0), dialog.preview.model.index(3, 2))
    dialog.preview.table.selectionModel().select(block, QItemSelectionModel.SelectionFlag.Select)
    user.click("Use selected cells", dialog)
    assert dialog.form.fields["cells"].text() == "A1:C4"
    assert imported(user, dialog).total == 64


def test_another_sheet_drops_the_range_of_the_last(user, tmp_path):
    book = Workbook()
    for sheet, catch in (book.active, 5), (book.create_sheet("South"), 9):
        for values in ("Year", "Catch"), *((year, catch) for year in range(2001, 2006)):
            sheet.append(values)
    book.save(tmp_path / "catches.xlsx")
    dialog = open_file(user, tmp_path / "catches.xlsx")
    user.type_in(dialog.form.fields["cells"], "A1:B4")
    user.choose(dialog.form.fields["sheet"], "South")
    assert list(imported(user, dialog).catch) == [9] * 5


def test_a_split_adds_several_datasets_in_one_step(user):
    dialog = paste(user, ANIMALS)
    user.choose(dialog.form.fields["sex"], "One dataset for each")
    assert dialog.outcome.part_box.count() == 2
    imported(user, dialog)
    assert [entry.data.total for entry in first_of_each_stock(user.session.project)] == [20, 10]
    assert any(notice.code == "class-width-assumed" for notice in user.session.entry.notices)
    user.session.undo()
    assert not user.session.project.entries


def test_a_mistyped_width_is_refused_and_another_layout_drops_it(user):
    dialog = paste(user, ANIMALS)
    user.type_in(dialog.form.fields["class_width"], "two")
    assert "not a number" in dialog.prompt.text.text()
    user.type_in(dialog.form.fields["class_width"], "2,5")
    assert dialog.reading.parts[0].dataset.class_width == 2.5
    user.choose(dialog.form.fields["layout"], "Length and weight")
    assert not dialog.form.fields["class_width"].isVisible()
    assert imported(user, dialog).kind == "length-weight"


def test_markup_stays_text(user):
    dialog = paste(user, GRID.replace("\t18", "\t<b>x</b>"))
    assert "<b>x</b>" in dialog.prompt.text.text()
    assert all(
        each.textFormat() == Qt.TextFormat.PlainText for each in dialog.findChildren(QLabel) if "<" in each.text()
    )
    assert "&lt;b&gt;" in dialog.preview.model.index(2, 1).data(Qt.ItemDataRole.ToolTipRole)


def test_a_missing_file_is_explained(user, tmp_path):
    dialog = open_file(user, tmp_path / "absent.csv")
    assert "There is no file" in dialog.prompt.text.text()
    assert not dialog.import_button.isEnabled()


def test_the_latest_request_wins(user, gate):
    dialog = import_text(user.window, user.session, ANIMALS)
    dialog.choose("sex", "F")
    dialog.choose("sex", "M")
    gate.set()
    user.wait()
    assert imported(user, dialog).total == 10


def test_a_cancelled_read_can_start_again(user, gate):
    dialog = import_text(user.window, user.session, GRID)
    user.qtbot.waitUntil(dialog.progress.isVisible)
    dialog.progress.cancel_button.click()
    gate.set()
    user.wait()
    assert not dialog.import_button.isEnabled()
    user.click("Read again", dialog)
    assert imported(user, dialog).total == 81


def test_closing_during_a_read_is_safe(user, gate):
    dialog = import_text(user.window, user.session, GRID)
    dialog.close()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not shiboken6.isValid(dialog)
    gate.set()
    user.wait()
    assert not user.session.project.entries


@pytest.mark.parametrize(
    ("message", "plain"),
    [
        ("If not, set class_label to lower.", "If not, set “Class labels” to “Lower limits”."),
        ("If not, set count_column to none.", "If not, set “Count column” to “No such column”."),
        (
            "Set stock, species or site to choose, or set cells.",
            "Set “Stock”, “Species” or “Site” to choose, or set “Range”.",
        ),
        ("Cell A1 holds “set cells”.", "Cell A1 holds “set cells”."),
    ],
)
def test_messages_name_fields_as_the_dialog_does(message, plain):
    assert in_plain_words(message) == plain


def test_the_menu_saves_a_template(user, tmp_path):
    user.will_pick_file(tmp_path / "mine.xlsx")
    menu = template_menu(user.window, user.session)
    next(action for action in menu.actions() if action.text() == "Growth increments").trigger()
    assert read(tmp_path / "mine.xlsx").options.layout == "increments"
    user.will_pick_file(tmp_path / "absent" / "mine.xlsx")
    menu.actions()[0].trigger()
    assert "folder does not exist" in user.read_message()


GEARS = "Gear\tLength (cm)\tDepth\n" + "".join(f"{'trap' if n < 4 else 'line'}\t{10 + n}\t{n}\n" for n in range(10))


def test_any_column_of_labels_filters_or_splits(user):
    dialog = paste(user, GEARS)
    name, field = dialog.form.label_fields[0]
    assert (name.text(), field.isVisible()) == ("Gear", True)
    user.choose(field, "One dataset for each")
    assert [part.dataset.total for part in dialog.reading.parts] == [6, 4]
    user.choose(field, "trap")
    model = dialog.preview.model
    assert [model.role_at(*cell) for cell in ((1, 1), (5, 1), (1, 2))] == ["lengths", "ignored", "ignored"]
    assert "filtered out" in model.data(model.index(5, 1), Qt.ItemDataRole.ToolTipRole)
    assert imported(user, dialog).total == 4


def test_bad_rows_are_listed_and_skipped_on_request(user):
    dialog = paste(user, GEARS.replace("12", "1z").replace("15", "l5"))
    assert "4, 7" in dialog.prompt.text.text()
    user.click("Skip these rows", dialog)
    assert (dialog.form.fields["skip_rows"].text(), dialog.reading.parts[0].dataset.total) == ("4, 7", 8)
    user.type_in(dialog.form.fields["skip_rows"], "")
    user.click("Skip all that cannot be read", dialog)
    assert imported(user, dialog).total == 8


def test_a_question_about_labels_has_its_answers_at_hand(user):
    dialog = paste(user, "Year\tKind\tCatch\n2001\ta\t5\n2001\tb\t10\n2002\ta\t8\n2002\tb\t12\n")
    user.click("All together", dialog.prompt)
    assert imported(user, dialog).catch.tolist() == [15, 20]


def test_all_sheets_are_read_together(user, tmp_path):
    book = Workbook()
    for name in "Jan 2023", "Feb 2023":
        sheet = book.create_sheet(name)
        for row in ["Length (cm)", "Weight (g)"], [10.5, 12], [12.5, 21]:
            sheet.append(row)
    book.save(tmp_path / "months.xlsx")
    dialog = open_file(user, tmp_path / "months.xlsx")
    user.choose(dialog.form.fields["sheet"], "All sheets")
    assert dialog.preview.model.sheet.name == "Jan 2023"
    assert [each.dataset.rows for each in dialog.reading.companions[0]] == [4]
    assert imported(user, dialog).sample_sizes.tolist() == [2, 2]
