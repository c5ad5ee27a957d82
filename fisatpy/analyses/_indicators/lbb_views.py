"""What the LBB page shows."""

from dataclasses import dataclass
from operator import attrgetter

from fisatpy._base import N_, _, format_number
from fisatpy.analyses._framework import LENGTH, Axis, Column, Figure, Line, Rule, Table, Value
from fisatpy.data._internal import Floats
from fisatpy.methods.indicators import Lbb, LbbPriors
from fisatpy.report._internal import LBB, Light

from .figures import catch_bars, effect_figures, fishing_figure, length_figure, series_figure, series_marks
from .years import Years

_NAMED = {
    "b_over_bmsy": (N_("B/Bmsy"), ""),
    "b_over_b0": ("B/B0", ""),
    "f_over_m": ("F/M", ""),
    "lc": ("Lc", LENGTH),
    "linf": ("L∞", LENGTH),
    "z_over_k": ("Z/K", ""),
    "m_over_k": ("M/K", ""),
}
_HEADLINE = ("b_over_bmsy", "f_over_m", "lc", "linf")
_LIMIT = 0.5  # of Bmsy


@dataclass(frozen=True, eq=False)
class Effects:
    """Fits of one year. The prior of L∞ is varied in the first `linf_count`, and that of M/K in the rest."""

    linf: Floats
    m_over_k: Floats
    b_over_bmsy: Floats
    f_over_m: Floats
    linf_count: int


def _light(fit: Lbb) -> Light:
    return "green" if fit.b_over_bmsy >= 1 else "orange" if fit.b_over_bmsy >= _LIMIT else "red"


def conclusion(years: Years[Lbb]) -> str:
    text = _("{year}: LBB puts the exploited biomass at {ratio} times Bmsy, and F at {fishing} times M.")
    ratio, fishing = (format_number(each, 2) for each in (years.result.b_over_bmsy, years.result.f_over_m))
    return text.format(year=years.shown.label, ratio=ratio, fishing=fishing)


def values(fit: Lbb, priors: LbbPriors) -> list[Value]:
    named = [
        Value(name, _(label), value, unit, low=low, high=high, limits=LBB, minor=name not in _HEADLINE)
        for name, (label, unit) in _NAMED.items()
        for value, low, high in [fit.estimate(name)]
    ]
    return [
        *named,
        Value("lopt", _("Lopt"), fit.lopt, LENGTH, minor=True),
        Value("lc_opt", _("Best Lc"), fit.lc_opt, LENGTH, minor=True),
        Value("linf_prior", _("{value} (prior)").format(value="L∞"), priors.linf, LENGTH, minor=True),
    ]


def _series(years: Years[Lbb], name: str) -> tuple[Floats, list[Floats]]:
    ends = [years.series(lambda fit: fit.estimate(name).low), years.series(lambda fit: fit.estimate(name).high)]
    return years.series(attrgetter(name)), ends


def tables(years: Years[Lbb], varied: Effects) -> list[Table]:
    def columns(name: str) -> list[Column]:
        (label, unit), (estimates, (low, high)) = _NAMED[name], _series(years, name)
        return [
            Column(name, _(label), estimates, unit, lights=years.lights(_light) if name == "b_over_bmsy" else ()),
            Column(f"{name}_low", _("LBB low"), low),
            Column(f"{name}_high", _("LBB high"), high),
        ]

    rates = [columns(name)[0] for name in ("z_over_k", "m_over_k")]
    best = Column("lc_opt", _("Best Lc"), years.series(attrgetter("lc_opt")), LENGTH)
    effect = [
        Column("linf", "L∞", varied.linf, LENGTH),
        Column("m_over_k", "M/K", varied.m_over_k),
        Column("b_over_bmsy", _("B/Bmsy"), varied.b_over_bmsy),
        Column("f_over_m", "F/M", varied.f_over_m),
    ]
    return [
        years.table("years", _("Years"), [*columns("b_over_bmsy"), *columns("b_over_b0"), *columns("f_over_m")]),
        years.table("parameters", _("Parameters"), [*columns("linf"), *columns("lc"), best, *rates]),
        Table("effects", _("Other inputs"), effect),
    ]


def figures(years: Years[Lbb], priors: LbbPriors, varied: Effects) -> list[Figure]:
    year, fit, count = years.shown, years.result, varied.linf_count
    is_used = (year.data.mid_lengths >= priors.shortest) & (year.data.mid_lengths <= priors.longest)
    marks = [catch_bars(year, is_used, label=_("Catch")), Line(fit.lengths, fit.expected, width=2.5, label=_("Fitted"))]
    if year.data.pooled_counts[~is_used].any():
        marks.append(catch_bars(year, ~is_used, "orange", _("Left out")))
    rules = [Rule(y=1, label=_("Bmsy"), colour="green"), Rule(y=_LIMIT, label=_("Limit"), colour="red")]
    biomass = series_marks(years, *_series(years, "b_over_bmsy"))
    capture = series_marks(years, *_series(years, "lc"), label="Lc")
    capture += series_marks(years, years.series(attrgetter("lc_opt")), colour="green", label=_("Best Lc"))
    y = Axis(_("B/Bmsy"), limits=(0, None))
    curves = (varied.linf[:count], varied.b_over_bmsy[:count]), (varied.m_over_k[count:], varied.b_over_bmsy[count:])
    return [
        length_figure(year, _("Fit"), marks, {"Lc": fit.lc, _("Lopt"): fit.lopt, "L∞": fit.linf}),
        *series_figure(years, _("Biomass, with LBB's range"), y, [*rules, *biomass]),
        *fishing_figure(years, *_series(years, "f_over_m")),
        *series_figure(years, _("Selection"), Axis(_("Length"), LENGTH), capture, beside=True),
        *effect_figures(year, y, rules, curves, (priors.linf, priors.m_over_k, fit.b_over_bmsy)),
    ]
