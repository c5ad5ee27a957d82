"""Shepherd's method, as a surface and a scan."""

from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._drawing import cohort_marks, date_axis, length_axis, sample_bars
from fisatpy.analyses._framework import Analysis, Context, Figure, Report, Value, stock_option, stock_value
from fisatpy.analyses._growth.elefan import fit_notices
from fisatpy.analyses._growth.grid import Grid, GridOptions, back_to_best
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import GrowthCurve, phi_prime, shepherd_surface

_ONE_COHORT_K = 2.3  # 90% of L∞ within a year


@dataclass(frozen=True, kw_only=True)
class _Longevity:
    max_age: float | None = stock_option(
        "max_age",
        help=N_("Age of the oldest animals. It sets the default range of K."),
        blank=N_("unknown"),
    )


@dataclass(frozen=True, kw_only=True)
class Options(GridOptions, _Longevity):
    pass


class Shepherd(Analysis[LengthFrequency, Options]):
    name = "shepherd"
    title = N_("Shepherd's method")
    purpose = N_("Scores L∞ and K by how well a wave of yearly modes matches the samples.")
    tab = "growth"
    topic = N_("More from lengths")
    needs_unit = True
    version = 2

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        found = shepherd_surface(data, options.linf_values, options.k_values, progress=context.progress)
        row, column = np.unravel_index(found.score.argmax(), found.score.shape)
        grid = Grid(found.linf, found.k, found.score, found.t_anchor, (int(row), int(column)))
        cell = grid.cell(options.pick_linf, options.pick_k)
        curve = GrowthCurve(float(grid.linf[cell[0]]), float(grid.k[cell[1]]), float(grid.t_anchor[cell]))
        samples = _samples_figure(data.without_empty_samples(), curve)
        hint = _("Click to draw the curve of that L∞ and K.")
        surface = grid.surface_figure(cell, _("Score"), hint)
        scan = grid.scan_figure(cell, _("Score"), hint, phi_prime(curve.linf, 1, context.unit))
        surfaces = [surface, replace(samples, view=surface.view, beside=True)] if len(grid.linf) > 1 else []
        return Report(
            values=[
                stock_value("linf", curve.linf),
                stock_value("k", curve.k),
                Value("score", _("Score"), grid.score[cell]),
                Value("phi_prime", "φ'", phi_prime(curve.linf, curve.k, context.unit)),
                stock_value("t_anchor", curve.t_anchor),
                stock_value("c", 0, minor=True),
            ],
            figures=[*surfaces, scan, replace(samples, view=scan.view), samples],
            tables=[grid.table("score", _("Score"))],
            notices=[
                *fit_notices(data, curve, grid.on_bounds(cell), context, options.max_age),
                *_one_cohort_notices(curve),
            ],
            actions=back_to_best(pick_linf=options.pick_linf, pick_k=options.pick_k),
        )


def _one_cohort_notices(curve: GrowthCurve) -> list[Notice]:
    message = _("At this K nearly the whole catch is under a year old, and the score is drawn to such curves.")
    return (
        [
            Notice(
                "one-cohort",
                message,
                advice=_("If the species lives for several years, search only lower values of K."),
            )
        ]
        if curve.k > _ONE_COHORT_K
        else []
    )


def _samples_figure(data: LengthFrequency, curve: GrowthCurve) -> Figure:
    marks = [
        sample_bars(data, colour="sky"),
        *cohort_marks(curve, data, None, label=_("Growth curve")),
    ]
    y = length_axis(data, limits=(0, float(data.edges[-1]) * 1.06))
    return Figure(_("Samples"), date_axis(data), y, marks, view=_("Samples"))
