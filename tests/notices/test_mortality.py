from dataclasses import replace

import numpy as np

from fisatpy.analyses._framework.analysis import ANALYSES
from fisatpy.analyses._framework.running import present_partial
from fisatpy.data import CatchAtAge, LengthAtAge
from fisatpy.methods.growth import ElefanBootstrap, GrowthCurve
from fisatpy.methods.recruitment import RecruitmentPattern, fit_pulses, recruitment_pattern

from .cases import Case, Knob, cases
from .inputs import (
    MONTHS,
    classes,
    context_of,
    entry,
    example,
    mid_months,
    one_cohort,
    page,
    page_among,
    scaled,
    steady,
    with_count,
    zigzag,
)


@cases(
    Case("empty-class", at_25=Knob(0, 1)),
    Case("class-reaches-linf", linf=Knob(47.9, 48.1)),
    Case("unknown-class", excluded=Knob((24.0,), (25.0,))),
    Case("range-near-linf", linf=49, to_length=Knob(47, 45)),
    Case("linf-below-lengths", linf=Knob(35, 45)),
    Case("linf-beyond-lengths", linf=Knob(125, 115)),
    Case("z-imprecise", scatter=0.3, from_length=21, to_length=Knob(27, 43)),
    Case("poor-fit", from_length=21, to_length=43, scatter=Knob(0.6, 0.2)),
    Case("no-selection-curve", l50=Knob(-10, 12)),
    Case("part-of-year", months=Knob((1, 3, 5, 7), (1, 4, 7, 10))),
    Case("seasonal-growth", c=Knob(0.35, 0.25)),
)
def test_catch_curve(linf=50, at_25=None, scatter=0, l50=12, months=None, c=None, **options):
    data = steady(l50=l50, dates=mid_months(months) if months else (None,))
    data = scaled(data, np.exp(scatter * zigzag(24))[:, None])
    data = data if at_25 is None else with_count(data, 25, at_25)
    return page_among("catch-curve", entry(data, linf=linf, k=0.6, c=c), **options)


@cases(
    Case("equal-samples", name="catch-curve", decline=Knob(0, 3)),
    Case("equal-samples", name="jones-van-zalinge", decline=Knob(0, 3)),
    Case("equal-samples", name="mean-length-z", decline=Knob(0, 3)),
)
def test_samples_of_one_size_hide_a_cohorts_decline(name, decline):
    return page(name, one_cohort(decline=decline), linf=48, k=1.5)


@cases(
    Case("interval-too-narrow", name=Knob("jones-van-zalinge", "catch-curve")),
    Case("short-slices", name="seasonal-catch-curve", t_anchor=0.25, c=0, slices_per_year=Knob(4, 1)),
)
def test_other_catch_curves(name, **options):
    return page(name, example("fish"), linf=50, k=0.6, **options)


@cases(
    Case("year-without-z", second_year=Knob(0, 1)),
    Case("year-not-covered", samples=Knob(6, 8)),
)
def test_catch_curve_by_year(second_year=1, samples=8):
    data = steady(dates=mid_months(range(1, 3 * samples, 3)))
    counts = data.counts.copy()
    counts[9:, 4:] *= second_year
    return page("catch-curve-by-year", replace(data, counts=counts), linf=50, k=0.6)


@cases(
    Case("empty-age", counts=Knob((800, 400, 200, 0, 50, 25, 12, 6, 3), (800, 400, 200, 100, 50, 25, 12, 6, 3))),
    Case("ages-truncated", counts=Knob((800, 400, 200, 100, 50), (800, 400, 200, 100, 50, 25, 12, 6, 3, 1))),
    Case("no-chapman-robson", counts=Knob((0.8, 0.4, 0.2, 0.1, 0.05), (80, 40, 20, 10, 5))),
    Case("z-imprecise", counts=Knob((900, 300, 400, 150, 250), (900, 400, 300, 200, 150))),
    Case("poor-fit", counts=Knob((900, 300, 500, 120, 260, 60, 130, 30, 70), (900, 500, 350, 250, 150, 120, 70, 50))),
    Case("z-too-sure", counts=Knob((8, 4, 2, 1), (9, 3, 3, 1))),
    Case("aged-sample", counts=(80, 40, 20, 10, 5), has_lengths=Knob(True, False)),
)
def test_age_catch_curve(counts, has_lengths=False):
    ages = np.arange(1.0, len(counts) + 1)
    aged = LengthAtAge(age=ages, length=10 * ages, count=counts)
    return page("age-catch-curve", aged if has_lengths else CatchAtAge(age=ages, count=counts))


@cases(
    Case("lmax-reaches-linf", l_max=Knob(50, 49)),
    Case("no-root", l_max=Knob(30, 40)),
    Case("lmax-needed", adopt="ault-ehrhardt", l_max=Knob(None, 45)),
)
def test_z_from_a_typed_mean_length(**options):
    return page("mean-length-z", linf=50, k=0.6, l_prime=18, l_mean=27, **options)


