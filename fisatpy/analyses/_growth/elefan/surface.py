"""Rn over L∞ and K, as a heat map."""

from dataclasses import dataclass, replace

from fisatpy._base import N_, _
from fisatpy.analyses._framework import Context, Report, TwoStepAnalysis
from fisatpy.analyses._growth.grid import Grid, GridOptions, back_to_best
from fisatpy.data import LengthFrequency

from .figures import sample_figures
from .fit_report import fit_actions, fit_notices, fit_values
from .options import GivenSeasonOptions
from .scoring import fit_at, score_grid


@dataclass(frozen=True, kw_only=True)
class Options(GridOptions, GivenSeasonOptions):
    pass


class Surface(TwoStepAnalysis[LengthFrequency, Options, Grid]):
    name = "response-surface"
    title = N_("Response surface")
    purpose = N_("Score every pair of L∞ and K on a grid.")
    tab = "growth"
    needs_unit = True
    version = 2

    def compute(self, data: LengthFrequency, options: Options, context: Context) -> Grid:
        return score_grid(data, options, options.linf_values, options.k_values, context.progress)

    def present(self, data: LengthFrequency, options: Options, outcome: Grid, context: Context) -> Report:
        cell = outcome.cell(options.pick_linf, options.pick_k)
        fit = fit_at(outcome, cell, data, options)
        hint = _("Click a cell to draw its curve. Click a class to make the curves start there.")
        surface = outcome.surface_figure(cell, "Rn", hint)
        restructured, raw = sample_figures(data, options, fit.curve)
        return Report(
            values=fit_values(data, options, fit, context),
            figures=[surface, replace(restructured, view=surface.view, beside=True), restructured, raw],
            tables=[outcome.table("rn", "Rn")],
            notices=fit_notices(data, fit.curve, outcome.on_bounds(cell), context, options.max_age),
            actions=[
                *back_to_best(pick_linf=options.pick_linf, pick_k=options.pick_k),
                *fit_actions(options, fit.curve),
            ],
        )
