import math

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.methods.production import surplus_production

EFFORT = np.linspace(100, 1500, 12)


@pytest.mark.parametrize(
    ("model", "rates", "msy", "effort"),
    [("schaefer", 2 - EFFORT / 1000, 1000, 1000), ("fox", 2 * np.exp(-EFFORT / 800), 1600 / math.e, 800)],
)
def test_exact_curves_give_their_maximum(model, rates, msy, effort):
    fit = surplus_production(EFFORT * rates, EFFORT, model=model)
    assert (fit.msy, fit.effort, *fit.msy_interval) == pytest.approx((msy, effort, msy, msy))


def test_the_intervals_hold_the_truth():
    rng = np.random.default_rng(1)
    fits = [surplus_production(EFFORT * (2 - EFFORT / 1000 + rng.normal(0, 0.1, 12)), EFFORT) for _ in range(1000)]
    for intervals in ([fit.msy_interval for fit in fits], [fit.effort_interval for fit in fits]):
        assert np.mean([low <= 1000 <= high for low, high in intervals]) == pytest.approx(0.95, abs=0.02)


def test_a_slope_that_could_be_chance_leaves_no_upper_limit():
    assert surplus_production([100, 230, 270, 400], [100, 200, 300, 400]).msy_interval[1] == math.inf


def test_a_rising_catch_rate_is_explained():
    with pytest.raises(InputError, match="does not fall"):
        surplus_production(EFFORT**2, EFFORT)
