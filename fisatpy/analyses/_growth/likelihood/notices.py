"""When not to trust a likelihood fit."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from fisatpy._base import Notice, _
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import GrowthCurve, LikelihoodFit
from fisatpy.methods.growth._internal import CLEAR_GAIN

_FEWEST_SAMPLES = 5
_WIDE_K, _UNDECIDED_K = 3.0, 4.0  # the upper limit over the lower
_RIDGE_CORRELATION = -0.7
_ANOTHER_K, _ANOTHER_LINF = 1.25, 1.15
_RIVAL_SUPPORT = 0.1
_FEW_IN_CLEAR_MODES = 1 / 3
_MOST_MISPLACED, _MOST_CORRELATED = 0.08, 0.35
_BROAD_PULSE = 0.22
_FAR_BEYOND = 1.3


def lacks_season(fit: LikelihoodFit) -> bool:
    return fit.season_gain > CLEAR_GAIN


def lacks_pulse(fit: LikelihoodFit) -> bool:
    return fit.pulse_gain > CLEAR_GAIN + fit.season_gain


def cannot_give_growth(fit: LikelihoodFit) -> bool:
    """Judged on the lengths alone, and only where nothing else has come to their aid."""
    k = fit.k_in_model or fit.k
    is_lost = k.high > _UNDECIDED_K * k.low or fit.separation < _FEW_IN_CLEAR_MODES or "k" in fit.on_bounds
    return is_lost and not fit.lengths_alone


def notices(data: LengthFrequency, fit: LikelihoodFit, doubts: Sequence[Notice]) -> Iterator[Notice]:
    """`doubts` are those that every growth page has."""
    if cannot_give_growth(fit):
        message = _("These samples cannot give growth: their modes fit many curves, and K may be out twofold or more.")
        yield Notice(
            "growth-not-determined",
            message,
            advice=_("Add some aged animals or tags to the stock, or type published values."),
        )
    yield from doubts
    yield from _about_the_evidence(data, fit)
    yield from _about_the_model(fit)
    if (alone := fit.lengths_alone) and _differ(alone, fit.curve):
        message = _("The lengths alone give another curve (L∞ {linf:.3g}, K {k:.2g}).")
        advice = _("The plots of the fit, residuals and profile show that one.")
        yield Notice("differs-from-lengths", message.format(linf=alone.linf, k=alone.k), advice=advice)
    if not alone and (other := fit.elefan) and _differ(other, fit.curve) and not _within_intervals(other, fit):
        message = _(
            "A quick ELEFAN search prefers another curve (L∞ {linf:.3g}, K {k:.2g}). "
            "The highest Rn is often the wrong curve."
        )
        advice = _("See which follows the modes.")
        yield Notice("differs-from-elefan", message.format(linf=other.linf, k=other.k), advice=advice)


def _differ(one: GrowthCurve, other: GrowthCurve) -> bool:
    apart = np.abs(np.log([one.k / other.k, one.linf / other.linf]))
    return bool((apart > np.log([_ANOTHER_K, _ANOTHER_LINF])).any())


def _within_intervals(curve: GrowthCurve, fit: LikelihoodFit) -> bool:
    return fit.linf.low <= curve.linf <= fit.linf.high and fit.k.low <= curve.k <= fit.k.high


def _about_the_evidence(data: LengthFrequency, fit: LikelihoodFit) -> Iterator[Notice]:
    if len(fit.times) < _FEWEST_SAMPLES:
        yield Notice("few-samples", _("With fewer than five samples, K rests mostly on the spacing of the modes."))
    for rival in () if fit.lengths_alone else fit.optima:
        if rival.support > _RIVAL_SUPPORT and _differ(rival.curve, fit.curve):
            message = _("A different curve (L∞ {linf:.3g}, K {k:.2g}) fits about as well. The intervals allow for it.")
            yield Notice("rival-curve", message.format(linf=rival.curve.linf, k=rival.curve.k))
            break
    k = fit.k if fit.lengths_alone else fit.k_in_model or fit.k
    if k.high > _WIDE_K * k.low:
        logs = np.log(fit.draws) - np.log(fit.draws).mean(axis=0)
        if logs[:, 0] @ logs[:, 1] < _RIDGE_CORRELATION * math.prod(np.linalg.norm(logs, axis=0)):
            message = _("These samples cannot tell L∞ from K: a higher L∞ with a lower K fits about as well.")
            yield Notice("linf-k-confounded", message, advice=_("Report the intervals, and compare stocks by φ'."))
        else:
            message = _("These samples leave growth very uncertain.")
            yield Notice("growth-uncertain", message, advice=_("Report the intervals, not just the values."))
    if fit.linf.value > _FAR_BEYOND * data.largest_length:
        message = _("L∞ lies far above the longest animal ({length:.3g}), so it is an extrapolation.")
        yield Notice("linf-beyond-lengths", message.format(length=data.largest_length))


def _about_the_model(fit: LikelihoodFit) -> Iterator[Notice]:
    if fit.misplaced > _MOST_MISPLACED or fit.residual_correlation > _MOST_CORRELATED:
        message = _("The model fits these samples poorly, so the values may be wrong by more than their intervals.")
        yield Notice("poor-fit", message, advice=_("Look at the residuals for modes that it misses."))
    if fit.strained:
        message = _(
            "The numbers by length are far from what one Z and a logistic gear would give. "
            "Large animals may escape or move away, which makes Z and L∞ doubtful."
        )
        yield Notice("catch-not-logistic", message)
    labels = {"linf": "L∞", "k": "K", "z": "Z", "linf_cv": _("Variation in L∞ between animals")}
    for name in fit.on_bounds:
        if name in labels:
            message = _("{name} ended at a limit of the search: the samples did not decide it. Distrust this fit.")
            yield Notice("on-bound", message.format(name=labels[name]))
    if fit.pulse_sd > _BROAD_PULSE:
        message = _("Young animals seem to arrive for most of the year, which leaves only faint cohorts to follow.")
        yield Notice("broad-recruitment", message)
    if lacks_season(fit):
        yield Notice(
            "season-missing", _("Seasonal growth would fit clearly better."), advice=_("Allow it and run again.")
        )
    if lacks_pulse(fit):
        yield Notice(
            "pulse-missing",
            _("Two pulses a year would fit clearly better."),
            advice=_("Allow them only if the species recruits twice a year."),
        )
    if fit.second_pulse is not None:
        yield Notice(
            "two-pulses-chosen", _("Two pulses a year were fitted."), advice=_("Check that this suits the species.")
        )
    if fit.heaped:
        yield Notice("rounded-lengths", _("Lengths seem to have been rounded unevenly. The fit allows for it."))
    if fit.l50 is None:
        yield Notice("no-selection", _("Even the smallest class seems to be caught in full, so there is no L50."))
