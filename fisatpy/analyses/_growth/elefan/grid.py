"""What the K-scan and the response surface share: Rn over a grid, and the cell that is drawn."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ...._feedback import InputError, Progress
from ...._i18n import _
from ....data import LengthFrequency
from ....data._dataset import Floats
from ....methods.growth import ElefanFit, GrowthCurve, elefan_score, response_surface
from .options import GivenSeasonOptions


@dataclass(frozen=True, eq=False)
class Grid:
    linf: Floats
    k: Floats
    rn: Floats
    t_anchor: Floats
    best_row: int
    best_column: int

    def cell(self, linf: float | None, k: float | None) -> tuple[int, int]:
        """The cell nearest to the values picked; the best one where they are None."""
        row = self.best_row if linf is None else int(np.abs(self.linf - linf).argmin())
        return row, self.best_column if k is None else int(np.abs(np.log(self.k / k)).argmin())

    def fit(self, data: LengthFrequency, options: GivenSeasonOptions, cell: tuple[int, int]) -> ElefanFit:
        if np.isnan(self.rn[cell]):
            raise InputError(_("That L∞ is below the starting length, so it has no curve."), field="pick_linf")
        linf, k, anchor = float(self.linf[cell[0]]), float(self.k[cell[1]]), float(self.t_anchor[cell])
        curve = GrowthCurve(linf, k, anchor, options.c, options.summer_point)
        return elefan_score(options.restructured(data), curve, max_age=options.max_age)

    @property
    def on_bounds(self) -> list[str]:
        return [
            f"{name}_{end}"
            for name, values, index in (("linf", self.linf, self.best_row), ("k", self.k, self.best_column))
            for end, edge in (("min", 0), ("max", len(values) - 1))
            if index == edge and values[0] < values[-1]
        ]


def score_grid(
    data: LengthFrequency, options: GivenSeasonOptions, linf: ArrayLike, k: ArrayLike, progress: Progress
) -> Grid:
    surface = response_surface(
        options.restructured(data),
        linf,
        k,
        c=options.c,
        ts=options.summer_point,
        start=options.start(data),
        max_age=options.max_age,
        progress=progress,
    )
    best = surface.best.curve
    row, column = int(np.abs(surface.linf - best.linf).argmin()), int(np.abs(surface.k - best.k).argmin())
    return Grid(surface.linf, surface.k, surface.rn, surface.t_anchor, row, column)
