"""Catches for the unknown years, predicted by a generalised linear model."""

from dataclasses import dataclass
from typing import get_args

import numpy as np

from fisatpy._base import InputError, Notice, _
from fisatpy.data import CatchSeries
from fisatpy.data._internal import FILLED, REPLACED, Floats, column_label

from ._cautions import extrapolation_notices, model_notices
from ._diagnostics import ModelDiagnostics, diagnose, diagnostic_notices
from ._glm import fit_model, prediction_limits
from ._preparation import Flags, PreparedCatches
from ._selection import CatchModel, Family, Link, select_forward
from ._years import naming_years

_FEWEST_YEARS = 5


@dataclass(frozen=True, eq=False)
class Reconstruction:
    """A catch series with its gaps filled by a model.

    Attributes
    ----------
    year, catch
        Every year, and its reported or estimated catch.
    status
        For each: "reported", "filled", "replaced" or "unknown".
    predicted, low, high
        The model's catch for every year, and its 95% prediction limits.
    model, models
        The model used, and the best of each family and link.
    coefficients, se, p
        Those of the intercept, and then of `model.terms`.
    dispersion
        Pearson's.
    diagnostics
        How well the model's assumptions hold.
    notices
        Reasons to doubt the result.
    """

    year: Floats
    catch: Floats
    status: tuple[str, ...]
    predicted: Floats
    low: Floats
    high: Floats
    model: CatchModel
    models: tuple[CatchModel, ...]
    coefficients: Floats
    se: Floats
    p: Floats
    dispersion: float
    diagnostics: ModelDiagnostics
    notices: tuple[Notice, ...]

    @property
    def series(self) -> CatchSeries:
        """From the first to the last year that has a catch. It remembers which were filled or replaced."""
        known = np.flatnonzero(~np.isnan(self.catch))
        span = slice(known[0], known[-1] + 1)
        status = np.array(self.status)
        marks = {FILLED: self.year[status == "filled"], REPLACED: self.year[status == "replaced"]}
        return CatchSeries(year=self.year[span], catch=self.catch[span])._with_marks(marks)


