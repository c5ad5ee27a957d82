"""The catch curve for seasonal growth."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from fisatpy._base import N_, InputError, _
from fisatpy.analyses._drawing import excluded_option
from fisatpy.analyses._framework import (
    YEARS,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Known,
    Report,
    chosen_samples,
    execute,
    option,
    samples_option,
    stock_option,
)
from fisatpy.analyses._mortality.catch_curve import LengthCatchCurve
from fisatpy.analyses._mortality.pooling import pooling_remedies
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.mortality import MortalityPoints, seasonal_catch_curve_points
from fisatpy.methods.mortality._internal import default_slices_per_year

from .line_page import line_report, with_second_estimate


def _inputs(data: LengthFrequency, values: Any) -> tuple[LengthFrequency, GrowthCurve]:
    curve = GrowthCurve(values["linf"], values["k"], values["t_anchor"], values["c"], (values["wp"] + 0.5) % 1)
    return chosen_samples(data, values["samples"]), curve


def _points(data: LengthFrequency, values: Any) -> MortalityPoints:
    return seasonal_catch_curve_points(*_inputs(data, values), slices_per_year=values["slices_per_year"])


def _default_range(known: Known) -> tuple[float, float]:
    return _points(known.data, known).default_range


@dataclass(frozen=True, kw_only=True)
class Options:
    linf: float = stock_option("linf")
    k: float = stock_option("k")
    c: float = stock_option("c")
    wp: float = stock_option("wp", suggest=lambda known: None if known["c"] else 0.0)
    t_anchor: float = stock_option("t_anchor")
    samples: tuple[int, ...] = samples_option()
    slices_per_year: int = option(
        N_("Slices per year"),
        N_("Growth curves born in each year. By default, the fewest that give a line."),
        at_least=1,
        at_most=24,
        suggest=lambda known: default_slices_per_year(*_inputs(known.data, known)),
    )
    from_age: float = option(
        N_("From age"),
        N_("Age of the first slice on the line. By default, the first that the gear held fully all year."),
        unit=YEARS,
        suggest=lambda known: _default_range(known)[0],
    )
    to_age: float = option(
        N_("To age"),
        N_("Age of the last slice on the line. By default it stops before the thin tail."),
        unit=YEARS,
        suggest=lambda known: _default_range(known)[1],
    )
    excluded: tuple[float, ...] = excluded_option(YEARS)


class SeasonalCatchCurve(Analysis[LengthFrequency, Options]):
    name = "seasonal-catch-curve"
    title = N_("Seasonal catch curve")
    purpose = N_("Total mortality where growth slows down for part of the year.")
    tab = "mortality"
    topic = N_("Other ways to Z")
    example = "shrimp"
    version = 2

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        data, curve = _inputs(data, vars(options))
        points_of = partial(seasonal_catch_curve_points, curve=curve, slices_per_year=options.slices_per_year)
        points = points_of(data)
        figure = Figure(_(self.title), Axis(_("Relative age"), YEARS), Axis("ln N"), [], view=_("Catch curve"))
        columns = [Column("age", _("Relative age"), points.keys, YEARS), Column("count", _("Count"), points.counts)]
        span = options.from_age, options.to_age
        report = line_report(figure, points, span, options.excluded, columns, pooled=(data, points_of))
        actions = pooling_remedies(report.notices, context, linf=options.linf, k=options.k)
        if actions and options.c:
            actions[0] = replace(actions[0], changes={**actions[0].changes, "seasonal": True})
        report = replace(report, actions=actions)
        same = {"linf": options.linf, "k": options.k, "samples": options.samples}
        entry = context.entry.with_settings(LengthCatchCurve.name, same)
        with suppress(InputError):
            plain = execute(LengthCatchCurve(), Context(entry, context.project)).report.values
            if plain and report.values:
                beside = replace(plain[0], name="z_plain", label=_("Z, plain curve"), se=None, minor=False)
                return with_second_estimate(report, beside)
        return report
