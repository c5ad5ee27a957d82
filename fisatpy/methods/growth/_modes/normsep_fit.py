"""NORMSEP: a sample as a mixture of normal distributions, by maximum likelihood."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, InputError, Notice, _, require_positive
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods.samples._internal import animals_measured

from .mixture import NARROWEST, component_counts, derivatives
from .mode import Mode, names_of, overlap_notices, require_sample
from .search import Candidate, grow, polish

_CLASSES_PER_COMPONENT = 3
_MOST_EVER_MEASURED = 20_000
_MOST_ASSUMED = 1_000
_LEAST_EXPECTED = 3
_POOR_FIT = 0.01


@dataclass(frozen=True, eq=False)
class MixtureFit:
    """One sample's normal components, in order of mean.

    Attributes
    ----------
    sample
        Which one, counted from 0.
    means, sds, shares
        Of each component.
    mean_ses, sd_ses, share_ses
        Their standard errors; NaN where the fit gives none.
    size
        The number of animals that the likelihood counted.
    chi_square, degrees_of_freedom, p_value
        The test of the fit.
    converged
        Whether the search settled.
    tried, bics
        The numbers of components that were tried, and the BIC of each.
    modes
        The components, for `propose_links`.
    """

    sample: int
    means: Floats
    sds: Floats
    shares: Floats
    mean_ses: Floats
    sd_ses: Floats
    share_ses: Floats
    size: float
    chi_square: float
    degrees_of_freedom: int
    p_value: float
    converged: bool
    tried: tuple[int, ...]
    bics: Floats

    @property
    def modes(self) -> list[Mode]:
        return [Mode(self.sample, *pair) for pair in zip(self.means.tolist(), self.sds.tolist(), strict=True)]

    def intervals(self) -> tuple[Floats, Floats, Floats]:
        """The 95% (low, high) of the means, the deviations (on the log scale) and the shares (on the logit scale)."""
        from scipy.special import expit, logit, ndtri

        reach = ndtri([[0.025], [0.975]])
        shares = self.shares.clip(1e-12, 1 - 1e-12)
        return (
            self.means + reach * self.mean_ses,
            self.sds * np.exp((reach * self.sd_ses / self.sds).clip(-50, 50)),
            expit(logit(shares) + reach * self.share_ses / (shares * (1 - shares))),
        )

    def class_shares(self, edges: Floats) -> Floats:
        """The share of the sample expected in each class."""
        from scipy.special import ndtr

        return self.shares @ np.diff(ndtr((edges - self.means[:, None]) / self.sds[:, None]))


@dataclass(frozen=True, eq=False)
class Normsep:
    """The normal mixtures of several samples.

    Attributes
    ----------
    fits
        Without the samples that have too few classes; a notice names them.
    notices
        Reasons to doubt the result.
    """

    fits: tuple[MixtureFit, ...]
    notices: tuple[Notice, ...]


def normsep(
    data: LengthFrequency,
    *,
    samples: Sequence[int] | None = None,
    components: int | None = None,
    most_components: int = 6,
    starts: Sequence[Mode] = (),
    measured: float | None = None,
) -> Normsep:
    """NORMSEP: each sample as a mixture of normal distributions, by maximum likelihood.

    Maximises Σ N ln Σ_j share_j [Φ((high - mean_j)/sd_j) - Φ((low - mean_j)/sd_j)] over the classes.

    Parameters
    ----------
    data
        The length samples.
    samples
        Which ones, counted from 0. By default, all that hold animals.
    components, most_components
        The number of components. Without it, BIC chooses, up to `most_components`.
    starts
        Modes to start from. A sample is fitted from its own, unless `components` asks for another number.
    measured
        The number of animals behind each sample, where counts are raised.

    Returns
    -------
    Normsep
        A mixture for each sample.

    References
    ----------
    Hasselblad (1966).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import normsep
    >>> (fit,) = normsep(read(example_source("fish")).dataset, samples=[0], components=2).fits
    >>> fit.means.round(1).tolist(), fit.shares.round(2).tolist()
    ([18.7, 35.1], [0.77, 0.23])
    """
    given = {"components": components, "most_components": most_components, "measured": measured}
    require_positive(**{name: value for name, value in given.items() if value is not None})
    asked = np.flatnonzero(data.sample_sizes).tolist() if samples is None else list(samples)
    for sample in asked:
        require_sample(data, sample)
    room = np.count_nonzero(data.counts, axis=0) // _CLASSES_PER_COMPONENT
    chosen = [sample for sample in asked if room[sample] >= (components or 1)]
    if not chosen:
        message = _("Each component needs 3 classes that hold animals. Use fewer components or narrower classes.")
        raise InputError(message, field="components")
    sizes = np.full(len(chosen), float(measured)) if measured else _assumed_sizes(data)[chosen]
    counts = np.pad((data.counts[:, chosen] / data.sample_sizes[chosen] * sizes).T, ((0, 0), (1, 1)))

    found: dict[int, list[Candidate]] = {}
    own = [[mode for mode in starts if mode.sample == sample] for sample in chosen]
    for number in {len(modes) for modes in own if modes and components in (None, len(modes))}:
        rows = [row for row, modes in enumerate(own) if len(modes) == number]
        theta = np.array([_start(data, own[row], counts[row]) for row in rows])
        found |= {row: [each] for row, each in zip(rows, polish(theta, counts[rows]), strict=True)}
    rest = [row for row in range(len(chosen)) if row not in found]
    most = np.minimum(room[chosen][rest], components or most_components)
    found |= dict(zip(rest, grow(counts[rest], most, stop_early=components is None), strict=True))

    fits = [_describe(data, sample, counts[row], found[row], components) for row, sample in enumerate(chosen)]
    doubts = _doubts(data, fits, sorted(set(asked) - set(chosen)), measured, None if components else most_components)
    return Normsep(tuple(fits), (*doubts, *overlap_notices(data, [mode for fit in fits for mode in fit.modes])))


def _assumed_sizes(data: LengthFrequency) -> Floats:
    """Cautious where counts are raised, since too many animals make BIC see components that are not there."""
    sizes = animals_measured(data)
    is_total = np.isclose(sizes, data.sample_sizes) & (sizes <= _MOST_EVER_MEASURED)
    return np.where(is_total, data.sample_sizes, np.minimum(sizes, _MOST_ASSUMED))


def _start(data: LengthFrequency, modes: Sequence[Mode], counts: Floats) -> Floats:
    means = (np.array([mode.mean for mode in modes]) - data.edges[0]) / data.class_width
    sds = np.maximum(np.array([mode.sd for mode in modes]) / data.class_width, NARROWEST)
    nearest = (np.abs(np.arange(len(counts)) - 0.5 - means[:, None]) / sds[:, None]).argmin(axis=0)
    return np.array([np.log(np.bincount(nearest, counts, len(modes)) + 0.5), means, np.log(sds)])


def _describe(
    data: LengthFrequency, sample: int, counts: Floats, candidates: Sequence[Candidate], components: int | None
) -> MixtureFit:
    from scipy.special import chdtrc

    best = candidates[-1] if components else min(candidates, key=lambda each: (not each.converged, each.bic))
    theta = best.theta[:, best.theta[1].argsort()]
    parts = component_counts(theta[None], len(counts))
    chi_square, groups = _pearson(counts, parts[0].sum(axis=0))
    freedom = max(groups - theta.size, 0)
    p_value = float(chdtrc(freedom, chi_square)) if freedom else math.nan

    information = derivatives(theta[None], parts, counts[None], observed=True)[1][0]
    covariance = np.full_like(information, np.nan)
    if best.converged and np.linalg.eigvalsh(information)[0] > 1e-6:
        covariance = np.linalg.inv(information) * (chi_square / freedom if p_value < _POOR_FIT else 1)
    errors = np.sqrt(np.abs(covariance.diagonal())).reshape(theta.shape)
    shares, sds = np.exp(theta[0]) / np.exp(theta[0]).sum(), np.exp(theta[2]) * data.class_width
    by_size = np.diag(shares) - np.outer(shares, shares)
    return MixtureFit(
        sample=sample,
        means=data.edges[0] + theta[1] * data.class_width,
        sds=sds,
        shares=shares,
        mean_ses=errors[1] * data.class_width,
        sd_ses=errors[2] * sds,
        share_ses=np.sqrt(np.abs((by_size @ covariance[: len(sds), : len(sds)] @ by_size).diagonal())),
        size=float(counts.sum()),
        chi_square=chi_square,
        degrees_of_freedom=freedom,
        p_value=p_value,
        converged=best.converged,
        tried=tuple(each.theta.shape[1] for each in candidates),
        bics=np.array([each.bic for each in candidates]),
    )


def _pearson(counts: Floats, expected: Floats) -> tuple[float, int]:
    """χ² and its number of groups, after joining neighbours until each group expects a few animals."""
    firsts, held = [0], 0.0
    for cell, animals in enumerate(expected.tolist(), 1):
        held += animals
        if held >= _LEAST_EXPECTED:
            firsts.append(cell)
            held = 0.0
    seen, fitted = (np.add.reduceat(each, firsts[:-1] or [0]) for each in (counts, expected))
    return float(((seen - fitted) ** 2 / fitted).sum()), len(seen)


def _doubts(
    data: LengthFrequency, fits: Sequence[MixtureFit], skipped: list[int], measured: float | None, most: int | None
) -> list[Notice]:
    narrowest = 1.01 * NARROWEST * data.class_width
    doubts = {
        "too-few-classes": (skipped, N_("Left out, with under 3 filled classes for each component: {samples}.")),
        "not-converged": (
            [fit.sample for fit in fits if np.isnan(fit.mean_ses).any()],
            N_("The fit did not converge on one answer for {samples}."),
        ),
        "raised-counts": (
            [fit.sample for fit in fits if not (measured or math.isclose(fit.size, data.sample_sizes[fit.sample]))],
            N_(
                "The counts of {samples} look raised, so the number measured was guessed, with at most 1000 in "
                "a sample."
            ),
        ),
        "poor-fit": (
            [fit.sample for fit in fits if fit.p_value < _POOR_FIT],
            N_("The mixture fits {samples} poorly (p < 0.01), so the intervals there were widened."),
        ),
        "narrow-component": (
            [fit.sample for fit in fits if fit.sds.min() < narrowest],
            N_("A component of {samples} is too narrow for the classes to show its spread. It may be a few strays."),
        ),
        "most-components": (
            [fit.sample for fit in fits if len(fit.tried) > 1 and len(fit.means) == most],
            N_("BIC was still falling at the most components allowed for {samples}."),
        ),
    }
    advice = {
        "not-converged": _("Try fewer components or other starting modes."),
        "raised-counts": _("Give the number of animals measured."),
    }
    return [
        Notice(code, _(text).format(samples=names_of(data, at)), advice=advice.get(code, ""))
        for code, (at, text) in doubts.items()
        if at
    ]
