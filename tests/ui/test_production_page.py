import pytest

pytestmark = pytest.mark.shared_window


def test_a_click_excludes_a_year_and_the_true_msy_is_found(user):
    user.load_example_of("surplus-production")
    data, before = user.session.entry.data, user.values
    assert (before["msy_schaefer"], before["effort_schaefer"]) == pytest.approx((800, 2000), rel=0.1)
    assert "assumes-equilibrium" in user.notices
    user.click_plot(data.effort[0], data.catch[0])
    assert user.options["excluded"] == (data.year[0],)
    assert user.values["msy_schaefer"] != before["msy_schaefer"]


def test_catches_without_effort_are_explained(user):
    user.load_example_of("sra")
    user.go_to("surplus-production")
    assert "no effort" in user.page.placeholder.text.text()
