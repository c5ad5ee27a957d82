import numpy as np
import pytest

from fisatpy._base.feedback import InputError
from fisatpy.methods.growth import GrowthCurve


def test_half_of_linf_is_reached_at_ln_2_over_k():
    assert GrowthCurve(80, 0.5).length(2000.3 + np.log(2) / 0.5, 2000.3) == pytest.approx(40)


def test_seasonal_length_follows_the_equation_of_somers():
    """Somers (1988)."""

    def s(t):
        return 0.8 * 0.5 / (2 * np.pi) * np.sin(2 * np.pi * (t - 0.2))

    times = np.linspace(0.3, 5, 40)
    expected = 80 * (1 - np.exp(-(0.5 * (times - 0.3) + s(times) - s(0.3))))
    assert GrowthCurve(80, 0.5, c=0.8, ts=0.2).length(times, 0.3) == pytest.approx(expected)


def test_growth_stops_at_the_winter_point_when_c_is_one():
    curve = GrowthCurve(80, 0.5, c=1, ts=0.7)
    assert curve.winter_point == pytest.approx(0.2)
    before, after = curve.length(1 + curve.winter_point + np.array([-0.001, 0.001]), 0)
    assert 0 <= after - before < 1e-5


@pytest.mark.parametrize("c", [0, 0.5, 1])
def test_birth_inverts_length(c):
    curve = GrowthCurve(30, 1.2, c=c, ts=0.35)
    births = 2010 + np.random.default_rng(1).uniform(0, 3, 50)
    assert curve.birth(2013.4, curve.length(2013.4, births)) == pytest.approx(births, abs=1e-6)


@pytest.mark.parametrize(("k", "age"), [(0.5, 6), (0.2, 15), (5, 1)])
def test_default_max_age_is_the_whole_years_to_95_percent(k, age):
    assert GrowthCurve(10, k).default_max_age == age


@pytest.mark.parametrize(("field", "value"), [("linf", 0), ("linf", np.inf), ("k", -1), ("k", np.nan), ("c", 1.1)])
def test_impossible_parameters_are_refused(field, value):
    with pytest.raises(InputError) as refusal:
        GrowthCurve(**{"linf": 10, "k": 1, field: value})
    assert refusal.value.field == field
