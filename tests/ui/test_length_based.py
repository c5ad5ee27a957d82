import pytest

pytestmark = pytest.mark.shared_window


def test_powell_wetherall_takes_picked_points_and_hands_linf_to_the_scan(user):
    user.load_example_of("powell-wetherall")
    assert "sensitive-to-points" in user.notices
    table = {column.name: column.values for column in user.page.shown.run.report.tables[0].columns}
    before, inner = user.values, table["used"].argmax() + 3
    user.click_plot(table["cut_off"][inner], table["excess"][inner])
    assert user.values["points"] == before["points"] - 1
    linf = user.values["linf"]
    assert linf == pytest.approx(50, rel=0.1)
    user.click("K-scan with this L∞")
    assert (user.page.analysis.name, user.values["linf"]) == ("k-scan", linf)


def test_shepherd_is_a_surface_or_a_scan(user):
    user.load_example_of("shepherd")
    user.click_plot(50, 0.6)
    assert (user.values["linf"], user.values["k"]) == pytest.approx((50, 0.6), rel=0.03)
    user.click_plot(50, 5)
    assert "one-cohort" in user.notices
    user.click("Back to the best")
    for name, value in (("linf_min", 50), ("linf_max", 50), ("k_max", 1.5)):
        user.set_option(name, value)
    assert user.page.views.tabs.tabText(0) == "Scan"
    user.click("Use these values")
    assert user.session.entry.stock.get("k") == pytest.approx(0.6, rel=0.05)


def test_the_maximum_length_grows_with_the_samples_and_leads_to_the_scan(user):
    user.load_example_of("maximum-length")
    first = user.values["l_max"]
    assert user.values["l_max_low"] < user.values["l_observed"] < user.values["l_max_high"]
    user.set_option("among", 100)
    assert user.values["l_max"] > first
    assert "far-extrapolation" in user.notices
    linf = user.values["linf_taylor"]
    user.click("K-scan with this L∞")
    assert user.values["linf"] == linf
