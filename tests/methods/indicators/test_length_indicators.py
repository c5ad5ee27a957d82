from datetime import date

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.data import LengthFrequency
from fisatpy.methods.indicators import length_indicators, split_by_year
from fisatpy.methods.indicators._indicators import decision_tree


def test_a_worked_example(sample):
    """Lopt is 40, so 37.5 and 42.5 are near it and the two longest classes are mega-spawners."""
    found = length_indicators(sample(range(15, 60, 5), [5, 15, 30, 20, 15, 8, 4, 3]), linf=60, lm=30)
    assert (found.lc, found.l25, found.l95, found.lopt) == (22.5, 27.5, 47.5, 40)
    assert [found.p_mat, found.p_opt, found.p_mega] == pytest.approx([0.5, 0.23, 0.07])
    assert found.lmax5 == pytest.approx((3 * 52.5 + 2 * 47.5) / 5)
    assert [found.lmean, found.lfm] == pytest.approx([3062.5 / 95, (60 + 3 * 22.5) / 4])
    assert [name for name, is_met in found.aims_met.items() if is_met] == ["lmax5_over_linf", "lmean_over_lfm"]
    assert (found.pattern, found.status) == ("small-and-optimal", "above")


@pytest.mark.parametrize("m_over_k", [0.8, 1.5, 2.5])
def test_the_mean_length_meets_its_reference_where_f_equals_m(sample, m_over_k):
    edges = np.linspace(20, 60, 801)
    found = length_indicators(
        sample(edges, -np.diff((60 - edges) ** (2 * m_over_k))), linf=60, lm=30, m_over_k=m_over_k
    )
    assert found.ratios["lmean_over_lfm"] == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ((0.3, 0.01, 0.0, 0.7), ("immature", "above")),
        ((0.33, 0.2, 0.1, 0.75), ("small-and-optimal", "below")),
        ((0.33, 0.2, 0.1, 0.825), ("small-and-optimal", "above")),
        ((0.93, 0.3, 0.1, 0.7), ("ogive", "below")),
        ((0.93, 0.3, 0.1, 1.0), ("ogive", "above")),
        ((1.0, 0.6, 0.4, 0.7), ("optimal-and-larger", "above")),
        ((1.0, 1.0, 0.0, 0.7), ("optimal", "unknown")),
    ],
)
def test_each_branch_of_the_tree(given, expected):
    """The tree of Cope and Punt (2009), as later programs have it."""
    assert decision_tree(*given) == expected


@pytest.mark.parametrize(("linf", "lm", "field"), [(60, 60, "lm"), (6, 3, "linf"), (600, 300, "linf")])
def test_impossible_inputs_name_their_field(sample, linf, lm, field):
    with pytest.raises(InputError) as refusal:
        length_indicators(sample(range(15, 40, 5), [5, 15, 30, 20]), linf=linf, lm=lm)
    assert refusal.value.field == field


def test_years_may_start_in_any_month():
    dates = [date(2020, 6, 1), date(2020, 7, 1), date(2021, 6, 1)]
    data = LengthFrequency(mid_lengths=[1], class_width=1, dates=dates, counts=[[1, 2, 4]])
    assert {year: part.total for year, part in split_by_year(data).items()} == {2020: 3, 2021: 4}
    assert {year: part.total for year, part in split_by_year(data, 7).items()} == {2019: 1, 2020: 6}
