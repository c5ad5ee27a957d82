"""Rn over L∞ and K, as a heat map."""

from dataclasses import dataclass, replace

import numpy as np

from ...._i18n import N_, _
from ....data import LengthFrequency
from ..._framework import (
    LENGTH,
    PER_YEAR,
    Action,
    Axis,
    Column,
    Context,
    Figure,
    HeatMap,
    Pick,
    Points,
    Report,
    Scale,
    Table,
    TwoStepAnalysis,
    option,
)
from .figures import sample_figures
from .fit_report import fit_actions, fit_notices, fit_values
from .grid import Grid, score_grid
from .options import GivenSeasonOptions, k_max_option, k_min_option, k_steps_option, linf_max_option, linf_min_option


@dataclass(frozen=True, kw_only=True)
class Options(GivenSeasonOptions):
    linf_min: float = linf_min_option()
    linf_max: float = linf_max_option()
    linf_steps: int = option(N_("L∞ steps"), N_("Values of L∞, evenly spaced."), at_least=2, at_most=500, default=31)
    k_min: float = k_min_option()
    k_max: float = k_max_option()
    k_steps: int = k_steps_option()
    pick_linf: float | None = option(
        N_("L∞ shown"), N_("Report the L∞ nearest to this one, not the best."), above=0, display=True, hidden=True
    )
    pick_k: float | None = option(
        N_("K shown"), N_("Report the K nearest to this one, not the best."), above=0, display=True, hidden=True
    )


class Surface(TwoStepAnalysis[LengthFrequency, Options, Grid]):
    name = "response-surface"
    title = N_("Response surface")
    purpose = N_("Score every pair of L∞ and K on a grid.")
    tab = "growth"
    needs_unit = True

    def compute(self, data: LengthFrequency, options: Options, context: Context) -> Grid:
        linf_values = np.linspace(options.linf_min, options.linf_max, options.linf_steps)
        k_values = np.geomspace(options.k_min, options.k_max, options.k_steps)
        return score_grid(data, options, linf_values, k_values, context.progress)

    def present(self, data: LengthFrequency, options: Options, outcome: Grid, context: Context) -> Report:
        cell, best = outcome.cell(options.pick_linf, options.pick_k), outcome.cell(None, None)
        fit = outcome.fit(data, options, cell)
        marks = [
            HeatMap(outcome.linf, outcome.k, outcome.rn.T, label="Rn"),
            Points(
                [outcome.linf[best[0]]], [outcome.k[best[1]]], colour="red", symbol="ring", size=12, label=_("Best")
            ),
            Points([fit.curve.linf], [fit.curve.k], colour="red", size=6, label=_("Shown")),
        ]
        surface = Figure(
            _("Score"),
            Axis("L∞", LENGTH),
            Axis("K", PER_YEAR, scale="log"),
            marks,
            view=_("Surface"),
            handles=[Pick(Scale("pick_linf", outcome.linf), Scale("pick_k", outcome.k))],
            hint=_("Click a cell to draw its curve. Click a class to make the curves start there."),
        )
        restructured, raw = sample_figures(data, options, fit.curve)
        linf, k = np.meshgrid(outcome.linf, outcome.k, indexing="ij")
        columns = [
            Column("linf", "L∞", linf.ravel(), LENGTH),
            Column("k", "K", k.ravel(), PER_YEAR),
            Column("t_anchor", _("Anchor"), outcome.t_anchor.ravel()),
            Column("rn", "Rn", outcome.rn.ravel()),
        ]
        picked = options.pick_linf is not None or options.pick_k is not None
        back = [Action(_("Back to the best"), {"pick_linf": None, "pick_k": None})] if picked else []
        return Report(
            values=fit_values(data, options, fit, context),
            figures=[surface, replace(restructured, view=surface.view, beside=True), restructured, raw],
            tables=[Table("surface", _("Scores"), columns)],
            notices=fit_notices(data, fit.curve, outcome.on_bounds if cell == best else ()),
            actions=[*back, *fit_actions(options, fit.curve)],
        )
