"""How often each interval holds the truth: python benchmarks/coverage.py [analysis ...]

Prints the table of resources/help/intervals.md. Fails if an interval that is called 95% holds under 85% of the time.
"""

import sys
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import coverage_lengths as lengths
import coverage_records as records
import numpy as np
import reproduction
from coverage_records import LEAST_COVERAGE, Simulation, Trial

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.analyses._internal import ANALYSES
from fisatpy.report import Value
from fisatpy.report._internal import limits_name

FIRST_SEED = 1000
"""The allowances of Z and L50 were set on the seeds below this."""
_TIMES_OF_YEAR = ("t_anchor", "ts", "wp")

Trials = Callable[[int], Trial]
Hits = dict[tuple[str, str], list[bool]]


@dataclass(frozen=True)
class Study:
    """`met` meets the method's assumptions. `rough` breaks those that field data usually break."""

    analysis: str
    runs: int
    met: Trials
    rough: Trials | None = None


def _seeded(simulation: Simulation) -> Trials:
    return lambda seed: simulation(np.random.default_rng(seed))


def _on_records(analysis: str, simulation: Simulation, runs: int = 400) -> Study:
    return Study(analysis, runs, _seeded(simulation))


def _in_hauls(analysis: str, simulation: Callable[..., Trial], haul_sd: float) -> Study:
    return Study(analysis, 200, _seeded(simulation), _seeded(partial(simulation, haul_sd=haul_sd)))


def _on_lengths(analysis: str, trial: Callable[[int, bool], Trial]) -> Study:
    return Study(analysis, 200, lambda seed: trial(seed, True), lambda seed: trial(seed, False))


STUDIES = (
    _on_lengths("catch-curve", lengths.known_growth),
    _on_lengths("catch-curve-by-year", lengths.known_growth),
    _on_lengths("seasonal-catch-curve", partial(lengths.known_growth, seasonal=True)),
    _on_lengths("jones-van-zalinge", lengths.known_growth),
    _on_lengths("exploitation-uncertainty", lengths.uncertain_growth),
    _on_lengths("powell-wetherall", lengths.wetherall),
    Study("elefan-bootstrap", 30, lambda seed: lengths.bootstrap(seed, True)),
    Study(
        "age-catch-curve", 400, _seeded(records.catch_at_age), _seeded(partial(records.catch_at_age, cohort_sd=0.45))
    ),
    _on_records("maximum-length", records.longest),
    _on_records("normsep", records.modes, 100),
    Study("gulland-holt", 400, _seeded(records.short_increments), _seeded(records.tags)),
    Study("munro", 100, _seeded(records.varied_k), _seeded(records.tags)),
    _on_records("fabens", records.tags),
    _on_records("appeldoorn", partial(records.tags, seasonal=True), 200),
    _on_records("length-at-age", records.ages),
    _on_records("length-weight", records.weights),
    _on_records("length-length", records.two_lengths),
    _on_records("auximetric", records.studies),
    _on_records("gillnet-selection", records.gillnets),
    _on_records("trawl-selection", records.codend),
    _in_hauls("maturity", reproduction.staged, 0.7),
    _in_hauls("spawning-season", reproduction.gonads, 0.7),
    _in_hauls("condition", reproduction.weighed, 0.04),
    _on_records("mark-recapture", records.visits),
    _on_records("surplus-production", partial(records.equilibrium_catches, model="schaefer")),
    _on_records("surplus-production", partial(records.equilibrium_catches, model="fox")),
    _on_records("catch-reconstruction", records.catches_with_gaps, 50),
)


def holds(value: Value, truth: float) -> bool:
    """A missing limit is no limit."""
    low, high = -np.inf if value.low is None else value.low, np.inf if value.high is None else value.high
    if value.name in _TIMES_OF_YEAR:
        return bool(high - low >= 1 or (truth - low) % 1 <= (high - low) % 1)
    return bool(low <= truth <= high)


def measure(analysis: str, trials: Trials, runs: int) -> tuple[Hits, int]:
    """The hits by kind of limits and name, and how many runs gave a result."""
    hits: Hits = defaultdict(list)
    answered = 0
    for seed in range(FIRST_SEED, FIRST_SEED + runs):
        trial = trials(seed)
        try:
            values = run(analysis, trial.data, **trial.options).report.values
        except InputError:
            continue
        answered += 1
        for value in values:
            if value.name in trial.truth and (value.low, value.high) != (None, None):
                name = trial.aliases.get(value.name, value.name)
                hits[limits_name(value) or "95%", name].append(holds(value, trial.truth[value.name]))
    return hits, answered


def rows(study: Study) -> Iterator[tuple[str, bool]]:
    """Each row of the table, and whether it claims more than it holds."""
    met, answered = measure(study.analysis, study.met, study.runs)
    rough = measure(study.analysis, study.rough, study.runs)[0] if study.rough else {}
    for kind in dict.fromkeys(kind for kind, _name in met):
        keys = [key for key in met if key[0] == kind]
        shares = [[float(np.mean(hits[key])) for key in keys if key in hits] for hits in (met, rough)]
        cells = [
            f"[{ANALYSES[study.analysis].title}]({study.analysis}.md)",
            ", ".join(f"`{name}`" for _kind, name in keys),
            kind,
            str(answered),
            *(", ".join(f"{100 * share:.0f}" for share in each) or "–" for each in shares),
        ]
        yield f"| {' | '.join(cells)} |", kind == "95%" and min(shares[0]) < LEAST_COVERAGE


def main(names: Sequence[str]) -> int:
    print("| Page | Values | Limits | Runs | Held, % | Held on rougher data, % |\n|---|---|---|--:|---|---|")
    failed = False
    for study in STUDIES:
        for row, is_short in rows(study) if study.analysis in names or not names else ():
            print(row, flush=True)
            failed |= is_short
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
