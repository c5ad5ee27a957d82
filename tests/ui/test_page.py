from functools import partial

import numpy as np
import pytest
from PySide6.QtGui import QGuiApplication

from fisatpy.analyses._framework.analysis import ANALYSES
from fisatpy_ui._plot.export import figure_image, save_figures
from fisatpy_ui._plot.sheet_dialog import SheetDialog
from fisatpy_ui._self_test import exercise

from ..support.searches import search_length


def test_every_page_has_a_button_or_a_menu_item_in_its_tab(user):
    user.click("Work from typed values")
    workspace, asked_for = user.window.workspace, []
    workspace.bar.chosen.disconnect(workspace.show_page)  # the next test builds each page
    workspace.bar.chosen.connect(asked_for.append)
    for name in sorted(ANALYSES, key=lambda name: ANALYSES[name].tab):
        user.go_to(name)
        assert name in (user.page.analysis.name, *asked_for[-1:])


@pytest.mark.shared_fits
@pytest.mark.shared_window
@pytest.mark.parametrize("name", ANALYSES)
def test_every_page_draws_its_example_within_a_laptop_screen(user, name):
    user.load_example_of(name)
    if ANALYSES[name].slow:
        user.click("Run")
    assert user.page.shown.run, user.page.placeholder.text.text()
    views = user.page.views
    for index in range(views.tabs.count()):
        views.tabs.setCurrentIndex(index)
        user.wait()
        if views.canvas.isVisible():
            for panel in views.canvas.panels:
                inside = views.canvas.mapFromScene(panel.view.sceneBoundingRect()).boundingRect().adjusted(3, 3, -3, -3)
                image = views.canvas.grab(inside).toImage()
                assert np.ptp(np.frombuffer(image.constBits(), np.uint32)) > 0, panel.figure.title
        else:
            assert views.table.model().columnCount()
    assert (user.window.width(), user.window.height()) == (1366, 705)
    user.click("Help")
    assert user.window.help_window.browser.toPlainText().startswith(ANALYSES[name].title)


@pytest.mark.shared_fits
@pytest.mark.parametrize("name", ANALYSES)
@pytest.mark.search
def test_every_analysis_exports(name, tmp_path, monkeypatch):
    """The pictures are coarse, because packing those of a print takes longer than all the rest."""
    coarse = partial(figure_image, dpi=search_length(72, thorough=300))
    monkeypatch.setitem(save_figures.__globals__, "figure_image", coarse)
    exercise(ANALYSES[name], tmp_path)
    assert b"<text" in (tmp_path / f"{name}-0.svg").read_bytes()


@pytest.mark.parametrize(
    ("option", "text", "reason"),
    [
        ("moving_average", "4", "odd"),
        ("linf", "-3", "above 0"),
        ("linf", "5o", "must be a number"),
        ("c", "2", "at most 1"),
    ],
)
@pytest.mark.shared_window
def test_an_impossible_value_is_refused_beside_its_field(user, option, text, reason):
    user.load_example_of("k-scan")
    before = user.values
    user.set_option(option, text)
    field = user.page.form.fields[option]
    assert field.problem.isVisible()
    assert reason in field.problem.text()
    assert field.editor.field.text() == text
    assert not user.page.views.isVisible()
    user.click(field.reset)
    assert user.values == before
    assert not field.problem.isVisible()


@pytest.mark.shared_fits
@pytest.mark.shared_window
def test_a_page_that_lacks_an_input_leads_to_where_it_is_estimated(user):
    user.click(user.window.start_page.cards["elefan"])
    user.go_to("catch-curve")
    assert "L∞" in user.page.placeholder.text.text()
    user.click("Go to Growth by likelihood")
    assert user.page.analysis.name == "growth-likelihood"


@pytest.mark.shared_window
def test_yield_needs_no_data_file(user):
    user.click("Work from typed values")
    user.go_to("relative-yield")
    user.set_stock(linf=100, k="0,5", m=1, lc=50)
    assert user.values["e_max"] == pytest.approx(0.7928, abs=2e-4)
    user.set_stock(lc=120)
    assert "below L∞" in user.page.form.fields["lc"].problem.text()


