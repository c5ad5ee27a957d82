from dataclasses import replace
from datetime import date, timedelta

import numpy as np

from fisatpy.data import LengthWeight

from .cases import Case, Knob, cases
from .inputs import MONTHS, entry, measured, mid_months, page, page_among, scaled, steady


@cases(
    Case("check-samples", months=Knob(MONTHS[:7], MONTHS[:8])),
    Case("check-months", months=Knob((*MONTHS[:8], 13), MONTHS[:9])),
    Case("check-gap", months=Knob((1, 2, 3, 7, 8), (1, 2, 3, 6, 7))),
    Case("check-sizes", animals=Knob(90, 110)),
    Case("check-total", animals=Knob(75, 95)),
    Case("check-counts", factor=Knob(2.5, 1)),
    Case("check-classes", l50=Knob(25, 8)),
    Case("check-small", l50=Knob(30, 20)),
    Case("check-large", known_max_length=Knob(60, 52)),
    Case("empty-sample", factor=Knob((0, *[1] * 11), 1)),
)
def test_data_check(months=MONTHS, animals=2000, factor=1, l50=12, **options):
    return page("data-check", scaled(steady(animals=animals, l50=l50, dates=mid_months(months)), factor), **options)


@cases(
    Case("check-width", width=Knob(0.2, 2)),
    Case("check-width", width=Knob(8, 2)),
    Case("regrouping-helps", width=Knob(0.2, 2)),
    Case("pooling-helps", days_apart=Knob(10, 31)),
)
def test_data_check_of_single_animals(width=2, days_apart=31):
    dates = tuple(date(2020, 1, 5) + timedelta(days_apart * number) for number in range(8))
    lengths = np.random.default_rng(1).uniform(5, 50, 400).round(1)
    return page("data-check", measured(lengths, samples=np.arange(400) % 8, dates=dates, width=width))


@cases(
    Case("k-out-of-range", k=Knob(0.09, 0.11)),
    Case("no-fit", k=0.11, z=20, lc=1, width=Knob(12, 0.4)),
    Case("one-draw", k=0.11, z=20, lc=1, width=Knob(0.4, 12)),
)
def test_simulation(**options):
    return page("simulate-samples", sample_count=3, sample_size=60, haul_correlation=0, **options)


@cases(
    Case("no-sexes", sexes=Knob((0,), (0, 1))),
    Case("no-sexes", has_animals=Knob(False, True)),
    Case("unsexed-animals", sexes=Knob((0, 1, -1), (0, 1))),
    Case("raised-counts", count=Knob(12.5, 1)),
    Case("small-expected-counts", animals=Knob(16, 24)),
    Case("small-expected-counts", join_thin=Knob(False, True)),
    Case("weights-not-sexed", weighed=Knob("F", "FM")),
)
def test_summary_by_sex(sexes=(0, 1), has_animals=True, count=1, animals=60, weighed="FM", **options):
    lengths, samples = np.linspace(10, 30, animals), np.arange(animals) // 2 % 2
    data = measured(lengths, sexes=np.resize(sexes, animals), samples=samples, dates=mid_months((1, 2)))
    data = replace(scaled(data, count), animals=replace(data.animals, count=count * data.animals.count))
    weights = LengthWeight(length=lengths, weight=0.01 * lengths**3, sex=np.resize(list(weighed), animals), unit="cm")
    return page("sex-summary", data if has_animals else replace(data, animals=None), weights=weights, **options)


@cases(
    Case("nothing-pooled", period=Knob("month", "quarter")),
    Case("modes-blurred", period=Knob("quarter", "month-of-year")),
)
def test_pooling(period):
    return page("pool-samples", steady(dates=mid_months(range(1, 25))), period=period)


@cases(Case("uneven-classes", new_width=Knob(1.5, 2)))
def test_regrouping(new_width):
    return page("regroup", measured(np.resize(np.arange(10.0, 40), 200)), new_width=new_width)


@cases(
    Case("nothing-converted", new_unit=Knob("cm", "mm")),
    Case("only-renamed", new_length_type="total", slope=Knob(1, 1.1)),
)
def test_converting(**options):
    return page("convert-lengths", steady(length_type="fork"), **options)


@cases(
    Case("nothing-to-merge", datasets=Knob((), (2,))),
    Case("counted-twice", z=Knob(1.5, 1.6)),
    Case("unit-converted", other_unit=Knob("mm", "cm")),
    Case("unit-assumed", has_units=Knob(False, True)),
    Case("length-type-assumed", length_type=Knob("", "total")),
    Case("classes-regrouped", width=Knob(4, 2)),
    Case("raised-counts", factor=Knob(37.5, 1)),
)
def test_merging(datasets=(2,), z=2, other_unit="cm", has_units=True, length_type="total", width=2, factor=1):
    width *= 10 if other_unit == "mm" else 1
    other = scaled(steady(z=z, unit=other_unit, width=width, length_type=length_type or None), factor)
    parts = [part if has_units else replace(part, unit=None) for part in (steady(length_type="total"), other)]
    return page_among("merge", *map(entry, parts), datasets=datasets)


@cases(Case("measurements-dropped", has_animals=Knob(False, True)))
def test_merging_single_animals(has_animals):
    own, other = measured(np.arange(10.0, 30)), measured(np.arange(15.0, 40))
    return page_among("merge", entry(own), entry(other if has_animals else scaled(other, 1)), datasets=(2,))


@cases(
    Case("catch-below-sample", numbers_caught=Knob((9000, 1900), (9000, 2100))),
    Case("catch-not-sampled", factors=(1, 0), numbers_caught=Knob((9000, 500), (9000, 0))),
    Case("raised-counts", factors=Knob(2.5, 1)),
)
def test_raising(factors=1, numbers_caught=(9000, 8000)):
    return page("raise-samples", scaled(steady(dates=mid_months((1, 2))), factors), numbers_caught=numbers_caught)
