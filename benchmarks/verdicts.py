"""How often the assessment's verdict is firm, and wrong, on simulated stocks from lightly to heavily fished.

python benchmarks/verdicts.py [STOCKS] [growth | yearly | catches]...
"""

import math
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from accuracy_stocks import simulated_case
from coverage_records import schaefer_catches
from indicators import COHORT_SD
from indicators import case as yearly_case

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.analyses._assessment.wording import VERDICTS
from fisatpy.analyses._internal import ANALYSES, Context, run_on, set_parameters
from fisatpy.data import LengthFrequency
from fisatpy.methods.assessment import spawning_potential_ratio
from fisatpy.methods.assessment._internal import verdict_at
from fisatpy.methods.simulation import simulate_lengths
from fisatpy.project import Entry, Project

FIRST_SEED = 5000
_LIMIT = 0.3
_HIGHEST_Z = 8  # beyond it, a yearly cohort is gone before the next one can be caught
_MAX_AGE_ERROR = 0.31  # Hamel and Cope (2022)
WAYS = {"Lengths alone": (), "With Lm": ("lm",), "With the maximum age": ("max_age",), "With both": ("max_age", "lm")}
MEASURED = ("linf", "k", "z", "m", "f", "e", "lc", "spr")


def fished_stock(seed: int) -> tuple[LengthFrequency, dict[str, float]]:
    """A stock of the accuracy benchmark, with M/K spread about 1.5 as in nature, and E from 0.05 to 0.8."""
    case, rng = simulated_case(seed), np.random.default_rng([seed, 1])
    m, e = min(case.k * 1.5 * rng.lognormal(0, 0.4), _HIGHEST_Z / 2), rng.uniform(0.05, 0.8)
    e = min(e, 1 - m / _HIGHEST_Z)
    # The simulator fishes from birth, so hardly any animal would reach a large gear under the heaviest fishing.
    l50 = min(case.stock.l50, -case.linf * math.expm1(-2.5 * case.k * (1 - e) / m))
    stock = replace(case.stock, z=m / (1 - e), extra_z=0.0, l50=l50, l75=l50 * case.stock.l75 / case.stock.l50)
    truth = {"linf": case.linf, "k": case.k, "z": stock.z, "m": m, "f": stock.z - m, "e": e, "lc": stock.l50}
    truth["lm"] = case.linf * rng.uniform(0.45, 0.75)
    spr = spawning_potential_ratio(**{name: truth[name] for name in ("linf", "k", "m", "f", "lc", "lm")}, l75=stock.l75)
    truth |= {"spr": float(spr), "max_age": 5.4 / m * math.exp(rng.normal(0, _MAX_AGE_ERROR))}
    # Heavy fishing leaves a narrow range of lengths, for which a survey would choose narrower classes.
    width = float(np.ptp(simulate_lengths(stock, case.plan, rng=rng).mid_lengths)) / 30
    plan = replace(case.plan, class_width=min(case.plan.class_width, float(f"{width:.1g}")))
    return simulate_lengths(stock, replace(plan, rounded_to=5 * plan.class_width), rng=rng), truth


def assessed(seed: int) -> tuple[dict[str, float], dict[str, dict[str, Any]]]:
    """The truth, and the values found in each way. The slow fit is made once."""
    data, truth = fished_stock(seed)
    project, found = Project().added(Entry("simulated", data)), {}
    for way, known in WAYS.items():
        facts = {name: truth[name] if name in known else None for name in ("max_age", "lm")}
        project = set_parameters(project, project.entries[0], facts)
        try:
            made, context = run_on(ANALYSES["assessment"], Context(project.entries[0], project), {})
            found[way], project = made.values, context.project
        except InputError:
            found[way] = {"verdict": "refused"}
    return truth, found


def by_lengths(seed: int) -> Iterator[tuple[str, str, bool]]:
    """Each method's verdict, and whether the stock is overfished. L∞ is typed 5% wrong, and M/K left at 1.5."""
    stock = yearly_case(seed, exact=False, cohort_sd=COHORT_SD)
    report = run("assessment", stock.data, linf=stock.inputs["linf"], lm=stock.inputs["lm"]).report
    for method, verdict, *_rest in next(table for table in report.tables if table.name == "methods").rows():
        yield method, verdict, stock.truth["spr"] < _LIMIT


def by_catches(seed: int) -> Iterator[tuple[str, str, bool]]:
    """The known window of the last B/k is 0.2 wide, and its middle errs by a deviation of 0.05."""
    rng = np.random.default_rng(seed)
    stock = schaefer_catches(rng)
    middle = float(np.clip(stock.truth["b_over_bmsy"] / 2 + rng.normal(0, 0.05), 0.11, 0.89))
    for name, window in (
        ("Stock reduction", {}),
        ("The same, biomass known", {"last_min": middle - 0.1, "last_max": middle + 0.1}),
    ):
        project = Project().added(Entry("simulated", stock.data).with_settings("sra", {**stock.options, **window}))
        with suppress(InputError):
            values = run_on(ANALYSES["assessment"], Context(project.entries[0], project), {})[0].values
            is_overfished = stock.truth["f_over_fmsy"] > 1
            yield name, VERDICTS[str(values["verdict"])], is_overfished
            if not window:
                yield "Its chance alone", VERDICTS[verdict_at(float(values["chance_overfishing"] or 0))], is_overfished


def others(count: int, method_of: Callable[[int], Iterator[tuple[str, str, bool]]]) -> None:
    answers = [answer for seed in range(FIRST_SEED, FIRST_SEED + count) for answer in method_of(seed)]
    print("| Method | Stocks | Overfishing | Wrong | No overfishing | Wrong |\n|---|--:|--:|--:|--:|--:|")
    for method in dict.fromkeys(answer[0] for answer in answers):
        own = [(verdict, truth) for name, verdict, truth in answers if name == method]
        bad = [not truth for verdict, truth in own if verdict == VERDICTS["overfishing"]]
        good = [truth for verdict, truth in own if verdict == VERDICTS["not-overfishing"]]
        print(f"| {method} | {len(own)} | {len(bad)} | {sum(bad)} | {len(good)} | {sum(good)} |")


def growth(count: int) -> None:
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(assessed, range(FIRST_SEED, FIRST_SEED + count)))
    print(f"{sum(truth['spr'] < _LIMIT for truth, _found in results)} of {count} stocks are overfished.\n")
    print("| Known | Refused | Firm | Firm and wrong | " + " | ".join(f"{name} held" for name in MEASURED) + " |")
    print("|---|" + "--:|" * (3 + len(MEASURED)))
    for way in WAYS:
        pairs = [(truth, found[way]) for truth, found in results if found[way]["verdict"] != "refused"]
        firm = [(truth, found) for truth, found in pairs if found["verdict"] != "unclear"]
        wrong = sum((found["verdict"] == "overfishing") != (truth["spr"] < _LIMIT) for truth, found in firm)
        held = (np.mean([f[f"{name}_low"] <= t[name] <= f[f"{name}_high"] for t, f in pairs]) for name in MEASURED)
        print(
            f"| {way} | {count - len(pairs)} | {len(firm)} | {wrong} | " + " | ".join(f"{x:.0%}" for x in held) + " |"
        )


if __name__ == "__main__":
    parts = {"yearly": partial(others, method_of=by_lengths), "catches": partial(others, method_of=by_catches)}
    for part in sys.argv[2:] or ("growth", *parts):
        parts.get(part, growth)(int(sys.argv[1]) if sys.argv[1:] else 100)
