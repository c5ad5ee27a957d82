"""The search for LBSPR's selection and F/M, for many samples at once.

It takes damped Fisher-scoring steps in ln(SL50/L∞), ln((SL95 - SL50)/L∞) and ln(1 + F/M). The last can reach F = 0.
"""

import math
from dataclasses import dataclass

import numpy as np

from fisatpy.data._internal import Floats

from ._lbspr_model import Groups, Indices, expected_shares

_LOWEST = np.log([0.005, 1e-4, 1])[:, None]
_HIGHEST = np.log([0.9999, 5, 1001])[:, None]
_LONGEST_STEP = np.array([[0.2], [0.7], [0.7]])
_FLOOR = 1e-6  # added to every share, so that a stray animal cannot rule the fit
_BETA = math.exp(math.lgamma(5) + math.lgamma(0.01) - math.lgamma(5.01))
_STARTS = (1.0, 0.2), (0.7, 0.2), (1.3, 0.2), (0.5, 0.1), (0.7, 0.03), (0.9, 0.03)
"""SL50 and the gap to SL95, as multiples of the modal length. The sharp ones find a knife edge at an earlier peak."""
_ANOTHER_SL50, _NEARLY_AS_GOOD = 0.1, 2
_BATCH = 700  # larger ones fall out of the processor's cache


@dataclass(frozen=True, eq=False)
class Samples:
    """`shares[class, sample]`, each with its M/K and the index of its L∞ in `groups`."""

    groups: Groups
    shares: Floats
    which: Indices
    m_over_k: Floats

    @property
    def linf(self) -> Floats:
        return self.groups.linf[self.which]

    def taken(self, columns: Indices) -> "Samples":
        return Samples(self.groups, self.shares[:, columns], self.which[columns], self.m_over_k[columns])

    def natural(self, point: Floats) -> tuple[Floats, Floats, Floats]:
        """SL50, the gap to SL95, and F/M."""
        return self.linf * np.exp(point[0]), self.linf * np.exp(point[1]), np.expm1(point[2])

    def point(self, sl50: Floats, gap: Floats, f_over_m: Floats) -> Floats:
        start = np.log([np.minimum(sl50 / self.linf, 0.95), gap / self.linf, 1 + f_over_m])
        return np.asarray(start.clip(_LOWEST, _HIGHEST))

    def expected(self, point: Floats) -> tuple[Floats, Floats]:
        return expected_shares(self.groups, self.which, self.m_over_k, *self.natural(point))


def best_points(samples: Samples) -> tuple[Floats, Floats]:
    """From several starts, since one alone is trapped now and then. Also the best rival, or NaN where there is none.

    A rival fits nearly as well with quite another SL50, as where the lengths have two peaks.
    """
    columns = np.arange(len(samples.which))
    repeated = samples.taken(np.tile(columns, len(_STARTS)))
    modes = np.maximum(samples.groups.classes.mids[samples.shares.argmax(axis=0)], samples.groups.classes.width / 2)
    sl50, gap = (np.outer(multiples, modes).ravel() for multiples in zip(*_STARTS, strict=True))
    points, misfits = _descend(repeated, repeated.point(sl50, gap, np.full(len(gap), 0.5)), 1e-13, 150)
    points, misfits = points.reshape(3, -1, len(columns)), misfits.reshape(-1, len(columns))
    best = points[:, misfits.argmin(axis=0), columns]
    is_rival = (np.abs(points[0] - best[0]) > _ANOTHER_SL50) & (misfits < _NEARLY_AS_GOOD * misfits.min(axis=0))
    rival = points[:, np.where(is_rival, misfits, np.inf).argmin(axis=0), columns]
    return best, np.where(is_rival.any(axis=0), rival, np.nan)


def nearby_points(samples: Samples, start: Floats, rival: Floats) -> Floats:
    """For redrawn samples, which start near their answer and need fewer digits. A `rival` start may be NaN."""
    count, twice = len(samples.which), np.flatnonzero(np.isfinite(rival[0]))
    columns, starts = np.append(np.arange(count), twice), np.hstack([start, rival[:, twice]])
    batches = np.array_split(np.arange(len(columns)), math.ceil(len(columns) / _BATCH))
    found = [_descend(samples.taken(columns[batch]), starts[:, batch], 2e-6, 40) for batch in batches]
    points, misfits = (np.hstack(parts) for parts in zip(*found, strict=True))
    points[:, twice] = np.where(misfits[count:] < misfits[twice], points[:, count:], points[:, twice])
    return points[:, :count]


def _descend(samples: Samples, start: Floats, tolerance: float, most_steps: int) -> tuple[Floats, Floats]:
    point, moving = start.copy(), np.arange(start.shape[1])
    misfit, slope, curvature = _misfit(samples, point)
    damping = np.full(len(moving), 1e-3)
    for _step in range(most_steps):
        step = _damped_step(point[:, moving], slope[:, moving], curvature[moving], damping[moving])
        gain = -(step * slope[:, moving]).sum(axis=0)
        moving, step, gain = moving[gain > tolerance], step[:, gain > tolerance], gain[gain > tolerance]
        if not len(moving):
            break
        tried = (point[:, moving] + step).clip(_LOWEST, _HIGHEST)
        new_misfit, new_slope, new_curvature = _misfit(samples.taken(moving), tried)
        achieved = (misfit[moving] - new_misfit) / gain  # a half, where the curvature is right
        damping[moving] = np.where(achieved > 0.15, damping[moving] / 4, np.maximum(damping[moving] * 6, 0.01))
        is_better = achieved > 0
        better = moving[is_better]
        point[:, better], misfit[better] = tried[:, is_better], new_misfit[is_better]
        slope[:, better], curvature[better] = new_slope[:, is_better], new_curvature[is_better]
    return point, misfit


def _damped_step(point: Floats, slope: Floats, curvature: Floats, damping: Floats) -> Floats:
    """A parameter that presses against its bound is held there."""
    is_free = ~(((point <= _LOWEST) & (slope > 0)) | ((point >= _HIGHEST) & (slope < 0))).T
    diagonal = damping[:, None] * (np.einsum("bkk->bk", curvature) + 1e-3) + 1e-10
    matrix = curvature * is_free[:, :, None] * is_free[:, None, :] + diagonal[:, :, None] * np.eye(3)
    step = -np.linalg.solve(matrix, (slope.T * is_free)[..., None])[..., 0].T
    return np.asarray(step / np.maximum((np.abs(step) / _LONGEST_STEP).max(axis=0), 1))


def _misfit(samples: Samples, point: Floats) -> tuple[Floats, Floats, Floats]:
    """The R package's objective for one animal, with its slope and its expected curvature."""
    observed, (expected, slopes) = samples.shares, samples.expected(point)
    floored = expected + _FLOOR
    distance = (observed * np.log((observed + _FLOOR) / floored)).sum(axis=0)
    slopes /= floored
    slope = -np.einsum("kjb,jb->kb", slopes, observed)
    curvature = np.einsum("kjb,ljb->bkl", slopes * expected, slopes)
    # The density of Beta(5, 0.01) keeps SL50 off L∞.
    near = np.exp(point[0])
    penalty, rise = near**4 * (1 - near) ** -0.99 / _BETA, 4 + 0.99 * near / (1 - near)
    slope, curvature = slope * (1 + penalty), curvature * (1 + penalty)[:, None, None]
    slope[0] += distance * penalty * rise
    curvature[:, 0, 0] += np.abs(distance) * penalty * (rise**2 + 0.99 * near / (1 - near) ** 2)
    return distance * (1 + penalty), slope, curvature
