"""A stock's status from its catches and indices of abundance."""

import math
from collections.abc import Iterator, Mapping
from types import MappingProxyType

import numpy as np

from fisatpy._base import N_, InputError, Notice, _, format_number
from fisatpy.analyses._drawing import STATE_SPACE
from fisatpy.analyses._framework import Action, Context, Report, TwoStepAnalysis
from fisatpy.analyses._stock_reduction import Sra, blank_ends
from fisatpy.data import CatchSeries
from fisatpy.data._internal import index_columns
from fisatpy.methods.state_space import StateSpaceFit, project_catch, r_prior_from_range, state_space_production
from fisatpy.methods.state_space._internal import HIGHEST_R_HAT, most_peels
from fisatpy.methods.stock_reduction._internal import status_chances

from .figures import figures
from .indices import index_notices
from .options import Options
from .tables import tables, values

_USUAL_PEELS = 5
_CHANCES_DIFFER = 0.1
_K_RANGE = 1, 1000  # of the prior's median, in largest catches


class StateSpaceProduction(TwoStepAnalysis[CatchSeries, Options, StateSpaceFit]):
    name = STATE_SPACE
    title = N_("State-space model")
    purpose = N_("MSY and the state of a stock from its catches and indices of abundance (as in JABBA).")
    tab = "catch"
    example = "catch-indices"
    example_options = MappingProxyType({"resilience": "medium"})
    slow = True

    def leads_for(self, data: CatchSeries) -> bool:
        return Sra().leads_for(data) and any(column.is_likely for column in index_columns(data).values())

    def compute(self, data: CatchSeries, options: Options, context: Context) -> StateSpaceFit:
        series = options.series(data)
        _require_plausible_k(options.k_prior, float(series.catches.max()))
        return state_space_production(
            series,
            options.abundance(data),
            options.production_model,
            peels=options.peels,
            rng=np.random.default_rng(options.seed),
            progress=context.progress,
        )

    def present(self, data: CatchSeries, options: Options, outcome: StateSpaceFit, context: Context) -> Report:
        unit, given = options.catch_unit or _("catch units"), context.entry.settings.get(self.name, {})
        # Every catch meets the same luck, so that the projections differ by their catches alone.
        projections = [
            project_catch(outcome, catch, options.years_ahead, rng=np.random.default_rng([options.seed, 1]))
            for catch in sorted(set(options.future_catches if options.years_ahead else ()))
        ]
        used = [each.index for each in outcome.indices]
        return Report(
            values=values(outcome, unit),
            figures=figures(data, outcome, projections, unit),
            tables=tables(data, outcome, projections, unit),
            notices=[
                *outcome.notices,
                *_r_prior_notices(options, given),
                *blank_ends(data, options.from_year, options.to_year),
                *index_notices(data, used, options.index_errors, is_chosen="indices" in given),
            ],
            actions=_retrospective(outcome),
            conclusion=_conclusion(outcome),
        )


def _require_plausible_k(k: float, largest: float) -> None:
    if not _K_RANGE[0] * largest <= k <= _K_RANGE[1] * largest:
        message = _("The prior of k must be from 1 to 1000 times the largest catch, {catch}. Is it in the same unit?")
        raise InputError(message.format(catch=format_number(largest)), field="k_prior")


def _retrospective(fit: StateSpaceFit) -> list[Action]:
    peels = min(_USUAL_PEELS, most_peels([each.index for each in fit.indices]))
    return [Action(_("Add the retrospective"), {"peels": peels})] if peels and not fit.peels else []


def _conclusion(fit: StateSpaceFit) -> str:
    if fit.r_hat > HIGHEST_R_HAT:
        return _("The chains do not agree, so there is no verdict.")
    overfished, overfishing = map(_percent, status_chances(fit.estimates.quadrants))
    message = _("In {year}, the chance of an overfished stock is {overfished}, and of overfishing {overfishing}.")
    verdict = message.format(year=fit.series.years[-1], overfished=overfished, overfishing=overfishing)
    if np.allclose(
        status_chances(fit.estimates.quadrants), status_chances(fit.other_q.quadrants), atol=_CHANCES_DIFFER
    ):
        return verdict
    other = _("With the other prior of q: {overfished} and {overfishing}.")
    overfished, overfishing = map(_percent, status_chances(fit.other_q.quadrants))
    return f"{verdict} {other.format(overfished=overfished, overfishing=overfishing)}"


def _percent(chance: float) -> str:
    """A sample of draws cannot show certainty."""
    return _("under 1%") if chance < 0.01 else _("over 99%") if chance > 0.99 else f"{chance:.0%}"


def _r_prior_notices(options: Options, given: Mapping[str, object]) -> Iterator[Notice]:
    if options.r_min and options.r_max:
        implied = r_prior_from_range(options.r_min, options.r_max)
        if not all(map(math.isclose, implied, (options.r_prior, options.r_log_sd))):
            message = _("The given median or log SD of r is used, in place of that of the range of r.")
            yield Notice("r-range-overridden", message)
    elif "r_prior" not in given:
        message = _("The prior of r is a general one, around 0.2.")
        yield Notice("r-prior-assumed", message, advice=_("Choose the species' resilience, or type its own."))
