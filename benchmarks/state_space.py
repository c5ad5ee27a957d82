"""Bias and coverage of the status from catches: python benchmarks/state_space.py [PART [FILE ...]]

The parts take a minute or two each. `model` and `rough` try the state-space model; `sra` sets all viable runs beside
CMSY; `dead-ends` presses each remedy that SRA offers, on simulated stocks and, at every resilience, on any FILE.
Fails if an interval that is called 95% holds under 85% of the time, or a dead end is left.
"""

import math
import sys
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from coverage_records import LEAST_COVERAGE, Simulation, Trial, schaefer_catches

from fisatpy.analyses._internal import ANALYSES, Context, execute
from fisatpy.analyses._stock_reduction.options import RESILIENCES
from fisatpy.data import CatchSeries, Dataset
from fisatpy.data._internal import Floats
from fisatpy.io import ReadOptions, read
from fisatpy.project import Entry, Project
from fisatpy.report import Report

FIRST_SEED, STOCKS, ROUGH_STOCKS = 1000, 100, 60
_CURVES, _R_LOG_SD = {"schaefer": (2, 0.4), "fox": (1.001, 0.2)}, 0.35  # m, and the median of r
MAIN = ("msy", "r", "k", "b_over_bmsy", "f_over_fmsy")


def stock_from_priors(rng: np.random.Generator) -> Trial:
    """As the model assumes: the catches are given, and the stock is any from the priors that could bear them."""
    model, years = str(rng.choice(["schaefer", "fox"])), int(rng.integers(25, 46))
    m, median = _CURVES[model]
    course = np.interp(np.arange(years), [0, rng.uniform(0.4, 0.8) * years, years - 1], [0.2, 1, rng.uniform(0.2, 1)])
    catch = 1000 * course * rng.lognormal(0, 0.1, years)
    while True:
        r, sigma = median * rng.lognormal(0, _R_LOG_SD), rng.gamma(4, 100) ** -0.5
        k, taken = 8 * catch.max() * rng.lognormal(0, math.log(2) ** 0.5), catch * rng.lognormal(0, 0.1, years)
        p = [0.9 * rng.lognormal(0, 0.25)]
        for removed in taken[:-1] / k:
            left = p[-1] * (1 + r * (1 - p[-1] ** (m - 1)) / (m - 1)) - removed
            p.append(max(left, 0.001) * rng.lognormal(0, sigma))
        if min(p) > 0.02 and max(p) < 1.3:
            return _observed(rng, model, (r, k, sigma), np.array(p), catch, taken[-1])


def stock_under_effort(rng: np.random.Generator) -> Trial:
    """Rougher: effort rises to 0.8-2 times Fmsy, so the catches follow the biomass, and k is not from its prior."""
    model, years, k = str(rng.choice(["schaefer", "fox"])), int(rng.integers(25, 46)), 10 ** rng.uniform(3, 5)
    m, median = _CURVES[model]
    r, sigma = median * rng.lognormal(0, _R_LOG_SD), rng.gamma(4, 100) ** -0.5
    course = [0.2, rng.uniform(0.8, 2), rng.uniform(0.4, 1.8)]
    pressure = np.interp(np.arange(years), [0, rng.uniform(0.4, 0.8) * years, years - 1], course)
    pressure *= rng.lognormal(0, 0.1, years)
    p = [min(0.9 * rng.lognormal(0, 0.25), 1.3)]
    for f in pressure[:-1] * r / m:
        p.append(p[-1] * (1 + r * (1 - p[-1] ** (m - 1)) / (m - 1) - f) * rng.lognormal(0, sigma))
    taken = pressure * r / m * k * np.array(p)
    trial = _observed(rng, model, (r, k, sigma), np.array(p), taken, taken[-1])
    assert isinstance(trial.data, CatchSeries)
    return replace(trial, data=replace(trial.data, catch=taken * rng.lognormal(0, 0.1, years)))


def _observed(
    rng: np.random.Generator, model: str, parameters: Sequence[float], p: Floats, catch: Floats, last_taken: float
) -> Trial:
    """By 1 to 3 indices, each of 13 years or more."""
    (r, k, sigma), (m, median), years, indices = parameters, _CURVES[model], len(p), {}
    for number in range(int(rng.integers(1, 4))):
        index = k * p * rng.lognormal(-5, rng.uniform(0.12, 0.35), years)
        index[: rng.integers(0, years - 12)] = np.nan
        indices[f"index {number}"] = index
    bmsy, fmsy, biomass = k * m ** (-1 / (m - 1)), r / m, k * p[-1]
    truth = {"msy": bmsy * fmsy, "r": r, "k": k, "b_over_bmsy": biomass / bmsy}
    truth |= {"f_over_fmsy": last_taken / biomass / fmsy, "bmsy": bmsy, "fmsy": fmsy, "process_sd": sigma}
    options = {"model": model, "r_prior": median, "r_log_sd": _R_LOG_SD, "years_ahead": 0}
    return Trial(
        CatchSeries(year=np.arange(years, dtype=np.float64) + 1980, catch=catch, extras=indices), truth, options
    )


