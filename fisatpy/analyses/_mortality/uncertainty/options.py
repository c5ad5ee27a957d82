"""The options of the intervals for E."""

from dataclasses import dataclass
from typing import Any

from fisatpy._base import N_
from fisatpy.analyses._framework import (
    ADVANCED,
    LENGTH,
    PERCENT,
    Known,
    home_entry,
    option,
    resolve,
    seed_option,
    stock_option,
)
from fisatpy.analyses._mortality.natural_mortality import NaturalMortality
from fisatpy.analyses._mortality.stock_draws import m_error
from fisatpy.methods.mortality._internal import M_ERROR_FROM_GROWTH

from .sources import SOURCES, TYPED, best_source


def _is_typed(known: Known) -> bool:
    return bool(known["source"] == TYPED)


def _usual_m_error(known: Known) -> float:
    page = NaturalMortality()
    entry = home_entry(page, known.entry, known.project)
    # Any growth will do to see which formulas are used.
    values = resolve(
        page.options, {**entry.settings.get(page.name, {}), "linf": 1e5, "k": 1.0}, entry, known.project
    ).values
    if known["m"] is None and len(values) == len(page.options):
        return m_error(page.options_type(**values), entry)
    return M_ERROR_FROM_GROWTH


def _known(name: str, page: str, help_text: str) -> Any:
    """Typed, or adopted from any page but the one whose work is redone for each draw."""

    def from_stock(known: Known) -> float | None:
        estimate = known.entry.stock.estimates.get(name)
        return estimate.value if estimate and estimate.source != page else None

    return stock_option(name, typed_only=True, suggest=from_stock, help=help_text, blank=N_("for each draw"))


def _cv_option(label: str, default: float) -> Any:
    help_text = N_("The standard error as a percentage of the estimate. The default is only a placeholder.")
    return option(label, help_text, unit=PERCENT, at_least=0, at_most=100, default=default, when=_is_typed)


@dataclass(frozen=True, kw_only=True)
class Options:
    source: str = option(
        N_("Growth from"),
        N_("The draws of L∞ and K saved by a page of the Growth tab, or values typed here."),
        choices=SOURCES,
        suggest=best_source,
    )
    linf: float | None = stock_option("linf", when=_is_typed)
    k: float | None = stock_option("k", when=_is_typed)
    linf_cv: float = _cv_option(N_("CV of L∞"), 5.0)
    k_cv: float = _cv_option(N_("CV of K"), 20.0)
    correlation: float = option(
        N_("Correlation"),
        N_("Between the errors of L∞ and K. It is usually strongly negative."),
        at_least=-1,
        at_most=1,
        default=-0.8,
        when=_is_typed,
    )
    z: float | None = _known(
        "z", "catch-curve", N_("A known Z, with its own interval. Left blank, each draw gets its own catch curve.")
    )
    m: float | None = _known(
        "m", "natural-mortality", N_("A known M, as the middle of the draws. Left blank, it comes from the formulas.")
    )
    m_error: float = option(
        N_("Error of M"),
        N_("Standard deviation of ln M about its middle: 0.85, or 0.31 if the formulas use the maximum age alone."),
        at_least=0,
        at_most=2,
        suggest=_usual_m_error,
    )
    regression_error: bool = option(
        N_("Error of the line"),
        N_("Includes the error of the catch curve itself: the scatter of its points and samples, and uneven cohorts."),
        default=True,
        when=lambda known: known["z"] is None,
    )
    lc: float | None = option(
        N_("Fixed Lc"),
        N_("A length at first capture to take as exact, in place of each draw's L50."),
        unit=LENGTH,
        above=0,
        at_most=1e5,
        blank=N_("from the catch curve"),
        section=ADVANCED,
    )
    draws: int = option(
        N_("Draws"),
        N_("How many to carry through. Saved draws of growth are reused as needed."),
        at_least=100,
        at_most=20_000,
        default=1000,
        section=ADVANCED,
    )
    seed: int = seed_option()
