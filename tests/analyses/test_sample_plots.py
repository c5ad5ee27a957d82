"""Samples stay readable under growth curves, however slow the growth and however close the dates."""

from datetime import date, timedelta

import numpy as np
import pytest

from fisatpy.analyses import run
from fisatpy.analyses._drawing.cohorts import cohort_marks, middle_cohort
from fisatpy.analyses._drawing.samples import columns_at, date_span, sample_bars
from fisatpy.data import LengthFrequency, MonthlyClimate
from fisatpy.methods.growth import GrowthCurve
from fisatpy.report._marks import Band


def samples(days, smallest=11):
    mids = np.arange(smallest, 100.0, 2)
    counts = np.random.default_rng(1).poisson(30 * np.exp(-(((mids - 55) / 20) ** 2)), (len(days), len(mids))).T
    dates = tuple(date(2020, 1, 15) + timedelta(int(day)) for day in days)
    return LengthFrequency(mid_lengths=mids, class_width=2, dates=dates, counts=counts, unit="cm")


MONTHLY = range(0, 730, 30)


@pytest.mark.parametrize("seed", range(10))
def test_daily_samples_are_no_hairlines(seed):
    trips = np.random.default_rng(seed).choice(np.arange(0, 1800, 10), 14, replace=False)
    data = samples(np.sort((trips[:, None] + np.arange(5)).ravel()))
    bars, columns, (first, last) = sample_bars(data), columns_at(data.times), date_span(data)
    reaches = [np.max((bars.right - bars.left)[bars.left == time]) for time in columns.times]
    assert min(reaches) > (last - first) / 150
    assert np.median(reaches) > (last - first) / 50
    assert first < bars.left.min() < bars.right.max() < last
    assert columns.added(data.counts).sum() == data.total
    assert "drawn as one" in bars.label


def test_monthly_samples_stay_apart():
    data = samples(range(0, 3000, 30))
    assert np.unique(sample_bars(data).left).tolist() == data.times.tolist()
    assert not sample_bars(data).label


@pytest.mark.parametrize("k", [0.01, 0.05, 0.1, 0.2, 0.5, 1, 5])
def test_curves_never_run_together_and_reach_the_oldest_age(k):
    data, curve = samples(MONTHLY), GrowthCurve(90, k, 0.3)
    line, *older = cohort_marks(curve, data, None)
    at_start = np.sort(line.y[line.x == date_span(data)[0]])
    assert (np.diff(at_start) < data.edges[-1] / 45).sum() <= 1
    assert (older[0].high if older else np.nanmax(line.y)) >= 0.95 * curve.linf
    assert not older or older[0].low == pytest.approx(np.nanmax(line.y))


def test_a_band_keeps_to_the_lengths_that_were_sampled():
    data, curve = samples(MONTHLY, smallest=41), GrowthCurve(80, 1.2, 0.1)
    birth, times = middle_cohort(data, curve, curve.default_max_age)
    assert np.ptp(times) > 0.5
    assert curve.length(times, birth).min() >= 40


def test_the_bootstrap_bands_one_cohort_only():
    data = samples(range(0, 365, 60))
    report = run("elefan-bootstrap", data, resamples=20, k_min=0.08, k_max=0.12, thoroughness=0.02).report
    (figure,) = (figure for figure in report.figures if figure.view == "Samples")
    assert [mark.label for mark in figure.marks if isinstance(mark, Band)] == ["95% of the resamples", "Older cohorts"]


def test_an_axis_says_when_its_unit_is_not_stated():
    data = LengthFrequency(mid_lengths=[1, 2, 3], class_width=1, dates=(None,), counts=[[1], [2], [1]])
    assert run("summary", data).report.figures[0].x.unit == "unit not stated"


def test_climate_keeps_its_unit_on_axes_and_indices():
    months = np.arange(24)
    data = MonthlyClimate(
        year=2000 + months // 12, month=months % 12 + 1, temperature=20 + months / 10, temperature_unit="°C"
    )
    indices = run("environment-indices", data).report
    assert {figure.y.unit for figure in (*indices.figures, *run("summary", data).report.figures)} == {"°C"}
    assert [column.header for column in indices.tables[0].columns[1:]] == ["Mean temperature (°C)", "CV of temperature"]
