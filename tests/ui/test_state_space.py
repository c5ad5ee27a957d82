"""The page of the state-space production model."""

import threading

import numpy as np
import openpyxl
import pytest

from fisatpy.analyses._examples import example_entry
from fisatpy.analyses._framework.analysis import ANALYSES
from fisatpy.analyses._state_space import page
from fisatpy.report._marks import Line, Points, Text

pytestmark = pytest.mark.shared_window

DATA, NAME = example_entry("catch-indices").data, "state-space-production"


@pytest.mark.shared_fits
def test_from_the_stock_reduction_to_an_exported_fit(user, monkeypatch, tmp_path):
    user.load(DATA)
    user.go_to("sra")
    user.set_option("resilience", "Medium")
    assert "index-unused" in user.notices
    user.click("Use the index")
    assert user.page.analysis.name == NAME
    user.click("Run")
    assert (user.options["indices"], user.options["r_prior"]) == (("CPUE", "Survey"), pytest.approx(0.4))
    assert user.values["msy_low"] < 5000 < user.values["msy_high"]
    assert user.values["k_other_q"] > user.values["k"]
    draws = user.page.shown.run.result.outcome["draws"]
    assert user.values["chance_overfished"] == pytest.approx(np.mean(draws["b_over_bmsy"] < 1), abs=0.03)
    assert user.values["chance_overfishing"] == pytest.approx(np.mean(draws["f_over_fmsy"] > 1), abs=0.03)

    user.show_view("Kobe plot")
    (kobe,) = user.page.views.figures
    assert not any(isinstance(mark, Text) for mark in kobe.marks)
    for mark in (mark for mark in kobe.marks if isinstance(mark, Line | Points)):
        assert np.max(mark.x) < kobe.x.limits[1]
        assert np.max(mark.y) < kobe.y.limits[1]

    with monkeypatch.context() as patch:
        patch.setattr(ANALYSES[NAME], "compute", None)
        user.set_option("future_catches", "0; 20000")
    (future,) = (table for table in user.page.shown.run.report.tables if table.name == "projections")
    collapsed = future.columns[-1].values
    assert (collapsed[9], collapsed[19]) == (0, 100)

    user.will_pick_file(tmp_path / "fit.xlsx")
    user.click("Excel…")
    rows = [row for sheet in openpyxl.load_workbook(tmp_path / "fit.xlsx") for row in sheet.iter_rows(values_only=True)]
    assert {"Flat in ln q", "Survey", "Runs test p, CPUE", 2024, 20000} <= {row[0] for row in rows}
    assert any("posterior range" in row for row in rows)

    user.click("Add the retrospective")
    assert user.page.shown.is_stale
    user.set_option("peels", 1)
    user.click("Run")
    user.show_view("Retrospective")
    assert abs(user.values["rho_b_over_bmsy"]) < 0.2


def test_a_run_is_cancelled_and_a_bad_prior_is_refused(user, monkeypatch):
    started = threading.Event()

    def endless(*arguments, progress, **options):
        started.set()
        while not threading.Event().wait(0.01):
            progress(0.3)

    monkeypatch.setattr(page, "state_space_production", endless)
    user.load(DATA)
    user.go_to(NAME)
    user.page.run_button.click()
    user.qtbot.waitUntil(started.is_set, timeout=60_000)
    user.click("Cancel")
    assert user.page.shown.run is None

    user.set_option("k_prior", 50)
    user.click("Run")
    assert "same unit" in user.page.form.fields["k_prior"].problem.text()
