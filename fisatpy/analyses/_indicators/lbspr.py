"""The length-based spawning potential ratio of each year."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._framework import ADVANCED, Analysis, Context, Report, option, seed_option, stock_option
from fisatpy.data import LengthFrequency
from fisatpy.methods.indicators._internal import (
    CV_LINF,
    FEWEST_LBSPR_CLASSES,
    USUAL_M_OVER_K,
    LifeHistories,
    animals_behind,
    check_lengths,
    check_maturity,
    draws_of,
    usual_lm95,
)
from fisatpy.methods.samples._internal import looks_raised
from fisatpy.project import Entry
from fisatpy.report._internal import SAMPLING

from . import errors, lbspr_views
from .lbspr_views import Fits
from .options import (
    first_month_option,
    m_over_k_notices,
    m_over_k_option,
    m_over_k_value,
    pool_years_option,
    year_option,
)
from .years import (
    Year,
    equilibrium_notice,
    is_poor_fit,
    maturity_notices,
    poor_fit_notices,
    with_doubt,
    year_notices,
    year_remedies,
    years_in,
)

_INTERVALS = N_("Intervals")
_HIGH_F_OVER_M, _LATE_SELECTION, _NO_FISHING = 5, 0.85, 0.01


@dataclass(frozen=True, kw_only=True)
class Options:
    linf: float = stock_option("linf")
    lm: float = stock_option("lm")
    lm95: float | None = stock_option("lm95", blank=N_("1.15 Lm"))
    m_over_k: float | None = m_over_k_option()
    pool_years: bool = pool_years_option()
    first_month: int = first_month_option()
    year: int | None = year_option()
    linf_error: float = option(
        N_("Error of L∞"),
        N_("Standard deviation of ln L∞: from its interval, or 0.15 if estimated without one, or 0.05 if typed."),
        at_least=0,
        at_most=0.3,
        suggest=errors.linf_error,
        section=_INTERVALS,
    )
    m_over_k_error: float = option(
        N_("Error of M/K"),
        N_("Standard deviation of ln M/K: 0.3, or more if the stock's M and K are less sure than that."),
        at_least=0,
        at_most=1,
        suggest=errors.m_over_k_error,
        section=_INTERVALS,
    )
    measured: int | None = option(
        N_("Animals measured"),
        N_("For raised counts or percentages: how many animals were really measured in a typical year."),
        at_least=10,
        at_most=10**7,
        blank=N_("from the counts"),
        section=_INTERVALS,
    )
    cv_linf: float = option(
        N_("CV of L∞"),
        N_("How much the animals differ in their own asymptotic length."),
        at_least=CV_LINF.at_least,
        at_most=CV_LINF.at_most,
        default=0.1,
        section=ADVANCED,
    )
    fecundity_power: float = option(
        N_("Power of fecundity"),
        N_("The number of eggs goes with length to this power."),
        at_least=1,
        at_most=7,
        default=3.0,
        section=ADVANCED,
    )
    resamples: int = option(
        N_("Resamples"),
        N_("How often each year is redrawn and fitted, for the intervals."),
        at_least=50,
        at_most=2_000,
        default=200,
        section=ADVANCED,
    )
    seed: int = seed_option()


class LbsprPage(Analysis[LengthFrequency, Options]):
    name = "lbspr"
    title = N_("LBSPR")
    purpose = N_("The share of its spawning potential that fishing leaves to the stock, from each year's lengths.")
    tab = "indicators"
    example = "yearly"

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        found = fit_lbspr_years(data, options, context.entry)
        years, measured, lives, notices = found.years, found.measured, found.lives, lbspr_notices(found)
        limits = "" if options.linf_error and options.m_over_k_error else SAMPLING
        effects = lbspr_views.effects(years.shown, lives)
        return Report(
            conclusion=with_doubt(lbspr_views.conclusion(years, limits), lbspr_doubts(found)),
            values=[
                *lbspr_views.values(years.result, limits),
                m_over_k_value(options.m_over_k, context.entry),
                *years.year_values(),
            ],
            figures=lbspr_views.figures(years, lives, effects),
            tables=lbspr_views.tables(years, measured, effects, limits),
            notices=notices,
            actions=year_remedies(years, notices),
        )


@dataclass(frozen=True, eq=False)
class LbsprYears:
    data: LengthFrequency
    options: Options
    years: Fits
    measured: dict[Year, float]
    lives: LifeHistories


def fit_lbspr_years(
    data: LengthFrequency, options: Options, entry: Entry, lm_error: float | None = None, *, every_year: bool = True
) -> LbsprYears:
    """Without `lm_error`, Lm is as uncertain as the stock's interval says."""
    check_maturity(options.linf, options.lm, options.lm95)
    usable = years_in(data, options).then(lambda year: check_lengths(year.data, options.linf, FEWEST_LBSPR_CLASSES))
    usable = usable if every_year else usable.only_shown()
    measured = {year: options.measured or animals_behind(year.data) for year in usable.results}
    rng = np.random.default_rng(options.seed)
    lives = _lives(options, lm_error or errors.error_of(entry, "lm", options.lm) or 0, rng)
    drawn = draws_of([year.data for year in measured], list(measured.values()), lives, rng)
    return LbsprYears(data, options, usable.then(dict(zip(measured, drawn, strict=True)).__getitem__), measured, lives)


