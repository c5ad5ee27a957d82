"""Stock reduction, sums of catches and surplus production."""

from dataclasses import replace
from functools import cache

import numpy as np

from fisatpy.analyses._stock_reduction.batch import Outcome as BatchOutcome
from fisatpy.analyses._stock_reduction.batch_report import StockResult
from fisatpy.analyses._stock_reduction.single import Outcome
from fisatpy.data import CatchSeries
from fisatpy.methods.stock_reduction import propose_priors, stock_reduction, yearly_catches

from .cases import Case, Knob, cases
from .inputs import entry, example, page, page_among, page_showing, with_cell


@cache
def sound_fit():
    series = yearly_catches(example("catches"))
    return stock_reduction(series, propose_priors(series, "medium"), pairs=2000, rng=np.random.default_rng(1))


@cases(
    Case("short-series", from_year=Knob(2006, 2005)),
    Case("interpolated", interpolate=True, catch_in_2010=Knob(np.nan, None)),
    Case("zero-catch", catch_in_2010=Knob(0, 1)),
    Case("k-extended", k_min=Knob(30000, 3000), k_max=60000),
)
def test_stock_reduction(catch_in_2010=None, **options):
    data = example("catches")
    data = data if catch_in_2010 is None else replace(data, catch=with_cell(data.catch, 30, catch_in_2010))
    return page("sra", data, pairs=500, years_ahead=0, **options)


@cases(
    Case("few-viable", viable_pairs=Knob(99, 100), viable_runs=2000),
    Case("few-viable", viable_pairs=200, viable_runs=Knob(999, 1000)),
    Case("r-repeats-prior", r=Knob(0.56, 0.4)),
)
def test_the_viable_runs(r=0.4, **findings):
    return replace(sound_fit(), r=replace(sound_fit().r, value=r), **findings)


@cases(
    Case("resilience-assumed", resilience=Knob(None, "medium")),
    Case("resilience-assumed", max_age=Knob(None, 8)),
    Case("projected-collapse", constant_catch=Knob(8000, 1000)),
    Case("blank-ends", last_catch=Knob(np.nan, 1500)),
    Case("index-unused", column=Knob("CPUE", "Temperature")),
    Case("catches-estimated", column=Knob("Filled by model", "Temperature")),
)
def test_the_page_of_a_stock_reduction(last_catch=1500, column="Temperature", **options):
    data = example("catches")
    data = replace(data, catch=with_cell(data.catch, -1, last_catch), extras={column: np.arange(40) % 2})
    return page_showing("sra", Outcome(sound_fit(), {}), entry(data), scenarios=(), **options)


@cases(
    Case("incomplete", results=Knob(("sound", "waiting"), ("sound", "sound"))),
    Case("stock-failed", results=Knob(("sound", "failed"), ("sound", "sound"))),
    Case("stock-failed", results=Knob(("failed",) * 4, ("sound",))),
    Case("stock-warnings", results=Knob(("sound", "thin"), ("sound", "sound"))),
    Case("status-follows-window", results=Knob(("sound", "failed"), ("failed", "failed"))),
)
def test_many_stocks(results):
    fit = replace(sound_fit(), r=replace(sound_fit().r, value=0.4), viable_pairs=500, viable_runs=5000)
    kinds = {
        "sound": StockResult(fit, (), "medium", "froese", 1),
        "thin": StockResult(replace(fit, viable_pairs=50), (), "medium", "froese", 1),
        "failed": StockResult(problem="Too few runs are viable."),
        "waiting": None,
    }
    outcome = BatchOutcome(tuple(kinds[name] for name in results))
    return page_showing("sra-batch", outcome, *[entry(example("catches"))] * len(results))


@cases(
    Case("nothing-to-sum", stocks=Knob((1,), (1, 2))),
    Case("counted-twice", other=Knob((5, 6, 7), (5, 6, 8))),
    Case("missing-years", other=Knob((2, np.nan, 4), (2, 0, 4))),
    Case("missing-as-zero", missing_as_zero=True, other=Knob((2, np.nan, 4), (2, 0, 4))),
    Case("index-unused", effort=Knob((1, 2, 3), None)),
)
def test_summing(other=(2, 3, 4), effort=None, **options):
    parts = (CatchSeries(year=[2000, 2001, 2002], catch=catch, effort=effort) for catch in ((5, 6, 7), other))
    return page_among("sum-catches", *map(entry, parts), **options)


@cases(
    Case("years-skipped", rates=Knob((9, 8, 0, 6, 5, 4), (9, 8, 7, 6, 5, 4))),
    Case("msy-extrapolated", rates=Knob((9, 8.6, 8, 7.4, 7, 6.5), (9, 7.6, 6, 4.4, 3, 1.5))),
    Case("slope-uncertain", rates=Knob((9, 5, 8, 4, 7, 5), (9, 7, 7, 5, 5, 3))),
    Case("model-failed", rates=Knob((1, 14, 5, 5, 4, 4), (9, 7, 7, 5, 5, 3))),
)
def test_surplus_production(rates):
    effort = 100.0 * np.arange(1, 7)
    return page("surplus-production", CatchSeries(year=2000 + np.arange(6), catch=effort * rates, effort=effort))


@cases(Case("assumes-equilibrium", name=Knob("surplus-production", "sra")))
def test_only_the_old_models_assume_equilibrium(name):
    return page(name, example("catch-effort"), **({"pairs": 500, "years_ahead": 0} if name == "sra" else {}))
