"""The values of L∞ and K that a search tries. The pages that search share them."""

from typing import Any

from ..._i18n import N_
from .._framework import LENGTH, PER_YEAR, Known, option


def rounded(value: float) -> float:
    return float(f"{value:.3g}")


def suggested_linf(known: Known) -> float:
    """Taylor's (1958) rule: the largest animal has reached 95% of L∞."""
    return rounded(known.data.largest_length / 0.95)


def linf_min_option() -> Any:
    return option(
        N_("L∞ from"),
        N_("The lowest L∞ to try. By default 80% of the largest length."),
        unit=LENGTH,
        above=0,
        at_most=1e5,
        suggest=lambda known: rounded(0.8 * known.data.largest_length),
        shared=True,
    )


def linf_max_option() -> Any:
    return option(
        N_("L∞ to"),
        N_("The highest L∞ to try. By default 130% of the largest length."),
        unit=LENGTH,
        at_most=1e5,
        after="linf_min",
        suggest=lambda known: rounded(1.3 * known.data.largest_length),
        shared=True,
    )


def seasonal_option() -> Any:
    return option(N_("Seasonal growth"), N_("Search for C and the winter point too."), default=False, shared=True)


def k_min_option() -> Any:
    return option(
        N_("K from"), N_("The lowest K to try."), unit=PER_YEAR, at_least=0.01, at_most=100, default=0.1, shared=True
    )


def k_max_option() -> Any:
    return option(
        N_("K to"), N_("The highest K to try."), unit=PER_YEAR, at_most=100, after="k_min", default=10.0, shared=True
    )
