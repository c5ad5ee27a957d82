"""Draws of a group's parameters, as uncertain as the steps that they come from. The estimate leads each array."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from fisatpy.analyses._framework import options_of
from fisatpy.data import LengthFrequency, convert_length
from fisatpy.data._internal import Floats
from fisatpy.methods._equilibrium import z_under_other_growth
from fisatpy.methods.mortality._internal import M_ERROR_FROM_AGE, M_ERROR_FROM_GROWTH, correlated_scores
from fisatpy.project import Entry, Estimate, Project, Result
from fisatpy.project._internal import length_ratio

from .natural_mortality import NaturalMortality, is_oldest_aged
from .natural_mortality import Options as MOptions

_LEAST_ERROR_FROM_LENGTHS = {"linf": 0.15, "k": 0.6, "z": 0.2, "lc": 0.2}
"""Deviations of the logarithm, for a method on lengths that gives no joint draws. Its own interval, if any,
leaves most of the error out. Those of growth are ELEFAN's against the ages of real stocks; the others are
the catch curve's on simulated ones."""
_GROWTH_CORRELATION = -0.8


@dataclass(frozen=True, eq=False)
class Growth:
    """`joint` holds the draws of other parameters that the `step` fitted along with growth."""

    linf: Floats
    k: Floats
    step: tuple[int | None, str | None] | None = None
    joint: Mapping[str, Floats] = field(default_factory=dict)


def step_behind(project: Project, entry: Entry, name: str) -> tuple[Entry, Result] | None:
    """The dataset and the run that a parameter comes from, through however many other datasets it was handed."""
    seen = set()
    while (estimate := entry.stock.estimates.get(name)) and estimate.source and entry.key not in seen:
        seen.add(entry.key)
        source = project.find(estimate.origin) if estimate.origin is not None else None
        if source is None:
            break
        theirs = source.stock.estimates.get(name)
        if (
            theirs is None
            or theirs.origin == source.key
            or (source.group, source.stock_key) == (entry.group, entry.stock_key)
        ):
            result = source.results.get(estimate.source)
            return (source, result) if result and not result.problem else None
        entry = source
    return None


def growth_draws(project: Project, entry: Entry, count: int, rng: np.random.Generator) -> Growth:
    linf, k = entry.stock.estimates["linf"], entry.stock.estimates["k"]
    # A typed value that the fit held has no step of its own, and its draws are all alike.
    step = step_behind(project, entry, "k") or step_behind(project, entry, "linf") or step_behind(project, entry, "z")
    outcome = step[1].outcome if step else None
    if step and isinstance(outcome, Mapping) and outcome.get("joint"):
        ratio, used = length_ratio(step[0], entry), {value.stock: value.value for value in step[1].values}
        if np.allclose([float(used["linf"]) * ratio, float(used["k"])], [linf.value, k.value]):
            rows = np.resize(rng.permutation(len(outcome["draws"])), count)
            joint = {name: values[rows] * (1 if name == "z" else ratio) for name, values in outcome["joint"].items()}
            drawn = outcome["draws"][rows]
            led = np.append(linf.value, ratio * drawn[:, 0]), np.append(k.value, drawn[:, 1])
            return Growth(*led, (step[0].key, step[1].analysis), joint)
    first, second = correlated_scores(_GROWTH_CORRELATION, count, rng)
    return Growth(_log_normal(project, entry, "linf", first), _log_normal(project, entry, "k", second))


def draws_beside(growth: Growth, project: Project, entry: Entry, name: str, rng: np.random.Generator) -> Floats:
    """Z or Lc. A Z that was read from lengths moves with each draw of growth."""
    estimate, step = entry.stock.estimates[name], step_behind(project, entry, name)
    if step and (step[0].key, step[1].analysis) == growth.step:
        return np.append(estimate.value, growth.joint[name])
    drawn = _log_normal(project, entry, name, rng.standard_normal(len(growth.k) - 1))
    if name != "z" or not rests_on_growth(estimate):
        return drawn
    lc = entry.stock.get("lc") or 0.3 * growth.linf[0]
    return z_under_other_growth(drawn, lc, (growth.linf[0], growth.k[0]), (growth.linf, growth.k))


def rests_on_growth(estimate: Estimate) -> bool:
    return "k" in estimate.inputs


def _log_normal(project: Project, entry: Entry, name: str, scores: Floats) -> Floats:
    """A typed value is exact, unless it was given limits."""
    estimate, step = entry.stock.estimates[name], step_behind(project, entry, name)
    errors = np.zeros(2)  # below and above: an interval of Z from equal samples is far from symmetric
    if estimate.high is not None and estimate.high > estimate.value:
        low = estimate.low if estimate.low and estimate.low > 0 else estimate.value**2 / estimate.high
        errors = np.log([estimate.value / low, estimate.high / estimate.value]) / 1.96
    is_measured = step and step[0].data and not isinstance(step[0].data, LengthFrequency) and not step[0].recipe
    if estimate.source and not (is_measured and errors.any()):
        errors = np.maximum(errors, _LEAST_ERROR_FROM_LENGTHS[name])
    below, above = errors.clip(0, 2)
    return np.asarray(estimate.value * np.exp(np.append(0, scores * np.where(scores < 0, below, above))))


def m_draws(growth: Growth, project: Project, entry: Entry) -> tuple[Floats, float]:
    """The middle of M for each draw of growth, and the deviation of ln M about it."""
    estimate, step = entry.stock.estimates["m"], step_behind(project, entry, "m")
    if not step or step[1].analysis != NaturalMortality.name:
        spread = math.log(estimate.high / estimate.low) / 3.92 if estimate.high and estimate.low else None
        return np.full(len(growth.k), estimate.value), spread or (M_ERROR_FROM_GROWTH if estimate.source else 0.0)
    options = m_options(step[1])
    in_cm = convert_length(1, entry.unit or "cm")
    drawn = _means_of_m(options, (in_cm * growth.linf).tolist(), growth.k.tolist())
    return estimate.value * drawn / drawn[0], m_error(options, step[0])


def m_options(result: Result) -> MOptions:
    return MOptions(**{each.name: result.options.get(each.name, each.default) for each in options_of(MOptions)})


def mean_m(options: MOptions, linf_in_cm: float, k: float) -> float:
    return float(_means_of_m(options, [linf_in_cm], [k])[0])


def _means_of_m(options: MOptions, linf_in_cm: list[float], k: list[float]) -> Floats:
    """For each pair, over the estimators that give an M above zero."""
    given = {name: [value] * len(k) for name, value in vars(options).items()} | {"linf": linf_in_cm, "k": k}
    rows = [list(map(each.compute, *(given[name] for name in each.inputs))) for each in options.averaged]
    rates = np.reshape(rows, (-1, len(k)))
    counts = (rates > 0).sum(axis=0)
    return np.where(counts, rates.sum(axis=0, where=rates > 0) / counts.clip(1), 1e-9)


def m_error(options: MOptions, entry: Entry) -> float:
    """The oldest animal of a fished sample is no better a guide than growth."""
    from_age = all(each.inputs == ("max_age",) for each in options.averaged) and not is_oldest_aged(options, entry)
    return M_ERROR_FROM_AGE if from_age else M_ERROR_FROM_GROWTH
