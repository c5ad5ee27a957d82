import numpy as np
import pytest

from fisatpy.methods.growth._indices import (
    auximetric_ellipse,
    longevity,
    mean_growth,
    mean_with_interval,
    pauly_t0,
    phi,
)


def test_the_formulas():
    assert phi(1000, 0.1) == pytest.approx(1)
    assert longevity(1.6) == pytest.approx(1.875)
    assert pauly_t0(236.3, 1.6, "mm") == pytest.approx(-0.1042, abs=2e-4)
    mean = mean_with_interval([1, 2, 3])
    assert (mean.value, mean.low, mean.high) == pytest.approx((2, -0.4841, 4.4841), abs=1e-4)


def test_the_mean_curve_keeps_a_common_phi_prime():
    mean = mean_growth([10, 20], [4, 1])
    assert (mean.linf, mean.k * mean.linf**2, mean.plain_k) == pytest.approx((15, 400, 2.5))


def test_the_ellipse_holds_a_further_study_95_times_in_100():
    inside = []
    for logs in np.random.default_rng(1).multivariate_normal([1, 0], [[0.01, -0.015], [-0.015, 0.04]], (2000, 7)):
        x, y = np.log10(auximetric_ellipse(*10 ** logs[1:].T)) - logs[0][:, None]
        inside.append(len(set(np.sign(x[:-1] * y[1:] - x[1:] * y[:-1]))) == 1)
    assert np.mean(inside) == pytest.approx(0.95, abs=0.015)
