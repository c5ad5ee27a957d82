"""The selection of a trawl's codend, from the animals that escape into a cover."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fisatpy._base import N_, InputError, Notice, _
from fisatpy.analyses._drawing import length_axis
from fisatpy.analyses._framework import (
    ADVANCED,
    LENGTH,
    PERCENT,
    Analysis,
    Axis,
    Band,
    Column,
    Context,
    Figure,
    Line,
    Mark,
    Points,
    Report,
    Rule,
    Table,
    Value,
    option,
    stock_value,
)
from fisatpy.data import CodendCatch, convert_length
from fisatpy.methods.selection import TrawlSelection, trawl_selection

from .correction_link import correction_actions

_SAMPLED = N_("The share of this catch that was measured, if the counts were not raised to the whole.")


@dataclass(frozen=True, kw_only=True)
class Options:
    mesh: float | None = option(
        N_("Codend mesh"),
        N_("The stretched mesh size, for the selection factor."),
        unit="mm",
        at_least=0.1,
        blank=N_("not given"),
    )
    codend_sampled: float = option(
        N_("Codend measured"), _SAMPLED, unit=PERCENT, at_least=0.01, at_most=100, default=100.0, section=ADVANCED
    )
    cover_sampled: float = option(
        N_("Cover measured"), _SAMPLED, unit=PERCENT, at_least=0.01, at_most=100, default=100.0, section=ADVANCED
    )


def fit_trawl(data: CodendCatch, options: Options) -> TrawlSelection:
    return trawl_selection(data, codend_sampled=options.codend_sampled / 100, cover_sampled=options.cover_sampled / 100)


class Trawl(Analysis[CodendCatch, Options]):
    name = "trawl-selection"
    title = N_("Trawl selection")
    purpose = N_("The length at first capture, from the animals kept in a codend and those that escape into its cover.")
    tab = "data"
    topic = N_("Gear and sampling")
    example = "codend"

    def report(self, data: CodendCatch, options: Options, context: Context) -> Report:
        try:
            fit = fit_trawl(data, options)
        except InputError as error:
            return Report(figures=[codend_figure(data)], refusal=str(error))

        def interval(value: float, se: float) -> dict[str, Any]:
            return {"low": max(value - fit.t_critical * se, 0), "high": value + fit.t_critical * se, "se": se}

        def estimate(name: str, label: str, value: float, se: float, unit: str = LENGTH) -> Value:
            return Value(name, label, value, unit, **interval(value, se))

        (l50, l50_se), (l75, l75_se) = fit.length_at(0.5), fit.length_at(0.75)
        values = [
            estimate("l25", "L25", *fit.length_at(0.25)),
            stock_value("lc", l50, name="l50", label="L50", **interval(l50, l50_se)),
            stock_value("l75", l75, **interval(l75, l75_se)),
            estimate("selection_range", _("Selection range"), fit.selection_range, fit.selection_range_se),
        ]
        notices = list(fit.notices)
        if options.mesh:
            mesh = convert_length(options.mesh, "mm", context.unit)
            values.append(estimate("selection_factor", _("Selection factor"), l50 / mesh, l50_se / mesh, ""))
            if not context.entry.unit:
                message = _("No unit of length was given, so cm is assumed.")
                notices.append(Notice("unit-assumed", message, advice=_("If the lengths are in mm, set the unit.")))
        values += [
            Value("dispersion", _("Dispersion"), fit.dispersion, minor=True),
            Value("intercept", _("Intercept"), fit.intercept, se=fit.covariance[0, 0] ** 0.5, minor=True),
            Value("slope", _("Slope"), fit.slope, se=fit.covariance[1, 1] ** 0.5, minor=True),
        ]
        scatter = [Rule(y=0), Points(fit.lengths, fit.residuals)]
        residuals = Figure(
            _("Residuals"), length_axis(data), Axis(_("Deviance residual")), scatter, view=_("Residuals")
        )
        columns = [
            Column("length", _("Mid-length"), fit.lengths, LENGTH),
            Column("observed", _("Share retained"), fit.observed),
            Column("fitted", _("Fitted"), fit.retention(fit.lengths)),
            Column("residual", _("Deviance residual"), fit.residuals),
        ]
        return Report(
            values=values,
            figures=[_curve_figure(data, fit), residuals, codend_figure(data)],
            tables=[Table("retention", _("Retention"), columns)],
            notices=notices,
            actions=correction_actions(context),
        )


def codend_figure(data: CodendCatch) -> Figure:
    lengths, rows = np.unique(data.length, return_inverse=True)
    kept, lost = np.bincount(rows, data.codend), np.bincount(rows, data.cover)
    marks = [
        Line(lengths, kept, label=_("Codend")),
        Points(lengths, kept, size=5),
        Line(lengths, lost, colour="orange", label=_("Cover")),
        Points(lengths, lost, colour="orange", size=5),
    ]
    return Figure(
        _("Codend and cover"), length_axis(data), Axis(_("Count"), limits=(0, None)), marks, view=_("Catches")
    )


def _curve_figure(data: CodendCatch, fit: TrawlSelection) -> Figure:
    along = np.linspace(fit.lengths.min(), fit.lengths.max(), 200)
    marks: list[Mark] = [
        Band(along, *fit.confidence_band(along), colour="red", opacity=0.15, label=_("95% band")),
        Line(along, fit.retention(along), colour="red", label=_("Logistic fit")),
        Points(fit.lengths, fit.observed, label=_("Observed")),
        *(Rule(x=fit.length_at(percent / 100)[0], text=f"L{percent}") for percent in (25, 50, 75)),
    ]
    y = Axis(_("Share retained"), limits=(-0.03, 1.05))
    return Figure(_("Selection by the codend"), length_axis(data), y, marks, view=_("Selection"))
