"""The length indicators of each year, as traffic lights and on the histogram."""

from dataclasses import dataclass, replace
from operator import attrgetter

import numpy as np

from fisatpy._base import N_, Notice, _, format_number
from fisatpy.analyses._framework import (
    LENGTH,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Mark,
    Report,
    Rule,
    Table,
    Value,
    series_colour,
    stock_option,
)
from fisatpy.data import LengthFrequency
from fisatpy.methods.indicators import LengthIndicators, length_indicators
from fisatpy.methods.indicators._internal import AIMS, check_maturity, length_groups

from .figures import catch_bars, length_figure, series_figure, series_marks
from .options import (
    first_month_option,
    m_over_k_notices,
    m_over_k_option,
    m_over_k_value,
    pool_years_option,
    year_option,
)
from .years import Years, equilibrium_notice, maturity_notices, year_notices, year_remedies, years_in

_RATIOS = {
    "lc_over_lm": "Lc/Lm",
    "l25_over_lm": "L25/Lm",
    "lmax5_over_linf": "Lmax5/L∞",
    "p_mega": N_("Pmega"),
    "lmean_over_lopt": N_("Lmean/Lopt"),
    "lmean_over_lfm": N_("Lmean/LF=M"),
}
_LENGTHS = {
    "lc": "Lc",
    "l25": "L25",
    "l95": "L95",
    "lmax5": "Lmax5",
    "lmean": N_("Lmean"),
    "lfm": "LF=M",
    "lopt": N_("Lopt"),
}
_SHARES = {"p_mat": N_("Pmat"), "p_opt": N_("Popt"), "p_mega": N_("Pmega"), "p_obj": N_("Pobj")}
_PATTERNS = {
    "immature": N_("Small, immature animals"),
    "small-and-optimal": N_("Small and optimal sizes"),
    "ogive": N_("Like the maturity ogive"),
    "optimal-and-larger": N_("Optimal and larger sizes"),
    "optimal": N_("Optimal sizes only"),
}
_STATUS = {"above": N_("Above 40% of unfished"), "below": N_("Below 40% of unfished"), "unknown": N_("Cannot be told")}


@dataclass(frozen=True, kw_only=True)
class Options:
    linf: float = stock_option("linf")
    lm: float = stock_option("lm")
    m_over_k: float | None = m_over_k_option()
    pool_years: bool = pool_years_option()
    first_month: int = first_month_option()
    year: int | None = year_option()


class Indicators(Analysis[LengthFrequency, Options]):
    name = "length-indicators"
    title = N_("Length indicators")
    purpose = N_("Whether the catch spares the young and still holds large animals, as traffic lights by year.")
    tab = "indicators"
    example = "yearly"

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        check_maturity(options.linf, options.lm)
        m_over_k = m_over_k_value(options.m_over_k, context.entry)
        years = years_in(data, options).then(
            lambda year: length_indicators(year.data, linf=options.linf, lm=options.lm, m_over_k=float(m_over_k.value))
        )
        notices = [
            *year_notices(years, data, options.linf),
            *maturity_notices(options.lm, options.linf),
            *m_over_k_notices(options.m_over_k),
            _rough_verdict_notice(),
            equilibrium_notice(),
        ]
        return Report(
            conclusion=_conclusion(years),
            values=[*_values(years.result), m_over_k, *years.year_values()],
            figures=[_histogram(years, options), *_series(years)],
            tables=_tables(years),
            notices=notices,
            actions=year_remedies(years, notices),
        )


def _rough_verdict_notice() -> Notice:
    message = _("Cope and Punt's verdict was right for only half of our simulated stocks, and it jumps at Pobj = 1.")
    return Notice("verdict-rough", message)


def _conclusion(years: Years[LengthIndicators]) -> str:
    met = years.result.aims_met
    if met["lmean_over_lfm"]:
        text = _("{year}: {count} of 6 lights green. The mean length suggests that F is at most M.")
    else:
        text = _("{year}: {count} of 6 lights green. The mean length suggests that F is above M.")
    return text.format(year=years.shown.label, count=sum(met.values()))


