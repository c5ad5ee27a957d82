from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fisatpy import InputError
from fisatpy.data import Animals, LengthFrequency, pool_samples, regroup, suggested_class_width

DATES = (date(2020, 11, 3), date(2020, 11, 28), date(2021, 1, 9), date(2021, 11, 1))
GROUPED = LengthFrequency(
    mid_lengths=[3.5, 4.5, 5.5], class_width=1, dates=DATES, counts=[[1, 2, 3, 4], [10, 20, 30, 40], [0, 0, 5, 0]]
)


def measured(lengths):
    size = len(lengths)
    animals = Animals(sample=np.zeros(size), length=lengths, count=np.ones(size), sex=np.full(size, -1))
    return LengthFrequency(
        mid_lengths=[50], class_width=100, dates=DATES[:1], counts=[[size]], animals=animals, unit="mm"
    )


@pytest.mark.parametrize(
    ("by", "dates", "sizes"),
    [
        ("month", ["2020-11-15", "2021-01-15", "2021-11-15"], [33, 38, 44]),
        ("quarter", ["2020-11-15", "2021-02-15", "2021-11-15"], [33, 38, 44]),
        ("year", ["2020-07-01", "2021-07-01"], [33, 82]),
        ("month-of-year", ["2020-01-15", "2020-11-15"], [38, 77]),
    ],
)
def test_pooling(by, dates, sizes):
    pooled = pool_samples(GROUPED, by)
    assert list(pooled.sample_names) == dates
    assert pooled.sample_sizes.tolist() == sizes


def test_animals_follow_their_samples_when_pooled():
    animals = Animals(sample=[0, 1, 2, 3], length=[1, 2, 3, 4], count=[1] * 4, sex=[-1] * 4)
    data = LengthFrequency(mid_lengths=[5], class_width=10, dates=DATES, counts=[[1] * 4], animals=animals)
    assert regroup(pool_samples(data, "month-of-year"), 2).counts.tolist() == [[0, 1], [1, 1], [0, 1]]


def test_whole_classes_are_joined():
    assert regroup(GROUPED, 2).edges.tolist() == [3, 5, 7]
    shifted = regroup(GROUPED, 2, first_edge=2)
    assert shifted.counts.tolist() == [[1, 2, 3, 4], [10, 20, 35, 40]]


@pytest.mark.parametrize(
    ("width", "edge", "field"),
    [
        (1.5, None, "class_width"),
        (0.5, None, "class_width"),
        (0, None, "class_width"),
        (2, 2.5, "first_edge"),
        (2, 4, "first_edge"),
    ],
)
def test_classes_are_never_split_or_cut_off(width, edge, field):
    with pytest.raises(InputError) as refusal:
        regroup(GROUPED, width, first_edge=edge)
    assert refusal.value.field == field


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.lists(st.integers(1, 900), min_size=1, max_size=30), st.integers(1, 30))
def test_regrouped_animals_agree_with_whole_number_arithmetic(tenths, width):
    data = regroup(measured(np.array(tenths) / 10), width / 10)
    classes = np.array(tenths) // width
    assert data.pooled_counts.tolist() == np.bincount(classes - classes.min()).tolist()
    assert data.edges[0] == pytest.approx(classes.min() * width / 10)
    assert data.unit == "mm"


def test_a_tiny_width_is_refused():
    with pytest.raises(InputError, match="too many classes"):
        regroup(measured([1, 90]), 1e-5)


@pytest.mark.parametrize(("length", "unit", "width"), [(12, "cm", 1), (40, "cm", 2), (150, "cm", 5), (40, "mm", 5)])
def test_suggested_width(length, unit, width):
    """0.23 Lmax^0.6 in cm (Wang et al. 2020), rounded to a handy number."""
    assert suggested_class_width(length, unit) == width
