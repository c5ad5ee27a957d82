import numpy as np
import pytest
from scipy import stats

from fisatpy._base.feedback import InputError
from fisatpy.methods._regression import fit_line

X = np.array([1.0, 2, 4, 5, 7, 10])
Y = np.array([9.1, 7.7, 6.9, 4.2, 3.8, 0.4])


def test_agrees_with_scipy():
    fit, reference = fit_line(X, Y), stats.linregress(X, Y)
    assert (fit.intercept, fit.slope) == pytest.approx((reference.intercept, reference.slope))
    assert (fit.intercept_se, fit.slope_se) == pytest.approx((reference.intercept_stderr, reference.stderr))
    assert fit.r_squared == pytest.approx(reference.rvalue**2)
    assert fit.residuals == pytest.approx(Y - reference.intercept - reference.slope * X)
    assert fit.slope_high - fit.slope == pytest.approx(2.776445 * reference.stderr)


def test_weights_agree_with_polyfit():
    weights = np.array([5.0, 1, 2, 8, 1, 3])
    (slope, intercept), covariance = np.polyfit(X, Y, 1, w=np.sqrt(weights), cov=True)
    fit = fit_line(X, Y, weights=1e9 * weights)
    assert (fit.slope, fit.intercept) == pytest.approx((slope, intercept))
    assert [fit.slope_se**2, fit.covariance, fit.covariance, fit.intercept_se**2] == pytest.approx(covariance.ravel())


def test_the_band_at_any_x_is_the_interval_of_an_intercept_moved_there():
    moved = fit_line(X - 6, Y)
    assert fit_line(X, Y).confidence_band(6) == pytest.approx((moved.intercept_low, moved.intercept_high))


def test_a_level_line_has_no_slope():
    fit = fit_line(X, np.full(6, 0.1))
    assert (fit.slope, fit.r_squared) == (0, 0)


@pytest.mark.parametrize(
    ("x", "y", "weights", "message"),
    [
        ([1, 2], [1, 2], None, "at least 3"),
        ([1, 2, 3], [1, 2], None, "each x"),
        ([1, 1, 1], [1, 2, 3], None, "same x"),
        ([1, 2, 3], [1, np.nan, 3], None, "missing"),
        ([1, 2, 3], [1, 2, 3], [1, 0, 1], "weight"),
    ],
)
def test_refusals(x, y, weights, message):
    with pytest.raises(InputError, match=message):
        fit_line(x, y, weights=weights)
