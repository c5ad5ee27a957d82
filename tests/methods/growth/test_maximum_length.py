import math

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.methods.growth import maximum_length


def test_the_parameters_of_a_gumbel_are_recovered():
    rng = np.random.default_rng(1)
    fit = maximum_length(rng.gumbel(40, 3, 3000), among=20, rng=rng)
    assert (fit.location, fit.scale) == pytest.approx((40, 3), abs=0.15)
    assert fit.length == pytest.approx(rng.gumbel(40, 3, (20_000, 20)).max(axis=1).mean(), abs=0.5)


def test_the_interval_holds_the_truth():
    rng = np.random.default_rng(2)
    fits = [maximum_length(rng.gumbel(40, 3, 8), rng=rng) for _ in range(200)]
    truth = 40 + 3 * (np.euler_gamma + math.log(8))
    assert np.mean([fit.low <= truth <= fit.high for fit in fits]) == pytest.approx(0.95, abs=0.04)


@pytest.mark.parametrize(("longest", "reason"), [([30, 31], "four samples"), ([30] * 6, "no spread")])
def test_too_little_to_fit_is_explained(longest, reason):
    with pytest.raises(InputError, match=reason):
        maximum_length(longest, rng=np.random.default_rng(1))
