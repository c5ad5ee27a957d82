"""The expected share of each class in each sample, and its derivatives."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import age_at

from . import parameters as at
from .parameters import FIXED, SHIFTS, SIZE_BIASES, Point
from .samples import Samples
from .shape import normal_score_slopes, normal_scores, shape, shape_slopes

_STRAYS = 0.002
"""The share of animals that may have any length, so that a few odd ones cannot lead the fit."""
_TRAITS = [at.LINF, at.LINF_CV, at.K_CV, at.PULSE_SD, at.PULSE_SKEW, at.BLUR]
_MOST_AGES = 30
_TAIL = 7  # the normal score beyond which a cohort has no animals
_LEAD = 0.5
"""Years before the middle of a pulse from which its earliest animals are allowed for."""


@dataclass(frozen=True, eq=False)
class _Cohorts:
    """Each array is `[sample, cohort]`. `slopes` gives the derivatives of the log number and of the other three."""

    numbers: Floats
    medians: Floats
    deviations: Floats
    skews: Floats
    slopes: Callable[[], NDArray[np.float32]]

    def scores(self, edges: Floats) -> tuple[Floats, Floats]:
        """Standardised lengths and normal scores, `[sample, cohort, edge]`: a long last axis is quickest."""
        standard = edges - self.medians[..., None]
        standard *= 1 / self.deviations[..., None]
        scores = normal_scores(standard, self.skews[..., None])
        return standard, scores.clip(-_TAIL, _TAIL, out=scores)


def _within_classes(scores: Floats) -> Floats:
    """The share of each cohort in each class."""
    from scipy.special import ndtr

    below, is_near = (scores > 0).astype(float), np.abs(scores) < _TAIL
    below[is_near] = ndtr(scores[is_near])  # SciPy's own `where` has corrupted memory
    return np.asarray(below[..., 1:] - below[..., :-1])


class Model:
    """The cohorts that matter near one `Point`. A vector holds the fixed parameters, bumps, strengths and delays.

    A sample depends on only its own `columns` of the vector, so its cost does not grow with the length of the series.
    Its `tilts` are its own: three terms of bias by size, and then the shifts of its cohorts' medians.
    """

    def __init__(self, samples: Samples, near: Point) -> None:
        self.samples, self.near = samples, near
        linf, k, z = np.exp(near.fixed[[at.LINF, at.K, at.Z]])
        recruited = float(age_at(min(samples.quantile(0.5), 0.9 * linf), linf, k))
        ages = int(np.clip(math.ceil(min(4.5 / k, recruited + 6.5 / z) + 1), 3, _MOST_AGES))
        self.pulse = np.repeat(np.arange(near.pulses), ages)
        age = np.tile(np.arange(ages), near.pulses)
        self.oldest = age == ages - 1
        births = near.fixed[at.ANCHOR] + self.pulse * near.fixed[at.GAP]
        self.year = np.floor(samples.times[:, None] - births + _LEAD) - age
        codes, index = np.unique(2 * self.year + self.pulse, return_inverse=True)
        self.cohorts = [divmod(int(code), 2) for code in codes]
        self.index = index.reshape(self.year.shape)
        self.bumps = slice(FIXED, FIXED + samples.bumps.shape[1])
        self.strengths = slice(self.bumps.stop, self.bumps.stop + len(codes))
        self.delays = slice(self.strengths.stop, self.strengths.stop + len(codes))
        self.size = self.delays.stop
        common = np.broadcast_to(np.arange(self.bumps.stop), (len(self.index), self.bumps.stop))
        self.columns = np.hstack([common, self.strengths.start + self.index, self.delays.start + self.index])
        self.shift = SIZE_BIASES + (2 * self.year + self.pulse).astype(int) % SHIFTS

    def pack(self, point: Point) -> tuple[Floats, Floats]:
        vector = np.zeros(self.size)
        vector[:FIXED], vector[self.bumps] = point.fixed, point.bumps
        vector[self.strengths], vector[self.delays] = np.array([point.cohorts.get(c, (0, 0)) for c in self.cohorts]).T
        return vector, np.zeros((len(self.year), SIZE_BIASES + SHIFTS)) + point.tilts

    def unpack(self, vector: Floats, tilts: Floats) -> Point:
        cohorts = dict(zip(self.cohorts, zip(vector[self.strengths], vector[self.delays], strict=True), strict=True))
        return replace(self.near, fixed=vector[:FIXED], bumps=vector[self.bumps], tilts=tilts, cohorts=cohorts)

    def expected(self, vector: Floats, tilts: Floats) -> tuple[Floats, Callable[[], NDArray[np.float32]]]:
        """The shares `[sample, class]`, and a function for their derivatives `[sample, parameter, class]`.

        A sample's parameters are its columns and then its tilts.
        """
        samples, cohorts = self.samples, self._cohorts(vector, tilts)
        standard, scores = cohorts.scores(samples.edges)
        within = _within_classes(scores)
        present = (cohorts.numbers[:, None] @ within)[:, 0] + 1e-100
        odds, retained, size_bias = self._capture(vector, tilts)
        catchable = retained * size_bias
        catchable /= (present * catchable).sum(axis=1, keepdims=True)
        shares = present * catchable

        def derivatives() -> NDArray[np.float32]:
            # Single precision is ample for the direction of a step, and takes half the time.
            lengths, normal, skews = (part.astype(np.float32) for part in (standard, scores, cohorts.skews[..., None]))
            density = np.exp(-0.5 * normal**2) * (np.abs(normal) < _TAIL)
            by_standard, by_skew = (density * part for part in normal_score_slopes(lengths, skews, normal))
            by_cohort = np.empty((len(within), 4, *within.shape[1:]), np.float32)
            by_cohort[:, 0] = within
            for row, part in enumerate((by_standard, by_standard * lengths, by_skew), 1):
                np.subtract(part[..., 1:], part[..., :-1], out=by_cohort[:, row])
            height = cohorts.numbers / math.sqrt(math.tau)
            narrowness = -height / cohorts.deviations
            weights = np.concatenate([cohorts.numbers, narrowness, narrowness, height], axis=1)
            by_parameter = cohorts.slopes() * weights[..., None].astype(np.float32)
            slopes = by_parameter.transpose(0, 2, 1) @ by_cohort.reshape(len(within), -1, within.shape[2])
            # Only a sample that no cohort reaches has more than single precision can hold.
            slopes *= np.minimum(catchable, 1e20).astype(np.float32)[:, None]
            lost = shares * (1 - retained)
            slopes[:, at.L50], slopes[:, at.SELECTION] = -lost / math.exp(vector[at.SELECTION]), -lost * odds
            slopes[:, self.bumps] = shares[:, None] * samples.bumps.T
            slopes[:, -SIZE_BIASES - SHIFTS : -SHIFTS] = shares[:, None] * samples.tilts.transpose(0, 2, 1)
            slopes -= slopes @ np.ones((within.shape[2], 1), np.float32) * shares.astype(np.float32)[:, None]
            return np.asarray(slopes)

        return (shares + _STRAYS / shares.shape[1]) / (1 + _STRAYS), derivatives

    def animals_by_cohort(self, vector: Floats, tilts: Floats) -> Floats:
        """How many of the animals measured belong to each cohort."""
        return np.bincount(self.index.ravel(), self._caught(vector, tilts).ravel()).astype(float)

    def share_in_clear_modes(self, vector: Floats, tilts: Floats) -> float:
        cohorts, caught = self._cohorts(vector, tilts), self._caught(vector, tilts)
        gaps = np.diff(cohorts.medians) / ((cohorts.deviations[:, 1:] + cohorts.deviations[:, :-1]) / 2)
        is_clear = (gaps >= 2) & ~self.oldest[:-1]
        return float((caught[:, :-1] * is_clear).sum() / caught.sum())

    def _caught(self, vector: Floats, tilts: Floats) -> Floats:
        cohorts = self._cohorts(vector, tilts)
        _standard, scores = cohorts.scores(self.samples.edges)
        _odds, retained, size_bias = self._capture(vector, tilts)
        caught = np.einsum("sac,sc->sa", _within_classes(scores), retained * size_bias) * cohorts.numbers + 1e-100
        return np.asarray(caught * (self.samples.sizes / caught.sum(axis=1))[:, None])

    def _capture(self, vector: Floats, tilts: Floats) -> tuple[Floats, Floats, Floats]:
        samples = self.samples
        odds = (samples.mid_lengths - vector[at.L50]) / math.exp(vector[at.SELECTION])
        size_bias = samples.bumps @ vector[self.bumps] + (samples.tilts @ tilts[:, :SIZE_BIASES, None])[..., 0]
        return odds, 1 / (1 + np.exp(-odds.clip(-50, 50))), samples.heaping * np.exp(size_bias.clip(-30, 30))

    def _cohorts(self, vector: Floats, tilts: Floats) -> _Cohorts:
        k, z = np.exp(vector[[at.K, at.Z]])
        times = self.samples.times[:, None]
        births = self.year + vector[at.ANCHOR] + self.pulse * vector[at.GAP]
        ages = times - births
        season = vector[[at.SEASON_X, at.SEASON_Y]]
        shrink = 1 / math.sqrt(1 + season @ season)
        x, y = season * shrink
        sine, cosine = np.sin(math.tau * births), np.cos(math.tau * births)
        by_x, by_y = (np.sin(math.tau * times) - sine) / math.tau, (cosine - np.cos(math.tau * times)) / math.tau
        grown = k * (ages + x * by_x + y * by_y - vector[self.delays][self.index])
        traits, least_deviation = vector[_TRAITS], self.samples.width / 4
        traits[_TRAITS.index(at.PULSE_SD)] += vector[at.K]
        logs = vector[self.strengths][self.index] + self.pulse * vector[at.SHARE] - z * ages
        logs -= self.oldest * math.log(-math.expm1(-z))

        def slopes() -> NDArray[np.float32]:
            by_grown, *by_traits = shape_slopes(grown, traits, least_deviation)
            count, own = len(self.pulse), self.columns.shape[1]
            out = np.zeros((len(ages), 4, count, own + SIZE_BIASES + SHIFTS), np.float32)
            number, form = out[:, 0], out[:, 1:]
            for index, by_trait in zip(_TRAITS, by_traits, strict=True):
                form[..., index] = by_trait
            form[..., at.K] = by_grown * grown[:, None] + form[..., at.PULSE_SD]
            form[..., at.ANCHOR] = -k * by_grown * (1 + x * cosine + y * sine)[:, None]
            if self.near.seasonal:
                form[..., at.SEASON_X] = k * shrink * by_grown * ((1 - x * x) * by_x - x * y * by_y)[:, None]
                form[..., at.SEASON_Y] = k * shrink * by_grown * ((1 - y * y) * by_y - x * y * by_x)[:, None]
            number[..., at.ANCHOR], number[..., at.SHARE] = z, self.pulse
            number[..., at.Z] = -z * ages - self.oldest * z / math.expm1(z)
            out[..., at.GAP] = out[..., at.ANCHOR] * self.pulse
            rows, columns = np.indices(self.index.shape, sparse=True)
            number[rows, columns, self.bumps.stop + columns] = 1
            form[rows, :, columns, self.bumps.stop + count + columns] = -k * by_grown.transpose(0, 2, 1)
            form[rows, 0, columns, own + self.shift] = 1
            return out.reshape(len(out), -1, out.shape[-1])

        medians, deviations, skews = shape(grown, traits, least_deviation).transpose(1, 0, 2)
        medians = medians + np.take_along_axis(tilts, self.shift, axis=1)
        return _Cohorts(np.exp(logs - logs.max(axis=1, keepdims=True)), medians, deviations, skews, slopes)
