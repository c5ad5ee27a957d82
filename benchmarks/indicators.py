"""Bias, coverage and time of the length indicators, LBSPR and LBB: python benchmarks/indicators.py [PART...]

The parts are indicators, lbspr, lbb and time. The stocks are age-structured, and share no equation with the methods.
Fails if an interval that is called 95% holds under 85% of the time where the method's assumptions are met.
"""

import math
import statistics
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from coverage_records import LEAST_COVERAGE

sys.path.append(str(Path(__file__).resolve().parent.parent / "packaging" / "generate"))

from simulated.yearly import STOCK, AgedStock, F

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.data import LengthFrequency
from fisatpy.methods.indicators import lbspr_draws
from fisatpy.report._internal import limits_name

MEASURED, CLASSES = 1_000, 30
LINF_ERROR, M_OVER_K_ERROR, COHORT_SD = 0.05, 0.3, 0.5


@dataclass(frozen=True)
class Case:
    """`inputs` are what the user types: exact, or wrong by as much as the LBSPR page allows for by default."""

    data: LengthFrequency
    truth: dict[str, float]
    inputs: dict[str, Any]


@cache
def case(seed: int, *, exact: bool = True, cohort_sd: float = 0, cv_linf: float = 0.1) -> Case:
    rng = np.random.default_rng(seed)
    linf, k, m_over_k = rng.uniform(20, 100), rng.uniform(0.2, 0.7), rng.uniform(1, 2.2)
    lm, sl50 = linf * rng.uniform(0.45, 0.65), linf * rng.uniform(0.3, 0.6)
    stock = AgedStock(linf, k, m_over_k * k, lm, 1.15 * lm, sl50, sl50 * rng.uniform(1.15, 1.35), cv_linf)
    f_over_m, wrong = math.exp(rng.uniform(math.log(0.25), math.log(3))), rng.standard_normal(2) * (not exact)
    f, edges = f_over_m * stock.m, np.arange(1.3 * CLASSES + 1) * linf / CLASSES
    counts = rng.multinomial(MEASURED, stock.catch_shares(edges, f, np.exp(cohort_sd * rng.standard_normal(40))))
    mids, width = (edges[1:] + edges[:-1]) / 2, edges[1]
    data = LengthFrequency(mid_lengths=mids, class_width=width, dates=(None,), counts=np.c_[counts], unit="cm")
    best = 2.5 * linf / (3 + m_over_k)
    at_msy = replace(stock, sl50=best, sl95=best + stock.sl95 - sl50).depletion(stock.m)
    truth = {"spr_mid": stock.spr(f), "f_over_m": f_over_m, "sl50": sl50, "sl95": stock.sl95, "lc": sl50, "linf": linf}
    truth |= {"b_over_b0": stock.depletion(f), "b_over_bmsy": stock.depletion(f) / at_msy, "spr": stock.spr(f)}
    truth |= {"z_over_k": m_over_k * (1 + f_over_m), "m_over_k": m_over_k}
    typed = {"linf": linf * math.exp(LINF_ERROR * wrong[0]), "m_over_k": m_over_k * math.exp(M_OVER_K_ERROR * wrong[1])}
    return Case(data, truth, {**typed, "lm": lm, "lm95": stock.lm95})


def study(analysis: str, title: str, cases: Sequence[Case], inputs: str, **options: Any) -> float:
    """Prints a row for each value, and returns the least coverage of a 95% interval."""
    ratios, hits, kinds = defaultdict(list), defaultdict(list), {}
    for each in cases:
        try:
            given = {name: each.inputs[name] for name in inputs.split()}
            values = run(analysis, each.data, **given, **options).report.values
        except InputError:
            continue
        for value in (value for value in values if value.name in each.truth):
            ratios[value.name].append(float(value.value) / each.truth[value.name])
            if value.low is not None and value.high is not None:
                hits[value.name].append(value.low <= each.truth[value.name] <= value.high)
                kinds[value.name] = limits_name(value) or "95%"
    print(f"\n{analysis}: {title}\n{'value':<14}runs  median/truth  middle 80%   held")
    for name, found in ratios.items():
        low, middle, high = np.quantile(found, [0.1, 0.5, 0.9])
        held = f"{np.mean(hits[name]):.0%} ({kinds[name]})" if name in hits else ""
        print(f"{name:<14}{len(found):<6}{middle:<14.2f}{low:.2f}-{high:<8.2f}{held}", flush=True)
    return min((float(np.mean(hits[name])) for name, kind in kinds.items() if kind == "95%"), default=1)


