"""The parameters of the Penna model, and the limits within which it can run."""

import math
from dataclasses import dataclass

from fisatpy._base import N_, Bounds, InputError, _

BITS = 64
"""The length of the genotype and of the phenotype, and so the number of ages."""

_LARGEST_EXACT_COUNT = 2**53
_LARGEST_CAPACITY_FISH_BY_FISH = 2_000_000
_LOG_HEAVIEST_KG = math.log(1e6)

_WHOLE_NUMBERS = {
    "capacity": (N_("The carrying capacity"), Bounds(at_least=10, at_most=1e12)),
    "initial": (N_("The initial population"), Bounds(at_least=1)),
    "mutations": (N_("The number of mutations per birth"), Bounds(at_least=0, at_most=BITS)),
    "threshold": (N_("The lethal number of mutations"), Bounds(at_least=1, at_most=BITS)),
    "fishing_from": (N_("The first step of fishing"), Bounds(at_least=1)),
}
_NUMBERS = {
    "linf": (N_("L∞"), Bounds(above=0, at_most=1e5)),
    "j0": (N_("The age at length zero"), Bounds(above=-BITS, below=BITS - 1)),
    "beta": (N_("The largest K"), Bounds(above=0, at_most=100)),
    "alpha": (N_("The maturity factor"), Bounds(above=0, at_most=1000)),
    "weight_a": (N_("The length-weight coefficient a"), Bounds(above=0, at_most=1e6)),
    "weight_b": (N_("The length-weight exponent b"), Bounds(above=0, at_most=10)),
    "maturity_slope": (N_("The slope of maturity"), Bounds(above=0, at_most=1000)),
    "fecundity": (N_("The fecundity factor"), Bounds(at_least=0)),
    "mutation_rate": (N_("The mutation rate"), Bounds(at_least=0, at_most=1)),
    "effort": (N_("The fishing effort"), Bounds(at_least=0, at_most=1)),
    "selection_length": (N_("The selection length"), Bounds(at_least=0, at_most=1e5)),
    "upper_length": (N_("The upper length of the slot"), Bounds(above=0, at_most=1e5)),
    "selection_slope": (N_("The slope of selection"), Bounds(above=0, at_most=1000)),
}


@dataclass(frozen=True, kw_only=True)
class PennaModel:
    """A species and its fishery. The defaults are Ribeiro's pintado, Pseudoplatystoma corruscans, unfished.

    A fish of age j with θ of its 64 phenotype bits set has K = beta θ/64, length L = linf (1 - exp(-K (j - j0))) cm
    (0 before j0) and weight W = weight_a L^weight_b kg. There are `initial` fish at first: a tenth of `capacity` if
    None. In each step a fish

    1. dies if it is 63, if `threshold` genotype bits are set up to its age, or with probability N/capacity;
    2. matures with probability 1/(1 + exp(-maturity_slope (L - alpha K linf)));
    3. if mature, has floor(1 + fecundity (W - W at maturity)) young. Each has `mutations` genotype bits set and, with
       probability `mutation_rate`, as many phenotype bits flipped. Positions are drawn independently and may repeat;
    4. from step `fishing_from`, is caught with probability effort/(1 + exp(-selection_slope (L - selection_length))),
       divided by 1 + exp(selection_slope (L - upper_length)) under a slot limit. A `selection_length` of None is the
       mean length at maturity in the last step before fishing that had mature fish;
    5. ages by one.

    Parameters
    ----------
    capacity, initial
        The carrying capacity, and the number of fish at first.
    linf, j0, beta
        L∞ in cm, the age at length zero, and the largest K.
    alpha, maturity_slope
        Maturity is half likely at the length alpha K linf, and rises with this slope.
    weight_a, weight_b
        For kg and cm.
    fecundity
        The further young for each kg gained since maturity.
    mutations, threshold, mutation_rate
        The mutations at each birth, the number that kills, and the chance that the phenotype mutates too.
    effort, fishing_from
        The chance of meeting the gear in a step, and the first step of fishing.
    selection_length, upper_length, selection_slope
        The gear's selection, in cm. An upper length makes a slot limit.

    References
    ----------
    Penna (1995); Santos (2010); Ribeiro (2012).
    """

    capacity: int = 100_000
    initial: int | None = None
    linf: float = 149.7
    j0: float = -0.871
    beta: float = 0.333
    alpha: float = 3.0
    weight_a: float = 1.734e-6
    weight_b: float = 3.335
    maturity_slope: float = 0.5
    fecundity: float = 2.0
    mutations: int = 1
    threshold: int = 1
    mutation_rate: float = 0.0
    effort: float = 0.0
    fishing_from: int = 50_001
    selection_length: float | None = None
    upper_length: float | None = None
    selection_slope: float = 0.1

    def __post_init__(self) -> None:
        for name, (label, bounds) in _WHOLE_NUMBERS.items():
            if (value := getattr(self, name)) is not None:
                object.__setattr__(self, name, whole_number(value, bounds, _(label), name))
        for name, (label, bounds) in _NUMBERS.items():
            if (value := getattr(self, name)) is not None:
                bounds.check(value, _(label), name)
        self._check_size()
        self._check_fishery()

    def _check_size(self) -> None:
        if self.initial is not None and self.initial >= self.capacity:
            message = _("The initial population must be below the carrying capacity, or every fish dies at once.")
            raise InputError(message, field="initial")
        if self.threshold > 1 and self.capacity > _LARGEST_CAPACITY_FISH_BY_FISH:
            message = _(
                "With a lethal number of mutations above 1, a carrying capacity above {limit:,} could exhaust the "
                "memory. Lower the capacity, or set the lethal number to 1."
            )
            raise InputError(message.format(limit=_LARGEST_CAPACITY_FISH_BY_FISH), field="capacity")
        log_heaviest = math.log(self.weight_a) + self.weight_b * math.log(self.linf)
        if log_heaviest > _LOG_HEAVIEST_KG:
            message = _(
                "A fish of length L∞ would weigh over 1,000 tonnes. Give a and b for kilograms and centimetres."
            )
            raise InputError(message, field="weight_a")
        if self.capacity * (1 + self.fecundity * math.exp(log_heaviest)) > _LARGEST_EXACT_COUNT:
            message = _("There could be too many young to count. Lower the fecundity factor or the carrying capacity.")
            raise InputError(message, field="fecundity")

    def _check_fishery(self) -> None:
        if self.selection_length is None:
            if self.effort > 0 and self.fishing_from == 1:
                raise no_mature_fish_yet()
        elif self.upper_length is not None and self.upper_length <= self.selection_length:
            message = _("The upper length of the slot must be above the selection length, {length:g} cm.")
            raise InputError(message.format(length=self.selection_length), field="upper_length")


def whole_number(value: float, bounds: Bounds, label: str, field: str) -> int:
    bounds.check(value, label, field)
    if value != int(value):
        message = _("{label} must be a whole number, not {value:g}.")
        raise InputError(message.format(label=label, value=value), field=field)
    return int(value)


def no_mature_fish_yet() -> InputError:
    message = _(
        "No fish has matured before fishing starts, so the length at maturity cannot serve as the selection length. "
        "Type a selection length, or start fishing later."
    )
    return InputError(message, field="selection_length")
