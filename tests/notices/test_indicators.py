from dataclasses import replace
from datetime import date

import numpy as np

from .cases import Case, Knob, cases
from .inputs import mid_months, one_cohort, page, scaled, steady, zigzag

LIFE = {"linf": 50, "lm": 28}


@cases(
    Case("m-over-k-assumed", m_over_k=Knob(None, 1.5)),
    Case("lm-far-below-linf", lm=Knob(7, 8)),
    Case("few-animals", animals=Knob(90, 110)),
    Case("year-not-covered", months=Knob((1, 3, 5, 7), (1, 4, 7, 10))),
    Case("linf-beyond-lengths", linf=Knob(130, 60)),
)
def test_length_indicators(animals=2000, months=None, **options):
    data = steady(animals=animals, dates=mid_months(months) if months else (None,))
    return page("length-indicators", data, **LIFE | options)


@cases(Case("equal-samples", decline=Knob(0, 3)))
def test_indicators_of_one_cohort(decline):
    return page("length-indicators", one_cohort(decline=decline), **LIFE)


@cases(
    Case("verdict-rough", name=Knob("length-indicators", "lbspr")),
    Case("equilibrium-assumed", name=Knob("length-indicators", "summary")),
)
def test_what_a_method_always_says(name):
    return page(name, steady(), **({} if name == "summary" else LIFE))


@cases(
    Case("lm95-assumed", lm95=Knob(None, 33)),
    Case("f-over-m-high", z=Knob(8, None)),
    Case("no-fishing", z=Knob(0.6, None)),
    Case("selection-near-linf", l50=Knob(50, None)),
    Case("poor-fit", scatter=Knob(0.6, None)),
    Case("raised-counts", factor=37.5, measured=Knob(None, 2000)),
    Case("year-without-result", classes_in_first_year=Knob(6, 20)),
)
def test_lbspr(z=1.5, l50=12, scatter=0, factor=1, classes_in_first_year=None, **options):
    data = scaled(steady(z=z, l50=l50), factor * np.exp(scatter * zigzag(24))[:, None])
    if classes_in_first_year:
        first = data.pooled_counts * (np.arange(24) < classes_in_first_year) * (np.arange(24) > 3)
        years = date(2019, 7, 1), date(2020, 7, 1)
        data = replace(data, dates=years, counts=np.column_stack([first, data.pooled_counts]))
    return page("lbspr", data, **LIFE, resamples=50, **options)


@cases(
    Case("no-pile-up", pile_up=Knob(False, None)),
    Case("z-over-k-unusual", z=Knob(30, None)),
    Case("prior-conflict", m_over_k=Knob(5, None)),
    Case("longest-dropped", linf=Knob(42, None)),
)
def test_lbb(z=1.5, linf=50, **options):
    return page("lbb", steady(z=z, l50=3 if z > 10 else 12, animals=1e9 if z > 10 else 2000), linf=linf, **options)
