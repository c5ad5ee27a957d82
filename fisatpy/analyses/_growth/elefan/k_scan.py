"""Rn against K, for one L∞."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ...._i18n import N_, _
from ....data import LengthFrequency
from ....methods.growth import phi_prime
from ..._framework import (
    PER_YEAR,
    Action,
    Axis,
    Column,
    Context,
    Figure,
    Line,
    Pick,
    Points,
    Report,
    Scale,
    Table,
    TwoStepAnalysis,
    option,
    stock_option,
)
from .figures import sample_figures
from .fit_report import fit_actions, fit_notices, fit_values
from .grid import Grid, score_grid
from .options import GivenSeasonOptions, k_max_option, k_min_option, k_steps_option, suggested_linf


@dataclass(frozen=True, kw_only=True)
class Options(GivenSeasonOptions):
    linf: float = stock_option("linf", suggest=suggested_linf)
    k_min: float = k_min_option()
    k_max: float = k_max_option()
    k_steps: int = k_steps_option()
    pick_k: float | None = option(
        N_("K shown"), N_("Report the K nearest to this one, not the best."), above=0, display=True, hidden=True
    )


class KScan(TwoStepAnalysis[LengthFrequency, Options, Grid]):
    name = "k-scan"
    title = N_("K-scan")
    purpose = N_("Score a range of K for one L∞.")
    tab = "growth"
    needs_unit = True

    def compute(self, data: LengthFrequency, options: Options, context: Context) -> Grid:
        k_values = np.geomspace(options.k_min, options.k_max, options.k_steps)
        return score_grid(data, options, [options.linf], k_values, context.progress)

    def present(self, data: LengthFrequency, options: Options, outcome: Grid, context: Context) -> Report:
        cell = outcome.cell(None, options.pick_k)
        fit = outcome.fit(data, options, cell)
        phi_at_one = phi_prime(options.linf, 1, context.unit)
        best = outcome.best_column
        is_best = cell[1] == best
        marks = [
            Line(outcome.k, outcome.rn[0]),
            Points(
                [outcome.k[best]],
                [outcome.rn[0, best]],
                colour="red",
                symbol="dot" if is_best else "ring",
                label=_("Best"),
            ),
            *([] if is_best else [Points([fit.curve.k], [fit.rn], colour="red", label=_("Shown"))]),
        ]
        scan = Figure(
            _("Score against K"),
            Axis("K", PER_YEAR, scale="log"),
            Axis("Rn", limits=(0, None)),
            marks,
            view=_("Scan"),
            top=Axis("φ'", ticks=_phi_ticks(phi_at_one, options.k_min, options.k_max)),
            handles=[Pick(Scale("pick_k", outcome.k))],
            hint=_("Click the scan to draw the curve of that K. Click a class to make the curves start there."),
        )
        restructured, raw = sample_figures(data, options, fit.curve)
        columns = [
            Column("k", "K", outcome.k, PER_YEAR),
            Column("phi_prime", "φ'", phi_at_one + np.log10(outcome.k)),
            Column("t_anchor", _("Anchor"), outcome.t_anchor[0]),
            Column("rn", "Rn", outcome.rn[0]),
        ]
        back = [] if options.pick_k is None else [Action(_("Back to the best"), {"pick_k": None})]
        return Report(
            values=fit_values(data, options, fit, context),
            figures=[scan, replace(restructured, view=scan.view), restructured, raw],
            tables=[Table("scan", _("Scores"), columns)],
            notices=fit_notices(data, fit.curve, outcome.on_bounds if is_best else ()),
            actions=[*back, *fit_actions(options, fit.curve)],
        )


def _phi_ticks(phi_at_one: float, k_min: float, k_max: float) -> list[tuple[float, str]]:
    """Round values of φ', placed at their K."""
    low, high = phi_at_one + math.log10(k_min), phi_at_one + math.log10(k_max)
    step = next((step for step in (0.01, 0.02, 0.05, 0.1, 0.2) if (high - low) / step <= 12), 0.5)
    values = np.arange(math.ceil(low / step), math.floor(high / step) + 1) * step
    return [(10 ** (value - phi_at_one), f"{value:.{1 if step >= 0.1 else 2}f}") for value in values]
