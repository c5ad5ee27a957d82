"""Yield, biomass and spawning potential per recruit against F."""

import math
from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, InputError, _
from fisatpy.analyses._framework import (
    GRAMS,
    PER_YEAR,
    PERCENT,
    YEARS,
    Action,
    Analysis,
    Axis,
    Colour,
    Column,
    Context,
    Figure,
    Known,
    Line,
    Mark,
    Points,
    Report,
    Rule,
    Table,
    Value,
    option,
    stock_option,
)
from fisatpy.methods.mortality import exploitation
from fisatpy.methods.per_recruit import PerRecruit, YieldPerRecruit

from . import inputs
from .inputs import FISHERY, SIZES, chosen

NAME = "yield-per-recruit"
_in_ages, _in_lengths = chosen("sizes_as", "ages"), chosen("sizes_as", "lengths")


def _kind_typed(known: Known) -> str:
    ages = inputs.typed_on(NAME, known, "tc", "t75", "tr", "tm")
    if ages and inputs.typed_on(NAME, known, "lc", "l75", "lr", "lm"):
        raise InputError(
            _("Both ages and lengths were typed. Give one kind, or choose which to use."), field="sizes_as"
        )
    return "ages" if ages else "lengths"


@dataclass(frozen=True, kw_only=True)
class Options:
    sizes_as: str = option(
        N_("Work from"),
        N_("Capture, recruitment and maturity are given either as lengths or as ages, never both."),
        choices={"lengths": N_("Lengths"), "ages": N_("Typed ages")},
        suggest=_kind_typed,
    )
    k: float = stock_option("k")
    m: float = stock_option("m")
    t0: float = stock_option("t0", default=0.0)
    weight_from: str = inputs.weight_source_option(NAME, or_relative=False)
    linf: float = stock_option("linf", when=lambda known: _in_lengths(known) or known["weight_from"] != "typed")
    winf: float = inputs.winf_option()
    a: float | None = inputs.a_option()
    b: float | None = inputs.b_option()
    z: float | None = stock_option("z", section=FISHERY)
    f: float | None = inputs.f_option(required=False)
    lc: float = stock_option("lc", when=_in_lengths, section=SIZES)
    tc: float = option("tc", N_("Age at first capture."), unit=YEARS, when=_in_ages, section=SIZES)
    selection: str = inputs.selection_option(section=SIZES)
    l75: float = stock_option(
        "l75", when=lambda known: _in_lengths(known) and known["selection"] == "ogive", section=SIZES
    )
    t75: float = option(
        "t75",
        N_("Age at which 75% of the animals are caught."),
        unit=YEARS,
        when=lambda known: _in_ages(known) and known["selection"] == "ogive",
        section=SIZES,
    )
    lr: float | None = inputs.lr_option(when=_in_lengths)
    tr: float | None = option(
        "tr",
        N_("Age at recruitment, where the recruits are counted. Blank counts them at t0."),
        unit=YEARS,
        blank="t0",
        when=_in_ages,
        section=SIZES,
    )
    lm: float | None = stock_option("lm", when=_in_lengths, section=SIZES)
    tm: float | None = option(
        "tm", N_("Age at maturity, for the spawning potential ratio."), unit=YEARS, when=_in_ages, section=SIZES
    )