@pytest.mark.shared_window
def test_the_stock_panel_refuses_an_impossible_value_and_keeps_the_old(user):
    user.load_example_of("exploitation")
    user.set_stock(z=-1)
    assert "at least" in user.window.workspace.stock_panel.rows["z"].note.text()
    assert user.session.entry.stock.get("z") == 1.5


@pytest.mark.shared_window
def test_z_follows_k_and_is_marked_once_k_is_cleared(user):
    user.load_example_of("catch-curve")
    user.click("Use these values")
    z, note = user.values["z"], user.window.workspace.stock_panel.rows["z"].note
    user.go_to("exploitation")
    user.set_stock(k=0.9)
    assert user.options["z"] == pytest.approx(1.5 * z)
    assert "Stale" not in note.text()
    user.set_stock(k="")
    assert "Stale" in note.text()
    assert "stale-input" in user.notices


@pytest.mark.shared_window
def test_a_click_straight_after_typing_uses_the_new_result(user, qtbot):
    user.load_example_of("catch-curve")
    z = user.values["z"]
    field = user.page.form.fields["k"].editor.field
    field.selectAll()
    qtbot.keyClicks(field, "1.2")
    user.click("Use these values")
    assert user.session.entry.stock.get("z") == pytest.approx(2 * z)


@pytest.mark.shared_window
def test_long_work_can_be_cancelled_and_run_again(user, qtbot):
    user.load_example_of("elefan")
    before = user.values
    user.session.edit_entry("", lambda entry: entry.with_settings("elefan", {"thoroughness": 100.0}))
    qtbot.waitUntil(user.page.progress.isVisible)
    user.click("Cancel")
    assert "cancelled" in user.page.placeholder.text.text()
    assert user.session.entry.results["elefan"].options["thoroughness"] < 100
    user.session.undo()
    user.wait()
    assert user.values == before


def test_kept_runs_are_compared_across_datasets(user, fish, shrimp):
    for name, data in (("Fish", fish), ("=Shrimp", shrimp)):
        user.load(data, name)
        user.go_to("k-scan")
        user.will_type_name(name)
        user.click("Keep…")
    user.click("Kept runs (2)")
    dialog = user.window.kept_dialog
    user.click("Copy", within=dialog)
    lines = QGuiApplication.clipboard().text().splitlines()
    assert lines[0] == "Result\tFish\t'=Shrimp"
    assert {"L∞ (cm)", "L∞ (mm)", "K (/yr)"} <= {line.split("\t")[0] for line in lines}
    user.click("Remove", within=dialog)
    assert [run.name for run in user.session.project.kept] == ["=Shrimp"]


@pytest.mark.shared_window
def test_a_file_that_cannot_be_written_gives_a_message(user, tmp_path):
    user.load_example_of("exploitation")
    user.monkeypatch.setattr(SheetDialog, "exec", lambda dialog: dialog.DialogCode.Accepted)
    for caption, name in (("Excel…", "out.xlsx"), ("Save as…", "out.png")):
        user.will_pick_file(tmp_path / "missing" / name)
        user.click(caption)
        assert "folder does not exist" in user.read_message()


@pytest.mark.shared_window
def test_undo_goes_back_to_where_the_edit_was_made(user, qtbot):
    user.load_example_of("k-scan")
    user.set_option("k_steps", 10)
    user.go_to("exploitation")
    user.window.menus.undo.trigger()
    user.wait()
    assert (user.page.analysis.name, user.options["k_steps"]) == ("k-scan", 100)
    user.window.menus.redo.trigger()
    user.wait()
    assert user.options["k_steps"] == 10


@pytest.mark.shared_window
def test_the_elefan_pages_share_their_moving_average(user):
    user.load_example_of("k-scan")
    user.set_option("moving_average", 9)
    user.go_to("elefan-score")
    assert user.options["moving_average"] == 9
