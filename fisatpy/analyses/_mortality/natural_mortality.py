"""The estimators of natural mortality, side by side."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, Notice, _, format_number, list_briefly, localised
from fisatpy.analyses._fact_options import maturity_age_option, max_age_option
from fisatpy.analyses._framework import (
    PER_YEAR,
    Analysis,
    Axis,
    Bars,
    ClickPoints,
    Column,
    Context,
    Figure,
    Known,
    Mark,
    Points,
    Report,
    Rule,
    Table,
    Text,
    Value,
    option,
    stock_option,
    stock_value,
    toggles,
)
from fisatpy.data._internal import LENGTH_TYPE_NAMES
from fisatpy.methods.growth import longevity
from fisatpy.methods.mortality import M_ESTIMATORS, MEstimate, MEstimator, natural_mortality
from fisatpy.project import Entry

_INPUT_NAMES = {
    "linf": "L∞",
    "k": "K",
    "temperature": N_("temperature"),
    "max_age": N_("maximum age"),
    "maturity_age": N_("age at maturity"),
}
_WIDE_SPREAD = 2


def _is_oldest_young(known: Known) -> bool:
    """Fishing removes the old, so an M from their absence would hide the very fishing that removed them."""
    is_typed = known.entry.stock.get("max_age") or known.given.get("max_age")
    return bool(not is_typed and known["max_age"] and known["k"] and known["max_age"] < longevity(known["k"]))


@dataclass(frozen=True, kw_only=True)
class Options:
    linf: float | None = stock_option("linf", help=N_("Asymptotic total length."))
    k: float | None = stock_option("k")
    temperature: float | None = stock_option("temperature")
    max_age: float | None = max_age_option()
    maturity_age: float | None = maturity_age_option()
    age_leads: bool = option(
        N_("Maximum age leads"),
        N_("Where the maximum age is known, only the formulas that use it alone are averaged: they err far less."),
        default=False,
    )
    oldest_is_young: bool = option(
        N_("Oldest animal is young"),
        N_("The maximum age is only that of the oldest aged animal, and is under 3/K. It then cannot lead."),
        suggest=_is_oldest_young,
        default=False,
        hidden=True,
    )
    estimators: tuple[str, ...] = option(
        N_("In the mean"),
        N_("The estimators to average. Those that lack an input are skipped."),
        choices={estimator.name: estimator.label for estimator in M_ESTIMATORS},
        default=tuple(estimator.name for estimator in M_ESTIMATORS),
    )

    @property
    def averaged(self) -> list[MEstimator]:
        """The estimators in the mean."""
        ticked = [each for each in M_ESTIMATORS if each.name in self.estimators and not _lacking(each, self)]
        if self.oldest_is_young:
            leading = [each for each in ticked if "max_age" not in each.inputs]
        else:
            leading = [each for each in ticked if each.inputs == ("max_age",)]
        return leading if self.age_leads and leading else ticked


class NaturalMortality(Analysis[None, Options]):
    name = "natural-mortality"
    title = N_("Natural mortality")
    purpose = N_("M from growth, temperature and ages, by nine empirical formulas.")
    tab = "mortality"
    needs_unit = True

    def report(self, data: None, options: Options, context: Context) -> Report:
        found = natural_mortality(unit=context.unit, **{name: getattr(options, name) for name in _INPUT_NAMES})
        usable = [each for each in found.estimates if each.is_usable]
        ticked = [each for each in usable if each.estimator in options.averaged]
        mean = found.mean(each.name for each in options.averaged)
        values = [
            Value(f"m_{each.estimator.name}", _(each.estimator.label), each.m, PER_YEAR, minor=True) for each in usable
        ]
        figures, tables = [_figure(usable, options, mean)], [_table(usable, options)]
        if mean is None:
            refusal = _("Tick at least one of the estimators that have their inputs.")
            return Report(figures=figures, tables=tables, notices=found.notices, refusal=refusal)
        rates = [each.m for each in ticked]
        headline = [
            stock_value("m", mean, name="m_mean", label=_("Mean M")),
            Value("m_lowest", _("Lowest"), min(rates), PER_YEAR),
            Value("m_highest", _("Highest"), max(rates), PER_YEAR),
            Value("estimators_used", _("Estimators"), len(rates)),
        ]
        notices = [*found.notices, *_doubts(ticked, options, context)]
        return Report(values=[*headline, *values], figures=figures, tables=tables, notices=notices)


def is_oldest_aged(options: Options, entry: Entry) -> bool:
    """Whether the maximum age was worked out from the stock's aged animals, and not typed."""
    is_typed = entry.stock.get("max_age") or "max_age" in entry.settings.get(NaturalMortality.name, {})
    return options.max_age is not None and not is_typed


