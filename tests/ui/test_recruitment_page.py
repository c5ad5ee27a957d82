import pytest

pytestmark = pytest.mark.shared_window


def test_months_are_relative_until_t0_is_given(user):
    user.load_example_of("recruitment")
    assert user.values["pulses"] == 1
    assert user.values["peak_1"] == pytest.approx(0.25, abs=0.04)
    assert "relative-months" in user.notices
    user.set_option("t0", -0.125)
    assert user.values["peak_name_1"] == "May"
    assert "relative-months" not in user.notices
    user.set_option("pulses", "Two")
    assert "second-pulse-unsupported" in user.notices