@cases(Case("l-prime-below-peak", l_prime=Knob(10, 16)))
def test_z_from_the_mean_of_the_lengths(l_prime):
    return page("mean-length-z", steady(), linf=50, k=0.6, l_prime=l_prime)


@cases(
    Case("dataset-without-z", other_linf=Knob(0.5, 50)),
    Case("dataset-without-m", m=Knob(None, 0.9)),
    Case("m-exceeds-z", m=Knob(2.0, 0.9)),
    Case("no-z", method=Knob("seasonal-catch-curve", "catch-curve")),
)
def test_z_compared(m=None, other_linf=None, **options):
    others = [entry(steady(z=2), "other", linf=other_linf, k=0.6)] if other_linf else []
    return page_among("z-comparison", entry(steady(), linf=50, k=0.6, m=m), *others, **options)


@cases(Case("m-exceeds-z", m=Knob(1.05, 0.95)))
def test_exploitation(m):
    return page("exploitation", z=1.0, m=m)


@cases(
    Case("m-not-positive", maturity_age=Knob(25, 22)),
    Case("m-estimates-disagree", max_age=Knob(20, 5)),
    Case("not-total-length", length_type=Knob("carapace", "total")),
    Case("max-age-from-sample", oldest=6, max_age=Knob(None, 6)),
    Case("max-age-not-used", age_leads=True, oldest=Knob(4, 6)),
)
def test_natural_mortality(length_type=None, oldest=None, **options):
    aged = [entry(LengthAtAge(age=[1, oldest], length=[20, 45], unit="cm"))] if oldest else []
    own = entry(steady(length_type=length_type), linf=50, k=0.6)
    return page_among("natural-mortality", own, *aged, one_stock=True, **options)


@cases(
    Case("m-exceeds-z", m_error=0.85, m=Knob(2.5, 0.8)),
    Case("draws-m-above-z", m_error=Knob(0.85, 0.2)),
    Case("draws-without-z", linf_cv=Knob(50, 2)),
    Case("draws-without-lc", l50=Knob(-10, 12)),
    Case("no-yield-maximum", z=5, m=3, lc=Knob(30, 8)),
)
def test_intervals_for_e(l50=12, **options):
    given = {"linf": 50, "k": 0.6, "m": 0.5, "m_error": 0.05, "k_cv": 5, "draws": 100} | options
    return page("exploitation-uncertainty", steady(l50=l50), **given)


@cases(
    Case("typed-growth-errors", source=Knob("typed", "elefan-bootstrap")),
    Case("growth-source", source=Knob("elefan-bootstrap", "typed")),
    Case("few-draws", count=Knob(199, 200)),
    Case("stock-growth-differs", k=Knob(0.7, 0.62)),
)
def test_the_source_of_the_draws(source="elefan-bootstrap", count=20, k=0.6):
    draws = np.linspace([52, 0.55, 0.25, 0, 0, 0.3], [48, 0.65, 0.25, 0, 0, 0.3], count)
    own, name = entry(example("fish"), linf=50, k=k), "elefan-bootstrap"
    outcome = ElefanBootstrap(draws, np.ones(count, bool), np.ones(count, bool))
    saved = present_partial(ANALYSES[name], context_of(name, own), outcome).result
    return page_among("exploitation-uncertainty", own.with_result(saved), source=source, z=1.5, m=0.5, draws=100)


@cases(Case("relative-months", t0=Knob(None, -0.2)))
def test_recruitment_page(**options):
    return page("recruitment", example("fish"), linf=50, k=0.6, **options)


@cases(
    Case("classes-reach-linf", linf=Knob(42, 50)),
    Case("weak-pattern", is_steady=Knob(True, False)),
    Case("seasonal-split", c=Knob(0.25, 0.15)),
    Case("part-of-year", months=Knob((1, 3, 5, 7), (1, 4, 7, 10))),
    Case("one-season", months=Knob((7, 19, 31), (7, 11, 15))),
)
def test_recruitment_pattern(linf=50, c=0, months=MONTHS, is_steady=False):
    counts = example("fish").counts[:, [(month - 1) % 12 for month in months]]
    data = steady(dates=mid_months(months)) if is_steady else classes(counts, dates=mid_months(months))
    return recruitment_pattern(data, GrowthCurve(linf, 0.6, c=c))


ONE_PULSE = (0, 5, 25, 40, 25, 5, 0, 0, 0, 0, 0, 0)
TWO_PULSES = (0, 3, 15, 24, 15, 3, 0, 0, 10, 20, 10, 0)
FOUR_PULSES = (25, 0, 0) * 4


@cases(
    Case("second-pulse-unsupported", count=2, percents=Knob(ONE_PULSE, TWO_PULSES)),
    Case("second-pulse-likely", count=1, percents=Knob(TWO_PULSES, ONE_PULSE)),
    Case("poor-fit", count=2, percents=Knob(FOUR_PULSES, TWO_PULSES)),
)
def test_pulses(count, percents):
    shares = np.array(percents, float)
    return fit_pulses(RecruitmentPattern(shares, shares, ()), count=count)
