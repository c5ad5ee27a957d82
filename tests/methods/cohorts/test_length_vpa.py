from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.data import LengthFrequency
from fisatpy.methods.cohorts import length_vpa
from fisatpy.methods.cohorts._yearly_catch import years_sampled

STOCK = {"linf": 60, "k": 0.3, "m": 0.4}
EDGES = np.arange(10.0, 54, 2)


def lengths(counts, dates=(None,)):
    counts = np.tile(np.asarray(counts, float)[:, None], len(dates))
    return LengthFrequency(mid_lengths=11.0 + 2 * np.arange(len(counts)), class_width=2, dates=dates, counts=counts)


def cohort(f):
    z, dt = f + 0.4, -np.diff(np.log(60 - EDGES)) / 0.3
    alive = 1e7 * np.exp(-np.cumsum([0, *(z * dt)[:-1]]))
    return -np.diff(alive, append=0) * f / z


def months(years, which=range(1, 13)):
    return tuple(date(year, month, 15) for year in years for month in which)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(("method", "tolerance"), [("exact", 1e-9), ("jones", 0.08)])
def test_it_recovers_a_simulated_cohort(seed, method, tolerance):
    f = np.random.default_rng(seed).uniform(0.01, 1.2, 21)
    vpa = length_vpa(lengths(cohort(f)), **STOCK, terminal_e=f[-1] / (f[-1] + 0.4), method=method)
    assert vpa.f == pytest.approx(f, rel=tolerance)
    assert vpa.recruits == pytest.approx(1e7, rel=tolerance)
    assert (vpa.catch + vpa.natural_deaths).sum() == pytest.approx(vpa.recruits)


def test_biomass_agrees_with_the_integral_over_age():
    vpa = length_vpa(lengths(cohort(np.full(21, 0.4))), **STOCK, method="exact", plus_group=40)
    age = np.linspace(0, 40, 40_001)
    biomass = np.trapezoid(1e7 * np.exp(-0.8 * age) * 0.01 * (60 - 50 * np.exp(-0.3 * age)) ** 3, age)
    assert vpa.mean_numbers @ vpa.mean_weights(0.01, 3) == pytest.approx(biomass, rel=0.005)
    assert vpa.mean_f(from_length=20) == pytest.approx(0.4)


@pytest.mark.parametrize(
    ("dates", "years"),
    [
        (months([2020]), 1),
        (months([2020, 2021, 2022]), 3),
        (months([2020, 2021], range(3, 9)), 2),
        (months([2015, 2020]), 2),
        (months([2020, 2021])[:18], 1.5),
        (months([2018, 2019, 2021], [7]), 3),
    ],
)
def test_samples_become_one_years_catch(dates, years):
    data = lengths([900, 500, 300], dates)
    assert years_sampled(data) == years
    vpa = length_vpa(data, **STOCK)
    assert vpa.catch.sum() == pytest.approx(data.total / years)
    assert ("yearly-catch" in {notice.code for notice in vpa.notices}) == (years != 1)


def test_awkward_classes_are_explained_and_no_catch_is_lost():
    data = lengths([0, 91, 50, 0, 23, 7, 3, 0])
    vpa = length_vpa(data, **STOCK | {"linf": 22})
    assert {"not-raised", "beyond-linf", "empty-last-classes", "empty-classes"} <= {n.code for n in vpa.notices}
    assert (vpa.lower[0], vpa.lower[-1], vpa.catch.sum(), vpa.f[2]) == (12, 20, data.total, 0)
    raised = length_vpa(replace(data, counts=data.counts * 1234.5), **STOCK)
    assert "not-raised" not in {notice.code for notice in raised.notices}


@pytest.mark.parametrize(
    "bad", [{"linf": 5}, {"terminal_e": 1}, {"plus_group": 10}, {"plus_group": 55}, {"m": 90}, {"method": "x"}]
)
def test_refusals_name_the_option(bad):
    with pytest.raises(InputError) as caught:
        length_vpa(lengths(cohort(np.full(21, 0.4))), **STOCK | bad)
    assert caught.value.field in bad
