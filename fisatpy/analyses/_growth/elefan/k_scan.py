"""Rn against K, for one L∞."""

from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, _
from fisatpy.analyses._framework import Context, Report, TwoStepAnalysis, stock_option
from fisatpy.analyses._growth.grid import Grid, back_to_best, k_steps_option, pick_k_option
from fisatpy.analyses._growth.ranges import k_max_option, k_min_option, suggested_linf
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import phi_prime

from .figures import sample_figures
from .fit_report import fit_actions, fit_notices, fit_values
from .options import GivenSeasonOptions
from .scoring import fit_at, score_grid


@dataclass(frozen=True, kw_only=True)
class Options(GivenSeasonOptions):
    linf: float = stock_option("linf", suggest=suggested_linf)
    k_min: float = k_min_option()
    k_max: float = k_max_option()
    k_steps: int = k_steps_option()
    pick_k: float | None = pick_k_option()


class KScan(TwoStepAnalysis[LengthFrequency, Options, Grid]):
    name = "k-scan"
    title = N_("K-scan")
    purpose = N_("Score a range of K for one L∞.")
    tab = "growth"
    needs_unit = True
    version = 2

    def compute(self, data: LengthFrequency, options: Options, context: Context) -> Grid:
        k_values = np.geomspace(options.k_min, options.k_max, options.k_steps)
        return score_grid(data, options, [options.linf], k_values, context.progress)

    def present(self, data: LengthFrequency, options: Options, outcome: Grid, context: Context) -> Report:
        cell = outcome.cell(None, options.pick_k)
        fit = fit_at(outcome, cell, data, options)
        hint = _("Click the scan to draw the curve of that K. Click a class to make the curves start there.")
        scan = outcome.scan_figure(cell, "Rn", hint, phi_prime(options.linf, 1, context.unit))
        restructured, raw = sample_figures(data, options, fit.curve)
        return Report(
            values=fit_values(data, options, fit, context),
            figures=[scan, replace(restructured, view=scan.view), restructured, raw],
            tables=[outcome.table("rn", "Rn")],
            notices=fit_notices(data, fit.curve, outcome.on_bounds(cell), context, options.max_age),
            actions=[*back_to_best(pick_k=options.pick_k), *fit_actions(options, fit.curve)],
        )
