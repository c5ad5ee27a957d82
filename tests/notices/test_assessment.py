from dataclasses import replace

import numpy as np

from fisatpy.analyses import up_to_date
from fisatpy.analyses._adopting import linked, set_parameters, set_up
from fisatpy.analyses._assessment.answers import Answer, comparison_notices
from fisatpy.analyses._deriving import derived
from fisatpy.analyses._framework.analysis import ANALYSES
from fisatpy.analyses._framework.running import execute
from fisatpy.project import Estimate, Link

from .cases import Case, Knob, cases
from .inputs import context_of, entry, example, measured, page, page_among, report_on, steady

TYPED = {"linf": 50, "k": 0.6, "z": 1.5, "m": 0.7, "lc": 12}


@cases(
    Case("lm-assumed", lm=Knob(0, None)),
    Case("inputs-contradict", m=Knob(1.8, None)),
    Case("draws-m-above-z", m_error=0.85, m=Knob(1.6, 1.4)),
    Case("m-held-below-z", m_error=Knob(0.85, None)),
)
def test_typed_parameters(lm=28, m=1.2, m_error=0.05):
    return page("assessment", unit="cm", **TYPED | {"lm": lm or None, "m": m, "m_error": m_error})


@cases(Case("lc-assumed", lc=Knob(None, 12)))
def test_lengths_without_a_selection_curve(lc=None):
    return page_among("assessment", entry(steady(), **TYPED | {"lc": lc}), method="growth")


@cases(
    Case("methods-disagree", verdict=Knob("not-overfishing", "unclear")),
    Case("methods-share-assumptions", basis=Knob("lengths", "catches")),
)
def test_methods_side_by_side(verdict="overfishing", basis="lengths"):
    return comparison_notices(
        [Answer("LBSPR", "", "overfishing", "lengths", ""), Answer("Other", "", verdict, basis, "")]
    )


@cases(Case("typed-as-exact", source=Knob(None, "growth-likelihood")))
def test_where_the_parameters_come_from(source=None):
    own = entry(steady())
    own = replace(own, stock=own.stock.updated({name: Estimate(value, source=source) for name, value in TYPED.items()}))
    return page_among("assessment", own, method="growth")


@cases(Case("spread-assumed", low=Knob(-0.1, 0.1)))
def test_growth_without_usable_limits(low):
    own = entry(steady(), **TYPED)
    own = replace(own, stock=own.stock.updated({"k": Estimate(0.6, low, 1.3)}))
    return page_among("assessment", own, method="growth")


@cases(Case("samples-pooled", z_from=Knob(2, 1)))
def test_z_from_pooled_samples(z_from):
    project = context_of("assessment", entry(example("fish"), **TYPED | {"z": None})).project
    project = derived(project, project.find(1), "pool-samples", {"period": "month"})
    project = linked(project, project.find(1), {"z": Link(z_from, "catch-curve")})
    return report_on("assessment", up_to_date(project))


def by_sex(method, sexes, *, is_set_up=True):
    lengths = np.repeat(steady().mid_lengths, steady(animals=600).pooled_counts.astype(int))
    own = entry(measured(lengths, sexes=np.resize(sexes, len(lengths)), width=2), **TYPED, lm=28)
    project = context_of("assessment", own.with_settings("lbspr", {"resamples": 50}), method=method, by="sex").project
    return up_to_date(set_up(ANALYSES["assessment"], project.find(1), project)) if is_set_up else project


@cases(
    Case("unsexed-shared", sexes=Knob((0, 1, -1), None)),
    Case("group-not-assessed", is_set_up=Knob(False, None)),
)
def test_the_sexes_by_growth(sexes=(0, 1), is_set_up=True):
    return report_on("assessment", by_sex("growth", sexes, is_set_up=is_set_up))


@cases(Case("groups-share-linf", has_own_linf=Knob(False, True)))
def test_the_sexes_by_lbspr(has_own_linf):
    project = by_sex("lbspr", (0, 1))
    for key, linf in ((2, 52), (3, 48)) if has_own_linf else ():
        project = set_parameters(project, project.find(key), {"linf": linf})
    return report_on("assessment", project)


@cases(Case("catches-alone", method=Knob("sra", "growth")))
def test_a_stock_with_catches(method):
    context = context_of("sra", entry(example("catches"), **TYPED).with_unit("cm"), resilience="medium", pairs=500)
    own = context.entry.with_result(execute(ANALYSES["sra"], context).result)
    return page_among("assessment", own, method=method)
