"""Intervals for Z, M, F, E and Emax."""

from collections.abc import Iterator

import numpy as np

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._framework import LENGTH, PER_YEAR, Action, Analysis, Column, Context, Known, Report, Table, Value
from fisatpy.analyses._mortality.catch_curve import LengthCatchCurve
from fisatpy.analyses._mortality.natural_mortality import NaturalMortality
from fisatpy.analyses._mortality.pooling import pooling_remedies
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import median_and_limits
from fisatpy.methods.mortality import ExploitationDraws, lognormal_growth_draws
from fisatpy.report._internal import RESAMPLING

from .figures import distribution_figures
from .options import Options
from .rate_draws import PageRefuses, carry_through
from .sources import PAGES, SOURCES, TYPED, buttons_to_pages, saved_draws, source_of_stock

_ENOUGH_GROWTH_DRAWS = 200
_NOTABLE_SHARE = 0.025


class ExploitationIntervals(Analysis[LengthFrequency, Options]):
    name = "exploitation-uncertainty"
    title = N_("Intervals for E")
    purpose = N_("Carries the uncertainty of growth and M through to Z, F, E and Emax.")
    tab = "mortality"
    needs_unit = True
    version = 3

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        known = Known(context.entry, context.project, {})
        rng, buttons = np.random.default_rng(options.seed), buttons_to_pages(known)
        if options.source != TYPED:
            growth = saved_draws(known, options.source)
            if growth is None:
                message = _("“{page}” has no draws for the present data. Run it, or choose another source.")
                return Report(refusal=message.format(page=_(PAGES[options.source])), actions=buttons)
            linf, k = np.median(growth, axis=0).tolist()
        elif options.linf is None or options.k is None:
            message = _("This needs draws of growth. Run the likelihood fit or the bootstrap, or type L∞ and K.")
            return Report(refusal=message, actions=buttons)
        else:
            linf, k = options.linf, options.k
            spread = {"linf_cv": options.linf_cv / 100, "k_cv": options.k_cv / 100, "correlation": options.correlation}
            growth = lognormal_growth_draws(linf, k, **spread, count=options.draws, rng=rng)
        actions = [
            *(buttons if options.source == TYPED else ()),
            *([Action(_("Choose the range"), analysis=LengthCatchCurve.name)] if options.z is None else ()),
            *([Action(_("Choose M"), analysis=NaturalMortality.name)] if options.m is None else ()),
        ]
        try:
            carried = carry_through(data, growth, (linf, k), options, context, rng)
        except PageRefuses as error:
            return Report(refusal=str(error), actions=actions)
        found, columns = carried.draws, _columns(carried.draws)
        typed = {"linf": linf, "k": k} if options.source == TYPED else {}
        kind = RESAMPLING if options.source == "elefan-bootstrap" else ""
        return Report(
            values=[
                *_values(found, columns, _estimated_here(options, context), kind),
                Value("growth_source", _("Growth from"), _(SOURCES[options.source]), minor=True),
                *carried.values,
            ],
            figures=distribution_figures(found),
            tables=[Table("draws", _("Draws"), columns)],
            notices=[*_source_notices(growth, options, context), *_draw_notices(found), *carried.notices],
            actions=[*pooling_remedies(carried.notices, context, **typed), *actions],
        )


def _estimated_here(options: Options, context: Context) -> set[str]:
    """What "Use these values" may take: nothing that was given, and nothing that goes with another growth."""
    if source_of_stock(context.entry) not in (None, options.source):
        return set()
    given = {"z": options.z, "m": options.m, "lc": options.lc or options.z}
    return {name for name, value in given.items() if value is None}


def _columns(found: ExploitationDraws) -> list[Column]:
    return [
        Column("e", "E", found.e),
        Column("e_max", "Emax", found.e_max),
        Column("z", "Z", found.z, PER_YEAR),
        Column("m", "M", found.m, PER_YEAR),
        Column("f", "F", found.f, PER_YEAR),
        Column("lc", "Lc", found.lc, LENGTH),
        Column("linf", "L∞", found.linf, LENGTH),
        Column("k", "K", found.k, PER_YEAR),
    ]


