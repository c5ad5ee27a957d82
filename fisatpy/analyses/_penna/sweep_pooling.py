"""The replicates of one treatment, taken together."""

import math
import statistics
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from .measures import MEASURES
from .sweep_runs import Planned, Summary, Treatment


@dataclass(frozen=True)
class Pooled:
    """Extinct runs count as 0 in the amounts, and are left out of K and maturity. `errors` are between replicates."""

    treatment: Treatment
    runs: int
    extinct: int
    selection_length: float
    means: Mapping[str, float]
    errors: Mapping[str, float]


def pool(runs: Mapping[Planned, Summary | None]) -> list[Pooled]:
    """Every treatment, also those with no finished run."""
    replicates: dict[Treatment, list[Summary]] = {planned.treatment: [] for planned in runs}
    for planned, summary in runs.items():
        if summary:
            replicates[planned.treatment].append(summary)
    return [_pooled(treatment, summaries) for treatment, summaries in replicates.items()]


def _pooled(treatment: Treatment, runs: list[Summary]) -> Pooled:
    means, errors = {}, {}
    for name in MEASURES:
        means[name], errors[name] = _mean_and_error(run.means[name] for run in runs)
    length = treatment.selection_length
    if length is None:
        length = _mean_and_error(run.selection_length for run in runs)[0]
    return Pooled(treatment, len(runs), sum(run.extinct_at is not None for run in runs), length, means, errors)


def _mean_and_error(values: Iterable[float | None]) -> tuple[float, float]:
    known = [value for value in values if value is not None and not math.isnan(value)]
    return (
        statistics.fmean(known) if known else math.nan,
        statistics.stdev(known) / math.sqrt(len(known)) if len(known) > 1 else math.nan,
    )
