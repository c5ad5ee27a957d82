"""Z, M and Lc for each draw of growth: from their pages, or about the values that the stock has."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import InputError, Notice, _
from fisatpy.analyses._framework import LENGTH, AnyAnalysis, Context, Report, Value, chosen_samples
from fisatpy.analyses._mortality.catch_curve import LengthCatchCurve
from fisatpy.analyses._mortality.natural_mortality import NaturalMortality
from fisatpy.analyses._mortality.pooling import OVERALL
from fisatpy.analyses._mortality.stock_draws import Growth, draws_beside, growth_draws, mean_m
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods.mortality import ExploitationDraws, exploitation_draws
from fisatpy.methods.mortality._internal import L50_ALLOWANCE, NORMAL_95, e_max_draws
from fisatpy.project._internal import is_same

from .options import Options
from .sources import options_on_page, problem_on, source_of_stock

_ONE_LINF_ONLY = {"class-reaches-linf", "empty-class", "no-selection-curve"}
"""Notices of the catch curve that hold for one L∞ only, and so are not repeated here."""


class PageRefuses(InputError):
    """The page whose work is redone for each draw gives no result."""


@dataclass(frozen=True, eq=False)
class Carried:
    draws: ExploitationDraws
    values: tuple[Value, ...] = ()
    notices: tuple[Notice, ...] = ()


def carry_through(
    data: LengthFrequency,
    growth: Floats,
    centre: tuple[float, float],
    options: Options,
    context: Context,
    rng: np.random.Generator,
) -> Carried:
    growth = np.resize(rng.permutation(growth), (options.draws, 2))
    middle_m, m_notices = _middle_of_m(centre, options, context)
    if options.z is None:
        carried = _by_catch_curve(data, growth, centre, middle_m, options, context, rng)
    else:
        carried = Carried(_about_known_z(growth, centre, middle_m, options, context, rng))
    return replace(carried, values=_range_of_catch_curve(centre, context), notices=(*carried.notices, *m_notices))


def _report_of(page: AnyAnalysis, data: LengthFrequency | None, options: object, context: Context) -> Report:
    try:
        report = page.report(data, options, context)
    except InputError as error:
        report = Report(refusal=str(error))
    if report.refusal:
        raise PageRefuses(problem_on(page, report.refusal))
    return report


def _middle_of_m(
    centre: tuple[float, float], options: Options, context: Context
) -> tuple[Callable[[float, float], float], tuple[Notice, ...]]:
    if known := options.m:
        return lambda linf, k: known, ()
    page, in_cm = NaturalMortality(), context.in_cm(1)
    formulas = options_on_page(page, context, *centre)
    notices = _report_of(page, None, formulas, context).notices
    return lambda linf, k: mean_m(formulas, in_cm * linf, k), tuple(notices)


def _by_catch_curve(
    data: LengthFrequency,
    growth: Floats,
    centre: tuple[float, float],
    middle_m: Callable[[float, float], float],
    options: Options,
    context: Context,
    rng: np.random.Generator,
) -> Carried:
    page = LengthCatchCurve()
    line = options_on_page(page, context, *centre)
    report = _report_of(page, data, line, context)
    found = exploitation_draws(
        chosen_samples(data, line.samples),
        growth,
        middle_m,
        from_length=line.from_length,
        to_length=line.to_length,
        excluded=line.excluded,
        m_error=options.m_error,
        regression_error=options.regression_error,
        z_errors=_beyond_the_line(report) if options.regression_error else (0.0, 0.0),
        lc=options.lc,
        lc_error=L50_ALLOWANCE if options.regression_error else 0.0,
        rng=rng,
    )
    return Carried(found, notices=tuple(notice for notice in report.notices if notice.code not in _ONE_LINF_ONLY))


def _beyond_the_line(report: Report) -> tuple[float, float]:
    """The deviations of ln Z, down and up, that the catch curve's 95% interval adds to its regression error."""
    found = report.value_dict()
    z, line_high, low, high = (float(found[name] or 0) for name in ("z", "z_high", f"{OVERALL}_low", f"{OVERALL}_high"))
    down, up = (math.sqrt(max(math.log(end / z) ** 2 - (line_high / z - 1) ** 2, 0)) / NORMAL_95 for end in (low, high))
    return down, up


def _range_of_catch_curve(centre: tuple[float, float], context: Context) -> tuple[Value, ...]:
    try:
        line = options_on_page(LengthCatchCurve(), context, *centre)
    except InputError:
        return ()
    return (
        Value("from_length", _("Catch curve, from"), line.from_length, LENGTH, minor=True),
        Value("to_length", _("Catch curve, to"), line.to_length, LENGTH, minor=True),
    )


def _about_known_z(
    drawn: Floats,
    centre: tuple[float, float],
    middle_m: Callable[[float, float], float],
    options: Options,
    context: Context,
    rng: np.random.Generator,
) -> ExploitationDraws:
    entry, project, count = context.entry, context.project, len(drawn)
    best = (entry.stock.get("linf") or centre[0], entry.stock.get("k") or centre[1])
    growth = Growth(np.append(best[0], drawn[:, 0]), np.append(best[1], drawn[:, 1]))
    if source_of_stock(entry) == options.source and (own := growth_draws(project, entry, count, rng)).joint:
        growth = own

    def draws_of(name: str, value: float | None) -> Floats:
        if value and is_same(value, entry.stock.get(name)):
            return draws_beside(growth, project, entry, name, rng)[1:]
        return np.full(count, value or np.nan)

    linf, k, z = growth.linf[1:], growth.k[1:], draws_of("z", options.z)
    lc = np.full(count, options.lc) if options.lc else draws_of("lc", entry.stock.get("lc"))
    m = np.array(list(map(middle_m, linf.tolist(), k.tolist()))) * np.exp(options.m_error * rng.standard_normal(count))
    return ExploitationDraws(linf, k, z, m, lc, e_max_draws(linf, k, m, lc), 0)
