from datetime import date

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.data import CatchAtAge, LengthFrequency
from fisatpy.methods.cohorts import age_vpa, slice_ages
from fisatpy.methods.growth import GrowthCurve

F = 0.5 * np.array([0.1, 0.5, 1, 1, 1, 1, 1])
Z = F + 0.2


def table(catch, years=None, plus=True):
    year, age = (each.ravel().astype(float) for each in np.indices(catch.shape))
    year = year + 2000 if years is None else np.repeat(years, catch.shape[1])
    return CatchAtAge(age=age + 1, count=catch.ravel(), year=year, plus_group=plus * (age == age.max()) * 1.0)


def stock(spread):
    rng, rows = np.random.default_rng(1), [np.zeros(7)]
    for _year in range(60):
        left = rows[-1] * np.exp(-Z)
        rows.append(np.array([1e5 * rng.lognormal(0, spread), *left[:-2], left[-2:].sum()]))
    numbers = np.array(rows[-12:])
    return numbers, numbers * F / Z * -np.expm1(-Z)


@pytest.mark.parametrize(("method", "tolerance"), [("exact", 1e-9), ("pope", 0.02)])
def test_it_recovers_f_and_numbers_along_cohorts(method, tolerance):
    numbers, catch = stock(0.4)
    vpa = age_vpa(table(catch), m=0.2, terminal_f=0.5, method=method, full_age=3)
    assert vpa.numbers == pytest.approx(numbers, rel=tolerance)
    assert vpa.f == pytest.approx(np.tile(F, (12, 1)), rel=tolerance)


@pytest.mark.parametrize(("ages", "plus"), [(7, True), (5, False)])
def test_a_pseudo_cohort_recovers_a_steady_stock(ages, plus):
    data = table(stock(0)[1][:, :ages], plus=plus)
    vpa = age_vpa(data, m=0.2, terminal_e=0.5 / 0.7, method="exact", pseudo_cohort=True)
    assert vpa.f[0] == pytest.approx(F[:ages])
    assert vpa.recruits == pytest.approx([1e5])


def test_a_wrong_terminal_value_harms_the_flagged_years_most():
    numbers, catch = stock(0.4)
    vpa = age_vpa(table(catch), m=0.2, terminal_f=0.25, method="exact")
    error = np.abs(vpa.recruits / numbers[:, 0] - 1)
    assert error[~vpa.provisional].max() < error[vpa.provisional].min()
    assert "terminal-mismatch" in {notice.code for notice in age_vpa(table(catch), m=0.2, terminal_f=0.15).notices}


def test_empty_terminal_cells_and_missing_years():
    catch = stock(0)[1]
    catch[6, 5] = 0
    vpa = age_vpa(table(catch), m=0.2, terminal_f=0.5, method="exact")
    assert vpa.recruits == pytest.approx(1e5)
    assert np.isnan(vpa.f[6, 5])
    assert "empty-terminal-catch" in {notice.code for notice in vpa.notices}
    with pytest.raises(InputError, match="2002"):
        age_vpa(table(catch[:3], years=[2000.0, 2001, 2003]), m=0.2)


@pytest.mark.parametrize("by_cohort", [False, True])
@pytest.mark.parametrize("seed", range(5))
def test_slicing_conserves_each_year(seed, by_cohort):
    rng = np.random.default_rng(seed)
    dates = tuple(date(year, month, 1) for year in (2020, 2021) for month in (2, 6, 10))
    counts = rng.poisson(2, (30, 6))
    data = LengthFrequency(mid_lengths=np.arange(1.0, 60, 2), class_width=2, dates=dates, counts=counts)
    growth = GrowthCurve(rng.uniform(40, 80), rng.uniform(0.2, 1), rng.random(), rng.random())
    catch = slice_ages(data, growth, t0=-0.3, by_cohort=by_cohort).catch
    totals = [catch.count[catch.year == year].sum() for year in catch.years]
    assert totals == pytest.approx([counts[:, :3].sum(), counts[:, 3:].sum()])
    assert np.isfinite(age_vpa(catch, m=0.3).mean_f).all()


@pytest.mark.parametrize("by_cohort", [False, True])
def test_slicing_finds_known_ages(by_cohort):
    growth, edges = GrowthCurve(60, 0.4, t_anchor=0.1), np.arange(0, 60.5, 0.5)
    counts = np.histogram(growth.length(2020.5, 2020.1 - np.arange(4)), edges, weights=[80.0, 40, 20, 10])[0]
    data = LengthFrequency(
        mid_lengths=edges[1:] - 0.25, class_width=0.5, dates=(date(2020, 7, 1),), counts=counts[:, None]
    )
    assert slice_ages(data, growth, by_cohort=by_cohort).catch.count == pytest.approx([80, 40, 20, 10])
