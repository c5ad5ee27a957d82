"""Fits to ages, tags and weights, and the pages that compare growth curves."""

from math import nan

import numpy as np

from fisatpy.data import Increments, LengthAtAge, LengthWeight, PublishedParameters
from fisatpy.project import KeptRun, Result
from fisatpy.report import Value

from .cases import Case, Knob, cases
from .inputs import entry, page, page_among, steady, with_cell, zigzag


def growing_time(times, c):
    return times + c / (2 * np.pi) * np.sin(2 * np.pi * times)


@cases(
    Case("few-points", count=Knob(9, 10)),
    Case("linf-beyond-lengths", scatter=0.05, oldest=Knob(1.4, 2.5)),
    Case("linf-below-lengths", scatter=1.5, oldest=Knob(10, 4)),
    Case("linf-below-lengths", count=60, oldest=6, longest=Knob(62, 53)),
    Case("poorly-determined", oldest=1.4, count=10, scatter=Knob(1.2, 0.05)),
    Case("c-on-bound", seasonal=True, c=Knob(1.3, 0.8)),
    Case("season-not-shown", seasonal=True, c=Knob(0, 0.5)),
    Case("year-start-assumed", seasonal=True, birthday=Knob(None, 0.25)),
)
def test_length_at_age(count=30, oldest=4.3, scatter=0.3, c=0, longest=None, **options):
    ages = np.linspace(0.5, oldest, count)
    lengths = 50 * -np.expm1(-0.6 * growing_time(ages, c)) + scatter * zigzag(count)
    lengths[-1] = longest or lengths[-1]
    return page("length-at-age", LengthAtAge(age=ages, length=lengths, unit="cm"), **options)


@cases(
    Case("long-intervals", name="gulland-holt", years=Knob(2, 0.5)),
    Case("negative-increments", name="fabens", first_gain=Knob(-0.2, 0)),
    Case("year-start-assumed", name="appeldoorn", first_year=Knob(0, 2020)),
)
def test_increments(name, years=0.5, first_gain=None, first_year=2020):
    l1, dt, t1 = np.linspace(42, 10, 20), years * np.resize([0.8, 1, 1.2], 20), first_year + np.arange(20) * 0.37 % 1
    gains = (50 - l1) * -np.expm1(-0.6 * dt) + 0.2 * zigzag(20)
    gains = gains if first_gain is None else with_cell(gains, 0, first_gain)
    return page(name, Increments(l1=l1, l2=l1 + gains, dt=dt, t1=t1, unit="cm"))


@cases(
    Case("unusual-b", b=Knob(3.6, 3.4)),
    Case("unusual-b", b=Knob(2.4, 2.6)),
    Case("outliers", slip=Knob(2, 1.05)),
    Case("weight-unit-assumed", weights_in=Knob(None, "g")),
    Case("unlikely-units", weights_in=Knob("kg", "g")),
    Case("winf-extrapolated", linf=Knob(62, 58)),
    Case("one-sex", only_sex=Knob("F", None)),
    Case("sexes-differ", males=Knob(0.9, 0.995)),
)
def test_length_and_weight(b=3, slip=1, males=1, **options):
    lengths, sexes = np.linspace(10, 40, 40), np.resize(list("FFMM"), 40)
    weights = 0.01 * lengths**b * np.exp(0.03 * zigzag(40)) * np.where(sexes == "M", males, 1)
    weights[20] *= slip
    return page("length-weight", LengthWeight(length=lengths, weight=weights, sex=sexes, unit="cm"), **options)


@cases(Case("loose-relation", scatter=Knob(6, 2)))
def test_length_and_length(scatter):
    lengths = np.linspace(10, 40, 40)
    extras = {"Fork length": 0.9 * lengths + scatter * zigzag(40)}
    return page("length-length", LengthWeight(length=lengths, extras=extras, unit="cm"))


@cases(
    Case("t0-rough", name=Knob("growth-indices", "growth-comparison")),
    Case("not-total-length", length_type=Knob("fork", "total")),
    Case("implausible-life", k=Knob(0.07, 0.11)),
    Case("implausible-life", k=Knob(2.5, 1.5)),
    Case("implausible-life", max_age=Knob(30, 15)),
    Case("implausible-life", k=0.07, max_age=Knob(8, 30)),
)
def test_indices(name="growth-indices", length_type=None, k=0.6, max_age=None):
    return page_among(name, entry(steady(length_type=length_type), linf=50, k=k, max_age=max_age))


@cases(
    Case("no-table", count=Knob(0, 5)),
    Case("few-studies", count=Knob(4, 5)),
    Case("rows-left-out", first_k=Knob(nan, 0.7)),
    Case("species-joined", species="AB", only_species=Knob(None, "A")),
    Case("no-weight", size="weight", a=Knob(None, 0.01)),
    Case("unit-unknown", unit=Knob("", "cm")),
    Case("length-types-differ", length_type=Knob("fork", "total")),
)
def test_auximetric_plot(count=5, first_k=0.7, species="A", a=None, unit="cm", length_type="total", **options):
    linf, k = np.array([45, 48, 50, 53, 56]), np.array([first_k, 0.6, 0.65, 0.5, 0.52])
    columns = {"linf": linf, "k": k, "winf": 0.01 * linf**3, "species": np.resize(list(species), 5)}
    rows = {name: values[:count] for name, values in columns.items()}
    tables = (
        [entry(PublishedParameters(**rows, unit=unit or None, length_type=length_type), "studies")] if count else []
    )
    return page_among("auximetric", entry(steady(length_type="total"), linf=50, k=0.6, a=a, b=3), *tables, **options)


@cases(
    Case("nothing-kept", count=Knob(0, 1)),
    Case("nothing-to-use", runs=Knob((), ("run 1",))),
    Case("nothing-to-use", length_type=Knob("fork", "total")),
    Case("mean-of-runs", count=Knob(2, 1)),
    Case("runs-disagree", faster=Knob(2.5, 1.5)),
)
def test_kept_fits(count=2, faster=1, length_type="total", **options):
    def kept(number):
        values = (
            Value("linf", "L∞", 49.0 + number, stock="linf"),
            Value("k", "K", 0.6 * faster ** (number - 1), stock="k"),
        )
        return KeptRun(f"run {number}", "data", "cm", Result("fabens", {}, None, values), length_type)

    runs = tuple(map(kept, range(1, count + 1)))
    return page_among("growth-comparison", entry(steady(length_type="total")), kept=runs, **options)
