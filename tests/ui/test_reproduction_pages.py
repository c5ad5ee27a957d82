"""Maturity, the spawning season and condition in the window."""

import pytest
from PySide6.QtCore import Qt

pytestmark = pytest.mark.shared_window


def tick(user, option, stage, ticked=True):
    (item,) = user.page.form.fields[option].editor.list.findItems(stage, Qt.MatchFlag.MatchExactly)
    item.setCheckState(Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)
    user.wait()


def test_confirmed_stages_give_the_stock_its_lm_which_then_follows_the_page(user):
    user.load_example_of("maturity")
    assert "stages-assumed" in user.notices
    user.click("These stages are right")
    assert "stages-assumed" not in user.notices
    user.click("Use these values")
    user.set_option("only_sex", "females")
    stock = user.session.entry.stock
    assert (stock.get("lm"), stock.get("lm95")) == (user.values["l50_females"], user.values["l95_females"])
    assert stock.get("lm") == pytest.approx(24, abs=1)
    tick(user, "immature", "immature", False)
    assert "Tick the stages that are immature" in user.page.placeholder.text.text()


def test_ticking_a_spawning_stage_raises_the_share(user):
    user.load_example_of("spawning-season")
    assert user.values["peak_month"] in (10, 11, 12)
    before = user.values["spawning_share_1"]
    tick(user, "spawning", "spent")
    assert user.values["spawning_share_1"] > before


def test_condition_peaks_with_the_gonads_and_a_point_can_be_clicked_off(user):
    user.load_example_of("condition")
    assert user.values["le_cren_11"] > 1.02 > user.values["le_cren_5"]
    before, data = user.values["n"], user.session.entry.data
    user.show_view("By length")
    points = user.page.views.figures[0].marks[0]
    longest = data.length.argmax()
    user.click_plot(points.x[longest], points.y[longest])
    assert user.values["n"] == before - 1
