"""The verdict from the shape of the lengths and a known L∞, for samples that cannot give growth."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import InputError, Notice, _
from fisatpy.analyses._framework import (
    LENGTH,
    Action,
    Axis,
    Column,
    Context,
    Figure,
    Report,
    Resolution,
    Rule,
    Table,
    Value,
    resolve,
)
from fisatpy.analyses._indicators import (
    LbsprOptions,
    LbsprPage,
    LbsprYears,
    fit_lbspr_years,
    lbspr_doubts,
    lbspr_figure,
    lbspr_notices,
    lbspr_series,
    series_figure,
    series_marks,
)
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import Interval, first_and_limits
from fisatpy.methods.assessment._internal import MATURITY_ERROR, USUAL_MATURITY, Verdict, verdict_at
from fisatpy.project import Entry, Project
from fisatpy.report._internal import named_text, unit_text, with_unit

from .answers import Answer, spr_answer
from .figures import lengths_figure, spr_figure
from .groups import all_label, assessed_groups, assessed_lengths
from .options import Options
from .routes import GROWTH, LBSPR, is_by_year
from .tables import VIEW, parameter_source
from .wording import (
    VERDICTS,
    capture_sentence,
    chance_text,
    lm_assumed,
    named_once,
    page_remedies,
    verdict_sentence,
    with_reservation,
)

_ROWS = {
    "linf": ("L∞", LENGTH),
    "m_over_k": ("M/K", ""),
    "lm": ("Lm", LENGTH),
    "lc": ("Lc", LENGTH),
    "f_over_m": ("F/M", ""),
    "e": ("E", ""),
    "spr": ("SPR", ""),
}
_SAID_HERE = ("lm95-assumed",)


@dataclass(frozen=True, eq=False)
class Spawning:
    """One group. Each of the `draws` holds the estimate first."""

    name: str
    label: str
    entry: Entry
    fitted: LbsprYears
    is_lm_known: bool
    limit: float

    @property
    def draws(self) -> dict[str, Floats]:
        lives, found = self.fitted.lives, self.fitted.years.result
        given = {"linf": lives.linf, "m_over_k": lives.m_over_k, "lm": lives.lm}
        rates = {"f_over_m": found.f_over_m, "e": found.f_over_m / (1 + found.f_over_m)}
        return {**given, "lc": found.sl50, **rates, "spr": found.spr_mid}

    @property
    def chance(self) -> float:
        return float(np.mean(self.draws["spr"][1:] < self.limit))

    @property
    def chance_caught_immature(self) -> float:
        return float(np.mean(self.draws["lc"][1:] < self.draws["lm"][1:]))

    @property
    def verdict(self) -> Verdict:
        """A fit that the LBSPR page doubts gives no firm verdict."""
        return "unclear" if any(lbspr_doubts(self.fitted)) else verdict_at(self.chance)

    def estimate(self, name: str) -> Interval:
        return first_and_limits(self.draws[name], "median_unbiased")


def lbspr_settings(entry: Entry, seed: int, project: Project) -> Resolution:
    """The options of the LBSPR page, so that the two agree, with a guess at an unknown Lm."""
    given = dict(entry.settings.get(LBSPR, {}))
    linf = given.get("linf") or entry.stock.get("linf")
    guess = {"lm": USUAL_MATURITY * linf} if linf and not _is_lm_known(entry) else {}
    return resolve(LbsprPage().options, {"seed": seed, **given, **guess}, entry, project)


def _is_lm_known(entry: Entry) -> bool:
    return bool(entry.settings.get(LBSPR, {}).get("lm") or entry.stock.get("lm"))


def _spawning(name: str, label: str, entry: Entry, options: Options, context: Context, *, every_year: bool) -> Spawning:
    assert isinstance(entry.data, LengthFrequency)
    resolution, is_lm_known = lbspr_settings(entry, options.seed, context.project), _is_lm_known(entry)
    resolution.require_complete()
    lm_error = None if is_lm_known else MATURITY_ERROR
    fitted = fit_lbspr_years(entry.data, LbsprOptions(**resolution.values), entry, lm_error, every_year=every_year)
    return Spawning(name, label, entry, fitted, is_lm_known, options.spr_limit)


def lbspr_answer(options: Options, context: Context) -> Answer | None:
    """For the comparison, when another route leads."""
    lengths = assessed_lengths(context.project, context.entry)
    try:
        return _answer(_spawning("", "", lengths, options, context, every_year=False)) if lengths else None
    except InputError:
        return None


def _answer(found: Spawning) -> Answer:
    year = found.fitted.years.shown
    method = _("LBSPR") if year.number is None else f"{_('LBSPR')}, {year.label}"
    return spr_answer(method, found.estimate("spr"), found.verdict, _("L∞, Lm and M/K"))


def lbspr_report(options: Options, context: Context) -> tuple[Report, Answer | None]:
    project = context.project
    lengths = assessed_lengths(project, context.entry)
    assert lengths
    assert isinstance(lengths.data, LengthFrequency)
    if not (lengths.stock.get("linf") or "linf" in lengths.settings.get(LBSPR, {})):
        return _asking_for_linf(lengths.data), None
    whole, problems = _spawning("", all_label(), lengths, options, context, every_year=True), list[Notice]()
    groups = assessed_groups(
        project,
        context.entry,
        options.by,
        lambda group, own: _spawning(group.name, group.label, own, options, context, every_year=False),
        problems,
    )
    findings = [whole, *groups]
    notices = [*problems, *named_once([(found.label, list(_notices(found, whole))) for found in findings])]
    pages = (_("LBSPR…"), LBSPR), (_("LBB…"), "lbb"), (_("Indicators…"), "length-indicators")
    buttons = [Action(label, analysis=name, entry=lengths.key) for label, name in pages]
    buttons += [
        Action(
            _("L∞ of {group}…").format(group=found.label),
            analysis=LBSPR,
            entry=found.entry.key,
            answers=["groups-share-linf"],
        )
        for found in groups
        if _shares_linf(found, whole)
    ]
    report = Report(
        conclusion=with_reservation(_conclusion(whole, context.unit), whole.verdict, _notices(whole, whole)),
        values=[value for found in findings for value in _values(found)],
        tables=[_summary(findings, context)],
        figures=_figures(findings),
        notices=notices,
        actions=[*buttons, *page_remedies(lbspr_notices(whole.fitted), LBSPR, lengths.key)],
    )
    return report, _answer(whole)


def _asking_for_linf(data: LengthFrequency) -> Report:
    why = _("Yearly samples seldom give growth.") if is_by_year(data) else _("So few samples cannot give growth.")
    actions = [
        Action(_("Use published values"), analysis="auximetric"),
        Action(_("Use ages"), analysis="length-at-age"),
    ]
    actions += [Action(_("Fit growth all the same"), {"method": GROWTH})] if data.is_dated else []
    ask = _("Type a published L∞ (linf), and LBSPR will give the verdict.")
    return Report(figures=[lengths_figure(data)], refusal=f"{why} {ask}", actions=actions)


def _conclusion(found: Spawning, unit: str) -> str:
    year, draws = found.fitted.years.shown, found.draws
    first = verdict_sentence(found.verdict, found.chance, found.limit)
    if found.verdict != verdict_at(found.chance):
        first = _(
            "No firm verdict, since the fit is doubtful. It puts the chance of an SPR under {limit:g} at {chance}."
        )
        first = first.format(limit=found.limit, chance=chance_text(found.chance))
    if year.number is not None:
        first = _("{groups}: {message}").format(groups=year.label, message=first)
    capture = capture_sentence(found.chance_caught_immature, draws["lc"][0], draws["lm"][0], unit, found.is_lm_known)
    spread = {name: abs(np.corrcoef(draws[name][1:], draws["spr"][1:])[0, 1]) for name in _varied(found)}
    measurements = {"linf": _("L∞, from ages or tags"), "m_over_k": _("K and the maximum age")}
    measurements["lm"] = _("the length at maturity")
    if not spread:
        return f"{first} {capture}"
    best = measurements[max(spread, key=lambda name: spread[name])]
    return f"{first} {capture} {_('What would narrow it most: {measurement}.').format(measurement=best)}"


def _varied(found: Spawning) -> list[str]:
    is_open = np.ptp(found.draws["spr"][1:]) > 0
    return [name for name in ("linf", "m_over_k", "lm") if is_open and np.ptp(found.draws[name]) > 0]


def _values(found: Spawning) -> Iterator[Value]:
    year = found.fitted.years.shown.number
    values = [
        Value("verdict", _("Verdict"), found.verdict),
        Value("chance_overfishing", _("Chance of overfishing"), found.chance),
        *(
            Value(name, label, middle, unit, low=low, high=high)
            for name, (label, unit) in _ROWS.items()
            for middle, low, high in [found.estimate(name)]
        ),
        Value("chance_caught_immature", _("Chance that Lc is under Lm"), found.chance_caught_immature),
        *([] if year is None else [Value("year", _("Year"), year)]),
    ]
    for value in values:
        name, label = f"{value.name}_{found.name}", f"{value.label}, {found.label}"
        yield replace(value, name=name, label=label, minor=True) if found.name else replace(value, minor=True)


def _summary(findings: Sequence[Spawning], context: Context) -> Table:
    whole = findings[0]
    headers = [with_unit(label, unit_text(unit, whole.entry.unit)) for label, unit in _ROWS.values()]
    columns = [Column("parameter", _("Parameter"), [*headers, _("Chance"), _("Verdict")])]
    for found in findings:
        cells = [named_text(name, *found.estimate(name)) for name in _ROWS]
        cells += [chance_text(found.chance), _(VERDICTS[found.verdict])]
        columns.append(Column(found.name or "all", found.label[:1].upper() + found.label[1:], cells))
    typed, ratio = whole.entry.settings.get(LBSPR, {}), whole.fitted.options.m_over_k
    sources = {
        name: _("Typed") if name in typed else parameter_source(whole.entry, name, context.project)
        for name in ("linf", "lm")
    }
    sources["m_over_k"] = _("Typed") if "m_over_k" in typed else _("M over K") if ratio else _("Assumed")
    texts = [sources.get(name, _("LBSPR")) for name in _ROWS]
    columns.append(Column("source", _("Source"), [*texts, _("SPR under the limit"), ""]))
    return Table("summary", _("Parameters"), columns, inline=True, beside=_(VIEW))


def _figures(findings: Sequence[Spawning]) -> list[Figure]:
    whole = findings[0]
    years, limit = whole.fitted.years, Rule(y=whole.limit, text=_("Limit"), colour="red")
    marks = [limit, *series_marks(years, *lbspr_series(years, "spr_mid"))]
    trend = series_figure(years, _("SPR by year"), Axis("SPR", limits=(0, 1.02)), marks)
    drawn = spr_figure({found.label: found.draws["spr"] for found in findings}, whole.limit)
    shown = [*(trend or [drawn]), lbspr_figure(years, whole.fitted.lives)]
    others = [replace(drawn, view="")] if trend else []
    return [*(replace(figure, view=_(VIEW), handles=(), hint="") for figure in shown), *others]


def _notices(found: Spawning, whole: Spawning) -> Iterator[Notice]:
    yield from (notice for notice in lbspr_notices(found.fitted) if notice.code not in _SAID_HERE)
    if not found.is_lm_known:
        yield lm_assumed()
    if _shares_linf(found, whole):
        advice = _("If they grow differently, give each its own.")
        yield Notice("groups-share-linf", _("The groups share one L∞."), advice=advice)


def _shares_linf(found: Spawning, whole: Spawning) -> bool:
    return bool(found.name and found.draws["linf"][0] == whole.draws["linf"][0])
