"""Reasons to distrust a reconstruction."""

from collections.abc import Mapping, Sequence

import numpy as np

from fisatpy._base import Notice, _, list_briefly
from fisatpy.data._internal import Floats, term_label

from ._preparation import Flags
from ._selection import CatchModel
from ._years import naming_years

_FAR, _MARGIN, _YEARS_PER_TERM = 2.0, 0.1, 5


def model_name(model: CatchModel) -> str:
    return {
        ("gamma", "log"): _("Gamma, log"),
        ("gamma", "identity"): _("Gamma, identity"),
        ("inverse-gaussian", "log"): _("Inverse Gaussian, log"),
        ("inverse-gaussian", "identity"): _("Inverse Gaussian, identity"),
    }[model.family, model.link]


def model_notices(models: Sequence[CatchModel], chosen: CatchModel) -> list[Notice]:
    notices = []
    for model in models:
        if not model.converged:
            message = _("The model “{model}” did not converge, and was left out.")
            notices.append(Notice("not-converged", message.format(model=model_name(model))))
        elif model.failed:
            message = _("The model “{model}” did not converge with {terms}, and went on without.")
            notices.append(
                Notice(
                    "not-converged",
                    message.format(model=model_name(model), terms=list_briefly(map(term_label, model.failed))),
                )
            )
    years, terms = len(chosen.fitted), len(chosen.terms)
    if not terms:
        notices.append(Notice("no-terms", _("No predictor lowers the AIC, so every gap gets the same mean catch.")))
    if years < _YEARS_PER_TERM * max(terms, 2):
        message = _("Too few years ({years}) for the terms ({terms}): the model may follow noise.")
        notices.append(Notice("few-years", message.format(years=years, terms=terms), advice=_("Untick predictors.")))
    return notices


def extrapolation_notices(
    years: Floats, catch: Floats, fitted: Floats, terms: Mapping[str, Floats], used: Flags, predicted: Flags
) -> list[Notice]:
    """`fitted` are the catches of the `used` years."""
    far = predicted & ((catch > _FAR * fitted.max()) | (catch < fitted.min() / _FAR))
    message = _("The predictions for {years} are over twice the highest fitted catch, or under half the lowest.")
    notices = naming_years("far-outside-range", message, years[far])
    outside = {}
    for name, values in terms.items():
        margin = _MARGIN * np.ptp(values[used])
        outside[name] = predicted & ((values < values[used].min() - margin) | (values > values[used].max() + margin))
    if names := [name for name, which in outside.items() if which.any()]:
        message = _("In {years}, some terms lie outside the range that the model was fitted on: {names}.")
        anywhere = np.any(list(outside.values()), axis=0)
        notices += naming_years(
            "predictor-extrapolated", message, years[anywhere], names=list_briefly(map(term_label, names))
        )
    beyond = predicted & ((years < years[used][0]) | (years > years[used][-1]))
    message = _("The catches of {years} lie beyond the fitted years, and assume that the fishery worked the same way.")
    return notices + naming_years("year-extrapolated", message, years[beyond])
