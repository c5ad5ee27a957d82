"""Scores, surfaces and searches, against a plain scorer and against stocks with a known curve."""

import math
from dataclasses import replace
from datetime import date, timedelta
from itertools import combinations, groupby

import numpy as np
import pytest

from fisatpy._base.feedback import Cancelled, InputError
from fisatpy.data import LengthFrequency, decimal_year
from fisatpy.methods.growth import (
    GrowthCurve,
    StartingPoint,
    best_by_window,
    classes_hit,
    elefan_score,
    elefan_search,
    response_surface,
    restructure,
)

TRUTH = GrowthCurve(40, 0.8, 0.3)


def stock(curve=TRUTH, *, samples=12, width=1.0):
    rng = np.random.default_rng(0)
    dates = [date(2020, 1, 1) + timedelta(days=31 * number) for number in range(samples)]
    edges = np.arange(2, 46, width)
    columns = []
    for time in map(decimal_year, dates):
        ages = (time - curve.t_anchor) % 1 + np.arange(4)
        weights = np.exp(-0.7 * ages)
        lengths = curve.length(time, time - rng.choice(ages, 800, p=weights / weights.sum()))
        columns.append(np.histogram(lengths + rng.normal(0, 1.1, 800), edges)[0])
    mids = edges[1:] - width / 2
    return restructure(LengthFrequency(mid_lengths=mids, class_width=width, dates=dates, counts=np.transpose(columns)))


STOCK = stock()


def plain_hits(restructured, curve, max_age):
    """Follow each cohort to each sample."""
    data, hits = restructured.data, np.zeros(restructured.scores.shape, int)
    max_age = max_age or curve.default_max_age
    for sample, time in enumerate(data.times):
        for year in range(math.floor(time - max_age) - 2, math.ceil(time) + 2):
            if 0 < time - (year + curve.t_anchor) <= max_age:
                length = curve.length(time, year + curve.t_anchor)
                hits[:, sample] += (data.edges[:-1] <= length) & (length < data.edges[1:])
    return hits


def plain_esp(restructured, curve, max_age=None):
    total = 0.0
    for scores, hits in zip(restructured.scores.T, plain_hits(restructured, curve, max_age).T, strict=True):
        for is_peak, run in groupby(zip(scores, hits, strict=True), key=lambda cell: cell[0] > 0):
            run_scores, run_hits = np.transpose(list(run))
            total += run_scores.max() if is_peak and run_hits.sum() > 1 else run_scores @ run_hits
    return total


def random_case(seed):
    rng = np.random.default_rng(seed)
    k = math.exp(rng.uniform(math.log(0.05), math.log(5)))
    curve = GrowthCurve(rng.uniform(20, 60), k, rng.random(), [0, 1, rng.random()][seed % 3], rng.random())
    return curve, [None, None, 0.7, 3.4, 2][seed % 5]


def search(restructured=STOCK, linf=(30, 55), k=(0.2, 3), *, seed=1, effort=0.1, **options):
    return elefan_search(restructured, linf, k, rng=np.random.default_rng(seed), effort=effort, **options)


@pytest.mark.parametrize("seed", range(45))
def test_the_score_agrees_with_following_each_cohort(seed):
    curve, max_age = random_case(seed)
    fit = elefan_score(STOCK, curve, max_age=max_age)
    assert fit.esp == pytest.approx(plain_esp(STOCK, curve, max_age), abs=1e-9)
    assert fit.rn == pytest.approx(10 ** (fit.esp / STOCK.asp) / 10)
    assert (classes_hit(STOCK, curve, max_age=max_age) == (plain_hits(STOCK, curve, max_age) > 0)).all()


def test_a_cohort_of_exactly_the_maximum_age_counts():
    curve = GrowthCurve(41, 0.8, t_anchor=0)
    assert classes_hit(STOCK, curve, max_age=2)[:, 0].sum() == 2


