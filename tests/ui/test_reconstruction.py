import pytest

from fisatpy.analyses._examples import example_entry

pytestmark = pytest.mark.shared_window


def test_from_a_table_with_gaps_to_a_kobe_plot(user):
    gaps = example_entry("catch-gaps").data
    user.load(gaps, "shrimp")
    user.load(example_entry("climate").data, "climate")
    user.go_to("environment-indices")
    assert {4, 5} <= set(user.options["wet_months"])
    user.click("Add to the catch series")
    assert "rain_dry" in user.options["predictors"]
    assert user.values["filled"] == 11
    assert "doubtful-years" in user.notices

    reported = gaps.catch[gaps.year == 2008][0]
    user.click_plot(2008, reported)
    assert user.options["excluded"] == (2008,)
    assert user.values["catch_2008"] > 2 * reported

    user.click("Assess the stock")
    assert user.page.analysis.name == "sra"
    if user.page.run_button.isVisible():
        user.click(user.page.run_button)
    catches = user.session.entry.data.catch
    assert catches.mean() / 2 < user.values["msy"] < catches.max()
    tabs = user.page.views.tabs
    user.show_view(next(tabs.tabText(i) for i in range(tabs.count()) if "Kobe" in tabs.tabText(i)))
    assert user.page.views.canvas.panels


def test_years_without_rainfall_are_filled_and_marked(user):
    user.load(example_entry("catch-gaps").data, "shrimp")
    user.load_example_of("environment-indices")
    assert "incomplete-years" in user.notices
    user.set_option("fill_gaps", True)
    assert "gaps-filled" in user.notices
    assert "Wet-season rainfall" in user.page.shown.run.report.tables[0].columns[-1].values[1987 - 1970]
    user.click("Add to the catch series")
    assert user.values["filled"] == 11
