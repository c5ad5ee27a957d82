"""The options of the state-space production model."""

from dataclasses import dataclass
from typing import Any

from fisatpy._base import N_, InputError, _
from fisatpy.analyses._drawing import index_label
from fisatpy.analyses._framework import ADVANCED, PER_YEAR, Known, option, seed_option
from fisatpy.analyses._stock_reduction import (
    RESILIENCES,
    bridged_series,
    catch_unit_option,
    interpolate_option,
    years_ahead_option,
)
from fisatpy.data import CatchSeries
from fisatpy.data._internal import index_columns
from fisatpy.methods.state_space import AbundanceIndex, ProductionModel, r_prior_from_range
from fisatpy.methods.state_space._internal import HIGHEST_P, K_PER_CATCH, LOWEST_P, Curve, QPrior
from fisatpy.methods.stock_reduction import YearlyCatches, yearly_catches
from fisatpy.methods.stock_reduction._internal import HIGHEST_R, R_RANGES, Resilience, known_years

from .indices import ErrorScale, chosen_indices

Q_PRIORS = {"flat": N_("Flat (JABBA)"), "log-flat": N_("Flat in ln q")}
_ERROR_SCALES = {"log": N_("Log scale or CV"), "index-unit": N_("Index's unit"), "ignored": N_("Ignored")}
_PRIORS, _CHECKS = N_("Priors"), N_("Retrospective and projections")
_DEFAULT = ProductionModel()
_CATCH_LEVELS = 0.5, 0.75, 1, 1.25


def _columns(known: Known) -> dict[str, str]:
    return {name: index_label(name) for name in index_columns(known.data)}


def _likely(known: Known) -> tuple[str, ...]:
    if not index_columns(known.data):
        raise InputError(
            _(
                "These catches have no index of abundance. Add a column of CPUE, survey biomass or effort, "
                "or use Stock reduction, which needs catches alone."
            )
        )
    return tuple(name for name, column in index_columns(known.data).items() if column.is_likely)


def _has_errors(known: Known) -> bool:
    return any(index_columns(known.data)[name].errors is not None for name in known["indices"])


def _range_end(label: str, end: int) -> Any:
    return option(
        label,
        N_("A range that very likely holds r. Its ends are read as two deviations from the median."),
        unit=PER_YEAR,
        above=0,
        at_most=HIGHEST_R,
        suggest=lambda known: R_RANGES["froese"][known["resilience"]][end] if known["resilience"] else None,
        blank=N_("none"),
        section=_PRIORS,
    )


def _from_range(known: Known, part: int) -> float | None:
    low, high = known["r_min"], known["r_max"]
    if low is None and high is None:
        return None
    if low is None or high is None:
        raise InputError(_("Give both ends of the range of r, or neither."), field="r_min" if high else "r_max")
    return r_prior_from_range(low, high)[part]


def _future_catches(known: Known) -> tuple[float, ...]:
    series = bridged_series(known)
    recent = series.trailing_mean[-1] or series.catches.mean()
    return tuple(float(f"{level * recent:.3g}") for level in _CATCH_LEVELS)


def _spread(label: str, help_text: str, default: float, most: float, **details: Any) -> Any:
    return option(label, help_text, at_least=0.01, at_most=most, default=default, section=_PRIORS, **details)


def _error(label: str, help_text: str, default: float) -> Any:
    return option(label, help_text, at_least=0, at_most=1, default=default, section=ADVANCED)


