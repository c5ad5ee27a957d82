"""The runs that a sweep comes to, and what is kept of each."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fisatpy._base import InputError, _
from fisatpy.methods.penna import PennaModel, simulate_penna

from .measures import MEASURES, is_drifting
from .sweep_options import Options, selection_length

_MOST_RUNS = 10_000
_MOST_STEPS_IN_ALL = 1_000_000_000


class Treatment(NamedTuple):
    """A `selection_length` of None is at maturity."""

    effort: float
    mutation_rate: float
    selection_length: float | None


class Planned(NamedTuple):
    treatment: Treatment
    replicate: int
    seed: int


class Task(NamedTuple):
    model: PennaModel
    steps: int
    average_last: int
    seed: int


@dataclass(frozen=True)
class Summary:
    means: Mapping[str, float]
    errors: Mapping[str, float]
    selection_length: float | None
    extinct_at: int | None
    is_drifting: bool


def plan(options: Options) -> list[Planned]:
    """Replicate by replicate, so that whole curves appear early."""
    efforts, rates = sorted(set(options.efforts)), sorted(set(options.mutation_rates))
    lengths = list(dict.fromkeys(map(selection_length, options.selection_lengths)))
    for name, values in (("efforts", efforts), ("mutation_rates", rates), ("selection_lengths", lengths)):
        if not values:
            raise InputError(_("Give at least one effort, one mutation rate and one selection length."), field=name)
    _refuse_absurd_size(options.replicates * len(efforts) * len(rates) * len(lengths), options.steps)
    treatments = [Treatment(effort, rate, length) for rate in rates for length in lengths for effort in efforts]
    return [
        Planned(treatment, replicate, _seed(options.seed, treatment, replicate))
        for replicate in range(1, options.replicates + 1)
        for treatment in treatments
    ]


def _refuse_absurd_size(runs: int, steps: int) -> None:
    if runs > _MOST_RUNS or runs * steps > _MOST_STEPS_IN_ALL:
        message = _(
            "This comes to {runs:,} runs and {steps:,} steps, and the limits are {most_runs:,} and {most_steps:,}. "
            "Shorten the lists, or use fewer replicates or steps."
        )
        sizes = {"runs": runs, "steps": runs * steps, "most_runs": _MOST_RUNS, "most_steps": _MOST_STEPS_IN_ALL}
        raise InputError(message.format(**sizes), field="replicates")


def _seed(seed: int, treatment: Treatment, replicate: int) -> int:
    """Owes nothing to the other runs, and is small enough to type on the page of a single run."""
    digest = hashlib.blake2b(repr((seed, *treatment, replicate)).encode(), digest_size=4).digest()
    return int.from_bytes(digest, "big") >> 1


def summarise(task: Task) -> Summary:
    rng = np.random.default_rng(task.seed)
    run = simulate_penna(task.model, steps=task.steps, average_last=task.average_last, rng=rng)
    return Summary(
        {name: getattr(run, name) for name in MEASURES},
        {name: getattr(run, f"{name}_se") for name in MEASURES},
        run.selection_length,
        run.extinct_at,
        is_drifting(run),
    )