def _values(found: ExploitationDraws, columns: list[Column], adoptable: set[str], kind: str) -> Iterator[Value]:
    for column in columns:
        name, values = column.name, np.asarray(column.values)
        if len(values := values[~np.isnan(values)]):
            median, low, high = median_and_limits(values)
            stock = name if name in adoptable else None
            minor = name in ("linf", "k")
            yield Value(
                name, column.label, median, column.unit, low=low, high=high, stock=stock, minor=minor, limits=kind
            )
    if (chance := found.chance_above_e_max) is not None:
        yield Value("chance_above_e_max", _("Chance E > Emax"), chance)
    yield Value("chance_above_half", _("Chance E > 0.5"), float(np.mean(found.e > 0.5)))
    yield Value("chance_m_above_z", _("Chance M > Z"), float(np.mean(found.f < 0)), minor=True)
    yield Value("without_z", _("Draws without Z"), found.without_z, minor=True)


def _source_notices(growth: Floats, options: Options, context: Context) -> Iterator[Notice]:
    if options.source == TYPED:
        message = _("Growth is drawn from typed errors ({linf:g}% for L∞, {k:g}% for K), not from the data.")
        yield Notice(
            "typed-growth-errors",
            message.format(linf=options.linf_cv, k=options.k_cv),
            advice=_("The likelihood fit or the bootstrap can measure them."),
        )
        return
    page = _(PAGES[options.source])
    message = _("Growth comes from the {count} draws of “{page}”, and shares that method's caveats.")
    yield Notice("growth-source", message.format(count=len(growth), page=page))
    if len(growth) < _ENOUGH_GROWTH_DRAWS:
        yield Notice("few-draws", _("With under 200 draws of growth the limits are rough."))
    for name, label, values in ("linf", "L∞", growth[:, 0]), ("k", "K", growth[:, 1]):
        adopted = context.entry.stock.get(name)
        if adopted is not None and not values.min() * 0.999 <= adopted <= values.max() * 1.001:
            message = _(
                "The stock's {name} ({value:.3g}) lies outside these draws, so it does not go with this Z and M."
            )
            yield Notice("stock-growth-differs", message.format(name=label, value=adopted))


def _draw_notices(found: ExploitationDraws) -> Iterator[Notice]:
    count = len(found.z)
    if (impossible := int(np.sum(found.f < 0))) > count / 2:
        message = _("M exceeds Z in {some} of {count} draws, so F and E mean nothing.")
        advice = _("Check the growth, the catch curve's range and the estimators of M.")
        yield Notice("m-exceeds-z", message.format(some=impossible, count=count), advice=advice)
    elif impossible >= _NOTABLE_SHARE * count:
        message = _(
            "M exceeds Z in {some} of {count} draws, which is impossible. They are kept, with F and E negative."
        )
        yield Notice("draws-m-above-z", message.format(some=impossible, count=count))
    if found.without_z:
        message = _("Draws that give no Z are left out: {some} of {count}. Their L∞ is too low, or their line rises.")
        yield Notice("draws-without-z", message.format(some=found.without_z, count=count + found.without_z))
    if (share := np.mean(np.isnan(found.e_max))) >= _NOTABLE_SHARE:
        message = _("{share:.0%} of the draws give no Lc below L∞, and so no Emax.")
        yield Notice("draws-without-lc", message.format(share=share), advice=_("You can give Lc yourself."))
    if (share := np.mean(found.e_max == 1)) >= _NOTABLE_SHARE:
        message = _(
            "In {share:.0%} of the draws the yield has no maximum, and Emax counts as 1. "
            "That does not make heavy fishing safe."
        )
        yield Notice("no-yield-maximum", message.format(share=share))