def _values(found: LengthIndicators) -> list[Value]:
    return [
        Value("p_mat", _("Share mature"), found.p_mat),
        Value("p_opt", _("Share near Lopt"), found.p_opt),
        Value("p_mega", _("Share of mega-spawners"), found.p_mega),
        Value("p_obj", _("Pobj"), found.p_obj, minor=True),
        *(Value(name, _(label), getattr(found, name), LENGTH, minor=True) for name, label in _LENGTHS.items()),
        *(
            Value(name, _(label), found.ratios[name], minor=name != "lmean_over_lfm")
            for name, label in _RATIOS.items()
            if name != "p_mega"
        ),
        Value("aims_met", _("Green lights"), sum(found.aims_met.values()), minor=True),
        Value("pattern", _("Pattern of selection"), found.pattern, minor=True),
        Value("status", _("Spawning biomass against 40% of unfished"), found.status, minor=True),
    ]


def _light_column(years: Years[LengthIndicators], name: str) -> Column:
    aim = f"{'≥' if name == 'lmean_over_lfm' else '>'} {format_number(AIMS[name])}"
    lights = years.lights(lambda found: "green" if found.aims_met[name] else "red")
    return Column(name, _(_RATIOS[name]), years.series(lambda found: found.ratios[name]), lights=lights, aim=aim)


def _tables(years: Years[LengthIndicators]) -> list[Table]:
    lights = years.table("lights", _("Traffic lights"), [_light_column(years, name) for name in AIMS], inline=True)
    lengths = [Column(name, _(label), years.series(attrgetter(name)), LENGTH) for name, label in _LENGTHS.items()]
    shares = [
        *(Column(name, _(label), years.series(attrgetter(name))) for name, label in _SHARES.items()),
        Column("pattern", _("Pattern of selection"), years.texts(lambda found: _(_PATTERNS[found.pattern]))),
        Column("status", _("Spawning biomass"), years.texts(lambda found: _(_STATUS[found.status]))),
    ]
    return [
        replace(lights, beside=_("Indicators")),
        years.table("lengths", _("Lengths"), lengths),
        years.table("shares", _("Cope and Punt"), shares),
    ]


def _histogram(years: Years[LengthIndicators], options: Options) -> Figure:
    year, found = years.shown, years.result
    mature, optimal, mega = length_groups(year.data.mid_lengths, options.lm, found.lopt)
    small = ~optimal & ~mega
    bars = [
        catch_bars(year, small & ~mature, "orange", _("Immature")),
        catch_bars(year, small & mature, "pale", _("Mature")),
        catch_bars(year, optimal, "sky", _("Near Lopt")),
        catch_bars(year, mega, "blue", _("Mega-spawners")),
    ]
    lengths = {_(_LENGTHS[name]): getattr(found, name) for name in ("lc", "lmean", "lfm", "lopt", "lmax5")}
    marks = [each for each in bars if np.any(each.top)]
    return length_figure(year, _("Indicators"), marks, {"Lm": options.lm, **lengths, "L∞": options.linf})


def _series(years: Years[LengthIndicators]) -> list[Figure]:
    def figure(title: str, *names: str) -> list[Figure]:
        aims = [AIMS[name] for name in names]
        marks: list[Mark] = [Rule(y=aims[0])]
        if len(set(aims)) > 1:  # each in the colour of its own series
            marks = [Rule(y=aim, colour=series_colour(index)) for index, aim in enumerate(aims)]
        for index, name in enumerate(names):
            values = _light_column(years, name).values
            marks += series_marks(years, np.asarray(values), colour=series_colour(index), label=_(_RATIOS[name]))
        return series_figure(years, title, Axis(_("Ratio")), marks, beside=names[0] != "lc_over_lm")

    return [
        *figure(_("Young animals"), "lc_over_lm", "l25_over_lm"),
        *figure(_("Large animals"), "lmax5_over_linf", "p_mega"),
        *figure(_("Yield"), "lmean_over_lopt", "lmean_over_lfm"),
    ]