def lbspr_doubts(found: LbsprYears) -> Iterator[Notice]:
    """About the year that is shown."""
    return _fit_notices(found.years.only_shown(), found.measured, found.options.linf)


def lbspr_notices(found: LbsprYears) -> list[Notice]:
    return [
        *year_notices(found.years, found.data, found.options.linf),
        *_fit_notices(found.years, found.measured, found.options.linf),
        *_input_notices(found.measured, found.options, found.lives),
        equilibrium_notice(),
    ]


def _lives(options: Options, lm_error: float, rng: np.random.Generator) -> LifeHistories:
    linf, m_over_k, maturity = (
        errors.factors(error, options.resamples, rng)
        for error in (options.linf_error, options.m_over_k_error, min(lm_error, 0.5))
    )
    return LifeHistories.of(
        options.linf * linf,
        (options.m_over_k or USUAL_M_OVER_K) * m_over_k,
        options.lm * maturity,
        (options.lm95 or usual_lm95(options.lm, options.linf)) * maturity,
        options.cv_linf,
        options.fecundity_power,
    )


def _fit_notices(years: Fits, measured: dict[Year, float], linf: float) -> Iterator[Notice]:
    fits = {year: draws.fit for year, draws in years.results.items()}
    if labels := years.labels(lambda year: fits[year].f_over_m > _HIGH_F_OVER_M):
        message = _("F/M is above 5, which is rarely real, for: {years}.")
        yield Notice("f-over-m-high", message.format(years=labels), advice=_("Check L∞, M/K and the gear."))
    if labels := years.labels(lambda year: fits[year].sl50 > _LATE_SELECTION * linf):
        message = _("SL50 is above 0.85 L∞, so the lengths say little about F/M for: {years}.")
        yield Notice("selection-near-linf", message.format(years=labels))
    if labels := years.labels(lambda year: fits[year].f_over_m < _NO_FISHING):
        message = _("The lengths show no fishing at all. L∞ may be too low, or M/K too high, for: {years}.")
        yield Notice("no-fishing", message.format(years=labels))

    def is_poor(year: Year) -> bool:
        fit, data = fits[year], year.data
        observed = np.zeros(len(fit.lengths))
        observed[np.searchsorted(fit.lengths, data.mid_lengths - data.class_width / 2)] = data.pooled_counts
        return is_poor_fit(observed, fit.expected, measured[year])

    yield from poor_fit_notices(years.labels(is_poor))


def _input_notices(measured: dict[Year, float], options: Options, lives: LifeHistories) -> Iterator[Notice]:
    yield from maturity_notices(options.lm, options.linf)
    yield from m_over_k_notices(options.m_over_k)
    if options.lm95 is None:
        message = _("Lm95 is assumed to be {length:.4g}.")
        yield Notice(
            "lm95-assumed",
            message.format(length=lives.lm95[0]),
            advice=_("Type it, or take it from the maturity ogive."),
        )
    if raised := [size for year, size in measured.items() if options.measured is None and looks_raised(year.data)]:
        message = _("The counts look raised, so about {size:.0f} animals a year were redrawn.")
        yield Notice(
            "raised-counts", message.format(size=np.median(raised)), advice=_("Give the number of animals measured.")
        )
