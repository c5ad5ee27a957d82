"""Ten yearly samples from a stock that is fished ever harder, and the age-structured model behind them."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from . import listing_entry, write_listing, write_table

Floats = NDArray[np.float64]
_STEPS = 12  # in a year


@dataclass(frozen=True)
class AgedStock:
    """Follows the animals month by month of age, each type on its own growth curve. It knows nothing of classes."""

    linf: float = 60
    k: float = 0.3
    m: float = 0.45
    lm: float = 32
    lm95: float = 38
    sl50: float = 26
    sl95: float = 32
    cv_linf: float = 0.1

    @cached_property
    def _types(self) -> tuple[Floats, Floats]:
        """Their sizes against the mean, and their shares of the recruits."""
        scores = np.linspace(-2.5, 2.5, 61)
        return 1 + self.cv_linf * scores, np.exp(-(scores**2) / 2)

    @cached_property
    def _ages(self) -> Floats:
        return (np.arange(round(8 / self.m * _STEPS)) + 0.5) / _STEPS

    @cached_property
    def lengths(self) -> Floats:
        """By age and type."""
        return np.outer(-np.expm1(-self.k * self._ages), self.linf * self._types[0])

    @cached_property
    def selected(self) -> Floats:
        return 1 / (1 + 19 ** ((self.sl50 - self.lengths) / (self.sl95 - self.sl50)))

    def numbers(self, f: float | Floats, recruits: float | Floats = 1.0) -> Floats:
        """Those alive now, by age and type. Arrays hold F and the recruits of each year, ending with this one."""
        years_ago = np.arange(len(self._ages)) // _STEPS
        past_f, born = (np.atleast_1d(each)[::-1].take(years_ago, mode="clip") for each in (f, recruits))
        # At age i, an animal met the F of j months ago at age i - j. The present month is half over.
        past_f = np.append(past_f[0] / 2, past_f[1:])
        fished = np.transpose([np.convolve(past_f, each)[: len(past_f)] for each in self.selected.T]) / _STEPS
        return np.outer(born * np.exp(-self.m * self._ages), self._types[1]) * np.exp(-fished)

    def spr(self, f: float) -> float:
        mature = 1 / (1 + 19 ** ((self.lm - self.lengths / self._types[0]) / (self.lm95 - self.lm)))
        eggs = mature * self.lengths**3
        return float((self.numbers(f) * eggs).sum() / (self.numbers(0.0) * eggs).sum())

    def depletion(self, f: float) -> float:
        """The biomass within reach of the gear, against that with no fishing."""
        weights = self.selected * self.lengths**3
        return float((self.numbers(f) * weights).sum() / (self.numbers(0.0) * weights).sum())

    def catch_shares(self, edges: Floats, f: float | Floats, recruits: float | Floats = 1.0) -> Floats:
        """Each month's animals are spread over the lengths that they pass in it."""
        caught = self.numbers(f, recruits) * self.selected
        moments = (np.arange(8) - 3.5) / 8 / _STEPS
        passed = -np.expm1(-self.k * (self._ages + moments[:, None]))[..., None] * self.linf * self._types[0]
        counts = np.histogram(passed, edges, weights=np.broadcast_to(caught, passed.shape))[0]
        return counts / counts.sum()


STOCK = AgedStock()
YEARS = range(2011, 2021)
F = np.array([0.2, 0.2, 0.2, 0.3, 0.45, 0.6, 0.7, 0.7, 0.7, 0.7])
MEASURED = 2_000


def write_examples(folder: Path) -> None:
    rng, edges = np.random.default_rng(17), np.arange(10, 74.0, 2)
    counts = [rng.multinomial(MEASURED, STOCK.catch_shares(edges, F[: last + 1])) for last in range(len(YEARS))]
    rows = np.column_stack([(edges[1:] - 1).astype(int), *counts]).tolist()
    write_table(folder / "yearly.csv", [["Total length (cm)", *YEARS], *rows])
    description = (
        f"Ten yearly samples of {MEASURED:,} fish from a simulated stock. True values: L∞ = {STOCK.linf} cm, "
        f"K = {STOCK.k} and M = {STOCK.m} per year, Lm = {STOCK.lm} cm, Lm95 = {STOCK.lm95} cm, and half are caught at "
        f"{STOCK.sl50} cm. F rises from {F[0]} to {F[-1]} per year, so SPR falls from {STOCK.spr(F[0]):.2f} to "
        f"{STOCK.spr(F[-1]):.2f}."
    )
    truth = {name: getattr(STOCK, name) for name in ("linf", "k", "m", "lm", "lm95")}
    write_listing(folder / "yearly.toml", [listing_entry("yearly", "Yearly lengths (simulated)", description, truth)])
