"""What the user typed or saved is never quietly taken for something else."""

import platformdirs
import pytest

from fisatpy import InputError
from fisatpy._base import Bounds, use_language
from fisatpy.analyses._framework import Known, Option
from fisatpy.data import Maturity
from fisatpy.io._internal import cells_for
from fisatpy.project import Entry, Project
from fisatpy_ui._forms.editors import ChoiceEditor, TextEditor
from fisatpy_ui._grid.fields import Fields

KNOWN = Known(Entry(""), Project(), {})


@pytest.fixture
def language(request):
    use_language(request.param)
    yield
    use_language("en")


def typed_into(qtbot, text, **details):
    editor, edits = TextEditor(Option(label="k", help="", name="k", **details)), []
    qtbot.addWidget(editor)
    editor.edited.connect(lambda value, token: edits.append(value))
    qtbot.keyClicks(editor.field, text)
    editor.finish()
    return editor.option.checked(edits[-1], KNOWN)


@pytest.mark.parametrize(
    ("language", "text", "many"),
    [("en", "10,000", False), ("pt_BR", "10.000", False), ("pt_BR", "900; 1.250", True)],
    indirect=["language"],
)
def test_a_mark_that_may_be_for_thousands_is_refused(qtbot, language, text, many):
    with pytest.raises(InputError, match=r"thousands|milhar") as refusal:
        typed_into(qtbot, text, many=many)
    assert refusal.value.field == "k"


@pytest.mark.parametrize(
    ("language", "text", "at_most"),
    [("en", "1.250", None), ("en", "1,25", None), ("pt_BR", "1,250", None), ("pt_BR", "1.250", 100)],
    indirect=["language"],
)
def test_a_number_with_one_reading_takes_either_mark(qtbot, language, text, at_most):
    assert typed_into(qtbot, text, bounds=Bounds(at_most=at_most)) == 1.25


def test_the_stock_panel_refuses_a_mark_that_may_be_for_thousands(user, qtbot):
    user.load_example_of("exploitation")
    field = user.window.workspace.stock_panel.rows["lm"].field
    qtbot.keyClicks(field, "1,250\r")
    assert user.session.entry.stock.get("lm") is None
    field.selectAll()
    qtbot.keyClicks(field, "1250\r")
    assert user.session.entry.stock.get("lm") == 1250


def test_choices_that_change_their_order_still_show_the_chosen_one(qtbot):
    names = ["rain", "effort"]
    editor = ChoiceEditor(Option(label="", help="", kind=str, choices=lambda known: {name: name for name in names}))
    qtbot.addWidget(editor)
    for _order in range(2):
        editor.show_value("rain", KNOWN, is_refused=False)
        assert editor.box.currentText() == "rain"
        names.reverse()


def test_the_grid_keeps_a_unit_that_it_does_not_offer(qtbot):
    data = Maturity(weight=[900], gonad_weight=[40], weight_unit="mg", gonad_weight_unit="mg")
    cells = cells_for(data)
    fields = Fields(cells, "shrimp")
    qtbot.addWidget(fields)
    assert cells.dataset(cells.rows(), **fields.details()) == data


def test_closing_at_once_after_a_save_leaves_no_older_copy_to_recover(user, tmp_path):
    user.load_example_of("exploitation")
    document = user.window.document
    document.autosave()
    user.wait()
    (copy,) = platformdirs.user_data_path("FiSATpy", appauthor=False).glob("unsaved/*.fisat")
    user.will_pick_file(tmp_path / "work.fisat")
    document.save(then=user.window.close_without_asking)
    user.wait()
    assert (tmp_path / "work.fisat").exists()
    assert not copy.exists()
