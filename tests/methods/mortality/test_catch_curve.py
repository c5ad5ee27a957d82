import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from fisatpy._base.feedback import InputError
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.mortality import capture_probability, catch_curve, catch_curve_points, default_catch_curve_range
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_lengths

LINF, K, Z = 50, 0.6, 1.5


def table(counts):
    counts = np.asarray(counts, dtype=float)
    return LengthFrequency(
        mid_lengths=np.arange(len(counts)) + 0.5, class_width=1, dates=(None,), counts=counts[:, None]
    )


def steady_catch(l50=12, l75=13.5):
    """Under steady recruitment, a share (1 - L/L∞)^(Z/K) of the animals grows past the length L."""
    edges = np.arange(LINF + 1)
    return -1e5 * np.diff((1 - edges / LINF) ** (Z / K)) / (1 + 3 ** (-(edges[1:] - 0.5 - l50) / (l75 - l50)))


def codes(result):
    return [notice.code for notice in result.notices]


def test_recovers_z_and_selection_from_a_steady_catch():
    curve = catch_curve(table(steady_catch()), LINF, K, from_length=22.5)
    assert curve.z == pytest.approx(Z, rel=2e-3)
    capture = capture_probability(curve)
    assert (capture.l25, capture.l50, capture.l75) == pytest.approx((10.5, 12, 13.5), abs=0.03)
    assert capture.predict(capture.mid_lengths) == pytest.approx(capture.observed, abs=0.005)


@pytest.mark.parametrize(("k", "z"), [(0.15, 0.4), (0.6, 0.6), (0.6, 1.5), (2, 4)])
def test_the_default_range_recovers_a_simulated_z(k, z):
    stock = SimulatedStock(growth=GrowthCurve(LINF, k), z=z, l50=12, l75=13)
    plan = SamplingPlan(dates=monthly_dates(2020), sample_size=1000, class_width=2, constant_effort=True)
    curve = catch_curve(simulate_lengths(stock, plan, rng=np.random.default_rng(1)), LINF, k)
    assert curve.z == pytest.approx(z, rel=0.1)
    assert capture_probability(curve).l50 == pytest.approx(12, abs=1.5)


def scattered_curve(rng):
    """The points stray from the line independently, as the regression assumes."""
    counts = steady_catch(l50=2, l75=2.5) * rng.lognormal(0, 0.1, LINF)
    return catch_curve(table(counts), LINF, K, from_length=20.5, to_length=27.5), counts[20:28]


def test_the_interval_is_students_for_the_slope_of_the_line():
    curve, counts = scattered_curve(np.random.default_rng(1))
    ages = -np.log(1 - np.arange(20, 28.1, 0.5) / LINF) / K
    line = stats.linregress(ages[1::2], np.log(counts / np.diff(ages[::2])))
    assert (curve.z_low, curve.z_high) == pytest.approx(stats.t.interval(0.95, 6, -line.slope, line.stderr))


def test_the_interval_holds_the_true_z_95_times_in_100():
    rng = np.random.default_rng(2)
    curves = [scattered_curve(rng)[0] for _trial in range(600)]
    assert np.mean([curve.z_low < Z < curve.z_high for curve in curves]) == pytest.approx(0.95, abs=0.025)


def test_the_default_range_starts_after_the_top_and_keeps_clear_of_linf():
    points = catch_curve_points(table(steady_catch()), LINF, K)
    assert default_catch_curve_range(points) == (points.mid_lengths[points.log_catches.argmax()] + 1, 44.5)


@pytest.mark.parametrize("factor", [1, 1e-3, 1e7])
def test_the_thin_tail_is_cut_from_counts_percentages_and_raised_counts(factor):
    counts = factor * np.array([10, 2000, 1000, 500, 250, 3, 60, 30, 8, 2, 1])
    assert default_catch_curve_range(catch_curve_points(table(counts), LINF, K)) == (2.5, 7.5)


def test_t0_shifts_the_ages_only():
    plain, shifted = (catch_curve(table(steady_catch()), LINF, K, t0=t0) for t0 in (0, -0.4))
    assert shifted.z == pytest.approx(plain.z)
    assert shifted.points.ages == pytest.approx(plain.points.ages - 0.4)


def test_an_excluded_point_has_no_say_and_does_not_move_the_range():
    counts = steady_catch()
    counts[30] /= 10
    whole, trimmed = (catch_curve(table(counts), LINF, K, excluded=excluded) for excluded in ([], [30.5, 31]))
    assert (trimmed.from_length, trimmed.to_length) == (whole.from_length, whole.to_length)
    assert trimmed.points.mid_lengths[whole.used & ~trimmed.used].tolist() == [30.5]
    assert trimmed.z == pytest.approx(Z, rel=0.02)
    assert "unknown-class" in codes(trimmed)


def test_names_the_classes_left_out_and_doubts_those_near_linf():
    counts = steady_catch()
    counts[30] = 0
    curve = catch_curve(table(counts), LINF, K, to_length=60)
    assert (curve.points.empty_classes, curve.points.reaching_linf, curve.to_length) == ((30.5,), (49.5,), 48.5)
    assert codes(curve) == ["empty-class", "class-reaches-linf", "range-near-linf"]


def test_doubts_a_scattered_line():
    assert codes(catch_curve(table([90, 80, 20, 70, 30]), LINF, K)) == ["z-imprecise"]


@pytest.mark.parametrize(
    ("options", "field", "message"),
    [
        ({"from_length": 20, "to_length": 22}, "from_length", "at least 3"),
        ({"from_length": 20, "to_length": 23, "excluded": [21.5]}, "excluded", "at least 3"),
        ({"from_length": 30, "to_length": 20}, "from_length", "Swap"),
        ({"from_length": 2, "to_length": 10}, "from_length", "do not descend"),
        ({"linf": 0.5}, "linf", "unit"),
        ({"k": 0}, "k", "above zero"),
    ],
)
def test_refusals(options, field, message):
    with pytest.raises(InputError, match=message) as refusal:
        catch_curve(table(steady_catch()), **{"linf": LINF, "k": K, **options})
    assert refusal.value.field == field


def test_a_catch_cut_at_a_size_limit_has_no_selection_curve():
    counts = steady_catch()
    counts[:20] = 0
    capture = capture_probability(catch_curve(table(counts), LINF, K))
    assert (capture.l50, codes(capture)) == (None, ["no-selection-curve"])


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.lists(st.integers(0, 500), min_size=1, max_size=25).filter(any), st.floats(25.01, 100))
def test_any_table_gives_points_and_then_a_positive_z_or_a_refusal(counts, linf):
    first, last = default_catch_curve_range(catch_curve_points(table(counts), linf, K))
    assert first <= last
    try:
        curve = catch_curve(table(counts), linf, K)
    except InputError as refusal:
        assert refusal.field == "from_length"
        return
    assert curve.z > 0
    capture = capture_probability(curve)
    assert capture.notices if capture.l50 is None else 0 < capture.l25 < capture.l50 <= first