@pytest.mark.parametrize("seed", range(15))
def test_no_anchor_on_a_dense_grid_beats_the_exact_one(seed):
    curve, max_age = random_case(seed)
    data = stock(samples=24 if seed % 2 else 4)
    best = response_surface(data, curve.linf, curve.k, c=curve.c, ts=curve.ts, max_age=max_age).best
    grid = [elefan_score(data, replace(curve, t_anchor=anchor), max_age=max_age) for anchor in np.arange(0, 1, 0.001)]
    assert best.esp >= max(fit.esp for fit in grid) - 1e-9
    assert best.esp == pytest.approx(plain_esp(data, best.curve, max_age), abs=1e-9)


@pytest.mark.parametrize("samples", [3, 24])
@pytest.mark.parametrize("k", [0.3, 0.8, 2.0, 6.0])
def test_the_anchor_is_the_middle_of_its_interval(k, samples):
    coarse = stock(samples=samples, width=1.5)
    best = response_surface(coarse, 40, k).best

    def room(direction):
        for shift in np.arange(0, 1, 0.0002):
            moved = replace(best.curve, t_anchor=best.curve.t_anchor + direction * shift)
            if elefan_score(coarse, moved).esp < best.esp - 1e-9:
                return shift
        pytest.fail("no anchor scores lower")

    assert room(1) == pytest.approx(room(-1), abs=0.0003)


@pytest.mark.parametrize("start", [None, StartingPoint(2020.6, 9.5)])
def test_each_cell_of_a_surface_is_the_score_of_its_curve(start):
    surface = response_surface(
        STOCK, np.linspace(30, 50, 11), np.geomspace(0.02, 4, 15), c=0.4, ts=0.1, start=start, max_age=5.5
    )
    for (row, column), rn in np.ndenumerate(surface.rn):
        curve = GrowthCurve(surface.linf[row], surface.k[column], surface.t_anchor[row, column], 0.4, 0.1)
        assert 0 <= curve.t_anchor < 1
        assert elefan_score(STOCK, curve, max_age=5.5).rn == rn
    assert surface.best.rn == pytest.approx(surface.rn.max(), abs=1e-9)


def test_a_k_scan_finds_the_true_k_and_anchor():
    best = response_surface(STOCK, TRUTH.linf, np.geomspace(0.1, 10, 200)).best.curve
    assert (best.k, best.t_anchor) == pytest.approx((TRUTH.k, TRUTH.t_anchor), abs=0.04)


def test_curves_pass_through_a_fixed_start_and_skip_what_cannot_reach_it():
    start = StartingPoint(2020.6, 33.5)
    surface = response_surface(STOCK, [30, 33.5, 40], [0.5, 1], c=0.6, ts=0.2, start=start)
    assert np.isnan(surface.rn[:2]).all() and np.isnan(surface.t_anchor[:2]).all()
    assert np.isfinite(surface.rn[2]).all()
    for curve in surface.best.curve, search(start=start, seasonal=True).best.curve:
        assert curve.birth(start.time, start.length) % 1 == pytest.approx(curve.t_anchor, abs=1e-6)


@pytest.mark.parametrize(
    ("call", "field"),
    [
        (lambda: response_surface(STOCK, [20, 30], 1, start=StartingPoint(2020.5, 30)), "start_length"),
        (lambda: search(start=StartingPoint(2020.5, 55)), "start_length"),
        (lambda: StartingPoint(2020.5, -1), "start_length"),
        (lambda: response_surface(STOCK, [], 1), "linf"),
        (lambda: response_surface(STOCK, 40, [0, 1]), "k"),
        (lambda: response_surface(STOCK, 40, 1, c=2), "c"),
        (lambda: elefan_score(STOCK, TRUTH, max_age=0), "max_age"),
        (lambda: elefan_score(STOCK, GrowthCurve(40, 1, math.nan)), "t_anchor"),
        (lambda: search(linf=(50, 30)), "linf_min"),
        (lambda: search(k=(0, 1)), "k_min"),
        (lambda: search(effort=0), "effort"),
    ],
)
def test_impossible_options_are_refused(call, field):
    with pytest.raises(InputError) as refusal:
        call()
    assert refusal.value.field == field


