import numpy as np

from fisatpy.data import CatchAtAge
from fisatpy.methods.cohorts import age_vpa, slice_ages
from fisatpy.methods.growth import GrowthCurve

from .cases import Case, Knob, cases
from .inputs import MONTHS, mid_months, one_cohort, page, scaled, steady, with_count


@cases(
    Case("pseudo-cohort", pseudo_cohort=Knob(True, False)),
    Case("recent-years", pseudo_cohort=Knob(False, True)),
    Case("terminal-mismatch", terminal_f=Knob(0.1, 0.5)),
    Case("empty-terminal-catch", oldest_in_2012=Knob(0, 1)),
    Case("missing-ages", lacks_a_row=Knob(True, False)),
    Case("empty-last-ages", oldest=Knob(0, 1)),
)
def test_age_vpa(oldest_in_2012=1, oldest=1, lacks_a_row=False, terminal_f=0.5, **options):
    year, age = np.mgrid[2010:2020, 1:7].reshape(2, -1)
    count = 1e4 * np.exp(-0.7 * age) * np.where(age == 6, oldest * np.where(year == 2012, oldest_in_2012, 1), 1)
    rows = ~(lacks_a_row & (year == 2012) & (age == 3))
    return age_vpa(
        CatchAtAge(year=year[rows], age=age[rows], count=count[rows]), m=0.2, terminal_f=terminal_f, **options
    )


@cases(
    Case("not-raised", factor=Knob(1, 100)),
    Case("yearly-catch", months=Knob(tuple(range(1, 25)), MONTHS)),
    Case("part-of-year", months=Knob(MONTHS[:6], MONTHS)),
    Case("beyond-linf", linf=Knob(47.5, 48.5)),
    Case("near-linf", linf=48, plus_group=Knob(46, 44)),
    Case("empty-last-classes", count_at=Knob((47, 0), (47, 1))),
    Case("empty-classes", count_at=Knob((25, 0), (25, 1))),
    Case("rough-shortcut", linf=47, plus_group=46, method=Knob("jones", "exact")),
    Case("rough-shortcut", linf=47, plus_group=Knob(46, 40)),
    Case("weight-implausible", b=3, a=Knob(1e-5, 0.01)),
)
def test_length_vpa(factor=1, months=None, count_at=(0, 0), linf=50, **options):
    data = with_count(steady(dates=mid_months(months) if months else (None,)), *count_at)
    return page("length-vpa", scaled(data, factor), linf=linf, k=0.6, m=0.6, **options)


@cases(Case("equal-samples", decline=Knob(0, 3)))
def test_length_vpa_of_one_cohort(decline):
    return page("length-vpa", one_cohort(decline=decline), linf=48, k=1.5, m=2)


@cases(
    Case("beyond-linf", linf=Knob(46, 48)),
    Case("ages-too-close", plus_group=Knob(6, 4)),
    Case("part-of-year", last_month=Knob(15, 24)),
)
def test_slicing(linf=50, last_month=12, **options):
    return slice_ages(steady(dates=mid_months(range(1, last_month + 1))), GrowthCurve(linf, 0.6), **options)
