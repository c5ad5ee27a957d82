"""What the LBSPR page shows."""

from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._framework import LENGTH, Axis, Column, Figure, Line, Rule, Table, Value
from fisatpy.data._internal import Floats
from fisatpy.methods.indicators import LbsprDraws
from fisatpy.methods.indicators._internal import LIMIT, TARGET, LifeHistories, fits_of
from fisatpy.report._internal import Light, named_text

from .figures import catch_bars, effect_figures, fishing_figure, length_figure, series_figure, series_marks
from .years import Year, Years

Fits = Years[LbsprDraws]

_LINF_FACTORS = np.array([0.8, 0.85, 0.9, 0.95, 1, 1.05, 1.1, 1.15, 1.2])
_M_OVER_K_FACTORS = np.array([0.5, 0.65, 0.8, 1, 1.25, 1.5, 2])
_DRAWN = {"spr_mid": ("SPR", ""), "f_over_m": ("F/M", ""), "sl50": ("SL50", LENGTH), "sl95": ("SL95", LENGTH)}


@dataclass(frozen=True, eq=False)
class Effects:
    """Fits of one year. L∞ is varied in the first `linf_count`, and M/K in the rest."""

    linf: Floats
    m_over_k: Floats
    spr: Floats
    f_over_m: Floats
    linf_count: int


def effects(year: Year, lives: LifeHistories) -> Effects:
    others = lives.linf[0] * _LINF_FACTORS[lives.linf[0] * _LINF_FACTORS > lives.lm95[0]]
    linf = np.append(others, np.full(len(_M_OVER_K_FACTORS), lives.linf[0]))
    m_over_k = lives.m_over_k[0] * np.append(np.ones(len(others)), _M_OVER_K_FACTORS)
    varied = LifeHistories.of(linf, m_over_k, lives.lm[0], lives.lm95[0], lives.cv_linf, lives.fecundity_power)
    spr, f_over_m = np.transpose([(fit.spr_mid, fit.f_over_m) for fit in fits_of([year.data], varied)])
    return Effects(linf, m_over_k, spr, f_over_m, len(others))


def _light(draws: LbsprDraws) -> Light:
    return "green" if draws.fit.spr_mid >= TARGET else "orange" if draws.fit.spr_mid >= LIMIT else "red"


def conclusion(years: Fits, limits: str) -> str:
    draws, light = years.result, _light(years.result)
    text = {
        "green": _("{year}: SPR is {spr}, at or above the target of 0.4."),
        "orange": _("{year}: SPR is {spr}, between the limit of 0.2 and the target of 0.4."),
        "red": _("{year}: SPR is {spr}, below the limit of 0.2."),
    }[light].format(year=years.shown.label, spr=named_text("spr", draws.fit.spr_mid, digits=2))
    _spr, low, high = draws.estimate("spr_mid")
    if limits or not (low < LIMIT < high or low < TARGET < high):
        return text
    doubt = _("That is not certain: its interval runs from {low} to {high}.")
    first, last = (named_text("spr", end, digits=2) for end in (low, high))
    return f"{text} {doubt.format(low=first, high=last)}"


def values(draws: LbsprDraws, limits: str) -> list[Value]:
    drawn = [
        Value(name, label, value, unit, low=low, high=high, limits=limits)
        for name, (label, unit) in _DRAWN.items()
        for value, low, high in [draws.estimate(name)]
    ]
    return [*drawn, Value("spr", _("SPR as in the R package"), draws.fit.spr, minor=True)]


def lbspr_series(years: Fits, name: str) -> tuple[Floats, list[Floats]]:
    ends = [years.series(lambda draws: draws.estimate(name).low), years.series(lambda draws: draws.estimate(name).high)]
    return years.series(attrgetter(f"fit.{name}")), ends


def tables(years: Fits, measured: dict[Year, float], varied: Effects, limits: str) -> list[Table]:
    ends = (_("Sampling low"), _("Sampling high")) if limits else (_("95% low"), _("95% high"))

    def columns(name: str) -> list[Column]:
        (label, unit), (estimates, (low, high)) = _DRAWN[name], lbspr_series(years, name)
        return [
            Column(name, label, estimates, unit, lights=years.lights(_light) if name == "spr_mid" else ()),
            Column(f"{name}_low", ends[0], low),
            Column(f"{name}_high", ends[1], high),
        ]

    sizes = Column("measured", _("Animals measured"), [round(measured.get(year, 0)) or None for year in years.all])
    package = Column("spr", _("SPR as in the R package"), years.series(attrgetter("fit.spr")))
    effect = [
        Column("linf", "L∞", varied.linf, LENGTH),
        Column("m_over_k", "M/K", varied.m_over_k),
        Column("spr_mid", "SPR", varied.spr),
        Column("f_over_m", "F/M", varied.f_over_m),
    ]
    return [
        years.table("years", _("Years"), [*columns("spr_mid"), *columns("f_over_m"), sizes, package]),
        years.table("selection", _("Selection"), [*columns("sl50"), *columns("sl95")]),
        Table("effects", _("Other inputs"), effect),
    ]


def lbspr_figure(years: Fits, lives: LifeHistories) -> Figure:
    year, fit = years.shown, years.result.fit
    marks = [
        catch_bars(year, label=_("Catch")),
        Line(fit.lengths, fit.unfished * year.data.total, colour="green", dash="dashed", label=_("With no fishing")),
        Line(fit.lengths, fit.expected * year.data.total, width=2.5, label=_("Fitted")),
    ]
    return length_figure(year, _("Fit"), marks, {"SL50": fit.sl50, "Lm": lives.lm[0], "L∞": lives.linf[0]})


def figures(years: Fits, lives: LifeHistories, varied: Effects) -> list[Figure]:
    year, fit, count = years.shown, years.result.fit, varied.linf_count
    rules = [Rule(y=TARGET, label=_("Target"), colour="green"), Rule(y=LIMIT, label=_("Limit"), colour="red")]
    spr, sl50 = (series_marks(years, *lbspr_series(years, name)) for name in ("spr_mid", "sl50"))
    by_linf, by_m_over_k = (varied.linf[:count], varied.spr[:count]), (varied.m_over_k[count:], varied.spr[count:])
    return [
        lbspr_figure(years, lives),
        *series_figure(years, "SPR", Axis("SPR", limits=(0, 1.02)), [*rules, *spr]),
        *fishing_figure(years, *lbspr_series(years, "f_over_m")),
        *series_figure(
            years, _("Selection"), Axis("SL50", LENGTH), [Rule(y=lives.lm[0], label="Lm"), *sl50], beside=True
        ),
        *effect_figures(
            year, Axis("SPR"), rules, (by_linf, by_m_over_k), (lives.linf[0], lives.m_over_k[0], fit.spr_mid)
        ),
    ]
