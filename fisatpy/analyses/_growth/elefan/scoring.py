"""Rn over a grid, for the K-scan and the response surface."""

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, Progress, _
from fisatpy.analyses._growth.grid import Cell, Grid
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import ElefanFit, GrowthCurve, elefan_score, response_surface

from .options import GivenSeasonOptions


def fit_at(grid: Grid, cell: Cell, data: LengthFrequency, options: GivenSeasonOptions) -> ElefanFit:
    if np.isnan(grid.score[cell]):
        raise InputError(_("That L∞ is below the starting length, so it has no curve."), field="pick_linf")
    linf, k, anchor = float(grid.linf[cell[0]]), float(grid.k[cell[1]]), float(grid.t_anchor[cell])
    curve = GrowthCurve(linf, k, anchor, options.c, options.summer_point)
    return elefan_score(options.restructured(data), curve, max_age=options.max_age)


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
    return Grid(surface.linf, surface.k, surface.rn, surface.t_anchor, (row, column))