@pytest.mark.parametrize("width", [0.5, 2])
def test_the_search_does_as_well_as_a_dense_surface(width):
    restructured = stock(width=width)
    dense = response_surface(restructured, np.linspace(30, 55, 40), np.geomspace(0.2, 3, 100))
    assert search(restructured, effort=0.3).best.rn >= dense.best.rn - 1e-9


def test_the_search_recovers_a_seasonal_curve():
    truth = replace(TRUTH, c=0.7, ts=0.4)
    found = search(stock(truth), seasonal=True, effort=0.3)
    curve = found.best.curve
    assert (curve.linf, curve.k) == pytest.approx((truth.linf, truth.k), rel=0.1)
    assert (curve.c, curve.ts) == pytest.approx((truth.c, truth.ts), abs=0.15)
    assert found.on_bounds == ()


def test_runners_up_are_distinct_ordered_and_scored_exactly():
    found = search()
    fits = [found.best, *found.runners_up]
    assert 2 <= len(fits) <= 6
    assert [fit.rn for fit in fits] == sorted((fit.rn for fit in fits), reverse=True)
    assert all(fit == elefan_score(STOCK, fit.curve) for fit in fits)
    for one, other in combinations([fit.curve for fit in fits], 2):
        assert not (1 / 1.1 < one.linf / other.linf < 1.1 and 1 / 1.2 < one.k / other.k < 1.2)
    assert len(found.tried) <= 3000
    assert found.tried[:, 2].max() == pytest.approx(found.best.rn, rel=1e-5)


def test_equal_ends_fix_a_parameter_and_a_best_on_a_bound_is_named():
    found = search(linf=(40, 40), k=(0.6, 0.73), start=StartingPoint(2020.3, 0))
    assert set(found.tried[:, 0]) == {40}
    assert found.on_bounds == ("k_max",)
    fixed = search(linf=(40, 40), k=(0.8, 0.8))
    assert (fixed.best, fixed.runners_up, fixed.on_bounds) == (response_surface(STOCK, 40, 0.8).best, (), ())


def test_a_plateau_is_reported_by_its_centre_and_only_once():
    lone_peak = LengthFrequency(
        mid_lengths=[9, 10, 11], class_width=1, dates=[date(2020, 6, 1)], counts=[[1], [9], [1]]
    )
    flat = restructure(lone_peak, moving_average=3)
    found = search(flat, linf=(30, 50), k=(1, 4))
    assert found.best.rn == pytest.approx(1)
    assert (found.best.curve.linf, found.best.curve.k) == pytest.approx((40, 2), rel=0.15)
    assert (found.runners_up, found.on_bounds) == ((), ())
    middle = response_surface(flat, [30, 40, 50], [1, 2, 4]).best.curve
    assert (middle.linf, middle.k) == (40, 2)


def test_very_slow_growth_is_searched_without_overflow():
    found = search(k=(1e-4, 3))
    assert found.best.curve.k == pytest.approx(TRUTH.k, rel=0.2)


def test_a_seed_fixes_the_search():
    assert search(seasonal=True).best == search(seasonal=True).best


def test_neighbouring_windows_get_nearly_what_a_full_search_gets():
    fits = best_by_window(STOCK, search(effort=0.3), rng=np.random.default_rng(1))
    assert list(fits) == [3, 7]
    for window, fit in fits.items():
        other = restructure(STOCK.data, moving_average=window)
        assert fit == elefan_score(other, fit.curve)
        assert fit.rn >= 0.97 * search(other).best.rn
    shortest = restructure(STOCK.data, moving_average=3)
    assert list(best_by_window(shortest, search(shortest), rng=np.random.default_rng(1))) == [5]


@pytest.mark.parametrize(
    "job",
    [
        lambda progress: search(progress=progress),
        lambda progress: response_surface(STOCK, np.arange(30, 60), np.linspace(0.1, 2, 99), progress=progress),
    ],
)
def test_progress_rises_to_one_and_can_cancel(job):
    shares = []
    job(shares.append)
    assert len(shares) > 2 and shares == sorted(shares) and (shares[0], shares[-1]) == (0, 1)

    def cancel(share):
        if share > 0.3:
            raise Cancelled

    with pytest.raises(Cancelled):
        job(cancel)
