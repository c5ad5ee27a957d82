"""φ', φ, longevity and t0 from L∞ and K."""

from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._framework import (
    ADVANCED,
    GRAMS,
    LENGTH,
    YEARS,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Known,
    Line,
    Points,
    Report,
    Rule,
    Table,
    Value,
    option,
    stock_option,
    stock_value,
)
from fisatpy.analyses._growth.doubts import growth_doubts
from fisatpy.methods.growth import GrowthCurve, longevity, pauly_t0, phi, phi_prime

_AGE_STEPS = (1 / 12, 0.25, 0.5, 1, 2, 5, 10, 50, 200)
_MOST_AGES = 30


def _winf_from_a_and_b(known: Known) -> float | None:
    return known["a"] * known["linf"] ** known["b"] if known["a"] and known["b"] else None


@dataclass(frozen=True, kw_only=True)
class Options:
    linf: float = stock_option("linf")
    k: float = stock_option("k")
    a: float | None = stock_option("a", section=ADVANCED)
    b: float | None = stock_option("b", section=ADVANCED)
    winf: float | None = option(
        "W∞", N_("Asymptotic weight, for φ. By default, a L∞^b."), unit=GRAMS, above=0, suggest=_winf_from_a_and_b
    )


class GrowthIndices(Analysis[None, Options]):
    name = "growth-indices"
    title = N_("Indices")
    purpose = N_("φ', φ, longevity and a rough t0, with the length at each age.")
    tab = "growth"
    topic = N_("Compare")
    needs_unit = True

    def report(self, data: None, options: Options, context: Context) -> Report:
        linf, k, winf = options.linf, options.k, options.winf
        t0, oldest, curve = pauly_t0(linf, k, context.unit), longevity(k), GrowthCurve(linf, k)
        values = [
            Value("phi_prime", "φ'", phi_prime(linf, k, context.unit)),
            *([Value("phi", "φ", phi(winf, k)), Value("winf", "W∞", winf, GRAMS, minor=True)] if winf else []),
            Value("longevity", _("Longevity"), oldest, YEARS),
            stock_value("t0", t0),
        ]
        step = next(step for step in _AGE_STEPS if oldest / step <= _MOST_AGES)
        ages, smooth = step * np.arange(np.ceil(oldest / step) + 1), np.linspace(t0, oldest + step, 200)
        lengths = curve.length(ages, t0)
        columns = [Column("age", _("Age"), ages, YEARS), Column("length", _("Length"), lengths, LENGTH)]
        if step < 1:
            columns.insert(1, Column("months", _("Age in months"), np.round(12 * ages).astype(int)))
        if winf and options.b:
            columns.append(Column("weight", _("Weight"), winf * (lengths / linf) ** options.b, GRAMS))
        figure = Figure(
            _("Growth curve, with Pauly's t0"),
            Axis(_("Age"), YEARS),
            Axis(_("Length"), LENGTH, limits=(0, 1.08 * linf)),
            [
                Rule(y=linf, text="L∞"),
                Rule(x=oldest, text=_("Longevity")),
                Line(smooth, curve.length(smooth, t0)),
                Points(ages, lengths, size=6),
            ],
            view=_("Curve"),
        )
        table = Table("ages", _("Length at age"), columns)
        notices = [*growth_doubts(None, linf, k, context), *_notices(context)]
        return Report(values=values, figures=[figure], tables=[table], notices=notices)


def _notices(context: Context) -> list[Notice]:
    message = _("This t0 is a rough guess from a regression over many fish stocks.")
    notices = [Notice("t0-rough", message, advice=_("Prefer one from aged animals."))]
    if context.entry.data and context.entry.data.length_type not in (None, "total"):
        message = _(
            "These are not total lengths. Pauly's t0 assumes total length, and φ' compares only like with like."
        )
        notices.append(Notice("not-total-length", message))
    return notices
