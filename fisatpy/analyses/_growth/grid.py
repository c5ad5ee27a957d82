"""A score over a grid of L∞ and K: its options, the cell in view, its heat map and its table."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from fisatpy._base import N_, Notice, _, list_briefly, localised
from fisatpy.analyses._framework import (
    LENGTH,
    PER_YEAR,
    Action,
    Axis,
    Column,
    Figure,
    HeatMap,
    Line,
    Pick,
    Points,
    Scale,
    Table,
    option,
)
from fisatpy.data._internal import Floats

from .ranges import k_max_option, k_min_option, linf_max_option, linf_min_option

Cell = tuple[int, int]

_BOUND_NAMES = {
    "linf_min": N_("the lowest L∞"),
    "linf_max": N_("the highest L∞"),
    "k_min": N_("the lowest K"),
    "k_max": N_("the highest K"),
}


def k_steps_option() -> Any:
    return option(
        N_("K steps"), N_("Values of K, evenly spaced on a log scale."), at_least=2, at_most=1000, default=100
    )


def pick_k_option() -> Any:
    return option(
        N_("K shown"), N_("Report the K nearest to this one, not the best."), above=0, display=True, hidden=True
    )


@dataclass(frozen=True, kw_only=True)
class GridOptions:
    linf_min: float = linf_min_option()
    linf_max: float = linf_max_option()
    linf_steps: int = option(N_("L∞ steps"), N_("Values of L∞, evenly spaced."), at_least=2, at_most=500, default=31)
    k_min: float = k_min_option()
    k_max: float = k_max_option()
    k_steps: int = k_steps_option()
    pick_linf: float | None = option(
        N_("L∞ shown"), N_("Report the L∞ nearest to this one, not the best."), above=0, display=True, hidden=True
    )
    pick_k: float | None = pick_k_option()

    @property
    def linf_values(self) -> Floats:
        return np.unique(np.linspace(self.linf_min, self.linf_max, self.linf_steps))

    @property
    def k_values(self) -> Floats:
        return np.geomspace(self.k_min, self.k_max, self.k_steps)


@dataclass(frozen=True, eq=False)
class Grid:
    linf: Floats
    k: Floats
    score: Floats
    t_anchor: Floats
    best: Cell

    def cell(self, linf: float | None, k: float | None) -> Cell:
        """The cell nearest to the values picked; the best one where they are None."""
        row = self.best[0] if linf is None else int(np.abs(self.linf - linf).argmin())
        return row, self.best[1] if k is None else int(np.abs(np.log(self.k / k)).argmin())

    def on_bounds(self, cell: Cell) -> list[str]:
        """The limits that the best cell lies on, if that is the one in view."""
        return [
            f"{name}_{end}"
            for name, values, index in zip(("linf", "k"), (self.linf, self.k), self.best, strict=True)
            for end, edge in (("min", 0), ("max", len(values) - 1))
            if cell == self.best and index == edge and values[0] < values[-1]
        ]

    def surface_figure(self, cell: Cell, label: str, hint: str) -> Figure:
        marks = [
            HeatMap(self.linf, self.k, self.score.T, label=label),
            Points(
                [self.linf[self.best[0]]], [self.k[self.best[1]]], colour="red", symbol="ring", size=12, label=_("Best")
            ),
            Points([self.linf[cell[0]]], [self.k[cell[1]]], colour="red", size=6, label=_("Shown")),
        ]
        pick = Pick(Scale("pick_linf", self.linf), Scale("pick_k", self.k))
        x, y = Axis("L∞", LENGTH), Axis("K", PER_YEAR, scale="log")
        return Figure(_("Score"), x, y, marks, view=_("Surface"), handles=[pick], hint=hint)

    def scan_figure(self, cell: Cell, label: str, hint: str, phi_at_one: float) -> Figure:
        """Along K, at the cell's L∞. `phi_at_one` is the φ' of K = 1."""
        scores = self.score[cell[0]]
        top = self.best[1] if cell[0] == self.best[0] else int(scores.argmax())
        marks = [
            Line(self.k, scores),
            Points([self.k[top]], [scores[top]], colour="red", symbol="ring", size=12, label=_("Best")),
            Points([self.k[cell[1]]], [scores[cell[1]]], colour="red", size=6, label=_("Shown")),
        ]
        return Figure(
            _("Score against K"),
            Axis("K", PER_YEAR, scale="log"),
            Axis(label, limits=(0, 1.12 * float(scores.max()))),
            marks,
            view=_("Scan"),
            top=Axis("φ'", ticks=_phi_ticks(phi_at_one, self.k[0], self.k[-1])),
            handles=[Pick(Scale("pick_k", self.k))],
            hint=hint,
        )

    def table(self, name: str, label: str) -> Table:
        linf, k = np.meshgrid(self.linf, self.k, indexing="ij")
        columns = [
            Column("linf", "L∞", linf.ravel(), LENGTH),
            Column("k", "K", k.ravel(), PER_YEAR),
            Column("t_anchor", _("Anchor"), self.t_anchor.ravel()),
            Column(name, label, self.score.ravel()),
        ]
        return Table("scores", _("Scores"), columns)


def back_to_best(**picks: float | None) -> list[Action]:
    is_picked = any(value is not None for value in picks.values())
    return [Action(_("Back to the best"), dict.fromkeys(picks))] if is_picked else []


def bound_notices(on_bounds: Iterable[str]) -> list[Notice]:
    bounds = [_(_BOUND_NAMES[name]) for name in on_bounds]
    message = _("The best curve lies at {bounds} tried, so the limit decided it.")
    return (
        [
            Notice(
                "best-on-bound",
                message.format(bounds=list_briefly(bounds)),
                advice=_("Widen the range, or justify it."),
            )
        ]
        if bounds
        else []
    )


def _phi_ticks(phi_at_one: float, k_min: float, k_max: float) -> list[tuple[float, str]]:
    """Round values of φ', placed at their K."""
    low, high = phi_at_one + math.log10(k_min), phi_at_one + math.log10(k_max)
    step = next((step for step in (0.01, 0.02, 0.05, 0.1, 0.2) if (high - low) / step <= 12), 0.5)
    values = np.arange(math.ceil(low / step), math.floor(high / step) + 1) * step
    return [(10 ** (value - phi_at_one), localised(f"{value:.{1 if step >= 0.1 else 2}f}")) for value in values]
