"""How far to trust a fit."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

import numpy as np

from fisatpy._base import Notice, _, format_number, list_briefly
from fisatpy.methods._interval import Trajectory
from fisatpy.methods.stock_reduction import YearlyCatches
from fisatpy.methods.stock_reduction._internal import Estimates

from ._density import HIGHEST_PROCESS_SD, LOWEST_P
from ._diagnostics import RUNS_LEVEL, IndexFit
from ._inputs import ProductionModel
from ._posterior import HIGHEST_R_HAT, Draws

_RHO_RANGE = -0.15, 0.2
_Q_MATTERS = 0.1  # relative change of B/Bmsy or F/Fmsy
_UNLEARNT = 0.85  # posterior deviation over the prior's
_CONFLICT = 2.0  # prior deviations between the medians
_RECOVERY = 1.2  # rise of the biomass from an earlier low
_STALE_YEARS = 3
_FEWEST_SHARED = 5


def chain_doubts(r_hat: float, rounds: int, other_r_hats: Sequence[float]) -> Iterator[Notice]:
    if r_hat > HIGHEST_R_HAT:
        message = _(
            "The chains still disagree after {rounds} rounds (R-hat {r_hat}), so these numbers must not be reported."
        )
        yield Notice(
            "not-converged",
            message.format(rounds=rounds, r_hat=format_number(r_hat, 3)),
            advice=_("Narrow the priors, or leave out an index that contradicts the others."),
        )
    elif max(other_r_hats) > HIGHEST_R_HAT:
        message = _("The chains of a peel or of the other prior of q did not agree, so that comparison is rough.")
        yield Notice("check-not-converged", message)


def index_doubts(indices: Sequence[IndexFit], series: YearlyCatches) -> Iterator[Notice]:
    if failed := [each.index.name for each in indices if each.runs_p < RUNS_LEVEL]:
        message = _("The residuals of {names} fail the runs test: the model misses a trend in them.")
        yield Notice("runs-test-failed", message.format(names=list_briefly(failed)))
    for one, other in combinations((each.index for each in indices), 2):
        _years, here, there = np.intersect1d(one.years, other.years, return_indices=True)
        if len(here) >= _FEWEST_SHARED and np.log(one.values[here] / other.values[there]).std() < 0.02:
            message = _("“{one}” and “{other}” are nearly the same index, so it counts twice.")
            yield Notice("counted-twice", message.format(one=one.name, other=other.name), advice=_("Leave one out."))
    last = int(max(each.index.years.max() for each in indices))
    if series.years[-1] - last >= _STALE_YEARS:
        message = _("No index goes beyond {last}, so the status in {year} is projected from the catches.")
        yield Notice("index-ends-early", message.format(last=last, year=series.years[-1]))


def retrospective_doubts(mohn_rho: Callable[[str], float]) -> Iterator[Notice]:
    for name, label in ("b_over_bmsy", _("B/Bmsy")), ("f_over_fmsy", _("F/Fmsy")):
        if (rho := mohn_rho(name)) < _RHO_RANGE[0] or rho > _RHO_RANGE[1]:
            message = _("Mohn's rho of {name} is {rho}, outside -0.15 to 0.2: each new year revises it the same way.")
            yield Notice("retrospective-pattern", message.format(name=label, rho=format_number(rho, 2)))


def q_prior_doubts(estimates: Estimates, other_q: Estimates) -> Iterator[Notice]:
    own, other = ((each.b_over_bmsy.value, each.f_over_fmsy.value) for each in (estimates, other_q))
    if not np.allclose(other, own, rtol=_Q_MATTERS):
        message = _("The prior of q matters: the other one gives B/Bmsy {b} and F/Fmsy {f}.")
        yield Notice(
            "q-prior-matters",
            message.format(b=format_number(other[0], 3), f=format_number(other[1], 3)),
            advice=_("Report both."),
        )


def prior_doubts(model: ProductionModel, draws: Draws, series: YearlyCatches) -> Iterator[Notice]:
    priors, unlearnt = model._log_normals(series.catches), []
    for name, label in ("r", "r"), ("k", "k"), ("start", _("the first B/k")):
        (median, sd), logs = priors[name], np.log(getattr(draws, name))
        if abs(np.median(logs) - np.log(median)) > _CONFLICT * sd:
            message = _("The estimate of {name}, {value}, lies far out in its prior.")
            value = format_number(float(np.exp(np.median(logs))), 3)
            yield Notice(
                "prior-conflict", message.format(name=label, value=value), advice=_("Check the prior and the data.")
            )
        elif name != "start" and logs.std() > _UNLEARNT * sd:
            unlearnt.append(label)
    if unlearnt:
        message = _("The data barely narrow the prior of {names}, so the result rests on that prior.")
        yield Notice("prior-decides", message.format(names=list_briefly(unlearnt)))


def biomass_doubts(
    model: ProductionModel, draws: Draws, series: YearlyCatches, indices: Sequence[IndexFit], b_over_bmsy: Trajectory
) -> Iterator[Notice]:
    years = np.concatenate([each.index.years for each in indices]).astype(int) - series.years[0]
    seen = b_over_bmsy.value[years.min() : years.max() + 1]
    if (seen / np.minimum.accumulate(seen)).max() < _RECOVERY:
        message = _("The indices show no recovery, so they cannot tell a large, slow stock from a small, fast one.")
        yield Notice("one-way-trip", message)
    if np.median(draws.process_sd) > 0.9 * HIGHEST_PROCESS_SD:
        message = _("The process error is at its limit of 0.2: the catches do not explain the changes in the indices.")
        yield Notice("process-error-high", message)
    if b_over_bmsy.value.min() * model.bmsy_over_k < 1.5 * LOWEST_P:
        yield Notice("biomass-at-limit", _("The biomass nears the model's limit of 2% of k, and may really be lower."))