def rough_catches(rng: np.random.Generator) -> CatchSeries:
    """A stock of any resilience, whose fishing swings and is at times cut by a quota."""
    years, r, p, catches = int(rng.integers(20, 60)), math.exp(rng.uniform(math.log(0.1), 0)), rng.uniform(0.4, 1), []
    pressure = np.interp(np.arange(years), np.linspace(0, years - 1, 5), rng.uniform(0.2, 2, 5))
    pressure[-int(rng.integers(3, 10)) :] *= rng.choice([1, 0.5, 0.15])
    for f in np.minimum(pressure * rng.lognormal(0, 0.25, years) * r / 2, 0.8):
        catches.append(10_000 * f * p)
        p *= (1 + r * (1 - p) - f) * rng.lognormal(0, 0.15)
    return CatchSeries(year=np.arange(2020 - years, 2020, dtype=np.float64), catch=np.array(catches))


def report_of(analysis: str, data: Dataset, options: dict[str, object]) -> Report:
    project = Project().added(Entry("stock", data).with_settings(analysis, options))
    return execute(ANALYSES[analysis], Context(project.entries[0], project)).report


def accuracy(analysis: str, simulation: Simulation, suffix: str) -> bool:
    """Also of the values that end in `suffix`. Returns whether every 95% interval held."""
    start, trials = time.process_time(), [simulation(np.random.default_rng(FIRST_SEED + n)) for n in range(STOCKS)]
    reports = [(trial.truth, report_of(analysis, trial.data, trial.options)) for trial in trials]
    pairs = [(truth, report.value_dict()) for truth, report in reports if not report.refusal]
    print(f"\n{analysis}: {len(pairs)} of {STOCKS} stocks, {(time.process_time() - start) / STOCKS:.1f} s of CPU each")
    print(dict(Counter(notice.code for _truth, report in reports for notice in report.notices)))
    print("| Value | Median error, % | Median absolute error, % | Limits held, % |\n|---|--:|--:|--:|")
    holds = True
    for name, key in [*((name, name) for name in trials[0].truth), *((name, name + suffix) for name in MAIN)]:
        true, value, low, high = np.array(
            [(truth[name], *(values[key + end] for end in ("", "_low", "_high"))) for truth, values in pairs], float
        ).T
        errors, held = 100 * (value / true - 1), np.mean((low <= true) & (true <= high))
        print(f"| `{key}` | {np.median(errors):+.0f} | {np.median(np.abs(errors)):.0f} | {100 * held:.0f} |")
        holds &= f"{key}_limits" in pairs[0][1] or held >= LEAST_COVERAGE
    for key, name, sign in ("chance_overfished", "b_over_bmsy", -1), ("chance_overfishing", "f_over_fmsy", 1):
        for each in (each for each in (key, key + suffix) if each in pairs[0][1]):
            is_so, chance = np.array([(sign * (truth[name] - 1) > 0, values[each]) for truth, values in pairs], float).T
            is_right, is_sure = (chance > 0.5) == is_so, np.abs(chance - 0.5) > 0.4
            print(
                f"{each}: right in {is_right.mean():.0%}; of {is_sure.sum()} past 90%, {is_right[is_sure].mean():.0%}"
            )
    return holds


def dead_ends(title: str, cases: Sequence[tuple[Dataset, str]]) -> bool:
    failed, mended, offered, broken = 0, 0, Counter[str](), 0
    for data, resilience in cases:
        options: dict[str, object] = {"resilience": resilience, "interpolate": True, "years_ahead": 0}
        if (report := report_of("sra", data, options)).refusal:
            buttons = [action for action in report.actions if action.analysis is None]
            failed, mended = failed + 1, mended + bool(buttons)
            offered.update(" ".join(action.label.split()[:2]) for action in buttons)
            broken += sum(bool(report_of("sra", data, {**options, **each.changes}).refusal) for each in buttons)
    print(f"\n{title}: {failed} of {len(cases)} had no result, and {mended} got a remedy: {dict(offered)}")
    print(f"{broken} of {offered.total()} buttons failed")
    return mended == failed and not broken


def series_in(files: Sequence[str]) -> Iterator[Dataset]:
    """A stock of a file with several is given as FILE:STOCK."""
    for file in files:
        path, _colon, stock = file.partition(":")
        yield read(path, ReadOptions(stock=stock or None)).dataset


def main(words: Sequence[str]) -> int:
    parts, passed = words[:1] or ["model", "rough", "sra", "dead-ends"], []
    if "model" in parts:
        passed.append(accuracy("state-space-production", stock_from_priors, "_other_q"))
    if "rough" in parts:
        accuracy("state-space-production", stock_under_effort, "_other_q")
    if "sra" in parts:
        passed.append(accuracy("sra", schaefer_catches, "_all"))
    if "dead-ends" in parts:
        rough = [rough_catches(np.random.default_rng(FIRST_SEED + n)) for n in range(ROUGH_STOCKS)]
        passed.append(dead_ends("Simulated", [(data, "medium") for data in rough]))
        if words[1:]:
            passed.append(dead_ends("Files", [(data, name) for data in series_in(words[1:]) for name in RESILIENCES]))
    return int(not all(passed))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
