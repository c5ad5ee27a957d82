"""Bias and coverage of the pages on reproduction: python benchmarks/reproduction.py [RUNS]

Fails if an interval holds under 85% of the time on data that meet its assumptions.
"""

import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from functools import partial

import numpy as np
from coverage_records import LEAST_COVERAGE, Simulation, Trial

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.data import LengthWeight, Maturity

MONTHS = np.arange(1, 13)
STAGES = {"immature": ("immature",), "spawning": ("ripe",)}


def _dates(months: np.ndarray) -> np.ndarray:
    return 2020 + (months - 0.5) / 12


def _haul_effects(rng: np.random.Generator, animals: int, hauls: int, sd: float) -> np.ndarray:
    return rng.normal(0, sd, hauls)[np.arange(animals) * hauls // animals]


def _monthly(truths: dict[str, np.ndarray]) -> tuple[dict[str, float], dict[str, str]]:
    named = {f"{name}_{month}": (name, float(each[month - 1])) for name, each in truths.items() for month in MONTHS}
    return {key: truth for key, (_name, truth) in named.items()}, {
        key: f"{each[0]}_MONTH" for key, each in named.items()
    }


def staged(rng: np.random.Generator, *, animals: int = 300, haul_sd: float = 0, mistaken: float = 0) -> Trial:
    """`haul_sd` moves each of 12 hauls' logit. `mistaken` is the share of adults that pass for immature."""
    l50 = rng.uniform(15, 40)
    l95 = l50 * rng.uniform(1.1, 1.4)
    length = l50 * (0.4 + 1.5 * rng.beta(2, 2.5, animals))
    logits = np.log(19) * (length - l50) / (l95 - l50) + _haul_effects(rng, animals, 12, haul_sd)
    mature = rng.random(animals) < (1 - mistaken) / (1 + np.exp(-logits))
    data = Maturity(length=length, stage=np.where(mature, "ripe", "immature"), unit="cm")  # type: ignore[arg-type]
    return Trial(data, {"l50": l50, "l95": l95}, {"immature": STAGES["immature"]})


def gonads(rng: np.random.Generator, *, each_month: int = 30, haul_sd: float = 0) -> Trial:
    """Adults; the ripe have four times the gonads of the rest. `haul_sd` is on the logit, two hauls a month."""
    logits = 2.5 * np.cos(2 * np.pi * (MONTHS - rng.uniform(0, 12)) / 12) - 0.5
    months = np.repeat(MONTHS, each_month)
    ripe = rng.random(len(months)) < 1 / (
        1 + np.exp(-logits[months - 1] - _haul_effects(rng, len(months), 24, haul_sd))
    )
    weight = rng.lognormal(5, 0.5, len(months))
    index = np.where(ripe, 8, 2) * rng.lognormal(-(0.35**2) / 2, 0.35, len(months))
    stage = np.where(ripe, "ripe", "resting")
    data = Maturity(date=_dates(months), stage=stage, weight=weight, gonad_weight=weight * index / 100)  # type: ignore[arg-type]
    nodes, weights = np.polynomial.hermite_e.hermegauss(15)
    share = 1 / (1 + np.exp(-logits[:, None] - haul_sd * nodes)) @ weights / weights.sum()
    truth, aliases = _monthly({"gsi": 2 + 6 * share, "spawning_share": share})
    return Trial(data, truth, {"spawning": STAGES["spawning"]}, aliases)


def weighed(rng: np.random.Generator, *, each_month: int = 30, haul_sd: float = 0) -> Trial:
    """Weight at a length swings by 8% over the year. `haul_sd` is on its logarithm, two hauls a month."""
    b, swing = rng.uniform(2.8, 3.3), 0.08 * np.cos(2 * np.pi * (MONTHS - rng.uniform(0, 12)) / 12)
    months = np.repeat(MONTHS, each_month)
    length = rng.lognormal(3, 0.3, len(months))
    noise = rng.normal(0, 0.1, len(months)) + _haul_effects(rng, len(months), 24, haul_sd)
    weight = 0.01 * length**b * np.exp(swing[months - 1] + noise)
    le_cren = np.exp(swing + (0.1**2 + haul_sd**2) / 2)
    fulton = le_cren * np.exp(3 * (b - 3) + (0.3 * (b - 3)) ** 2 / 2)
    truth, aliases = _monthly({"fulton": fulton, "le_cren": le_cren})
    data = LengthWeight(length=length, weight=weight, date=_dates(months), unit="cm", weight_unit="g")
    return Trial(data, {"b": b, "fulton": float(fulton.mean()), **truth}, {}, aliases)


SCENARIOS: tuple[tuple[str, str, bool, Simulation], ...] = (
    ("maturity", "300 animals", True, staged),
    ("maturity", "60 animals", True, partial(staged, animals=60)),
    ("maturity", "hauls differ", False, partial(staged, haul_sd=0.7)),
    ("maturity", "a tenth of adults mistaken", False, partial(staged, mistaken=0.1)),
    ("spawning-season", "30 a month", True, gonads),
    ("spawning-season", "10 a month", True, partial(gonads, each_month=10)),
    ("spawning-season", "5 a month", True, partial(gonads, each_month=5)),
    ("spawning-season", "hauls differ", False, partial(gonads, haul_sd=0.7)),
    ("condition", "30 a month", True, weighed),
    ("condition", "5 a month", True, partial(weighed, each_month=5)),
    ("condition", "hauls differ", False, partial(weighed, haul_sd=0.04)),
)


def measure(analysis: str, simulation: Simulation, runs: int) -> Iterator[tuple[str, int, float, float]]:
    """Each value's name, the runs that gave a result, its bias and the share of its intervals that held."""
    found: dict[str, list[tuple[float, float, bool]]] = defaultdict(list)
    answered = 0
    for seed in range(1000, 1000 + runs):
        trial = simulation(np.random.default_rng(seed))
        try:
            values = run(analysis, trial.data, **trial.options).report.values
        except InputError:
            continue
        answered += 1
        for value in values:
            if (truth := trial.truth.get(value.name)) and value.low is not None and value.high is not None:
                holds = value.low <= truth <= value.high
                found[trial.aliases.get(value.name, value.name)].append((float(value.value), truth, holds))
    for name, rows in found.items():
        estimate, true, held = np.mean(rows, axis=0)
        yield name, answered, estimate / true - 1, held


def warned_of_resting_adults(mistaken: float, runs: int) -> float:
    trials = (staged(np.random.default_rng(seed), mistaken=mistaken) for seed in range(1000, 1000 + runs))
    reports = (run("maturity", trial.data, **trial.options).report for trial in trials)
    return float(np.mean([any(notice.code == "large-immature" for notice in each.notices) for each in reports]))


def seconds_for_ten_years() -> Iterator[str]:
    rng = np.random.default_rng(1)
    months, length = rng.integers(1, 13, 24_000), rng.uniform(10, 45, 24_000).round(1)
    weight = 0.01 * length**3 * rng.lognormal(0, 0.1, len(length))
    stage = np.where(length < rng.normal(22, 3, len(length)), "immature", rng.choice(["ripe", "resting"], len(length)))
    data = Maturity(
        length=length,
        sex=tuple(rng.choice(["F", "M"], len(length))),
        stage=tuple(stage),
        date=_dates(months) + rng.integers(0, 10, len(length)),
        weight=weight,
        gonad_weight=weight * rng.uniform(0.01, 0.1, len(length)),
        unit="cm",
    )
    for analysis in "maturity", "spawning-season", "condition":
        start = time.process_time()
        run(analysis, data)
        yield f"{analysis} {time.process_time() - start:.2f} s"


def main(runs: int) -> int:
    print("| Page | Data | Value | Runs | Bias, % | Held, % |\n|---|---|---|--:|--:|--:|")
    failed = False
    for analysis, label, meets_assumptions, simulation in SCENARIOS:
        for name, answered, bias, held in measure(analysis, simulation, runs):
            print(f"| {analysis} | {label} | {name} | {answered} | {100 * bias:+.1f} | {100 * held:.0f} |", flush=True)
            failed |= meets_assumptions and held < LEAST_COVERAGE
    for mistaken in 0, 0.1:
        print(f"With {mistaken:.0%} of adults mistaken, {warned_of_resting_adults(mistaken, runs):.0%} of runs warned")
    print("Processor time for 24,000 animals:", ", ".join(seconds_for_ten_years()))
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 200))
