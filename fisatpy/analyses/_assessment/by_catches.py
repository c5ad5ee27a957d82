"""The verdict from catches, with or without an index of abundance."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from fisatpy._base import InputError, Notice, _, estimate_text, format_number
from fisatpy.analyses._framework import ANALYSES, Action, Column, Context, Report, Table, Value, replay, title_of
from fisatpy.analyses._overview import data_figures
from fisatpy.data import CatchSeries
from fisatpy.methods.assessment._internal import verdict_at
from fisatpy.methods.state_space._internal import HIGHEST_R_HAT
from fisatpy.project import Entry
from fisatpy.report._internal import trusted_limits, views, with_unit

from .answers import Answer, catch_verdict, page_answer, status_values
from .options import Options
from .routes import SRA, assessed_catches
from .tables import VIEW
from .wording import VERDICTS, chance_text, page_remedies, with_reservation

_ROWS = ("msy", "r", "k", "b_over_bmsy", "f_over_fmsy")


def catches_report(options: Options, context: Context) -> tuple[Report, Answer | None]:
    page, catches = options.method, assessed_catches(context.project, context.entry)
    assert catches
    assert catches.data
    opener = Action(f"{title_of(page)}…", analysis=page, entry=catches.key)
    data = [replace(figure, view=_(VIEW)) for figure in data_figures(catches.data, None)]
    if (result := catches.results.get(page)) is None:
        return Report(figures=data, refusal=_("Press Assess to run “{page}”.").format(page=title_of(page))), None
    try:
        run = replay(ANALYSES[page], Context(catches, context.project))
    except InputError as error:
        refusal = _no_result(page, result.problem or str(error))
        return Report(figures=data, refusal=refusal, actions=[*_gap_remedies(page, catches), opener]), None
    if run.report.refusal:
        mends = [replace(each, analysis=each.analysis or page, entry=catches.key) for each in run.report.actions]
        return Report(figures=data, refusal=_no_result(page, run.report.refusal), actions=[*mends, opener]), None
    found = status_values(result, catches)
    values, notices = list(_values(run.report, found)), [*_own_notices(page), *run.report.notices]
    plots = views(run.report.figures)
    kobe, history = plots[_("Kobe plot")], plots.get(_("Status")) or plots[_("Through time")]
    report = Report(
        conclusion=with_reservation(_conclusion(page, found), catch_verdict(found), notices),
        values=values,
        tables=[_summary(values, page)],
        figures=[
            *(replace(each, view=_(VIEW), handles=()) for each in kobe),
            *(replace(each, handles=()) for each in history),
        ],
        notices=notices,
        actions=[opener, *page_remedies(notices, page, catches.key, run.report.actions)],
    )
    return report, page_answer(page, found)


def _gap_remedies(page: str, catches: Entry) -> list[Action]:
    """A page that refused has left no report, and so none of its own buttons."""
    assert isinstance(catches.data, CatchSeries)
    known = catches.data.year[np.isfinite(catches.data.catch)]
    if catches.settings.get(page, {}).get("interpolate") or not (np.diff(known) > 1).any():
        return []
    return [
        Action(_("Reconstruct the catches"), analysis="catch-reconstruction", entry=catches.key),
        Action(_("Interpolate the gaps"), {"interpolate": True}, analysis=page, entry=catches.key),
    ]


def _no_result(page: str, reason: str) -> str:
    return _("“{page}” gives no result. {reason}").format(page=title_of(page), reason=reason)


def _values(report: Report, found: Mapping[str, Any]) -> Iterator[Value]:
    """Only limits that are a 95% interval come along."""
    by_name = {value.name: value for value in report.values}
    yield Value("verdict", _("Verdict"), catch_verdict(found), minor=True)
    for name in ("chance_overfishing", "chance_overfished", *_ROWS, "last_year"):
        low, high = trusted_limits(by_name[name])
        yield replace(by_name[name], value=found[name], low=low, high=high, limits="", minor=True)


def _summary(values: list[Value], page: str) -> Table:
    named = {value.name: value for value in values}
    rows = {with_unit(named[name].label, named[name].unit): _cell(named[name]) for name in _ROWS}
    rows |= {named[name].label: chance_text(float(named[name].value)) for name in named if name.startswith("chance")}
    rows[_("Verdict")] = _(VERDICTS[str(named["verdict"].value)])
    source = _("{name}, all viable runs").format(name=title_of(page)) if page == SRA else title_of(page)
    columns = [
        Column("parameter", _("Parameter"), list(rows)),
        Column("all", str(named["last_year"].value), list(rows.values())),
        Column("source", _("Source"), [source] * (len(rows) - 1) + [""]),
    ]
    return Table("summary", _("Parameters"), columns, inline=True, beside=_(VIEW))


def _cell(value: Value) -> str:
    number = float(value.value)
    return (
        format_number(float(f"{number:.3g}"), 2) if value.low is None else estimate_text(number, value.low, value.high)
    )


def _conclusion(page: str, found: Mapping[str, Any]) -> str:
    verdict, details = catch_verdict(found), {"year": found["last_year"]}
    if found.get("r_hat", 1) > HIGHEST_R_HAT:
        return _("The chains do not agree, so there is no verdict.")
    fishing = {
        "overfishing": _("In {year} the stock was probably being overfished: the chance that F > Fmsy is {chance}."),
        "not-overfishing": _(
            "In {year} the stock was probably not being overfished: the chance that F > Fmsy is {chance}."
        ),
        "unclear": _(
            "These data cannot tell whether the stock was being overfished in {year}: "
            "the chance that F > Fmsy is {chance}."
        ),
    }[verdict].format(chance=chance_text(found["chance_overfishing"]), **details)
    if verdict != verdict_at(found["chance_overfishing"]):
        fishing = _(
            "Catches alone cannot clear a stock. On a guessed biomass, the chance that F > Fmsy in {year} is {chance}."
        ).format(chance=chance_text(found["chance_overfishing"]), **details)
    biomass = _("The chance that its biomass was below Bmsy is {chance}.")
    sentences = [fishing, biomass.format(chance=chance_text(found["chance_overfished"]))]
    if page == SRA:
        sentences.append(_("What would narrow it most: {measurement}.").format(measurement=_("an index of abundance")))
    return " ".join(sentences)


def _own_notices(page: str) -> Iterator[Notice]:
    if page == SRA:
        message = _("From catches alone, the verdict mostly repeats the assumed biomass of the last year.")
        yield Notice("catches-alone", message, advice=_("Check that assumption."))
