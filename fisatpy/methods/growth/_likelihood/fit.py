"""Growth by likelihood."""

import numpy as np

from fisatpy._base import InputError, Progress, _, no_progress
from fisatpy.data import Increments, LengthAtAge, LengthFrequency, convert_length
from fisatpy.methods.growth._curve import GrowthCurve
from fisatpy.methods.growth._elefan import elefan_search, restructure

from .noise import persistence
from .other_evidence import OtherEvidence
from .result import LikelihoodFit
from .samples import Samples, prepare
from .scoring import State
from .search import (
    SCREENING_ROUNDS,
    aliases,
    refine,
    screen_starts,
    screening_noise,
    starting_curves,
    starts,
    with_season,
)
from .summary import summarise

_QUICK_SCREENING = ((3, 2), (6, 1))
"""Enough to see whether a second pulse is worth offering."""
CLEAR_GAIN = 10.0
"""The scaled deviance that a season or a second pulse must save, after paying for its parameters, to be believed."""


def likelihood_fit(
    data: LengthFrequency,
    *,
    seasonal: bool = False,
    pulses: int | None = None,
    linf: float | None = None,
    k: float | None = None,
    aged: LengthAtAge | None = None,
    tags: Increments | None = None,
    rng: np.random.Generator,
    progress: Progress = no_progress,
) -> LikelihoodFit:
    """Growth, total mortality and selection from length samples, by likelihood. No starting values are needed.

    The share of a class is in proportion to selection(L) Σ strength exp(-Z age) P(class | age), summed over cohorts
    that are normal round the growth curve. The counts are overdispersed multinomial. The strength and timing of
    cohorts, the lean of each sample, the straying of its modes and a smooth departure by length are random effects.

    Parameters
    ----------
    data
        Dated length samples.
    seasonal
        Whether to fit C and ts too. Prefer it, unless the samples are yearly.
    pulses
        1 or 2 recruitment pulses a year. None takes two where they fit clearly better, which on real fish can halve or
        double K: prefer 1.
    linf, k
        Known values, to hold. Z moves with growth, so that the mean length stays.
    aged, tags
        Aged animals and increments of the same stock, which narrow the growth that the lengths allow.
    rng
        The source of random numbers.
    progress
        Called with the share done. It may raise `fisatpy.Cancelled`.

    Returns
    -------
    LikelihoodFit
        The curve, Z and L50, with 95% intervals and joint draws.

    References
    ----------
    Schnute and Fournier (1980); Fournier et al. (1990).

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import likelihood_fit
    >>> fit = likelihood_fit(read(example_source("fish")).dataset, pulses=1, rng=np.random.default_rng(1))
    >>> round(fit.linf.value, -1), round(fit.k.value, 1)
    (50.0, 0.6)
    """
    other = OtherEvidence(data, linf=linf, k=k, aged=aged, tags=tags)
    if pulses not in (None, 1, 2):
        raise InputError(_("There can be one or two recruitment pulses a year."), field="pulses")
    return other.joined_to(_fit_to_lengths(data, seasonal=seasonal, pulses=pulses, rng=rng, progress=progress), rng)


def _fit_to_lengths(
    data: LengthFrequency, *, seasonal: bool, pulses: int | None, rng: np.random.Generator, progress: Progress
) -> LikelihoodFit:
    def stage(start: float, end: float) -> Progress:
        return lambda done: progress(start + (end - start) * done)

    samples = prepare(data)
    if seasonal and samples.is_yearly:
        raise InputError(_("Seasonal growth needs samples from several times of the year."), field="seasonal")
    elefan = _quick_elefan(data, samples, seasonal, rng)
    curves = starting_curves(data, samples, elefan)
    points = starts(samples, curves, seasonal=seasonal, pulses=1)
    states = refine(
        samples, screen_starts(samples, points, screening_noise(samples), stage(0.05, 0.45)), stage(0.45, 0.7)
    )

    paired, pulse_gain, season_gain = states, 0.0, _season_gain(states[0])
    # In yearly samples, two pulses cannot be told from growth at half the pace.
    if pulses == 2 or not samples.is_yearly:
        points = aliases(samples, states[0].point, 2)
        if pulses != 1:
            points += starts(samples, curves if pulses == 2 else elefan[:2], seasonal=seasonal, pulses=2)
        paired = screen_starts(
            samples,
            points,
            states[0].problem.noise,
            stage(0.7, 0.85),
            _QUICK_SCREENING if pulses == 1 else SCREENING_ROUNDS,
        )
        pulse_gain = _gain(states[0], paired[0])
    # A second pulse can mimic a season, so it must also beat that explanation.
    if pulses == 2 or (pulses is None and pulse_gain > CLEAR_GAIN + season_gain):
        states, pulse_gain = refine(samples, paired, stage(0.85, 0.95)), 0.0
        season_gain = _season_gain(states[0])
    fit = summarise(
        states,
        rng,
        centimetres=convert_length(1, data.unit) if data.unit else None,
        season_gain=season_gain,
        pulse_gain=pulse_gain,
        elefan=next(iter(elefan), None),
    )
    progress(1.0)
    return fit


def _gain(simple: State, richer: State) -> float:
    return max(2 * (simple.marginal_loss - richer.marginal_loss) / persistence(simple), 0.0)


def _season_gain(state: State) -> float:
    return 0.0 if state.point.seasonal or state.problem.samples.is_yearly else _gain(state, with_season(state))


def _quick_elefan(
    data: LengthFrequency, samples: Samples, seasonal: bool, rng: np.random.Generator
) -> list[GrowthCurve]:
    """The curves with the highest Rn, best first; none where the samples have no peaks."""
    linf_range = 0.85 * samples.scale, 1.4 * samples.scale
    try:
        search = elefan_search(restructure(data), linf_range, (0.1, 10), seasonal=seasonal, rng=rng, effort=0.15)
    except InputError:
        return []
    return [fit.curve for fit in (search.best, *search.runners_up[:2])]
