"""The options of the intervals for E."""

from dataclasses import dataclass
from typing import Any

from ...._i18n import N_
from ....methods.mortality import M_ESTIMATORS
from ..._framework import ADVANCED, LENGTH, PERCENT, Known, option, seed_option, stock_option
from ..natural_mortality import NaturalMortality
from .sources import SOURCES, TYPED, best_source

_ERROR_FROM_AGE = 0.31  # Hamel and Cope (2022)
_ERROR_FROM_GROWTH = 0.56  # Pauly's (1980) 0.245 in log10 M


def _is_typed(known: Known) -> bool:
    return bool(known["source"] == TYPED)


def _usual_m_error(known: Known) -> float:
    settings = known.entry.settings.get(NaturalMortality.name, {})
    inputs = {
        each.inputs
        for each in M_ESTIMATORS
        if each.name in settings.get("estimators", [each.name]) and set(each.inputs) <= {"linf", "k", *settings}
    }
    return _ERROR_FROM_AGE if inputs == {("max_age",)} else _ERROR_FROM_GROWTH


def _cv_option(label: str, default: float) -> Any:
    help_text = N_("The standard error as a percentage of the estimate. The default is only a placeholder.")
    return option(label, help_text, unit=PERCENT, at_least=0, at_most=100, default=default, when=_is_typed)


@dataclass(frozen=True, kw_only=True)
class Options:
    source: str = option(
        N_("Growth from"),
        N_("The draws of L∞ and K saved by a page of the Growth tab, or values typed here."),
        choices=SOURCES,
        suggest=lambda known: best_source(known.entry),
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
    m_error: float = option(
        N_("Error of M"),
        N_("Standard deviation of ln M about the formulas: 0.56, or 0.31 if they use the maximum age alone."),
        at_least=0,
        at_most=2,
        suggest=_usual_m_error,
    )
    regression_error: bool = option(
        N_("Error of the line"), N_("Includes the scatter of the catch curve's points about its line."), default=True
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
