"""The options that both Thompson and Bell pages add to those of the length VPA."""

from dataclasses import dataclass
from typing import Any

from fisatpy._base import N_, _
from fisatpy.analyses._framework import LENGTH, Known, option, other_length_frequencies

_CHANGE, _PRICES, _FLEETS, _TODAY = N_("Change to try"), N_("Prices"), N_("Fleets"), N_("Selection today")
ALL_FLEETS = -1


def _fleet_choices(known: Known) -> dict[int, str]:
    others = {key: name for key, name in other_length_frequencies(known).items() if key in known["fleets"]}
    return {ALL_FLEETS: _("All fleets"), known.entry.key: known.entry.name, **others}


def _of_this_gear(name: str) -> Any:
    """The stock's selection describes this dataset's gear only."""

    def suggest(known: Known) -> float | None:
        stock = known.entry.stock
        if known["fleets"] and known["fleet"] != known.entry.key:
            return None
        return stock.get(name) if name == "lc" or known["lc"] == stock.get("lc") else None

    return suggest


@dataclass(frozen=True, kw_only=True)
class PredictionOptions:
    factor: float = option(
        N_("Factor on effort"),
        N_("Multiplies today's fishing mortality: 0.8 is a fifth less effort."),
        at_least=0,
        at_most=20,
        default=1.0,
        section=_CHANGE,
        shared=True,
    )
    new_lc: float | None = option(
        N_("New Lc"),
        N_("Another length at first capture, as from a change of mesh."),
        unit=LENGTH,
        above=0,
        blank=N_("as today"),
        section=_CHANGE,
        shared=True,
    )
    new_spread: float | None = option(
        N_("New L75 - Lc"),
        N_("How gradually the new ogive rises. Blank keeps the shape of today's."),
        unit=LENGTH,
        at_least=0.001,
        blank=N_("as today"),
        section=_CHANGE,
        shared=True,
    )
    price_limits: tuple[float, ...] = option(
        N_("Size limits"),
        N_("The lengths at which the price changes, rising."),
        unit=LENGTH,
        above=0,
        default=(),
        blank=N_("none"),
        section=_PRICES,
        shared=True,
    )
    prices: tuple[float, ...] = option(
        N_("Prices per kg"),
        N_("From the smallest animals to the largest: one more price than there are size limits."),
        at_least=0,
        at_most=1e12,
        default=(),
        blank=N_("none"),
        section=_PRICES,
        shared=True,
    )
    fleets: tuple[int, ...] = option(
        N_("Other fleets"),
        N_("Open datasets with the catch of other fleets from the same stock, in the same length classes."),
        choices=other_length_frequencies,
        default=(),
        when=other_length_frequencies,
        section=_FLEETS,
        shared=True,
    )
    fleet: int = option(
        N_("Change applies to"),
        N_("The fleet whose effort and selection change. The others fish as today."),
        choices=_fleet_choices,
        default=ALL_FLEETS,
        when=lambda known: known["fleets"],
        section=_FLEETS,
        shared=True,
    )
    lc: float | None = option(
        N_("Lc today"),
        N_("Today's length at first capture. Without one in the stock, it is read from the rise of F with length."),
        unit=LENGTH,
        above=0,
        suggest=_of_this_gear("lc"),
        blank=N_("from F"),
        section=_TODAY,
    )
    l75: float | None = option(
        N_("L75 today"),
        N_("The length at which 75% are caught today. Without one, it is read from the rise of F with length."),
        unit=LENGTH,
        above=0,
        suggest=_of_this_gear("l75"),
        blank=N_("from F"),
        section=_TODAY,
    )
