"""The pages that fit increments, ages and weights."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.analyses._examples import example_entry
from fisatpy.data import Increments, LengthAtAge, LengthWeight

TAGS, AGES, WEIGHTS = (example_entry(name).data for name in ("tags", "ages", "weights"))


def adopted(finished):
    return {value.stock: value.value for value in finished.report.values if value.stock}


def codes(finished):
    return {notice.code for notice in finished.report.notices}


def test_a_plain_curve_adopts_no_season_and_relative_ages_no_t0():
    assert adopted(run("fabens", TAGS))["c"] == 0
    assert set(adopted(run("length-at-age", AGES))) == {"linf", "k", "t0", "c"}
    assert set(adopted(run("length-at-age", AGES, relative_ages=True))) == {"linf", "k", "c"}


def test_the_birthday_moves_the_winter_point():
    assumed, given = (run("length-at-age", AGES, seasonal=True, **more) for more in ({}, {"birthday": 0.75}))
    assert given.values["wp"] == pytest.approx((assumed.values["wp"] + 0.75) % 1)
    assert codes(assumed) - codes(given) == {"year-start-assumed"}


def test_a_is_for_grams_whatever_the_file_holds():
    in_grams = run("length-weight", WEIGHTS, linf=50).values
    assert in_grams["winf"] == pytest.approx(0.008 * 50**3.1, rel=0.05)
    kilograms = replace(WEIGHTS, weight=WEIGHTS.weight / 1000, weight_unit="kg")
    unstated = replace(kilograms, weight_unit=None)
    assert run("length-weight", kilograms).values["a"] == pytest.approx(in_grams["a"])
    assert run("length-weight", unstated, weights_in="kg").values["a"] == pytest.approx(in_grams["a"])
    assert codes(run("length-weight", unstated)) == {"weight-unit-assumed", "unlikely-units"}


def test_a_slipped_decimal_point_is_named_and_can_be_left_out():
    weights = WEIGHTS.weight * [1, np.nan, 10, *[1] * (WEIGHTS.rows - 3)]
    (notice,) = run("length-weight", replace(WEIGHTS, weight=weights)).report.notices
    assert "line: 3." in notice.message
    mended = run("length-weight", replace(WEIGHTS, weight=weights), excluded=(3,))
    assert (mended.values["points"], codes(mended)) == (WEIGHTS.rows - 2, set())
    with pytest.raises(InputError, match="Row 999"):
        run("length-weight", WEIGHTS, excluded=(999,))


def test_length_length_finds_the_other_length_and_goes_both_ways():
    data = replace(WEIGHTS, extras={"Tag": np.arange(1.0, WEIGHTS.rows + 1), **WEIGHTS.extras})
    values = run("length-length", data).values
    assert values["slope_low"] < 0.92 < values["slope_high"]
    assert values["intercept_low"] < -0.4 < values["intercept_high"]
    back = run("length-length", data, given="Fork length (cm)").values
    assert values["slope"] * back["slope"] == pytest.approx(values["r_squared"])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(60))
def test_few_messy_rows_give_finite_values_or_an_explanation(seed):
    rng = np.random.default_rng(seed)
    count = rng.integers(1, 12)
    first = rng.integers(5, 6 + seed % 4 * 12, count).astype(float)
    second, times = first + rng.integers(-2, 9, count), rng.integers(1, 2 + seed % 3 * 20, count) / 7
    tags = Increments(l1=first, l2=second, dt=times, t1=2020 + rng.random(count))
    ages = LengthAtAge(age=np.sort(times), length=np.sort(first), count=rng.integers(0, 5, count))
    weights = LengthWeight(length=first, weight=second**3, extras={"other": second})
    jobs = [(name, tags, {}) for name in ("gulland-holt", "munro", "fabens", "appeldoorn")]
    jobs += [("length-at-age", ages, {"seasonal": seed % 2 == 0, "proportional": seed % 5 == 0})]
    for name, data, options in [*jobs, ("length-weight", weights, {}), ("length-length", weights, {})]:
        with suppress(InputError):
            values = run(name, data, **options).report.values
            assert [each.name for each in values if not (isinstance(each.value, str) or np.isfinite(each.value))] == []
