"""The length-based Bayesian biomass of each year."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, InputError, Notice, _
from fisatpy.analyses._framework import (
    ADVANCED,
    LENGTH,
    Analysis,
    Context,
    Known,
    Report,
    option,
    seed_option,
    stock_option,
)
from fisatpy.data import LengthFrequency
from fisatpy.methods.indicators import Lbb, LbbPriors, lbb, lbb_priors
from fisatpy.methods.indicators._internal import FEWEST_LBB_CLASSES, USUAL_Z_OVER_K, animals_behind, check_lengths

from . import lbb_views
from .lbb_views import Effects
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
    Years,
    equilibrium_notice,
    is_poor_fit,
    poor_fit_notices,
    with_doubt,
    year_notices,
    year_remedies,
    years_in,
)

_LINF_FACTORS = (0.9, 0.95, 1, 1.05, 1.1, 1.2)
_M_OVER_K_FACTORS = (0.5, 0.75, 1, 1.33, 2)
_DRAWS_FOR_EFFECTS = 800
_FAR_M_OVER_K, _FAR_LINF = 0.3, 0.05
_MANY_DROPPED = 0.01


def _stock_has_linf(known: Known) -> bool:
    return known.entry.stock.get("linf") is not None


@dataclass(frozen=True, kw_only=True)
class Options:
    own_linf: bool = option(
        N_("L∞ from the lengths"),
        N_("Lets LBB find L∞ by itself, though the stock has one."),
        default=False,
        when=_stock_has_linf,
    )
    linf: float | None = stock_option(
        "linf",
        help=N_("The centre of the prior for L∞. Animals of this length or more are left out."),
        blank=N_("from the lengths"),
        when=lambda known: not known["own_linf"],
    )
    m_over_k: float | None = m_over_k_option()
    from_length: float | None = option(
        N_("From length"),
        N_("Leaves out the classes below this mid-length, such as a peak of recruits."),
        unit=LENGTH,
        at_least=0,
        blank=N_("all"),
    )
    pool_years: bool = pool_years_option()
    first_month: int = first_month_option()
    year: int | None = year_option()
    pile_up: bool = option(
        N_("Correct for pile-up"),
        N_("Allows for the longer stay of large animals in a class. Froese et al. (2018) do not."),
        default=True,
        section=ADVANCED,
    )
    seed: int = seed_option()


class LbbPage(Analysis[LengthFrequency, Options]):
    name = "lbb"
    title = N_("LBB")
    purpose = N_("Biomass against its unfished and its MSY level, from each year's lengths alone.")
    tab = "indicators"
    example = "yearly"

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        usable = years_in(data, options).then(lambda year: check_lengths(year.data, options.linf, FEWEST_LBB_CLASSES))
        parts = [year.data for year in usable.results]
        priors = _priors(parts, options)
        years = usable.then(lambda year: _fit(year, priors, options))
        effects = _effects(years.shown, parts, priors, options)
        notices = [
            *year_notices(years, data, options.linf),
            *_fit_notices(years, priors),
            *m_over_k_notices(options.m_over_k),
            *_method_notices(options),
            equilibrium_notice(),
        ]
        m_over_k = m_over_k_value(options.m_over_k, context.entry)
        label = _("{value} (prior)").format(value=m_over_k.label)
        return Report(
            conclusion=with_doubt(lbb_views.conclusion(years), _fit_notices(years.only_shown(), priors)),
            values=[
                *lbb_views.values(years.result, priors),
                replace(m_over_k, name="m_over_k_prior", label=label),
                *years.year_values(),
            ],
            figures=lbb_views.figures(years, priors, effects),
            tables=lbb_views.tables(years, effects),
            notices=notices,
            actions=year_remedies(years, notices),
        )


def _priors(parts: Sequence[LengthFrequency], options: Options) -> LbbPriors:
    return lbb_priors(parts, linf=options.linf, m_over_k=options.m_over_k, from_length=options.from_length)


def _fit(year: Year, priors: LbbPriors, options: Options, draws: int = 4_000) -> Lbb:
    return lbb(year.data, priors, pile_up=options.pile_up, draws=draws, rng=np.random.default_rng(options.seed))


def _effects(year: Year, parts: Sequence[LengthFrequency], priors: LbbPriors, options: Options) -> Effects:
    """Each is what the page would give with that value typed, from fewer draws."""
    varied = [replace(options, linf=factor * priors.linf) for factor in _LINF_FACTORS]
    varied += [replace(options, m_over_k=factor * priors.m_over_k) for factor in _M_OVER_K_FACTORS]
    rows = []
    for each in varied:
        try:
            fit = _fit(year, _priors(parts, each), each, _DRAWS_FOR_EFFECTS)
            answers = fit.b_over_bmsy, fit.f_over_m
        except InputError:
            answers = np.nan, np.nan
        rows.append((each.linf or priors.linf, each.m_over_k or priors.m_over_k, *answers))
    linf, m_over_k, b_over_bmsy, f_over_m = np.transpose(rows)
    return Effects(linf, m_over_k, b_over_bmsy, f_over_m, len(_LINF_FACTORS))


def _left_its_priors(fit: Lbb, priors: LbbPriors) -> bool:
    return abs(fit.m_over_k / priors.m_over_k - 1) > _FAR_M_OVER_K or abs(fit.linf / priors.linf - 1) > _FAR_LINF


def _fit_notices(years: Years[Lbb], priors: LbbPriors) -> Iterator[Notice]:
    fits, (least, most) = years.results, USUAL_Z_OVER_K
    if labels := years.labels(lambda year: not least <= fits[year].z_over_k <= most):
        message = _("Z/K lies outside 0.9 to 25, which is rarely real. Distrust: {years}.")
        yield Notice("z-over-k-unusual", message.format(years=labels))
    if labels := years.labels(lambda year: _left_its_priors(fits[year], priors)):
        message = _("The fit pulled M/K or L∞ far from its prior, so F/M and the biomass are doubtful for: {years}.")
        yield Notice("prior-conflict", message.format(years=labels))

    def is_poor(year: Year) -> bool:
        observed = year.data.pooled_counts[np.isin(year.data.mid_lengths, fits[year].lengths)]
        return is_poor_fit(observed, fits[year].expected, animals_behind(year.data))

    def dropped(year: Year) -> float:
        return float(year.data.pooled_counts[year.data.mid_lengths > priors.longest].sum() / year.data.total)

    yield from poor_fit_notices(years.labels(is_poor))
    if labels := years.labels(lambda year: dropped(year) > _MANY_DROPPED):
        message = _("LBB leaves out the animals beyond L∞ ({linf:.4g}), which are over 1% of the catch for: {years}.")
        yield Notice("longest-dropped", message.format(linf=priors.linf, years=labels))


def _method_notices(options: Options) -> Iterator[Notice]:
    message = _(
        "LBB's ranges are too narrow: they ignore the sample size, and its priors come from the same lengths. "
        "Only Z/K is measured, so F/M and the biomass rest on the prior for M/K."
    )
    yield Notice("interval-too-narrow", message)
    if not options.pile_up:
        message = _("Without the correction for pile-up, Z/K is too low and the stock looks too healthy.")
        yield Notice("no-pile-up", message)
