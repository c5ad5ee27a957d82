"""Intervals for Z, M, F, E and Emax."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...._feedback import InputError, Notice
from ...._i18n import N_, _
from ....data import LengthFrequency
from ....data._dataset import Floats
from ....methods.growth._bootstrap import median_and_limits
from ....methods.mortality import ExploitationDraws, exploitation_draws, lognormal_growth_draws, natural_mortality
from ..._framework import (
    LENGTH,
    PER_YEAR,
    Action,
    Analysis,
    Column,
    Context,
    Report,
    Table,
    Value,
    chosen_samples,
)
from ..catch_curve import LengthCatchCurve
from ..natural_mortality import NaturalMortality
from .figures import distribution_figures
from .options import Options
from .sources import PAGES, SOURCES, TYPED, buttons_to_pages, options_on_page, problem_on, saved_draws

_ENOUGH_GROWTH_DRAWS = 200
_NOTABLE_SHARE = 0.025
_ONE_LINF_ONLY = {"class-reaches-linf", "empty-class", "no-selection-curve"}
"""Notices of the catch curve that hold for one L∞ only, and so are not repeated here."""


class ExploitationIntervals(Analysis[LengthFrequency, Options]):
    name = "exploitation-uncertainty"
    title = N_("Intervals for E")
    purpose = N_("Carries the uncertainty of growth and M through to Z, F, E and Emax.")
    tab = "mortality"
    needs_unit = True
    reads_project = True

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        rng, buttons = np.random.default_rng(options.seed), buttons_to_pages(context.entry)
        if options.source != TYPED:
            growth = saved_draws(context.entry, options.source)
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
        report = _carry_through(data, growth, (linf, k), options, context, rng)
        notices = [*_source_notices(growth, options, context), *report.notices]
        return replace(
            report, notices=notices, actions=[*(buttons if options.source == TYPED else ()), *report.actions]
        )


def _carry_through(
    data: LengthFrequency,
    growth: Floats,
    centre: tuple[float, float],
    options: Options,
    context: Context,
    rng: np.random.Generator,
) -> Report:
    z_page, m_page = LengthCatchCurve(), NaturalMortality()
    line, m = options_on_page(z_page, context, *centre), options_on_page(m_page, context, *centre)
    actions = [Action(_("Choose the range"), analysis=z_page.name), Action(_("Choose M"), analysis=m_page.name)]
    try:
        m_report = m_page.report(None, m, context)
    except InputError as error:
        m_report = Report(refusal=str(error))
    z_report = z_page.report(data, line, context)
    for page, report in (z_page, z_report), (m_page, m_report):
        if report.refusal:
            return Report(refusal=problem_on(page, report.refusal), actions=actions)
    others = {"temperature": m.temperature, "max_age": m.max_age, "maturity_age": m.maturity_age}

    def mean_m(linf: float, k: float) -> float:
        return natural_mortality(linf=linf, k=k, unit=context.unit, **others).mean(m.estimators) or 1e-9

    found = exploitation_draws(
        chosen_samples(data, line.samples),
        np.resize(rng.permutation(growth), (options.draws, 2)),
        mean_m,
        from_length=line.from_length,
        to_length=line.to_length,
        excluded=line.excluded,
        m_error=options.m_error,
        regression_error=options.regression_error,
        lc=options.lc,
        rng=rng,
    )
    columns = _columns(found)
    return Report(
        values=[
            *_values(found, columns, is_lc_given=options.lc is not None),
            Value("growth_source", _("Growth from"), _(SOURCES[options.source]), minor=True),
            Value("from_length", _("From length"), line.from_length, LENGTH, minor=True),
            Value("to_length", _("To length"), line.to_length, LENGTH, minor=True),
        ],
        figures=distribution_figures(found),
        tables=[Table("draws", _("Draws"), columns)],
        notices=[
            *_draw_notices(found),
            *(notice for notice in z_report.notices if notice.code not in _ONE_LINF_ONLY),
            *m_report.notices,
        ],
        actions=actions,
    )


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


def _values(found: ExploitationDraws, columns: list[Column], *, is_lc_given: bool) -> Iterator[Value]:
    for column in columns:
        name, values = column.name, np.asarray(column.values)
        if len(values := values[~np.isnan(values)]):
            median, low, high = median_and_limits(values)
            stock = name if name in ("z", "m") or (name == "lc" and not is_lc_given) else None
            minor = name in ("linf", "k")
            yield Value(name, column.label, median, column.unit, low=low, high=high, stock=stock, minor=minor)
    if (chance := found.chance_above_e_max) is not None:
        yield Value("chance_above_e_max", _("Chance E > Emax"), chance)
    yield Value("chance_above_half", _("Chance E > 0.5"), float(np.mean(found.e > 0.5)))
    yield Value("chance_m_above_z", _("Chance M > Z"), float(np.mean(found.f < 0)), minor=True)
    yield Value("without_z", _("Draws without Z"), found.without_z, minor=True)


def _source_notices(growth: Floats, options: Options, context: Context) -> Iterator[Notice]:
    if options.source == TYPED:
        message = _(
            "Growth is drawn from typed errors ({linf:g}% for L∞, {k:g}% for K), not from the data. "
            "The likelihood fit or the bootstrap can measure them."
        )
        yield Notice("typed-growth-errors", message.format(linf=options.linf_cv, k=options.k_cv))
        return
    page = _(PAGES[options.source])
    message = _("Growth comes from the {count} draws of “{page}”, and shares that page's warnings.")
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
    if impossible := int(np.sum(found.f < 0)):
        message = _(
            "M exceeds Z in {some} of {count} draws, which is impossible. They are kept, with F and E negative."
        )
        if impossible > count / 2:
            message = _(
                "M exceeds Z in {some} of {count} draws, so F and E mean nothing. "
                "Check the growth, the catch curve's range and the estimators of M."
            )
        yield Notice("m-exceeds-z", message.format(some=impossible, count=count))
    if found.without_z:
        message = _("Draws that give no Z are left out: {some} of {count}. Their L∞ is too low, or their line rises.")
        yield Notice("draws-without-z", message.format(some=found.without_z, count=count + found.without_z))
    if (share := np.mean(np.isnan(found.e_max))) >= _NOTABLE_SHARE:
        message = _("{share:.0%} of the draws give no Lc below L∞, and so no Emax. You can fix Lc under More options.")
        yield Notice("draws-without-lc", message.format(share=share))
    if (share := np.mean(found.e_max == 1)) >= _NOTABLE_SHARE:
        message = _(
            "In {share:.0%} of the draws the yield has no maximum, and Emax counts as 1. "
            "That does not make heavy fishing safe."
        )
        yield Notice("no-yield-maximum", message.format(share=share))