class YieldCurves(Analysis[None, Options]):
    name = NAME
    title = N_("Yield per recruit")
    purpose = N_("Grams of yield, biomass and spawning potential from each recruit, against fishing mortality.")
    tab = "yield"
    example_options = {"a": 0.01, "b": 3.0, "lm": 25.0}  # noqa: RUF012

    def report(self, data: None, options: Options, context: Context) -> Report:
        if options.weight_from == "length-weight" and (options.a is None or options.b is None):
            return _without_weights()
        model = _model_from_ages(options) if options.sizes_as == "ages" else inputs.model_from_lengths(options)
        notices = [*model.notices, *inputs.input_notices(NAME, options, context)]
        if options.f is None and options.z:
            notices += exploitation(options.z, options.m).notices
        candidates: list[tuple[str, str, float | None, Colour]] = [
            ("f_max", "Fmax", model.f_max, "orange"),
            ("f_01", "F0.1", model.f_01, "green"),
        ]
        references = [(name, label, f, colour) for name, label, f, colour in candidates if f is not None]
        top = inputs.highest_f(options.m, options.f)
        # A far-off Fmax would squeeze the part of the curve that matters.
        top = max([top, *(1.15 * f for name, label, f, colour in references if f < 3 * top)])
        rates = np.linspace(0, top, 201)
        curves = {column.name: column for column in result_columns(model.at(rates), GRAMS)}
        now = {} if options.f is None else {c.name: c for c in result_columns(model.at([options.f]), GRAMS)}
        headline = ("yield_per_recruit", "biomass_per_recruit", "biomass_percent", "spr_percent")
        values = [
            Value(c.name, c.label, float(c.values[0]), c.unit, minor=c.name not in headline) for c in now.values()
        ]
        values += [Value(name, label, f, PER_YEAR) for name, label, f, colour in references]
        if model.f_max is not None:
            values.append(
                Value(
                    "yield_max", _("Yield at Fmax"), float(model.at(model.f_max).yield_per_recruit), GRAMS, minor=True
                )
            )
        if options.f is not None:
            values.append(Value("f", _("Current F"), options.f, PER_YEAR, minor=True))
        values += [Value("winf", "W∞", model.winf, GRAMS, minor=True), Value("tc", "tc", model.tc, YEARS, minor=True)]
        x = Axis(_("Fishing mortality, F"), PER_YEAR, limits=(0, top))

        def figure(names: list[str], y: Axis, view: str, *, beside: bool = False) -> Figure:
            shown = [curves[name] for name in names if name in curves]
            marks: list[Mark] = [
                Rule(x=f, text=label, colour=colour) for name, label, f, colour in references if f < top
            ]
            colours: tuple[Colour, ...] = ("blue", "purple")
            for column, colour in zip(shown, colours, strict=False):
                marks.append(Line(rates, column.values, colour=colour, label=column.label if len(shown) > 1 else ""))
            if options.f is not None:
                heights = [now[column.name].values[0] for column in shown]
                marks.append(Points([options.f] * len(shown), heights, colour="red", size=11, label=_("Current F")))
            return Figure(y.label, x, y, marks, view=view, beside=beside)

        highest = 1.15 * max(curves["yield_per_recruit"].values)
        share = Axis(_("Share of unfished biomass"), PERCENT, limits=(0, 100))
        return Report(
            values=values,
            figures=[
                figure(["yield_per_recruit"], Axis(_("Yield per recruit"), GRAMS, limits=(0, highest)), _("Curves")),
                figure(["biomass_percent", "spr_percent"], share, _("Curves"), beside=True),
                figure(["mean_weight"], Axis(_("Mean weight of the catch"), GRAMS, limits=(0, None)), _("Catch")),
                figure(["mean_age"], Axis(_("Mean age of the catch"), YEARS), _("Catch"), beside=True),
            ],
            tables=[Table("curves", _("Table"), [Column("f", "F", rates, PER_YEAR), *curves.values()])],
            notices=notices,
        )


def result_columns(results: PerRecruit, unit: str) -> list[Column]:
    spr = [] if results.spr is None else [Column("spr_percent", _("Spawning potential"), 100 * results.spr, PERCENT)]
    return [
        Column("yield_per_recruit", _("Yield per recruit"), results.yield_per_recruit, unit),
        Column("biomass_per_recruit", _("Biomass per recruit"), results.biomass, unit),
        Column("biomass_percent", _("Biomass left"), 100 * results.biomass_share, PERCENT),
        *spr,
        Column("mean_age", _("Mean age caught"), results.mean_age, YEARS),
        Column("mean_weight", _("Mean weight caught"), results.mean_weight, unit),
        Column("total_biomass_per_recruit", _("Total biomass per recruit"), results.total_biomass, unit),
    ]


def _model_from_ages(options: Options) -> YieldPerRecruit:
    spread = 0.0
    if options.selection == "ogive":
        if options.t75 <= options.tc:
            raise InputError(_("t75 must be above the age at first capture, tc."), field="t75")
        # The model itself refuses an age below t0.
        at_tc, at_t75 = (math.exp(-options.k * max(age - options.t0, 0)) for age in (options.tc, options.t75))
        spread = at_tc - at_t75
    assert options.b is not None
    return YieldPerRecruit(
        winf=inputs.asymptotic_weight(options),
        k=options.k,
        m=options.m,
        tc=options.tc,
        tr=options.tr,
        t0=options.t0,
        b=options.b,
        tm=options.tm,
        spread=spread,
    )


def _without_weights() -> Report:
    return Report(
        refusal=_(
            "Yield in grams needs a and b of W = a L^b, and this stock lacks them. "
            "Fit them on the Length-weight page and enter them here, or type W∞."
        ),
        actions=[
            Action(_("Go to Length-weight"), analysis="length-weight"),
            Action(_("Type W∞"), {"weight_from": "typed"}),
        ],
    )
