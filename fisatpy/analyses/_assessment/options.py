"""What the assessment asks for."""

from dataclasses import dataclass
from typing import Any

from ..._i18n import N_, _
from ...data import Increments, LengthAtAge, LengthFrequency
from ...methods.samples import select_sex
from ...methods.samples._adequacy import ENOUGH_IN_A_SAMPLE
from .._facts import oldest_aged
from .._framework import ADVANCED, Known, dataset_option, option, seed_option, stock_option
from .groups import assessed_lengths, splits

NO_GROUPS = "none"
_WAYS = {NO_GROUPS: N_("No groups"), "sex": N_("Sex"), "year": N_("Year"), "site": N_("Site")}
_KNOWN = N_("Known values")


def _ways(known: Known) -> dict[str, str]:
    return {way: _(_WAYS[way]) for way in (NO_GROUPS, *splits(known.project, known.entry))}


def _usual_way(known: Known) -> str:
    lengths, sexes = assessed_lengths(known.project, known.entry), splits(known.project, known.entry).get("sex")
    if lengths and sexes and isinstance(data := lengths.data, LengthFrequency):
        numbers = (select_sex(data, group.choice["only_sex"]).total for group in sexes)
        return "sex" if min(numbers) >= ENOUGH_IN_A_SAMPLE else NO_GROUPS
    return NO_GROUPS


def _known(name: str) -> Any:
    return stock_option(name, typed_only=True, blank=N_("estimated"), section=_KNOWN)


@dataclass(frozen=True, kw_only=True)
class Options:
    """The parameters among these go to the stock when they are set, and the assessment reads them there."""

    by: str = option(
        N_("Groups"), N_("Assesses each group as well as all the animals."), choices=_ways, suggest=_usual_way
    )
    temperature: float | None = stock_option("temperature", blank=N_("unknown"))
    max_age: float | None = stock_option(
        "max_age",
        help=N_("The greatest age that the species reaches here. It is the best guide to M."),
        suggest=oldest_aged,
        blank=N_("unknown"),
    )
    lm: float | None = stock_option("lm", blank=N_("unknown"))
    linf: float | None = _known("linf")
    k: float | None = _known("k")
    z: float | None = _known("z")
    m: float | None = _known("m")
    lc: float | None = _known("lc")
    aged: int = dataset_option(
        LengthAtAge, N_("Aged animals"), N_("Animals of this stock with a known age. Ten help."), hidden=True
    )
    tags: int = dataset_option(
        Increments, N_("Tags"), N_("Growth increments of tagged animals of this stock."), hidden=True
    )
    spr_limit: float = option(
        N_("SPR limit"),
        N_("Fishing that leaves less than this share of the spawning potential is overfishing."),
        above=0,
        below=1,
        default=0.3,
        section=ADVANCED,
    )
    m_error: float | None = option(
        N_("Error of M"),
        N_("Standard deviation of ln M: by default 0.31 from the maximum age, 0.85 from growth, and 0 if typed."),
        at_least=0,
        at_most=2,
        blank=N_("by its source"),
        section=ADVANCED,
    )
    seed: int = seed_option()