def cases(count: int, **how: Any) -> list[Case]:
    return [case(seed, **how) for seed in range(count)]


def lbspr() -> float:
    inputs = "linf m_over_k lm lm95"
    study("lbspr", "exact inputs, errors set to 0", cases(200), inputs, linf_error=0, m_over_k_error=0)
    least = study("lbspr", "L∞ and M/K in error", cases(200, exact=False), inputs)
    study("lbspr", "the same, with uneven cohorts", cases(200, exact=False, cohort_sd=COHORT_SD), inputs)
    return least


def lbb() -> float:
    least = study("lbb", "one growth curve for all, exact L∞ and M/K", cases(100, cv_linf=0), "linf m_over_k")
    study("lbb", "varied growth, exact L∞ and M/K", cases(100), "linf m_over_k")
    study("lbb", "varied growth, nothing given", cases(100), "")
    return least


def indicators() -> float:
    ways = {"exact inputs": cases(200), "rough": cases(200, exact=False, cohort_sd=COHORT_SD)}
    for title, stocks in ways.items():
        rows = []
        for each in stocks:
            given = {name: each.inputs[name] for name in ("linf", "lm", "m_over_k")}
            found, truth = run("length-indicators", each.data, **given).values, each.truth
            is_green, is_above = float(found["lmean_over_lfm"] or 0) >= 1, found["status"] == "above"
            lc = float(found["lc"] or 0) / truth["lc"]
            rows.append((lc, is_green, truth["f_over_m"] <= 1, is_above, truth["spr"] > 0.4))
        ratios, green, light, above, healthy = np.transpose(rows)
        print(f"\nlength-indicators: {title}\nLc/truth: median {np.median(ratios):.2f}")
        for name, said, true in ("Lmean/LF=M >= 1, F <= M", green, light), ("above, SPR > 0.4", above, healthy):
            shares = f"said of {said[true == 1].mean():.0%} where true, of {said[true == 0].mean():.0%} where not"
            print(f"{name}: right in {np.mean(said == true):.0%}; {shares}")
    return 1


def timing() -> float:
    """Processor time, for ten years in classes of 1 cm."""
    rng, edges = np.random.default_rng(1), np.arange(10, 76.0)
    counts = np.transpose([rng.multinomial(2_000, STOCK.catch_shares(edges, F[: last + 1])) for last in range(10)])
    dates = tuple(date(year, 7, 1) for year in range(2011, 2021))
    data = LengthFrequency(mid_lengths=edges[1:] - 0.5, class_width=1, dates=dates, counts=1.0 * counts, unit="cm")
    linf, m_over_k = np.exp(np.insert(rng.standard_normal((2, 400)), 0, 0, axis=1) * [[0.15], [0.5]]) * [[60], [1.5]]
    work: dict[str, Callable[[], object]] = {
        "length-indicators": lambda: run("length-indicators", data, linf=60, lm=32),
        "lbspr": lambda: run("lbspr", data, linf=60, lm=32, lm95=38),
        "lbb": lambda: run("lbb", data),
        "lbspr_draws, 400": lambda: lbspr_draws(data, linf=linf, m_over_k=m_over_k, lm=32, lm95=38, rng=rng),
    }
    print()
    for name, job in work.items():
        marks = [time.process_time()]
        for _repeat in range(4):
            job()
            marks.append(time.process_time())
        print(f"{name:<20}{statistics.median(np.diff(marks)[1:]):.2f} s")
    return 1


if __name__ == "__main__":
    parts = {"indicators": indicators, "lbspr": lbspr, "lbb": lbb, "time": timing}
    sys.exit(int(min(parts[name]() for name in sys.argv[1:] or parts) < LEAST_COVERAGE))
