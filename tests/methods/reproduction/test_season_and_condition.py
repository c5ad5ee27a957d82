from datetime import date, timedelta

import numpy as np
import pytest
from scipy import stats

from fisatpy import InputError
from fisatpy.data import decimal_year
from fisatpy.methods.reproduction import (
    calendar_months,
    condition_factors,
    gonadosomatic_index,
    monthly_means,
    monthly_shares,
)
from fisatpy.methods.reproduction._season import steepest_fall


def test_every_day_falls_in_its_own_month():
    days = [date(2019, 12, 25) + timedelta(step) for step in range(800)]
    assert calendar_months([decimal_year(day) for day in days]).tolist() == [day.month for day in days]


def test_years_alone_tell_no_month():
    assert np.isnan(calendar_months([decimal_year(date(year, 7, 1)) for year in (2019, 2020)] + [np.nan])).all()


def test_monthly_means_have_students_intervals():
    found = monthly_means([3, 3, 3, 3, 5, np.nan], [1, 2, 6, np.nan, 9, 50])
    assert (found.months, found.peak_months, found.value[2], found.n[2]) == ([3, 5], [5], 3, 3)
    assert (found.low[2], found.high[2]) == pytest.approx(stats.ttest_1samp([1, 2, 6], 0).confidence_interval())
    assert np.isnan(found.low[4])


@pytest.mark.parametrize("hits", [0, 3, 12])
def test_monthly_shares_have_wilsons_intervals(hits):
    found = monthly_shares(6, [True, False], [hits, 12 - hits])
    assert found.value[5] == hits / 12
    assert (found.low[5], found.high[5]) == pytest.approx(stats.binomtest(hits, 12).proportion_ci(method="wilson"))


def test_the_index_is_a_percentage_of_the_whole_body():
    assert gonadosomatic_index([5, 0, np.nan], [50, 20, 30]) == pytest.approx([10, 0, np.nan], nan_ok=True)
    with pytest.raises(InputError, match="rows: 2"):
        gonadosomatic_index([5, 60], [50, 20])


def test_the_fall_may_cross_the_new_year_but_no_long_gap_and_is_not_noise():
    def fall(means):
        return steepest_fall(
            monthly_means(np.repeat(list(means), 3), np.add.outer([*means.values()], [-1, 0, 1]).ravel())
        )

    assert fall({1: 2, 6: 2, 11: 12, 12: 9}) == (12, 1)
    assert fall({3: 2, 9: 12}) is None
    assert fall({3: 5, 4: 4.5}) is None


def test_le_cren_is_free_of_the_length_that_fulton_drifts_with():
    lengths, plumpness = np.tile([10.0, 20, 40], 2), np.repeat([1.1, 1 / 1.1], 3)
    found = condition_factors(lengths, 0.005 * lengths**3.2 * plumpness)
    assert found.le_cren == pytest.approx(plumpness)
    assert found.fulton == pytest.approx(0.5 * lengths**0.2 * plumpness)
