"""The options of a stock reduction analysis. Each proposed prior follows those above it, edited or not."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from fisatpy._base import N_
from fisatpy.analyses._framework import ADVANCED, PER_YEAR, PERCENT, YEARS, Known, option, seed_option, stock_option
from fisatpy.data import CatchSeries
from fisatpy.methods.stock_reduction import Priors, YearlyCatches, resilience_from_life_history, yearly_catches
from fisatpy.methods.stock_reduction._internal import (
    HIGHEST_R,
    R_RANGES,
    Range,
    Resilience,
    Rules,
    first_window,
    k_range,
    known_years,
    last_window,
    middle_window,
)

RESILIENCES = {"high": N_("High"), "medium": N_("Medium"), "low": N_("Low"), "very-low": N_("Very low")}
RULES = {"froese": N_("Froese (CMSY)"), "silva": N_("Silva")}
SCENARIOS = {"rising": N_("Rising"), "stable": N_("Stable"), "falling": N_("Falling")}
MOST_PAIRS = 50_000

_RANGES, _WINDOWS, _PROJECTIONS = N_("Priors of r and k"), N_("Biomass windows (B/k)"), N_("Projections")


def rules_option() -> Any:
    help_text = N_("The rules that propose the priors from the catches.")
    return option(N_("Prior rules"), help_text, choices=RULES, default="froese")


def resilience_option(**details: Any) -> Any:
    help_text = N_("How fast the species recovers, which sets the range of r.")
    return option(N_("Resilience"), help_text, choices=RESILIENCES, default="medium", **details)


def interpolate_option(**details: Any) -> Any:
    help_text = N_("Fills unknown catches on a straight line between their neighbours, and marks them.")
    return option(N_("Interpolate gaps"), help_text, default=False, **details)


def pairs_option() -> Any:
    return option(
        N_("Pairs of r and k"),
        N_("How many to draw at first. More are drawn if few are viable."),
        at_least=500,
        at_most=MOST_PAIRS,
        default=10_000,
        section=ADVANCED,
    )


def years_ahead_option(section: str) -> Any:
    return option(
        N_("Years ahead"),
        N_("How far to project; 0 for no projections."),
        at_least=0,
        at_most=100,
        default=10,
        display=True,
        section=section,
    )


def catch_unit_option() -> Any:
    return option(
        N_("Unit of catch"),
        N_("Labels the catches and biomasses, such as t or kg. Nothing is converted."),
        suggest=lambda known: known.data.catch_unit,
        default="",
        display=True,
        section=ADVANCED,
    )


def bridged_series(known: Known) -> YearlyCatches:
    """Bridged even where the user has not agreed to it, so that the priors can be shown beside the refusal."""
    return yearly_catches(known.data, from_year=known["from_year"], to_year=known["to_year"], interpolate=True)


def _range(known: Known, name: str) -> Range:
    return known[f"{name}_min"], known[f"{name}_max"]


def _r(known: Known) -> Range:
    return R_RANGES[known["priors"]][known["resilience"]]


def _k(known: Known) -> Range:
    return rounded(k_range(bridged_series(known), known["priors"], _range(known, "r"), _range(known, "last")))


def _first(known: Known) -> Range:
    return first_window(bridged_series(known), known["priors"], known["bandwidth"])


def _middle(known: Known) -> tuple[int, Range]:
    return middle_window(bridged_series(known), _range(known, "first"))


def _last(known: Known) -> Range:
    return last_window(bridged_series(known), known["priors"], known["bandwidth"])


def _has_middle(known: Known) -> bool:
    return bool(known["use_middle"])


def _life_history(known: Known) -> Resilience | None:
    return resilience_from_life_history(
        k=known["growth_k"], maturity_age=known["maturity_age"], max_age=known["max_age"]
    )


def rounded(ends: Range) -> Range:
    return float(f"{ends[0]:.4g}"), float(f"{ends[1]:.4g}")


def _end(label: str, help_text: str, propose: Callable[[Known], Range], end: int, **details: Any) -> Any:
    return option(label, help_text, above=0, suggest=lambda known: propose(known)[end], **details)


def _window(label: str, propose: Callable[[Known], Range], end: int, **details: Any) -> Any:
    help_text = N_("Biomass as a share of the unfished stock: 0.5 is Bmsy.")
    return _end(label, help_text, propose, end, at_most=1, section=_WINDOWS, **details)


def _age(name: str) -> Any:
    return stock_option(name, help=N_("If given, it suggests the resilience."), section=ADVANCED)


@dataclass(frozen=True, kw_only=True)
class Options:
    growth_k: float | None = stock_option(
        "k", label=N_("Growth K"), help=N_("If given, it suggests the resilience."), section=ADVANCED
    )
    maturity_age: float | None = _age("maturity_age")
    max_age: float | None = _age("max_age")
    resilience: Resilience = resilience_option(suggest=_life_history)
    priors: Rules = rules_option()
    bandwidth: float = option(
        N_("Smoothing"),
        N_("Bandwidth of the kernel that smooths the catches for Silva's rules."),
        unit=YEARS,
        at_least=0.1,
        default=3.0,
        when=lambda known: known["priors"] == "silva",
        section=ADVANCED,
    )
    from_year: int = option(
        N_("From year"), N_("The first year used."), suggest=lambda known: known_years(known.data)[0], section=ADVANCED
    )
    to_year: int = option(
        N_("To year"),
        N_("The last year used, whose status is reported."),
        after="from_year",
        suggest=lambda known: known_years(known.data)[-1],
        section=ADVANCED,
    )
    interpolate: bool = interpolate_option(when=lambda known: bridged_series(known).interpolated.any())
    first_min: float = _window(N_("First, from"), _first, 0)
    first_max: float = _window(N_("First, to"), _first, 1, after="first_min")
    use_middle: bool = option(
        N_("Middle window"),
        N_("Whether the runs must also pass through a window between the first year and the last."),
        suggest=lambda known: known["priors"] == "froese",
        section=_WINDOWS,
    )
    middle_year: int = option(
        N_("Middle year"),
        N_("The year of the middle window."),
        suggest=lambda known: _middle(known)[0],
        when=_has_middle,
        section=_WINDOWS,
    )
    middle_min: float = _window(N_("Middle, from"), lambda known: _middle(known)[1], 0, when=_has_middle)
    middle_max: float = _window(
        N_("Middle, to"), lambda known: _middle(known)[1], 1, when=_has_middle, after="middle_min"
    )
    last_min: float = _window(N_("Last, from"), _last, 0)
    last_max: float = _window(N_("Last, to"), _last, 1, after="last_min")
    r_min: float = _end(N_("r from"), N_("The lowest rate of increase tried."), _r, 0, unit=PER_YEAR, section=_RANGES)
    r_max: float = _end(
        N_("r to"),
        N_("The highest rate of increase tried."),
        _r,
        1,
        unit=PER_YEAR,
        at_most=HIGHEST_R,
        after="r_min",
        section=_RANGES,
    )
    k_min: float = _end(N_("k from"), N_("The smallest unfished biomass, in the catch's unit."), _k, 0, section=_RANGES)
    k_max: float = _end(
        N_("k to"), N_("The largest unfished biomass, in the catch's unit."), _k, 1, after="k_min", section=_RANGES
    )
    extend_k: bool = option(
        N_("Lower k if needed"),
        N_("Halves the smallest k if viable pairs crowd against it."),
        default=True,
        section=_RANGES,
    )
    scenarios: tuple[str, ...] = option(
        N_("Silva's scenarios"),
        N_("Yearly changes of the catch, in turn: rising +20% and -5%, stable +20% and -20%, falling -20% and +5%."),
        choices=SCENARIOS,
        default=tuple(SCENARIOS),
        blank=N_("none"),
        display=True,
        section=_PROJECTIONS,
    )
    changes: tuple[float, ...] = option(
        N_("Own changes"),
        N_("Your own yearly changes of the catch. The list repeats."),
        unit=PERCENT,
        at_least=-100,
        at_most=1000,
        default=(),
        blank=N_("none"),
        display=True,
        section=_PROJECTIONS,
    )
    constant_catch: float | None = option(
        N_("Constant catch"),
        N_("A catch to take in every future year."),
        at_least=0,
        blank=N_("none"),
        display=True,
        section=_PROJECTIONS,
    )
    years_ahead: int = years_ahead_option(_PROJECTIONS)
    catch_unit: str = catch_unit_option()
    pairs: int = pairs_option()
    seed: int = seed_option()

    def series(self, data: CatchSeries) -> YearlyCatches:
        return yearly_catches(data, from_year=self.from_year, to_year=self.to_year, interpolate=True)

    @property
    def ranges(self) -> Priors:
        return Priors(
            r=(self.r_min, self.r_max),
            k=(self.k_min, self.k_max),
            first=(self.first_min, self.first_max),
            last=(self.last_min, self.last_max),
            middle=(self.middle_min, self.middle_max) if self.use_middle else None,
            middle_year=self.middle_year if self.use_middle else None,
        )
