"""Schaefer's and Fox's surplus production."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, InputError, Notice, _, advice_in, list_briefly
from fisatpy.analyses._drawing import catch_axis, catch_unit, estimate_points, index_offer, is_estimated, source_column
from fisatpy.analyses._framework import (
    Analysis,
    Axis,
    ClickPoints,
    Colour,
    Column,
    Context,
    Figure,
    Line,
    Mark,
    Points,
    Report,
    Rule,
    Table,
    Text,
    Value,
    option,
    toggles,
)
from fisatpy.data import CatchSeries
from fisatpy.data._internal import Floats
from fisatpy.methods.production import ProductionFit, surplus_production

_MODELS: dict[str, tuple[str, Colour]] = {"schaefer": ("Schaefer", "red"), "fox": ("Fox", "green")}


@dataclass(frozen=True, kw_only=True)
class Options:
    excluded: tuple[int, ...] = option(
        N_("Excluded years"), N_("Years left out of the fit. A click on a point does the same."), default=()
    )


class SurplusProduction(Analysis[CatchSeries, Options]):
    name = "surplus-production"
    title = N_("Surplus production")
    purpose = N_("MSY, and the effort that gives it, from yearly catch and effort.")
    tab = "catch"
    example = "catch-effort"

    def report(self, data: CatchSeries, options: Options, context: Context) -> Report:
        unused, use_index = index_offer(data, uses_effort=True)
        if data.effort is None:
            message = _("These catches have no effort. Add a column headed “Effort”, or choose it when importing.")
            if unused:
                return Report(refusal=f"{message} {unused[0].message}", actions=use_index)
            raise InputError(message)
        whole = (data.catch > 0) & (data.effort > 0)
        years, catch, effort = data.year[whole].astype(int), data.catch[whole], data.effort[whole]
        used = ~np.isin(years, options.excluded)
        notices = unused
        if not whole.all():
            message = _("These years lack a catch or an effort above zero, and are left out: {years}.")
            notices.append(Notice("years-skipped", message.format(years=list_briefly(data.year[~whole].astype(int)))))
        fits, reasons = [], {}
        for model in ("schaefer", "fox"):
            try:
                fits.append(surplus_production(catch[used], effort[used], model=model))
            except InputError as error:
                reasons[_MODELS[model][0]] = str(error)
        unit = data.catch_unit or ""
        points = _Years(data, years, effort, used, options)
        figures = [
            points.figure(_("Catch against effort"), catch_axis(unit), catch, fits, times_effort=True),
            replace(
                points.figure(
                    _("Catch per effort"),
                    Axis(
                        _("Catch per effort"),
                        _("{unit} per unit of effort").format(unit=catch_unit(unit)),
                        limits=(0, None),
                    ),
                    catch / effort,
                    fits,
                ),
                beside=True,
            ),
        ]
        if not fits:
            return Report(figures=figures, notices=notices, refusal=reasons["Schaefer"])
        notices += [
            Notice("model-failed", f"{model}: {reason}", advice=advice_in(reason)) for model, reason in reasons.items()
        ]
        fitted = {fit.model: effort * fit.catch_per_effort(effort) for fit in fits}
        residuals = [
            Points(years[used], (catch - values)[used], colour=_MODELS[model][1], label=_MODELS[model][0])
            for model, values in fitted.items()
        ]
        if (estimated := used & is_estimated(data, years)).any():
            around = [(catch - values)[estimated] for values in fitted.values()]
            residuals.append(
                Points(years[estimated], around, colour="ink", symbol="ring", size=13, label=_("Estimated catch"))
            )
        x, y = Axis(_("Year"), scale="whole"), Axis(_("Observed − fitted"), catch_unit(unit))
        columns = [
            Column("year", _("Year"), years),
            Column("catch", _("Catch"), catch, unit),
            source_column(data, years),
            Column("effort", _("Effort"), effort),
            Column("cpue", _("Catch per effort"), catch / effort),
            Column("used", _("In the fit"), used),
            *(Column(model, _MODELS[model][0], values, unit) for model, values in fitted.items()),
        ]
        return Report(
            values=[value for fit in fits for value in _values(fit, unit)],
            figures=[*figures, Figure(_("Residuals"), x, y, [Rule(y=0), *residuals])],
            tables=[Table("years", _("Years"), columns)],
            notices=[*notices, *_doubts(fits, effort[used])],
            actions=index_offer(data)[1],
        )


@dataclass(frozen=True)
class _Years:
    data: CatchSeries
    years: np.ndarray
    effort: Floats
    used: np.ndarray
    options: Options

    def figure(
        self, title: str, axis: Axis, y: Floats, fits: list[ProductionFit], *, times_effort: bool = False
    ) -> Figure:
        highest = self.effort.max(initial=1)
        reach = 1.15 * max([highest, *(min(fit.effort, 3 * highest) for fit in fits)])
        along = np.linspace(0, reach, 200)
        marks: list[Mark] = [Line(self.effort, y, colour="pale", width=1)]
        for fit in fits:
            label, colour = _MODELS[fit.model]
            marks.append(
                Line(along, fit.catch_per_effort(along) * (along if times_effort else 1), colour=colour, label=label)
            )
            marks += [Rule(x=fit.effort, colour=colour, frames=False)] if times_effort else []
        estimated = is_estimated(self.data, self.years)
        reported = self.used & ~estimated
        marks += [
            Points(self.effort[reported], y[reported], label=_("Reported") if estimated.any() else ""),
            *estimate_points(self.data, self.years[self.used], self.effort[self.used], y[self.used], size=10),
            Points(self.effort[~self.used], y[~self.used], symbol="cross", colour="orange", label=_("Left out")),
            *(Text(self.effort[end], y[end], str(self.years[end]), side="above") for end in (0, -1) if len(y)),
        ]
        return Figure(
            title,
            Axis(_("Effort"), N_("effort units"), limits=(0, reach)),
            axis,
            marks,
            view=_("Curves"),
            handles=[ClickPoints(self.effort, y, toggles("excluded", self.options.excluded, self.years))],
            hint=_("Click a year to leave it out or put it back."),
        )


def _values(fit: ProductionFit, unit: str) -> Iterator[Value]:
    model = _MODELS[fit.model][0]
    low, high = fit.msy_interval
    yield Value(f"msy_{fit.model}", _("MSY, {model}").format(model=model), fit.msy, unit, low=low, high=high)
    low, high = fit.effort_interval
    yield Value(f"effort_{fit.model}", _("Its effort, {model}").format(model=model), fit.effort, low=low, high=high)
    yield Value(f"r_squared_{fit.model}", f"r², {model}", fit.line.r_squared, minor=True)


def _doubts(fits: list[ProductionFit], effort: Floats) -> Iterator[Notice]:
    yield Notice(
        "assumes-equilibrium",
        _("These models assume equilibrium in every year. While effort is growing they overstate MSY, often by much."),
    )
    if any(fit.effort > effort.max() for fit in fits):
        yield Notice(
            "msy-extrapolated", _("The best effort lies beyond any effort observed, so the maximum has not been seen.")
        )
    if any(fit.line.slope_high >= 0 for fit in fits):
        yield Notice("slope-uncertain", _("The fall in catch per effort could be chance, so MSY has no upper limit."))