def reconstruct_catches(
    data: PreparedCatches,
    *,
    family: Family | None = None,
    link: Link | None = None,
    square_root: bool = True,
    year_terms: bool = True,
    interactions: bool = True,
) -> Reconstruction:
    """Predicts the unknown catches of a series with a generalised linear model.

    g(E[√catch]) = Xβ, with terms chosen forwards by AIC for each of two families and two links. The mean of the model
    of lowest AIC, squared back, fills the gaps and replaces the catches that preparation dropped or changed.

    Parameters
    ----------
    data
        From `prepare_catches`.
    family, link
        Allow only "gamma" or "inverse-gaussian", and only "log" or "identity".
    square_root
        Whether the catch and the predictors enter by their square roots.
    year_terms
        Whether to offer the square and the sine of the year.
    interactions
        Whether to offer the product of the wider category with each other predictor.

    Returns
    -------
    Reconstruction
        The completed series, with the model and its diagnostics.

    References
    ----------
    Akaike (1974); McCullagh and Nelder (1989).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.reconstruction import prepare_catches, reconstruct_catches
    >>> found = reconstruct_catches(prepare_catches(read(example_source("catch-gaps")).dataset, excluded=[2008]))
    >>> found.model.terms, found.status.count("filled")
    (('all_shrimp', 'rain_wet'), 11)
    """
    years, power = data.year, 2 if square_root else 1
    candidates, parents, notices = _candidates(data, square_root, year_terms, interactions)
    complete = np.isfinite([years, *candidates.values()]).all(axis=0)
    used = complete & (data.response > 0)
    _require_enough(data.response, used)
    y = data.response[used] ** (1 / power)
    varying = {name: values[used] for name, values in candidates.items() if np.ptp(values[used]) > 0}
    models = tuple(select_forward(y, varying, parents, f, g) for f in get_args(Family) for g in get_args(Link))
    allowed = [m for m in models if m.converged and family in (None, m.family) and link in (None, m.link)]
    if not allowed:
        raise InputError(_("This model does not converge. Choose another distribution or link."), field="link")
    model = min(allowed, key=lambda each: each.aic)
    terms = {name: candidates[name] for name in model.terms}
    design = np.column_stack([np.ones(len(years)), *terms.values()])
    fit = fit_model(model, y, design, used)
    low, high = prediction_limits(model, fit)
    checks = diagnose(model, fit, y, design, years, used)

    kept = data.response == data.reported
    catch = np.where(kept, data.reported, fit.mean**power)
    unknown = np.isnan(catch)
    status = np.select([kept, unknown, np.isnan(data.reported)], ["reported", "unknown", "filled"], "replaced")
    lacking = np.isnan(design).any(axis=1)
    for code, message, which in (
        (
            "zero-catches",
            _("The zero catches of {years} are kept, but cannot be fitted. Exclude any that mean “unknown”."),
            kept & (data.reported == 0),
        ),
        (
            "predictors-missing",
            _("Predictors are missing in {years}, so those catches were left out of the fit."),
            ~complete & (data.response > 0),
        ),
        ("unfilled-years", _("No catch can be predicted for {years}: a predictor is missing."), unknown & lacking),
        (
            "impossible-prediction",
            _("With this link, the model gives no possible catch for {years}."),
            unknown & ~lacking,
        ),
        (
            "estimates-fitted",
            _("The first estimates for {years} are fitted as if they were data, so the limits are too narrow."),
            used & ~kept,
        ),
    ):
        notices += naming_years(code, message, years[which])
    notices += diagnostic_notices(checks) + model_notices(models, model)
    notices += extrapolation_notices(years, catch, data.response[used], terms, used, ~kept & ~unknown)
    return Reconstruction(
        year=years,
        catch=catch,
        status=tuple(status.tolist()),
        predicted=fit.mean**power,
        low=low**power,
        high=high**power,
        model=model,
        models=models,
        coefficients=fit.coefficients,
        se=fit.se,
        p=fit.p,
        dispersion=fit.dispersion,
        diagnostics=checks,
        notices=(*data.notices, *notices),
    )


def _candidates(
    data: PreparedCatches, square_root: bool, year_terms: bool, interactions: bool
) -> tuple[dict[str, Floats], dict[str, set[str]], list[Notice]]:
    """The terms on offer, and for each interaction those that must enter before it."""
    parents: dict[str, set[str]] = {}
    terms, notices = dict(data.predictors), []
    for name, values in data.predictors.items():
        if square_root and (values < 0).any():
            message = _("{name} has negative values, so it enters without a square root.")
            notices.append(Notice("not-transformed", message.format(name=column_label(name))))
        elif square_root:
            terms[name] = np.sqrt(values)
    if interactions and data.wider in terms:
        products = {f"{data.wider}_x_{name}": terms[data.wider] * x for name, x in terms.items() if name != data.wider}
        if products and data.share is not None:
            del terms[data.wider]  # alone, it would only reproduce the first estimates that were made from it
        else:
            parents = {f"{data.wider}_x_{name}": {data.wider, name} for name in terms}
        terms |= products
    if year_terms:
        terms |= {"year_squared": data.year**2, "sin_year": np.sin(data.year)}
    return terms, parents, notices


def _require_enough(response: Floats, used: Flags) -> None:
    if used.sum() < _FEWEST_YEARS:
        message = _(
            "A model needs {fewest} years with a catch above zero and every predictor; these data have {count}. "
            "Untick the predictors with gaps, exclude fewer years, or use first estimates."
        )
        raise InputError(message.format(fewest=_FEWEST_YEARS, count=used.sum()), field="predictors")
    if np.ptp(response[used]) == 0:
        raise InputError(_("All the reported catches are equal, so there is nothing for a model to explain."))