@dataclass(frozen=True, kw_only=True)
class Options:
    indices: tuple[str, ...] = option(
        N_("Indices of abundance"),
        N_("The columns that rise and fall with the biomass, such as CPUE or a survey."),
        choices=_columns,
        suggest=_likely,
        blank=N_("none"),
    )
    index_errors: ErrorScale = option(
        N_("Their errors"),
        N_("How to read the columns of standard errors that go with the indices."),
        choices=_ERROR_SCALES,
        default="log",
        when=_has_errors,
    )
    model: Curve = option(
        N_("Model"),
        N_("Bmsy is half of k in Schaefer's, and 37% in Fox's. The same r gives Fox's twice the Fmsy."),
        choices={"schaefer": "Schaefer", "fox": "Fox"},
        default="schaefer",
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
    resilience: Resilience | None = option(
        N_("Resilience"),
        N_("How fast the species recovers, which sets the range of r."),
        choices=RESILIENCES,
        blank=N_("not given"),
        section=_PRIORS,
    )
    r_min: float | None = _range_end(N_("r from"), 0)
    r_max: float | None = _range_end(N_("r to"), 1)
    r_prior: float = option(
        N_("r, median"),
        N_("The median of the prior of the rate of increase."),
        unit=PER_YEAR,
        at_least=0.001,
        at_most=HIGHEST_R,
        suggest=lambda known: _from_range(known, 0),
        default=_DEFAULT.r_prior,
        section=_PRIORS,
    )
    r_log_sd: float = _spread(
        N_("r, log SD"),
        N_("The standard deviation of ln r in its prior."),
        _DEFAULT.r_log_sd,
        2,
        suggest=lambda known: _from_range(known, 1),
    )
    k_prior: float = option(
        N_("k, median"),
        N_("The median of the prior of the unfished biomass, in the catch's unit."),
        above=0,
        suggest=lambda known: K_PER_CATCH * float(bridged_series(known).catches.max()),
        section=_PRIORS,
    )
    k_cv: float = _spread(N_("k, CV"), N_("The prior's coefficient of variation: 1 is 100%."), _DEFAULT.k_cv, 10)
    start_prior: float = option(
        N_("First B/k"),
        N_("The median of the prior of the first year's biomass, as a share of k. Lower it if fishing began earlier."),
        at_least=LOWEST_P,
        at_most=HIGHEST_P,
        default=_DEFAULT.start_prior,
        section=_PRIORS,
    )
    start_cv: float = _spread(
        N_("First B/k, CV"), N_("The prior's coefficient of variation: 1 is 100%."), _DEFAULT.start_cv, 2
    )
    q_prior: QPrior = option(
        N_("Prior of q"),
        N_("A flat prior of catchability favours a small k, the more so with many indices. Both results are shown."),
        choices=Q_PRIORS,
        default=_DEFAULT.q_prior,
        section=_PRIORS,
    )
    peels: int = option(
        N_("Peels"),
        N_("Refits without the last 1, 2, … years of the indices. 5 is usual; each takes as long as the fit."),
        at_least=0,
        at_most=10,
        default=0,
        section=_CHECKS,
    )
    future_catches: tuple[float, ...] = option(
        N_("Future catches"),
        N_("Constant catches to project. Proposed: 50, 75, 100 and 125% of the last three years' mean."),
        at_least=0,
        suggest=_future_catches,
        display=True,
        section=_CHECKS,
    )
    years_ahead: int = years_ahead_option(_CHECKS)
    catch_sd: float = _error(N_("Catch error"), N_("The standard deviation of ln catch."), _DEFAULT.catch_sd)
    index_sd: float = _error(
        N_("Least index error"),
        N_("A standard deviation of ln index that is added to its own errors and to the one estimated."),
        _DEFAULT.index_sd,
    )
    catch_unit: str = catch_unit_option()
    seed: int = seed_option()

    def series(self, data: CatchSeries) -> YearlyCatches:
        return yearly_catches(data, from_year=self.from_year, to_year=self.to_year, interpolate=self.interpolate)

    def abundance(self, data: CatchSeries) -> list[AbundanceIndex]:
        return chosen_indices(data, self.indices, self.index_errors, self.series(data))

    @property
    def production_model(self) -> ProductionModel:
        names = ["r_prior", "r_log_sd", "k_prior", "k_cv", "start_prior", "start_cv", "q_prior", "catch_sd", "index_sd"]
        return ProductionModel(curve=self.model, **{name: getattr(self, name) for name in names})
