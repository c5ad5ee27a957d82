"""What the assessment asks for."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from fisatpy._base import N_, _
from fisatpy.analyses._drawing import STATE_SPACE
from fisatpy.analyses._fact_options import oldest_aged
from fisatpy.analyses._framework import ADVANCED, Known, dataset_option, option, seed_option, stock_option
from fisatpy.data import Increments, LengthAtAge, LengthFrequency
from fisatpy.methods.samples import select_sex
from fisatpy.methods.samples._internal import ENOUGH_IN_A_SAMPLE

from .groups import assessed_lengths, ways_to_group
from .routes import BY_LENGTHS, GROWTH, TITLES, open_routes

NO_GROUPS = "none"
_WAYS = {NO_GROUPS: N_("No groups"), "sex": N_("Sex"), "year": N_("Year"), "site": N_("Site")}
_KNOWN = N_("Known values")


def _by_lengths(known: Known) -> bool:
    return known["method"] in BY_LENGTHS


def _by_growth(known: Known) -> bool:
    return bool(known["method"] == GROWTH)


def _ways(known: Known) -> dict[str, str]:
    """LBSPR takes each year apart by itself."""
    ways = (way for way in ways_to_group(known.project, known.entry) if way != "year" or _by_growth(known))
    return {way: _(_WAYS[way]) for way in (NO_GROUPS, *ways)}


def _usual_way(known: Known) -> str:
    lengths, sexes = assessed_lengths(known.project, known.entry), ways_to_group(known.project, known.entry).get("sex")
    if _by_growth(known) and lengths and sexes and isinstance(data := lengths.data, LengthFrequency):
        numbers = (select_sex(data, group.choice["only_sex"]).total for group in sexes)
        return "sex" if min(numbers) >= ENOUGH_IN_A_SAMPLE else NO_GROUPS
    return NO_GROUPS


def _known(name: str, when: Callable[[Known], bool] = _by_lengths) -> Any:
    return stock_option(name, typed_only=True, blank=N_("not typed"), section=_KNOWN, when=when)


@dataclass(frozen=True, kw_only=True)
class Options:
    """The parameters among these go to the stock when they are set, and the assessment reads them there."""

    method: str = option(
        N_("Verdict from"),
        N_("The method that gives the verdict. The others that the data allow are shown beside it."),
        choices=lambda known: {route: _(TITLES[route]) for route in open_routes(known.project, known.entry)},
        suggest=lambda known: open_routes(known.project, known.entry)[0],
    )
    by: str = option(
        N_("Groups"),
        N_("Assesses each group as well as all the animals."),
        choices=_ways,
        suggest=_usual_way,
        default=NO_GROUPS,
        when=_by_lengths,
    )
    temperature: float | None = stock_option("temperature", blank=N_("unknown"), when=_by_lengths)
    max_age: float | None = stock_option(
        "max_age",
        help=N_("The greatest age that the species reaches here. It is the best guide to M."),
        suggest=oldest_aged,
        when=lambda known: known["method"] != STATE_SPACE,
        blank=N_("unknown"),
    )
    lm: float | None = stock_option("lm", typed_only=True, blank=N_("not typed"), when=_by_lengths)
    linf: float | None = _known("linf")
    k: float | None = _known("k")
    z: float | None = _known("z", _by_growth)
    m: float | None = _known("m")
    lc: float | None = _known("lc", _by_growth)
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
        when=_by_lengths,
        section=ADVANCED,
    )
    m_error: float | None = option(
        N_("Error of M"),
        N_("Standard deviation of ln M: by default 0.31 from the maximum age, 0.85 from growth, and 0 if typed."),
        at_least=0,
        at_most=2,
        blank=N_("by its source"),
        when=_by_growth,
        section=ADVANCED,
    )
    seed: int = seed_option()
