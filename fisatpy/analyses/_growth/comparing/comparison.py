"""Kept growth fits in one table and one plot, and their mean."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean

import numpy as np

from fisatpy._base import N_, Notice, _, list_briefly
from fisatpy.analyses._framework import (
    ANALYSES,
    LENGTH,
    PER_YEAR,
    YEARS,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Known,
    Line,
    Mark,
    Report,
    Table,
    Value,
    option,
    series_colour,
    series_dash,
    stock_option,
    stock_value,
)
from fisatpy.analyses._growth.doubts import growth_doubts
from fisatpy.data import LengthUnit
from fisatpy.methods.growth import GrowthCurve, longevity, mean_growth, phi_prime
from fisatpy.report._internal import limits_name, limits_text

from .fits import Fit, disagreement_notice, kept_fits, kinds_notice, unit_notice

_SCORES = ("rn", "score", "r2")


def _runs(known: Known) -> dict[str, str]:
    return {fit.run.name: fit.run.name for fit in kept_fits(known.project, "cm")}


@dataclass(frozen=True, kw_only=True)
class Options:
    runs: tuple[str, ...] = option(
        N_("Runs"),
        N_("Tick one run to use its values, or several to use their mean."),
        choices=_runs,
        suggest=lambda known: tuple(_runs(known)),
        when=_runs,
        default=(),
    )
    linf: float | None = stock_option("linf", section=N_("This stock"))
    k: float | None = stock_option("k", section=N_("This stock"))


class GrowthComparison(Analysis[None, Options]):
    name = "growth-comparison"
    title = N_("Compare fits")
    purpose = N_("Kept growth fits side by side. Use one of them, or their mean.")
    tab = "growth"
    topic = N_("Compare")
    needs_unit = True

    def report(self, data: None, options: Options, context: Context) -> Report:
        unit, fits = context.unit, kept_fits(context.project, context.unit)
        ticked = [fit for fit in fits if fit.run.name in options.runs]
        own_kind = context.entry.data.length_type if context.entry.data else None
        own = {
            name: value
            for name in ("t0", "c", "wp", "t_anchor")
            if (value := context.entry.stock.get(name)) is not None
        }
        oldest = longevity(min([*(fit.k for fit in fits), *([options.k] if options.k else [])], default=1))
        marks: list[Mark] = [
            replace(
                _curve({name: float(value.value) for name, value in fit.values.items()}, oldest),
                label=fit.run.name,
                colour=series_colour(number),
                dash=series_dash(number),
                opacity=1 if fit in ticked else 0.3,
            )
            for number, fit in enumerate(fits)
        ]
        values: list[Value] = []
        if options.linf and options.k:
            curve = _curve({**own, "linf": options.linf, "k": options.k}, oldest)
            marks.append(replace(curve, label=_("This stock"), colour="grey", dash="dashed"))
            if not fits:
                values = [Value("phi_prime", "φ'", phi_prime(options.linf, options.k, unit))]
        notices = [
            *kinds_notice([own_kind, *(fit.run.length_type for fit in fits)]),
            *unit_notice((fit.run.name for fit in fits if not fit.run.unit), unit),
        ]
        if not fits:
            message = _("No growth fit has been kept yet.")
            notices.append(Notice("nothing-kept", message, advice=_("Keep each fit that you want to compare.")))
        elif not ticked or kinds_notice([own_kind, *(fit.run.length_type for fit in ticked)]):
            advice = _("To use values, tick one or more runs that measured the same kind of length as this dataset.")
            notices.append(Notice("nothing-to-use", "", advice=advice))
        elif len(ticked) == 1:
            values = _values_of_one(ticked[0], unit)
        else:
            values = _mean_values(ticked, unit)
            mean = _curve({value.stock: float(value.value) for value in values if value.stock}, oldest)
            marks.append(replace(mean, label=_("Mean of the ticked runs"), colour="ink", width=3))
            advice = _("“Use these values” takes the mean L∞ of {names}, and K from their mean φ', without seasons.")
            notices.append(
                Notice("mean-of-runs", "", advice=advice.format(names=list_briefly(fit.run.name for fit in ticked)))
            )
            notices += disagreement_notice(ticked)
        if chosen := {value.stock: float(value.value) for value in values if value.stock}:
            notices += growth_doubts(None, chosen["linf"], chosen["k"], context)
        figure = Figure(
            _("Growth curves (from age 0 where there is no t0)"),
            Axis(_("Age"), YEARS, limits=(0, oldest)),
            Axis(_("Length"), LENGTH, limits=(0, None)),
            marks,
            view=_("Curves"),
        )
        return Report(values=values, figures=[figure], tables=[_table(fits, unit)] if fits else [], notices=notices)


def _curve(given: dict[str, float], oldest: float) -> Line:
    t0 = given.get("t0", 0.0)
    curve = GrowthCurve(given["linf"], given["k"], c=min(given.get("c", 0.0), 1), ts=(given.get("wp", 0.5) + 0.5) % 1)
    ages, birth = np.linspace(max(t0, 0), oldest, 300), given.get("t_anchor", t0)
    return Line(ages, curve.length(ages - t0 + birth, birth))


def _values_of_one(fit: Fit, unit: LengthUnit) -> list[Value]:
    values = [
        stock_value(name, float(value.value), low=value.low, high=value.high, limits=value.limits, minor=value.minor)
        for name, value in fit.values.items()
    ]
    # Or the seasons of an earlier fit would stay in the stock.
    plain = [] if "c" in fit.values else [stock_value("c", 0, minor=True)]
    return [
        *values,
        *plain,
        Value("phi_prime", "φ'", phi_prime(fit.linf, fit.k, unit)),
        Value("runs", _("Runs"), 1, minor=True),
    ]


def _mean_values(fits: Sequence[Fit], unit: LengthUnit) -> list[Value]:
    mean = mean_growth([fit.linf for fit in fits], [fit.k for fit in fits])
    t0 = [value for fit in fits if (value := fit.get("t0")) is not None]
    return [
        stock_value("linf", mean.linf, label=_("Mean L∞")),
        stock_value("k", mean.k, label=_("K from mean φ'")),
        Value("plain_k", _("Plain mean of K"), mean.plain_k, PER_YEAR),
        *([stock_value("t0", fmean(t0), label=_("Mean t0"))] if len(t0) == len(fits) else []),
        stock_value("c", 0, minor=True),
        Value("phi_prime", _("Mean φ'"), phi_prime(mean.linf, mean.k, unit)),
        Value("runs", _("Runs"), len(fits), minor=True),
    ]


def _table(fits: Sequence[Fit], unit: LengthUnit) -> Table:
    runs = [fit.run for fit in fits]
    titles = {name: _(analysis.title) for name, analysis in ANALYSES.items()}
    scores = [next((value for value in run.result.values if value.name in _SCORES), None) for run in runs]
    named = any(limits_name(fit.values[name]) for fit in fits for name in ("linf", "k"))
    columns = [
        Column("name", _("Name"), [run.name for run in runs]),
        Column("dataset", _("Dataset"), [run.dataset_name for run in runs]),
        Column("method", _("Method"), [titles.get(run.result.analysis, run.result.analysis) for run in runs]),
        Column("period", _("Period"), [run.period and "{:%Y-%m} – {:%Y-%m}".format(*run.period) for run in runs]),
        Column("linf", "L∞", [fit.linf for fit in fits], LENGTH),
        Column(
            "linf_interval",
            _("Limits of L∞") if named else _("L∞, 95% interval"),
            [_interval(fit.values["linf"]) for fit in fits],
        ),
        Column("k", "K", [fit.k for fit in fits], PER_YEAR),
        Column(
            "k_interval",
            _("Limits of K") if named else _("K, 95% interval"),
            [_interval(fit.values["k"]) for fit in fits],
        ),
        Column("t0", "t0", [fit.get("t0") for fit in fits], YEARS),
        Column("c", "C", [fit.get("c") for fit in fits]),
        Column("wp", "WP", [fit.get("wp") for fit in fits]),
        Column("phi_prime", "φ'", [phi_prime(fit.linf, fit.k, unit) for fit in fits]),
        Column("score", _("Score"), [score and score.value for score in scores]),
        Column("score_name", _("Kind of score"), [score and score.label for score in scores]),
    ]
    filled = [column for column in columns if any(cell is not None for cell in column.values)]
    return Table("fits", _("Fits"), filled, inline=True)


def _interval(value: Value) -> str | None:
    if value.low is None or value.high is None:
        return None
    interval = limits_text(value)
    return f"{interval} ({limits_name(value)})" if value.limits else interval
