"""Relative yield and biomass per recruit."""

from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, _
from fisatpy.analyses._framework import (
    PERCENT,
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
from fisatpy.methods.per_recruit import relative_yield

from .absolute import selection_option


def _current_e(known: Known) -> float | None:
    z, m = known["z"], known["m"]
    return exploitation(z, m).e if z and z >= m else None


@dataclass(frozen=True, kw_only=True)
class Options:
    linf: float = stock_option("linf")
    k: float = stock_option("k")
    m: float = stock_option("m")
    lc: float = stock_option("lc")
    selection: str = selection_option()
    l75: float = stock_option("l75", when=lambda known: known["selection"] == "ogive")
    z: float | None = stock_option("z", section=N_("Current fishery"))
    e: float | None = option(
        "E",
        N_("The exploitation rate to mark on the plots. By default (Z - M)/Z."),
        at_least=0,
        at_most=1,
        suggest=_current_e,
        section=N_("Current fishery"),
    )


class RelativeYield(Analysis[None, Options]):
    name = "relative-yield"
    title = N_("Relative yield per recruit")
    purpose = N_("How yield and biomass per recruit answer to the exploitation rate.")
    tab = "yield"

    def report(self, data: None, options: Options, context: Context) -> Report:
        model = relative_yield(linf=options.linf, k=options.k, m=options.m, lc=options.lc, l75=options.l75)
        references: list[tuple[str, str, float | None, Colour]] = [
            ("e_max", "Emax", model.e_max, "orange"),
            ("e_01", "E0.1", model.e_01, "green"),
            ("e_05", "E0.5", model.e_05, "purple"),
        ]
        values = [Value(name, label, e) for name, label, e, colour in references if e is not None]
        rules = [Rule(x=e, text=label, colour=colour) for name, label, e, colour in references if e is not None]
        rates = np.linspace(0, 1, 101)
        if model.spread:
            rates = rates[:-1]  # the yield drops to nothing at E = 1, which no fishery reaches
        yields, biomasses = model.yield_at(rates), 100 * model.biomass_at(rates)
        yield_marks: list[Mark] = [*rules, Line(rates, yields)]
        biomass_marks: list[Mark] = [*rules, Line(rates, biomasses)]
        notices = list(model.notices)
        if options.e is not None:
            now, left = float(model.yield_at(options.e)), 100 * float(model.biomass_at(options.e))
            values += [
                Value("e", _("Current E"), options.e),
                Value("relative_yield", _("Current Y'/R"), now),
                Value("biomass_percent", _("Biomass left"), left, PERCENT),
            ]
            yield_marks.append(Points([options.e], [now], colour="red", size=11, label=_("Current E")))
            biomass_marks.append(Points([options.e], [left], colour="red", size=11, label=_("Current E")))
        elif options.z:
            notices += exploitation(options.z, options.m).notices
        values += [
            Value("lc_over_linf", "Lc/L∞", model.lc_over_linf, minor=True),
            Value("m_over_k", "M/K", model.m_over_k, minor=True),
        ]
        x, view = Axis(_("Exploitation rate, E"), limits=(0, 1)), _("Curves")
        biomass = Axis(_("Share of unfished biomass"), PERCENT, limits=(0, 100))
        columns = [
            Column("e", "E", rates),
            Column("relative_yield", "Y'/R", yields),
            Column("biomass_percent", biomass.label, biomasses, PERCENT),
        ]
        return Report(
            values=values,
            figures=[
                Figure(
                    _("Relative yield per recruit"),
                    x,
                    Axis("Y'/R", limits=(0, 1.15 * yields.max())),
                    yield_marks,
                    view=view,
                ),
                Figure(_("Relative biomass per recruit"), x, biomass, biomass_marks, view=view, beside=True),
            ],
            tables=[Table("curves", _("Table"), columns)],
            notices=notices,
        )
