import pytest
from PySide6.QtCore import Qt

from fisatpy.analyses._reporting.exhibits import _text_tables
from fisatpy_ui._report.blocks import pieces_of

pytestmark = [pytest.mark.shared_fits, pytest.mark.shared_window]


def test_a_click_on_the_traffic_lights_shows_that_year(user):
    user.load_example_of("length-indicators")
    view = user.page.views.side_tables.views[0]
    first, last = (view.model().index(row, 6) for row in (0, 9))
    assert (user.values["year"], first.data()[-1], last.data()[-1]) == (2020, "✓", "✗")
    assert first.data(Qt.ItemDataRole.BackgroundRole) != last.data(Qt.ItemDataRole.BackgroundRole)
    printed = "".join(piece.markup for piece in pieces_of(list(_text_tables(view.table))))
    assert (first.data().split()[0] in printed and "✓" in printed, printed.count("bgcolor")) == (True, 60)
    user.qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=view.visualRect(first).center())
    user.wait()
    assert user.page.views.figures[0].title == "Lengths: 2011"


def test_lbspr_follows_the_stock_and_refuses_beside_the_field(user):
    user.load_example_of("lbspr")
    assert user.values["spr_mid"] == pytest.approx(0.16, abs=0.03)
    user.set_option("year", "2011")
    assert user.values["spr_mid"] == pytest.approx(0.51, abs=0.07)
    before = user.values["spr_mid"]
    user.set_stock(linf=66)
    assert user.values["spr_mid"] < before
    user.set_option("lm95", 30)
    assert user.page.shown.problem.field == "lm95"


def test_lbb_takes_a_year_from_its_series_and_can_find_its_own_linf(user):
    user.load_example_of("lbb")
    assert user.values["linf_prior"] == 60
    user.set_option("own_linf", True)
    assert user.values["linf_prior"] != 60
    last, series = user.values["b_over_bmsy"], user.page.shown.run.report.tables[0].columns[1].values
    user.show_view("Year by year")
    user.click_plot(2012, series[1])
    assert (user.values["year"], user.values["b_over_bmsy"]) == (2012, series[1])
    assert series[1] > 1.5 * last
