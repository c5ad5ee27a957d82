from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fisatpy.data import Animals, LengthFrequency
from fisatpy.data._regroup import group_animals
from fisatpy.io._animal_cells import AnimalCells
from fisatpy.io._cells import CellError

DATES = (date(2020, 1, 15), date(2020, 2, 15), date(2020, 3, 15))
ANIMALS = Animals(
    sample=[0, 0, 2],
    length=[10.2, 13 + 1 / 3, 14.9],
    count=[1, 2, 1],
    sex=[1, 0, -1],
    sex_names=("F", "M"),
    site=[0, 0, 1],
    site_names=("Itajaí", "Santos"),
)
DATA = replace(group_animals(ANIMALS, DATES, 2, first_edge=9), unit="cm", length_type="fork")


def edited(row, column, text, point="."):
    cells = AnimalCells(LengthFrequency, DATA, point)
    rows = [[*line, ""] for line in cells.rows()] + [[""] * 6]
    rows[row][column] = text
    return cells.dataset(list(map(tuple, rows)))


@pytest.mark.parametrize("point", ".,")
def test_untouched_rows_give_the_same_dataset(point):
    assert edited(1, 4, "1", point) == DATA


@settings(max_examples=50, deadline=None, derandomize=True)
@given(st.integers(1, 3), st.integers(10, 900))
def test_a_new_length_moves_one_animal_among_the_same_limits(row, tenths):
    data = edited(row, 1, str(tenths / 10))
    expected = np.where(np.arange(3) == row - 1, tenths / 10, ANIMALS.length)
    assert data.animals.length.tolist() == expected.tolist()
    assert (data.edges % 2 == 1).all()
    assert data.counts.sum(axis=1).tolist() == np.histogram(expected, data.edges, weights=ANIMALS.count)[0].tolist()


def test_a_new_date_takes_its_place_and_the_empty_sample_stays():
    data = edited(3, 0, "2019-12-20")
    assert (data.dates, data.sample_sizes.tolist()) == ((date(2019, 12, 20), *DATES[:2]), [1, 3, 0])


def test_another_spelling_of_a_label_makes_no_new_group():
    assert edited(3, 2, "fêmea").animals.sex.tolist() == [1, 0, 0]
    assert edited(3, 3, "itajai").animals.site_names == ("Itajaí",)
    assert edited(1, 3, "Ubatuba").animals.site_names == ("Itajaí", "Santos", "Ubatuba")


@pytest.mark.parametrize(
    ("change", "cell", "words"),
    [
        ((2, 1, ""), (2, 1), "needs its length"),
        ((2, 1, "0"), (2, 1), "above zero"),
        ((2, 1, "1e9"), (2, 1), "too far"),
        ((4, 1, "12"), (4, 0), "needs a date"),
        ((1, 4, "-1"), (1, 4), "negative"),
        ((1, 5, "31"), (1, 5), "Clear this cell"),
    ],
)
def test_a_refusal_names_its_cell(change, cell, words):
    with pytest.raises(CellError, match=words) as refusal:
        edited(*change)
    assert refusal.value.cell == cell
