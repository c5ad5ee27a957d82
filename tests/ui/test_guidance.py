"""How the window leads the user: the order of a tab, the search, the notices and their remedies."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from fisatpy.analyses._analysis_search import analyses_matching
from fisatpy.analyses._examples import example_entry
from fisatpy.analyses._framework.analysis import ANALYSES
from fisatpy_ui._look import choose_scheme
from fisatpy_ui._theme import DARK, LIGHT, current_theme

pytestmark = pytest.mark.shared_fits

CONTROL = Qt.KeyboardModifier.ControlModifier


def visible_texts(widget):
    return " ".join(each.text() for each in widget.findChildren(QLabel) if each.isVisible())


@pytest.mark.shared_window
def test_growth_has_one_row_with_elefan_a_click_away(user):
    user.load(example_entry("fish").data)
    user.go_to("growth-likelihood")
    bar = user.window.workspace.bar
    shown = [name for name, pill in bar.pills.items() if pill.isVisible()]
    assert shown == ["growth-likelihood", "elefan", "k-scan", "response-surface"]
    assert len({part.y() for part in bar.parts if part.isVisible()}) == 1
    user.go_to("shepherd")
    assert bar.topics["growth", "More from lengths"].text().startswith("Shepherd's method ✓")
    assert not any(pill.isChecked() for pill in bar.pills.values())


@pytest.mark.shared_window
def test_a_slow_page_shows_the_data_then_is_marked_done_and_out_of_date(user):
    user.load(example_entry("fish").data)
    user.go_to("growth-likelihood")
    pill, page = user.window.workspace.bar.pills["growth-likelihood"], user.page
    assert page.shown.run is None
    assert page.views.canvas.isVisible()
    assert page.views.figures[0].view == "Histograms"
    assert pill.text() == "Growth by likelihood"
    place = page.run_button.geometry()
    user.click("Run")
    assert pill.text().endswith("✓")
    assert page.use_button.isVisible()
    assert page.run_button.geometry() == place
    user.set_option("seasonal", False)
    assert pill.text().endswith("⚠")
    assert (page.notices.lines[0].rank, page.notices.lines[0].remedies[0][0]) == ("grave", "Run again")


@pytest.mark.parametrize(
    ("query", "first"),
    [("k scan", "k-scan"), ("POWELL", "powell-wetherall"), ("catch curve", "catch-curve"), ("sra", "sra")],
)
def test_the_search_puts_the_name_first(query, first):
    assert analyses_matching(query)[0].name == first


def test_every_analysis_is_found_by_its_title():
    assert all(analysis in analyses_matching(analysis.title)[:3] for analysis in ANALYSES.values())
    assert analyses_matching("zzz") == []


def test_the_search_opens_a_page_with_its_example_if_there_are_no_data(user, qtbot):
    user.trigger(user.window.menus.find)
    finder = user.window.finder
    qtbot.keyClicks(finder.field, "fabens")
    qtbot.keyClick(finder.field, Qt.Key.Key_Return)
    user.wait()
    assert not finder.isVisible()
    assert user.page.analysis.name == "fabens"
    assert user.values["k"] == pytest.approx(0.6, rel=0.2)


def test_each_card_of_the_start_page_opens_its_page(user):
    for page, card in user.window.start_page.cards.items():
        user.click(card)
        assert user.page.analysis.name == page
        assert user.page.views.canvas.isVisible()
        user.trigger(user.window.menus.undo)


@pytest.mark.shared_window
def test_ctrl_z_in_a_field_undoes_the_edit(user, qtbot):
    user.load_example_of("catch-curve")
    with qtbot.waitActive(user.window):
        user.window.activateWindow()
    before = user.values["z"]
    for field in (user.page.form.fields["k"].editor.field, user.window.workspace.stock_panel.rows["k"].field):
        field.setFocus()
        user.type_in(field, 1.2)
        assert user.values["z"] == pytest.approx(2 * before)
        qtbot.keyClick(field, Qt.Key.Key_Z, CONTROL)
        user.wait()
        assert (user.values["z"], field.text()) == (before, "0.6")


@pytest.mark.shared_window
def test_notes_fold_away_and_a_remedy_leads_to_its_field(user):
    user.load_example_of("catch-curve")
    user.set_option("linf", 35)
    notices = user.page.notices
    assert [line.rank for line in notices.lines] == sorted(line.rank for line in notices.lines)
    assert "longer than L∞" in visible_texts(notices)
    assert "no age" not in visible_texts(notices)
    user.click(notices.fold_button)
    assert "no age" in visible_texts(notices)
    user.click("Set “L∞”")
    assert user.window.focusWidget() is user.page.form.fields["linf"].editor.field


@pytest.mark.shared_window
def test_a_remedy_opens_another_page(user):
    user.load_example_of("exploitation")
    user.set_option("m", 9)
    assert user.page.notices.lines[0].rank == "grave"
    user.click("Choose M")
    assert user.page.analysis.name == "natural-mortality"


@pytest.mark.shared_window
def test_a_derived_dataset_says_so_and_leads_back(user):
    user.load(example_entry("fish").data, "mine")
    origin = user.window.workspace.origin_bar
    assert not origin.isVisible()
    user.go_to("regroup")
    user.set_option("new_width", 4)
    user.click("Create this dataset")
    assert "made from “mine” by “Regroup”" in origin.text.text()
    user.click(origin.back_button)
    assert user.session.entry.name == "mine"
    assert not origin.isVisible()


def test_the_colours_can_be_chosen(user):
    user.load_example_of("catch-curve")
    try:
        user.trigger(user.window.menus.colours["dark"])
        assert current_theme() is DARK
        assert user.window.grab().toImage().pixelColor(700, 400).lightness() < 100
    finally:
        choose_scheme(None)
    assert current_theme() is LIGHT


@pytest.mark.shared_window
def test_ages_that_were_opened_apart_can_join_the_lengths(user):
    user.load(example_entry("fish").data, "lengths")
    user.load(example_entry("ages").data, "otoliths")
    user.go_to("assessment")
    user.click("Join this stock to “lengths”")
    assert [entry.name for entry in user.session.project.stock_entries(user.session.entry)] == ["lengths", "otoliths"]
    assert "Press Assess" in user.page.conclusion.text()
