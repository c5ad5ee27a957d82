"""No estimate may depend on the scale of the counts, on the unit of length, or on the order of the rows."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from fisatpy.analyses import _examples
from fisatpy.analyses._framework import LENGTH
from fisatpy.analyses._framework.analysis import ANALYSES, Context
from fisatpy.analyses._framework.running import execute
from fisatpy.data import CatchSeries, LengthFrequency, LengthWeight, MarkRecapture, PublishedParameters
from fisatpy.data._length_frequency import some_animals
from fisatpy.data._records import Records, present_specs, some_rows
from fisatpy.io import read
from fisatpy.project._sharing import estimate_in_unit

from ..support.sharing import sharing

FACTOR = 1000
COUNTS = ("count", "codend", "cover", "catch")

_LOG_COUNT = "intercept", "it is the logarithm of a count"
EXEMPT = {
    ("scale", "catch-curve"): _LOG_COUNT,
    ("scale", "seasonal-catch-curve"): _LOG_COUNT,
    ("scale", "age-catch-curve"): _LOG_COUNT,
    ("scale", "jones-van-zalinge"): _LOG_COUNT,
    ("scale", "data-check"): ("sizes total counts", "it judges the counts themselves"),
    ("scale", "sex-summary"): ("sd", "its divisor is n - 1"),
    ("scale", "trawl-selection"): ("dispersion", "it measures how far the counts are from single animals"),
    ("scale", "shepherd"): ("score", "it sums the roots of the counts"),
    ("scale", "catch-reconstruction"): ("aic coefficient_intercept", "they are on the scale of the catch's logarithm"),
    ("unit", "jones-van-zalinge"): ("intercept", "it lies where the logarithm of a length is zero"),
    ("unit", "trawl-selection"): ("slope", "it is per unit of length"),
    ("unit", "maturity"): ("slope", "it is per unit of length"),
    ("unit", "length-weight"): ("a", "it is per unit of length to the power b"),
    ("unit", "length-length"): ("intercept equation", "they are in the unit of the other column"),
    ("order", "yield-by-study"): ("study yield_per_recruit", "it opens on the first row"),
}
"""By change and analysis: the values that may differ, and why."""


def scaled(entry, _analysis):
    data = entry.data
    if isinstance(data, LengthFrequency):
        animals = data.animals and replace(data.animals, count=FACTOR * data.animals.count)
        return replace(entry, data=replace(data, counts=FACTOR * data.counts, animals=animals))
    columns = {spec.name: FACTOR * getattr(data, spec.name) for spec in present_specs(data) if spec.name in COUNTS}
    return replace(entry, data=replace(data, **columns)) if columns else None


def in_other_unit(entry, analysis):
    data = entry.data
    if data.unit is None:
        return None
    ratio, unit = (10, "mm") if data.unit == "cm" else (0.1, "cm")
    if isinstance(data, LengthFrequency):
        animals = data.animals and replace(data.animals, length=ratio * data.animals.length)
        columns = {"mid_lengths": ratio * data.mid_lengths, "class_width": ratio * data.class_width, "animals": animals}
    else:
        columns = {spec.name: ratio * getattr(data, spec.name) for spec in present_specs(data) if spec.unit == "length"}
    if isinstance(data, LengthWeight):
        columns["extras"] = {name: ratio * values for name, values in data.extras.items()}
    if isinstance(data, PublishedParameters) and data.a is not None:
        columns["a"] = data.a / ratio ** data.numbers("b")
    estimates = {
        name: estimate_in_unit(name, old, ratio, entry.stock.get("b")) for name, old in entry.stock.estimates.items()
    }
    given = entry.settings.get(analysis.name, {})
    lengths = {
        o.name: np.multiply(ratio, given[o.name]).tolist()
        for o in analysis.options
        if o.unit == LENGTH and o.name in given
    }
    if "a" in given:
        lengths["a"] = given["a"] / ratio ** given["b"]
    entry = replace(entry, data=replace(data, unit=unit, **columns), stock=entry.stock.updated(estimates))
    return entry.with_settings(analysis.name, lengths)


def shuffled(entry, _analysis):
    """Years and visits are in order by their nature. So are classes and samples, once they are read."""
    data, order = entry.data, np.random.default_rng(1).permutation
    if isinstance(data, LengthFrequency) and data.animals:
        return replace(entry, data=replace(data, animals=some_animals(data.animals, order(len(data.animals.length)))))
    if isinstance(data, Records) and not isinstance(data, CatchSeries | MarkRecapture):
        return replace(entry, data=some_rows(data, order(data.rows)))
    return None


CHANGES = {"scale": scaled, "unit": in_other_unit, "order": shuffled}


def values_of(analysis):
    project, entry = _examples.example_project(analysis)
    report = execute(analysis, Context(entry, project)).report
    assert not report.refusal
    return {value.name: value for value in report.values}


@cache
@sharing()
def original_values(name):
    return values_of(ANALYSES[name])


def agrees(change, before, after):
    """Limits are left out: more animals rightly narrow them."""
    if isinstance(before.value, str):
        return (change == "unit" and before.value in ("cm", "mm")) or before.value == after.value
    ratios = [1, FACTOR] if change == "scale" else [1]
    if before.unit != after.unit:
        ratios = [10 if "mm" in after.unit else 0.1]
    return any(after.value == pytest.approx(ratio * before.value, rel=1e-4, abs=1e-9, nan_ok=True) for ratio in ratios)


@pytest.mark.parametrize(
    ("name", "change"),
    [
        (name, change)
        for name, analysis in ANALYSES.items()
        for change in CHANGES
        if (analysis.data_types or change == "unit") and CHANGES[change](_examples.ready_example(analysis), analysis)
    ],
)
def test_the_estimates_stay(name, change, monkeypatch):
    analysis, exempt = ANALYSES[name], EXEMPT.get((change, name), ("",))[0]
    before, changed = original_values(name), CHANGES[change](_examples.ready_example(analysis), analysis)
    monkeypatch.setattr(_examples, "ready_example", lambda _analysis: changed)
    after = values_of(analysis)
    if (change, name) == ("scale", "sex-summary"):  # it rightly makes no test on raised counts
        before = {key: value for key, value in before.items() if key in after}
    assert before.keys() == after.keys()
    differing = {
        key: (old.value, after[key].value) for key, old in before.items() if not agrees(change, old, after[key])
    }
    assert {key: pair for key, pair in differing.items() if key not in exempt.split()} == {}


def test_the_order_of_samples_and_classes_in_a_file_is_lost_on_reading(tmp_path):
    rows = [
        ["length", "2020-01-15", "2020-05-15", "2020-03-15"],
        *([f"{n}.5", f"{n}", "3", f"{9 - n}"] for n in range(8)),
    ]
    turned = [[row[0], *row[:0:-1]] for row in (rows[0], *rows[:0:-1])]
    for name, table in ("plain", rows), ("turned", turned):
        (tmp_path / f"{name}.csv").write_text("\n".join(map(",".join, table)))
    assert read(tmp_path / "plain.csv").dataset == read(tmp_path / "turned.csv").dataset