def _lacking(estimator: MEstimator, options: Options) -> str:
    return list_briefly(_(_INPUT_NAMES[name]) for name in estimator.inputs if getattr(options, name) is None)


def _figure(usable: list[MEstimate], options: Options, mean: float | None) -> Figure:
    places = {estimator.name: -row for row, estimator in enumerate(M_ESTIMATORS)}
    names = [each.estimator.name for each in usable]
    y, m = np.array([places[name] for name in names]), np.array([each.m for each in usable])
    ticked = np.isin(names, [each.name for each in options.averaged])
    marks: list[Mark] = [
        Bars(0, m, y - 0.04, y + 0.04, colour="pale"),
        Points(m[ticked], y[ticked], size=12, label=_("In the mean")),
        Points(m[~ticked], y[~ticked], size=12, symbol="ring", colour="grey", label=_("Left out")),
        *(Text(rate, place, format_number(rate, 3), side="right") for rate, place in zip(m, y, strict=True)),
    ]
    for estimator in M_ESTIMATORS:
        if lacking := _lacking(estimator, options):
            marks.append(
                Text(0, places[estimator.name], _("needs {inputs}").format(inputs=lacking), side="right", colour="grey")
            )
    if mean is not None:
        marks.append(Rule(x=mean, colour="red", label=_("Mean")))
    return Figure(
        _("Natural mortality by estimator"),
        Axis("M", PER_YEAR, limits=(0, 1.15 * m.max(initial=0.1))),
        Axis("", limits=(0.4 - len(places), 0.6), ticks=[(places[each.name], _(each.label)) for each in M_ESTIMATORS]),
        marks,
        view=_("Estimates"),
        handles=[ClickPoints(m, y, toggles("estimators", options.estimators, names))],
        hint=_("Click an estimate to take it out of the mean or put it back."),
    )


def _table(usable: list[MEstimate], options: Options) -> Table:
    rates = {each.estimator.name: each.m for each in usable}
    return Table(
        "estimators",
        _("Estimators"),
        [
            Column("estimator", _("Estimator"), [_(each.label) for each in M_ESTIMATORS]),
            Column("m", "M", [rates.get(each.name) for each in M_ESTIMATORS], PER_YEAR),
            Column(
                "used",
                _("In the mean"),
                [each.name in rates and each in options.averaged for each in M_ESTIMATORS],
            ),
            Column("lacking", _("Lacks"), [_lacking(each, options) for each in M_ESTIMATORS]),
            Column("formula", _("Formula"), [localised(each.formula) for each in M_ESTIMATORS]),
            Column("reference", _("Reference"), [each.reference for each in M_ESTIMATORS]),
        ],
    )


def _doubts(ticked: list[MEstimate], options: Options, context: Context) -> Iterator[Notice]:
    length_type = context.entry.data and context.entry.data.length_type
    if length_type and length_type != "total" and any("linf" in each.estimator.inputs for each in ticked):
        message = _("The formulas with L∞ need total length, but these data are in {kind}.")
        yield Notice(
            "not-total-length", message.format(kind=_(LENGTH_TYPE_NAMES[length_type])), advice=_("Convert L∞ first.")
        )
    if is_oldest_aged(options, context.entry) and any("max_age" in each.estimator.inputs for each in ticked):
        message = _(
            "The maximum age is that of the oldest aged animal ({age:g} years). Fishing and a small sample both "
            "hide older ones, so M is probably too high."
        )
        yield Notice(
            "max-age-from-sample",
            message.format(age=options.max_age),
            advice=_("Type the species' maximum age if it is known."),
        )
    elif options.oldest_is_young and options.age_leads:
        message = _("The oldest aged animal ({age:g} years) is young for this growth, so M does not rest on its age.")
        yield Notice("max-age-not-used", message.format(age=options.max_age))
    rates = [each.m for each in ticked]
    if max(rates) > _WIDE_SPREAD * min(rates):
        yield Notice(
            "m-estimates-disagree",
            _("The estimates of M differ more than twofold."),
            advice=_("Report their range too."),
        )
