"""Numbers read with the digits that their intervals support, in tables as in headlines."""

import math

import numpy as np
import pytest

from fisatpy._base.text import estimate_text, parse_typed_number
from fisatpy.analyses._reporting.prose import value_phrase
from fisatpy.io._workbook import values_table
from fisatpy.report import Column, Table, Value
from fisatpy.report._digits import for_reading, shown_text, value_texts

TINY = "<\N{NO-BREAK SPACE}0.001"


def first_row(table):
    return [shown_text(column, 0, 5) for column in for_reading(table).columns]


def table_of(**cells):
    return Table("", "", [Column(name, name, [cell]) for name, cell in cells.items()])


@pytest.mark.parametrize(
    ("value", "texts"),
    [
        (Value("spr_mid", "", 8.339e-08, low=1e-9, high=3e-6), (TINY, "")),
        (Value("spr_females", "", 0.033, low=0.0005, high=0.998), ("0.033", f"{TINY} – 1.00")),
        (Value("p_isometry", "", 6.6e-17), (TINY, "")),
        (Value("shapiro_p", "", 0.0), (TINY, "")),
        (Value("p_value", "", 0.0123), ("0.0123", "")),
        (Value("p_mega", "", 0.0), ("0", "")),
        (Value("linf", "", 161.0, low=161.0, high=161.0 + 1e-12), ("161", "161 – 161")),
        (Value("spread_1", "", 0.0004), ("0.0004", "")),
        (Value("a", "", 1.799e-05, low=1.556e-05, high=2.079e-05), ("1.80e-05", "1.56e-05 – 2.08e-05")),
    ],
)
def test_only_p_values_and_spr_have_a_floor(value, texts):
    assert value_texts(value) == texts


def test_a_tiny_p_value_reads_alike_in_prose_and_in_the_table_of_results():
    value = Value("p_sex", "p", 5.5e-11)
    assert value_phrase(value) == f"p {TINY}"
    assert first_row(values_table([value])) == ["p", TINY]
    assert next(values_table([value]).rows()) == ["p", 5.5e-11]


def test_the_table_of_results_keeps_more_digits():
    assert first_row(values_table([Value("k", "K", 0.07442, low=0.0553, high=0.257)])) == [
        "K",
        "0.07442",
        "0.0553",
        "0.257",
    ]


@pytest.mark.parametrize(
    ("cells", "texts"),
    [
        ({"k": 0.07442, "k_low": 0.0553, "k_high": 0.257, "r2": 0.98103}, ["0.074", "0.055", "0.26", "0.98103"]),
        ({"z": 5.8844, "z_overall_low": 4.216, "z_overall_high": 8.2131}, ["5.9", "4.2", "8.2"]),
        ({"mean": 2.51903, "low": 2.4838, "high": 2.5543}, ["2.519", "2.484", "2.554"]),
        ({"kn": 0.99295, "kn_se": 0.0076365}, ["0.993", "0.0076"]),
        ({"prior_low": 0.125, "prior_high": 0.8}, ["0.125", "0.8"]),
        ({"f": 1.9632, "f_low": 0.12296, "f_high": math.inf}, ["1.96", "0.123", "∞"]),
        ({"k": None, "k_low": None, "k_high": None, "p": math.nan}, ["", "", "", ""]),
        ({"k": math.nan, "k_low": math.nan, "k_high": math.nan}, ["", "", ""]),
    ],
)
def test_a_table_rounds_an_estimate_with_its_limits(cells, texts):
    assert first_row(table_of(**cells)) == texts


def test_rounding_keeps_the_order_and_moves_no_number_by_much_of_its_interval():
    rng = np.random.default_rng(1)
    for size, spread in zip(10 ** rng.uniform(-9, 9, 500), 10 ** rng.uniform(-3, 0.5, 500), strict=True):
        numbers = size * np.exp(spread * np.array([0, -1, 1]))
        texts = first_row(table_of(x=numbers[0], x_low=numbers[1], x_high=numbers[2]))
        value, low, high = map(parse_typed_number, texts)
        assert low <= value <= high
        assert np.abs(numbers - [value, low, high]).max() <= 0.051 * np.ptp(numbers)
        assert estimate_text(*numbers) == "{} ({} – {})".format(*texts)
