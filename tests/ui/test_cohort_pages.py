import pytest

pytestmark = pytest.mark.shared_window


def test_length_vpa_finds_the_examples_truth(user):
    user.load_example_of("length-vpa")
    user.set_option("terminal_e", 0.6)
    user.set_option("method", "Exact")
    assert user.values["recruits"] == pytest.approx(5e6, rel=1e-3)
    assert user.values["f_max"] == pytest.approx(0.6, rel=1e-3)
    assert not user.notices
    user.click_plot(40.2, 0.3)
    assert user.options["plus_group"] == 40
    user.click("Predict the yield")
    assert user.page.analysis.name == "thompson-bell"


def test_age_vpa_finds_the_examples_truth(user):
    user.load_example_of("age-vpa")
    user.set_option("method", "Exact")
    assert user.values["f_mean"] == pytest.approx(0.5, rel=1e-3)
    assert user.notices == {"recent-years"}
    user.set_option("pseudo_cohort", True)
    assert user.notices == {"pseudo-cohort"}


def test_sliced_ages_open_in_the_age_vpa(user):
    user.load_example_of("slice-ages")
    user.click("Use in age VPA")
    assert user.page.analysis.name == "age-vpa"
    user.set_option("terminal_e", 0.6)
    user.set_option("full_age", 2)  # age 1 is the most caught, but the gear takes only part of it
    assert user.values["f_mean"] == pytest.approx(0.6, rel=0.05)
