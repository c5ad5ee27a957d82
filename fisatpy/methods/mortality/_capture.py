"""The probability of capture, from the ascending limb of a catch curve."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fisatpy._base import InputError, Notice, _
from fisatpy.data._internal import Floats, frozen_array

from ._catch_curve import CatchCurve

_PARTLY_CAUGHT = (0.001, 0.95)


@dataclass(frozen=True, eq=False)
class CaptureProbability:
    """The probability of capture of the classes left of a catch curve's range, and the logistic curve through them.

    Attributes
    ----------
    mid_lengths
        Of those classes.
    observed
        The catch over the extrapolated catch. It can pass 1.
    l25, l50, l75
        The lengths at which so many percent are caught. None where no curve can be fitted.
    notices
        The reason, in that case.
    """

    mid_lengths: Floats
    observed: Floats
    l25: float | None = None
    l50: float | None = None
    l75: float | None = None
    notices: tuple[Notice, ...] = ()

    def predict(self, length: ArrayLike) -> Floats:
        """The fitted probability of capture at `length`."""
        if self.l50 is None or self.l75 is None:
            raise InputError(_("No selection curve could be fitted, so there is no probability of capture."))
        return selection_ogive(np.asarray(length, dtype=float), self.l50, self.l75 - self.l50)


def capture_probability(catch_curve: CatchCurve) -> CaptureProbability:
    """The probability of capture by length, from the ascending limb of a catch curve.

    Extends the line to the left and fits P = 1 / (1 + 3^(-(L - L50)/(L75 - L50))).

    The fit is by least squares on the probabilities, with the classes of the range at 1. A regression on their logits
    would be led by the nearly empty classes, and cannot take a probability of 1.
    The line carries Z back to animals that are hardly fished, so L50 runs somewhat high where F is large.

    Parameters
    ----------
    catch_curve
        A fitted catch curve.

    Returns
    -------
    CaptureProbability
        L25, L50 and L75, which are None where no curve can be fitted.

    References
    ----------
    Pauly (1984).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.mortality import capture_probability, catch_curve
    >>> curve = catch_curve(read(example_source("fish")).dataset, linf=50, k=0.6)
    >>> round(capture_probability(curve).l50, 1)
    12.1
    """
    points = catch_curve.points
    left = points.mid_lengths < catch_curve.from_length
    lengths = points.mid_lengths[left]
    observed = np.exp(points.log_catches[left] - catch_curve.line.predict(points.ages[left]))

    def unfitted(reason: str) -> CaptureProbability:
        return CaptureProbability(
            frozen_array(lengths), frozen_array(observed), notices=(Notice("no-selection-curve", reason),)
        )

    if partly_caught(observed).sum() < 2:
        return unfitted(
            _("L50 cannot be estimated: fewer than two classes left of the range are partly caught by the gear.")
        )
    if observed.min() > 0.5:
        return unfitted(_("L50 cannot be estimated: even the smallest class is more than half caught."))

    fully_caught = points.mid_lengths[catch_curve.used]
    l50, spread = _fit_logistic(
        np.concatenate([lengths, fully_caught]),
        np.concatenate([np.minimum(observed, 1), np.ones_like(fully_caught)]),
        points.class_width,
    )
    if not is_plausible_ogive(l50, spread, lengths[0], catch_curve.from_length):
        return unfitted(_("L50 cannot be estimated: the probabilities left of the range do not rise with length."))
    return CaptureProbability(frozen_array(lengths), frozen_array(observed), l50 - spread, l50, l50 + spread)


def partly_caught(shares: Floats) -> NDArray[np.bool_]:
    return (shares > _PARTLY_CAUGHT[0]) & (shares < _PARTLY_CAUGHT[1])


def is_plausible_ogive(l50: Floats | float, spread: Floats | float, shortest: float, first: float) -> NDArray[np.bool_]:
    """Whether L25 is above zero, and L50 lies between the `shortest` class and the `first` on the line."""
    return np.asarray((spread < l50) & (l50 >= shortest) & (l50 <= first))


def selection_ogive(length: Floats, l50: Floats | float, spread: Floats | float) -> Floats:
    return (1 + np.tanh(math.log(3) / 2 * (length - l50) / spread)) / 2


def _fit_logistic(lengths: Floats, probabilities: Floats, class_width: float) -> tuple[float, float]:
    """L50 and L75 - L50."""
    from scipy.optimize import least_squares

    # Cohorts put bumps in the ascending limb and local minima in the fit, so it starts from the best of a grid.
    middles = np.linspace(lengths[0], lengths[-1], 100)
    spreads = np.geomspace(class_width / 4, np.ptp(lengths), 12)
    errors = np.array(
        [((selection_ogive(lengths, middles[:, None], s) - probabilities) ** 2).sum(axis=1) for s in spreads]
    )
    row, column = np.unravel_index(errors.argmin(), errors.shape)
    fit = least_squares(
        lambda guess: selection_ogive(lengths, *guess) - probabilities,
        [middles[column], spreads[row]],
        bounds=([-np.inf, class_width / 100], np.inf),
        x_scale=class_width,
    )
    return float(fit.x[0]), float(fit.x[1])
