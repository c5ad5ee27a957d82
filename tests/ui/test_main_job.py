"""The path that every user takes, by clicking."""

from datetime import date

import numpy as np
import openpyxl
import pytest
from PySide6.QtGui import QImage

from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_lengths
from fisatpy_ui._plot.sheet_dialog import SheetDialog

pytestmark = pytest.mark.shared_fits


@pytest.fixture
def spreadsheet(tmp_path):
    stock = SimulatedStock(growth=GrowthCurve(400, 0.8, 0.4), z=1.8, l50=100, l75=115)
    plan = SamplingPlan(dates=monthly_dates(2021), sample_size=1500, class_width=10, unit="mm", constant_effort=True)
    data = simulate_lengths(stock, plan, rng=np.random.default_rng(5))
    book = openpyxl.Workbook()
    book.active.append(["Total length (mm)", *data.dates, date(2022, 1, 15)])
    for length, counts in zip(data.mid_lengths, data.counts, strict=True):
        book.active.append([length, *counts, 0])
    book.save(tmp_path / "lengths.xlsx")
    return tmp_path / "lengths.xlsx"


def test_from_a_spreadsheet_to_yield_and_export(user, spreadsheet, tmp_path):
    user.will_pick_file(spreadsheet)
    user.click("Open a file…")
    user.click("Import")
    assert user.values["samples"] == 12
    assert "2022-01-15" in user.page.notices.text

    user.go_to("elefan")
    user.set_option("moving_average", 7)
    user.click("Use these values")
    stock = user.session.entry.stock
    assert stock.get("k") == pytest.approx(0.8, rel=0.15)
    assert stock.get("linf") == pytest.approx(400, rel=0.1)

    user.go_to("catch-curve")
    assert user.values["z"] == pytest.approx(1.8, rel=0.15)
    assert user.values["l25"] < user.values["l50"] < user.values["l75"]
    assert user.values["l50"] == pytest.approx(100, abs=15)
    user.click("Use these values")

    user.go_to("natural-mortality")
    user.set_option("temperature", "21,5")
    linf_cm, k = stock.get("linf") / 10, stock.get("k")
    assert user.values["m_pauly"] == pytest.approx(10**-0.0066 * linf_cm**-0.279 * k**0.6543 * 21.5**0.4634)
    user.click("Use these values")

    user.go_to("exploitation")
    stock = user.session.entry.stock
    e = 1 - stock.get("m") / stock.get("z")
    assert user.values["e"] == pytest.approx(e)

    user.go_to("relative-yield")
    assert user.values["e"] == pytest.approx(e)
    assert user.values["e_05"] < user.values["e_01"] < user.values["e_max"]

    user.monkeypatch.setattr(SheetDialog, "exec", lambda dialog: dialog.DialogCode.Accepted)
    for ending, start in (("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")):
        user.will_pick_file(tmp_path / f"plot.{ending}")
        user.click("Save as…")
        assert (tmp_path / f"plot.{ending}").read_bytes().startswith(start)
    assert QImage(str(tmp_path / "plot.png")).dotsPerMeterX() * 0.0254 == pytest.approx(300, abs=0.1)

    user.will_pick_file(tmp_path / "results.xlsx")
    user.window.menus.export_all.trigger()
    user.wait()
    book = openpyxl.load_workbook(tmp_path / "results.xlsx")
    assert {"Data", "Stock parameters", "ELEFAN search", "Catch curve", "Exploitation"} <= set(book.sheetnames)
    rows = {row[0]: row[1] for row in book["Catch curve"].iter_rows(values_only=True)}
    assert rows["Z"] == pytest.approx(stock.get("z"))
    assert rows["K"] == pytest.approx(stock.get("k"))
