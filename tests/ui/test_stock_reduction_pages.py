"""The pages of stock reduction analysis."""

import threading
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from PySide6.QtCore import Qt

from fisatpy._parallel.batches import as_finished
from fisatpy.analyses import run
from fisatpy.analyses._examples import example_entry
from fisatpy.analyses._framework.analysis import ANALYSES
from fisatpy.analyses._stock_reduction import batch
from fisatpy.project import Entry

pytestmark = pytest.mark.shared_window

CATCHES = example_entry("catches").data
GAPPED = replace(CATCHES, catch=np.where(CATCHES.year == 1997, np.nan, CATCHES.catch))
NO_WAY_THROUGH = {"pairs": 1500, "middle_min": 0.99, "middle_max": 1}


def table(user, name):
    (found,) = (each for each in user.page.shown.run.report.tables if each.name == name)
    return {column.name: list(column.values) for column in found.columns}


def test_from_a_gap_to_a_kobe_plot_and_projections(user, monkeypatch):
    user.load(GAPPED)
    user.go_to("sra")
    assert "1997" in user.page.shown.run.report.refusal
    assert user.page.views.figures
    user.click("Interpolate the gaps")
    user.show_view("Kobe plot")
    assert "interpolated" in user.notices
    assert user.values["msy"] == pytest.approx(2500, rel=0.1)

    posteriors = table(user, "priors")
    user.click("Rerun with the posteriors")
    assert table(user, "priors")["prior_high"] == pytest.approx(posteriors["posterior_high"], rel=1e-3)
    user.click("Back to the proposed priors")
    assert table(user, "priors") == posteriors

    monkeypatch.setattr(ANALYSES["sra"], "compute", None)
    user.set_option("constant_catch", 9000)
    assert user.values["b_over_bmsy_constant"] == 0
    assert "projected-collapse" in user.notices


def test_stocks_are_summed_into_a_region(user):
    user.load(CATCHES, "north")
    user.load(GAPPED, "south")
    user.go_to("sum-catches")
    assert "south: 1997" in user.page.shown.run.report.notices[0].message
    user.click("Make it a dataset")
    assert user.session.entry.name == "Region"
    np.testing.assert_equal(user.session.entry.data.catch, 2 * GAPPED.catch)
    assert "1997" in user.page.shown.run.report.refusal


def test_a_batch_is_cancelled_resumed_and_exported(user, monkeypatch, tmp_path, one_worker):
    user.load(CATCHES, "north")
    user.session.edit_entry("Set", lambda entry: entry.with_settings("sra", {"last_max": 0.45}))
    user.load(GAPPED, "gapped")
    user.load(CATCHES, "south")
    user.go_to("sra-batch")
    sizes = []

    def stalling_once(work, tasks, executor, progress):
        sizes.append(len(tasks))
        if len(sizes) > 1:
            yield from as_finished(work, tasks, executor, progress)
            return
        yield 0, work(tasks[0])
        while not threading.Event().wait(0.01):
            progress(0.3)

    monkeypatch.setattr(batch, "as_finished", stalling_once)
    user.page.run_button.click()
    user.qtbot.waitUntil(lambda: user.page.shown.is_partial, timeout=60_000)
    assert user.values["assessed"] == 1
    user.click("Cancel")
    assert "incomplete" in user.notices

    user.click("Run")
    assert sizes == [3, 2]
    assert "incomplete" not in user.notices
    stocks = table(user, "stocks")
    assert stocks["msy"] == [run("sra", CATCHES, last_max=0.45).values["msy"], None, run("sra", CATCHES).values["msy"]]
    assert "1997" in stocks["notes"][1]

    user.will_pick_file(tmp_path / "all.xlsx")
    user.click("Excel…")
    book = openpyxl.load_workbook(tmp_path / "all.xlsx")
    first_cells = [row[0] for sheet in book for row in sheet.iter_rows(values_only=True)]
    assert min(first_cells.count("north"), first_cells.count("south")) > CATCHES.rows

    user.session.edit_entry("Set", lambda entry: entry.with_settings("sra", {"resilience": "low"}))
    user.wait()
    assert user.page.shown.is_stale


def test_a_remedy_is_a_button_that_works(user):
    user.load(CATCHES)
    user.session.edit_entry("Set", lambda entry: entry.with_settings("sra", NO_WAY_THROUGH))
    user.go_to("sra")
    assert "Drop the middle window" in user.page.shown.run.report.refusal
    user.click("Drop the middle window")
    assert not user.page.shown.run.report.refusal
    assert table(user, "estimates")["r"] == [user.values["r"], user.values["r_all"]]


def test_the_tab_opens_on_the_stock_reduction_unless_there_are_gaps(user):
    workspace = user.window.workspace
    for data, page in (CATCHES, "sra"), (GAPPED, "catch-reconstruction"):
        user.load(data)
        workspace._last_in_tab.pop("catch", None)
        workspace.tabs.setCurrentIndex(workspace._tab_names.index("catch"))
        user.wait()
        assert user.page.analysis.name == page


def test_long_lists_of_stocks_are_searched(user):
    for name in [*(f"Cod {number}" for number in range(12)), "Camarão rosa", "Camarão branco"]:
        user.session.add("Load", Entry(name, CATCHES))
    user.window.workspace.show_page("sum-catches")
    user.wait()
    editor = user.page.form.fields["stocks"].editor
    user.qtbot.keyClicks(editor.search, "cod")
    user.click("Untick all")
    assert user.values["stocks"] == 2

    box = user.window.workspace.dataset_box
    box.showPopup()
    user.qtbot.keyClicks(box.popup.search, "ROSA camarao")
    assert len(box.popup.search.found) == 1
    user.qtbot.keyClick(box.popup.search, Qt.Key.Key_Return)
    user.wait()
    assert user.session.entry.name == "Camarão rosa"
    assert not box.popup.isVisible()
