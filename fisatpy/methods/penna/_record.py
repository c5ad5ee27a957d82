"""What is remembered of a run, in memory that does not grow with its length."""

import math

import numpy as np

from ._model import BITS
from ._population import Step
from ._run import PennaRun
from ._traits import THETAS, Floats

_AMOUNTS = ("population", "biomass", "catch")
_MEANS = (*_AMOUNTS, "k_mean", "k_sd", "maturity_length", "maturity_age")
_BATCHES = 10
_MOST_HISTORY_POINTS = 2000
_STEPS_PER_EARLY_BATCH = 50


class _Batch:
    """Sums over consecutive steps."""

    def __init__(self) -> None:
        self.steps = 0
        self.sums = dict.fromkeys(_MEANS, 0.0)
        self.counts = dict.fromkeys(_MEANS, 0)
        self.by_theta = np.zeros(THETAS)
        self.by_age = np.zeros(BITS)
        self.survivors_by_age = np.zeros(BITS)

    def add(self, step: Step) -> None:
        self.steps += 1
        for name in _MEANS:
            if not math.isnan(value := getattr(step, name)):
                self.sums[name] += value
                self.counts[name] += 1
        self.by_theta += step.by_theta
        self.by_age += step.by_age
        self.survivors_by_age[:-1] += step.survivors_by_age


class Record:
    def __init__(self, steps: int, average_last: int, k_values: Floats, selection_length: float | None) -> None:
        self.selection_length = selection_length
        self.extinct = False
        self._k_values = k_values
        self._average_last = average_last
        self._unaveraged = steps - average_last
        self._done = 0
        self._batches = [_Batch()]
        self._history: list[tuple[float, ...]] = []
        self._stride = 1

    def add(self, step: Step) -> None:
        self._current_batch().add(step)
        self._latest = (self._done + 1, step.population, step.biomass, step.catch, step.k_mean)
        if self._done % self._stride == 0:
            self._history.append(self._latest)
            if len(self._history) >= _MOST_HISTORY_POINTS:
                self._history, self._stride = self._history[::2], 2 * self._stride
        self._done += 1

    def _current_batch(self) -> _Batch:
        averaged = self._done - self._unaveraged
        if averaged < 0:
            if self._batches[-1].steps == _STEPS_PER_EARLY_BATCH:
                self._batches = [self._batches[-1], _Batch()]
        elif averaged == 0:
            self._batches = [_Batch()]
        elif averaged * _BATCHES >= len(self._batches) * self._average_last:
            self._batches.append(_Batch())
        return self._batches[-1]

    def run(self) -> PennaRun:
        history = self._history if self._history[-1] is self._latest else [*self._history, self._latest]
        if self.extinct:
            history = [*history, (self._done + 1, 0, 0, 0, math.nan)]
        step, population, biomass, catch, k_mean = np.array(history).T.copy()
        averaged_steps = sum(batch.steps for batch in self._batches)
        by_theta = np.sum([batch.by_theta for batch in self._batches], axis=0)
        by_age = np.sum([batch.by_age for batch in self._batches], axis=0)
        survivors = np.sum([batch.survivors_by_age for batch in self._batches], axis=0)
        means = {}
        for name in _MEANS:
            means[name], means[f"{name}_se"] = self._mean_and_error(name)
        return PennaRun(
            steps_done=self._done,
            averaged_steps=averaged_steps,
            extinct_at=self._done if self.extinct else None,
            selection_length=self.selection_length,
            **means,
            history_step=step.astype(np.int64),
            history_population=population,
            history_biomass=biomass,
            history_catch=catch,
            history_k_mean=k_mean,
            k_values=self._k_values.copy(),
            k_shares=by_theta / by_theta.sum(),
            age_numbers=by_age / averaged_steps,
            survival=np.divide(survivors, by_age, out=np.full(BITS, math.nan), where=by_age > 0),
        )

    def _mean_and_error(self, name: str) -> tuple[float, float]:
        if self.extinct:
            return (0.0, 0.0) if name in _AMOUNTS else (math.nan, math.nan)
        batches = [(batch.sums[name], batch.counts[name]) for batch in self._batches if batch.counts[name]]
        if not batches:
            return math.nan, math.nan
        sums, counts = np.array(batches).T
        mean = float(sums.sum() / counts.sum())
        if len(batches) < 2 or self._done <= self._unaveraged:
            return mean, math.nan
        return mean, math.sqrt(counts @ (sums / counts - mean) ** 2 / (len(batches) - 1) / counts.sum())
