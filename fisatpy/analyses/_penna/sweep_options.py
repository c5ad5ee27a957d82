"""The options of a sweep, with the experiments of Ribeiro (2012) as presets."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

from fisatpy._base import N_, InputError, _, ngettext, parse_typed_number
from fisatpy.analyses._framework import Known, option

from .options import CM, SharedOptions, average_last_option, fishing_from_option, steps_option

Factor = Literal["effort", "mutation_rate", "selection_length"]
FACTORS: dict[Factor, str] = {
    "effort": N_("Effort, γ"),
    "mutation_rate": N_("Mutation rate, ω"),
    "selection_length": N_("Selection length"),
}
AT_MATURITY = "Lm"

_LISTS = ("efforts", "mutation_rates", "selection_lengths")
_TENTHS = tuple(tenth / 10 for tenth in range(11))
_THESIS_FISHING_FROM, _THESIS_AVERAGE_LAST = 50_001, 20_000
_MOST_REPLICATES = 100


class Experiment(NamedTuple):
    label: str
    efforts: tuple[float, ...] = _TENTHS
    mutation_rates: tuple[float, ...] = (0.0,)
    selection_lengths: tuple[str, ...] = (AT_MATURITY,)
    steps: int = 100_000
    quick_steps: int = 4000
    unfished_share: float = 0.5


EXPERIMENTS = {
    # Fishing must wait until one K is left, or it selects among the first fish's lineages.
    "effort": Experiment(
        N_("Fishing, no mutation"), selection_lengths=("85", AT_MATURITY), quick_steps=6000, unfished_share=0.75
    ),
    "mutation": Experiment(N_("Mutation, no fishing"), efforts=(0.0,), mutation_rates=_TENTHS),
    "evolution": Experiment(N_("Fishing and mutation"), mutation_rates=(0.1, 0.3, 0.5)),
    "rare-mutation": Experiment(N_("Fishing, rare mutation"), mutation_rates=(0.001,), steps=150_000),
}


def _experiment(known: Known) -> Experiment:
    return EXPERIMENTS[known["experiment"]]


def _steps(known: Known) -> int:
    return _experiment(known).quick_steps if known["quick"] else _experiment(known).steps


def _fishing_from(known: Known) -> int:
    return min(int(known["steps"] * _experiment(known).unfished_share) + 1, _THESIS_FISHING_FROM)


def _sizes(known: Known) -> dict[int, str]:
    """Each number of replicates, with the work that it comes to."""
    combinations, sizes = math.prod(len(set(known[name])) for name in _LISTS), {}
    for replicates in range(1, _MOST_REPLICATES + 1):
        runs = replicates * combinations
        label = ngettext("{count} ({runs} run of {steps} steps)", "{count} ({runs} runs of {steps} steps)", runs)
        sizes[replicates] = label.format(count=replicates, runs=runs, steps=known["steps"])
    return sizes


@dataclass(frozen=True, kw_only=True)
class Options(SharedOptions):
    experiment: str = option(
        N_("Experiment"),
        N_("An experiment of Ribeiro (2012). It fills in whatever you have not typed below."),
        choices={name: experiment.label for name, experiment in EXPERIMENTS.items()},
        default="effort",
    )
    quick: bool = option(
        N_("Quick version"),
        N_("Runs of a few thousand steps, which show the trends. Those of Ribeiro (2012) have 100,000 steps or more."),
        default=True,
    )
    efforts: tuple[float, ...] = option(
        N_("Efforts, γ"),
        N_("Yearly chances that a fish meets the gear, from 0 to 1."),
        at_least=0,
        at_most=1,
        suggest=lambda known: _experiment(known).efforts,
    )
    mutation_rates: tuple[float, ...] = option(
        N_("Mutation rates, ω"),
        N_("Chances that a young fish's K mutates, from 0 to 1."),
        at_least=0,
        at_most=1,
        suggest=lambda known: _experiment(known).mutation_rates,
    )
    selection_lengths: tuple[str, ...] = option(
        N_("Selection lengths"),
        N_("Lengths at which half the fish are caught. Lm stands for the mean length at maturity before fishing."),
        unit=CM,
        suggest=lambda known: _experiment(known).selection_lengths,
    )
    steps: int = steps_option(suggest=_steps)
    replicates: int = option(
        N_("Replicates"),
        N_("Runs of each combination, with different seeds. Two or more give standard errors."),
        choices=_sizes,
        default=1,
    )
    fishing_from: int = fishing_from_option(suggest=_fishing_from)
    average_last: int = average_last_option(suggest=lambda known: min(known["steps"] // 5, _THESIS_AVERAGE_LAST) or 1)
    across: Factor = option(
        N_("Plot against"),
        N_("What goes on the horizontal axis. By default, the longest list."),
        choices=FACTORS,
        suggest=lambda known: max(zip(FACTORS, _LISTS, strict=True), key=lambda pair: len(known[pair[1]]))[0],
        display=True,
    )


def selection_length(text: str) -> float | None:
    """None is at maturity."""
    if text.lower() in (AT_MATURITY.lower(), "maturity", "at maturity", _("at maturity")):
        return None
    length = parse_typed_number(text)
    if length is None or length < 0:
        message = _("“{text}” is not a selection length. Give lengths in cm, or Lm for “at maturity”, as in: 85; Lm.")
        raise InputError(message.format(text=text), field="selection_lengths")
    return length
