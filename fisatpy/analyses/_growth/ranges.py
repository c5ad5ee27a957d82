"""The values of L∞ and K that a search tries. The pages that search share them."""

from typing import Any

from fisatpy._base import N_
from fisatpy.analyses._fact_options import oldest_aged
from fisatpy.analyses._framework import LENGTH, PER_YEAR, Known, option, to_three_digits
from fisatpy.methods.growth._internal import k_range_for_age


def suggested_linf(known: Known) -> float:
    """Taylor's (1958) rule: the largest animal has reached 95% of L∞."""
    return to_three_digits(known.data.largest_length / 0.95)


def linf_min_option() -> Any:
    return option(
        N_("L∞ from"),
        N_("The lowest L∞ to try. By default 80% of the largest length."),
        unit=LENGTH,
        above=0,
        at_most=1e5,
        suggest=lambda known: to_three_digits(0.8 * known.data.largest_length),
        shared=True,
    )


def linf_max_option() -> Any:
    return option(
        N_("L∞ to"),
        N_("The highest L∞ to try. By default 130% of the largest length."),
        unit=LENGTH,
        at_most=1e5,
        after="linf_min",
        suggest=lambda known: to_three_digits(1.3 * known.data.largest_length),
        shared=True,
    )


def seasonal_option() -> Any:
    return option(N_("Seasonal growth"), N_("Search for C and the winter point too."), default=False, shared=True)


def k_range_by_age(known: Known) -> tuple[float, float] | None:
    """From the page's own maximum age, else the stock's, else its oldest aged animal."""
    age = known.values.get("max_age") or known.entry.stock.get("max_age") or oldest_aged(known)
    return k_range_for_age(age) if age else None


def _lowest_k(known: Known) -> float | None:
    # A limit that the user typed wins: the other then keeps its plain default, rather than cross it.
    by_age, highest = k_range_by_age(known), known.given.get("k_max")
    return None if by_age is None or (isinstance(highest, int | float) and highest <= by_age[0]) else by_age[0]


def _highest_k(known: Known) -> float | None:
    by_age = k_range_by_age(known)
    is_crossed = by_age and known.given.get("k_min") is not None and known["k_min"] >= by_age[1]
    return None if by_age is None or is_crossed else by_age[1]


def k_min_option() -> Any:
    """It comes after the option max_age."""
    return option(
        N_("K from"),
        N_("The lowest K to try. By default 1 divided by the maximum age, where that is known."),
        unit=PER_YEAR,
        at_least=0.01,
        at_most=100,
        suggest=_lowest_k,
        default=0.1,
        shared=True,
    )


def k_max_option() -> Any:
    return option(
        N_("K to"),
        N_("The highest K to try. By default 13 divided by the maximum age, where that is known."),
        unit=PER_YEAR,
        at_most=100,
        after="k_min",
        suggest=_highest_k,
        default=10.0,
        shared=True,
    )
