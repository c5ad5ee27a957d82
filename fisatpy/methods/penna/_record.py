"""What is remembered of a run, in memory that does not grow with its length."""

import math

import numpy as np

from ._census import Step
from ._model import BITS
from ._run import PennaRun
from ._traits import THETAS, Traits

_AMOUNTS = ("population", "biomass", "catch")
_MEANS = (*_AMOUNTS, "k_mean", "k_sd", "maturity_length", "maturity_age")
_BATCHES = 10
_MOST_HISTORY_POINTS = 2000


class _Batch:
    """Sums over consecutive steps."""

    def __init__(self) -> None:
        self.steps = 0
        self.sums = dict.fromkeys(_MEANS, 0.0)
        self.counts = dict.fromkeys(_MEANS, 0)
        self.by_theta = np.zeros(THETAS)
        self.by_age = np.zeros(BITS)
        self.survivors_by_age = np.zeros(BITS)

    def add(self, step: Step, traits: Traits) -> None:
        fish = step.before
        values = (fish.size, fish.biomass, step.catch, fish.k_mean, fish.k_sd, *step.maturity(traits))
        self.steps += 1
        for name, value in zip(_MEANS, values, strict=True):
            if not math.isnan(value):
                self.sums[name] += value
                self.counts[name] += 1
        self.by_theta += fish.by_theta
        self.by_age += fish.by_age
        self.survivors_by_age[:-1] += step.after.by_age[1:]


class Record:
    def __init__(self, steps: int, average_last: int, traits: Traits, selection_length: float | None) -> None:
        self.selection_length = selection_length
        self._traits = traits
        self._average_last = average_last
        self._unaveraged = steps - average_last
        self._done = 0
        self._batches: list[_Batch] = []
        self._history: list[tuple[float, ...]] = []
        self._stride = 1

    def add(self, step: Step) -> None:
        averaged = self._done - self._unaveraged
        if averaged >= 0:
            if averaged * _BATCHES >= len(self._batches) * self._average_last:
                self._batches.append(_Batch())
            self._batches[-1].add(step, self._traits)
        self._latest = step
        self._done += 1
        if (self._done - 1) % self._stride == 0:
            self._history.append(self._latest_point())
            if len(self._history) >= _MOST_HISTORY_POINTS:
                self._history, self._stride = self._history[::2], 2 * self._stride

    def _latest_point(self) -> tuple[float, ...]:
        fish = self._latest.before
        return self._done, fish.size, fish.biomass, self._latest.catch, fish.k_mean

    def run(self) -> PennaRun:
        extinct = self._latest.after.size == 0
        history = self._history.copy()
        if history[-1][0] < self._done:
            history.append(self._latest_point())
        if extinct:
            history.append((self._done + 1, 0, 0, 0, math.nan))
        step, population, biomass, catch, k_mean = np.array(history).T.copy()
        batches = self._batches or [_Batch()]
        if not self._batches:
            batches[0].add(self._latest, self._traits)
        averaged_steps = sum(batch.steps for batch in batches)
        by_theta = np.sum([batch.by_theta for batch in batches], axis=0)
        by_age = np.sum([batch.by_age for batch in batches], axis=0)
        survivors = np.sum([batch.survivors_by_age for batch in batches], axis=0)
        means = {}
        for name in _MEANS:
            if extinct:
                means[name] = means[f"{name}_se"] = 0.0 if name in _AMOUNTS else math.nan
            else:
                means[name], means[f"{name}_se"] = _mean_and_error(batches, name)
        return PennaRun(
            steps_done=self._done,
            averaged_steps=averaged_steps,
            extinct_at=self._done if extinct else None,
            selection_length=self.selection_length,
            **means,
            history_step=step.astype(np.int64),
            history_population=population,
            history_biomass=biomass,
            history_catch=catch,
            history_k_mean=k_mean,
            k_values=self._traits.k_values.copy(),
            k_shares=by_theta / by_theta.sum(),
            age_numbers=by_age / averaged_steps,
            survival=np.divide(survivors, by_age, out=np.full(BITS, math.nan), where=by_age > 0),
        )


def _mean_and_error(batches: list[_Batch], name: str) -> tuple[float, float]:
    measured = [(batch.sums[name], batch.counts[name]) for batch in batches if batch.counts[name]]
    if not measured:
        return math.nan, math.nan
    sums, counts = np.array(measured).T
    mean = float(sums.sum() / counts.sum())
    if len(measured) == 1:
        return mean, math.nan
    return mean, math.sqrt(counts @ (sums / counts - mean) ** 2 / (len(measured) - 1) / counts.sum())
