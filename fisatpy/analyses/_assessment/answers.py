"""Each method's answer, side by side, and whether they disagree or only seem to confirm each other."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from fisatpy._base import N_, Notice, _, format_number, list_briefly
from fisatpy.analyses._drawing import STATE_SPACE
from fisatpy.analyses._framework import Column, Table, current_result, title_of
from fisatpy.methods._interval import Interval
from fisatpy.methods.assessment._internal import Verdict, verdict_at
from fisatpy.methods.state_space._internal import HIGHEST_R_HAT
from fisatpy.project import Entry, Project, Result
from fisatpy.report._internal import Light, named_text, value_dict

from .routes import SRA
from .tables import VIEW
from .wording import VERDICTS

LBB, INDICATORS = "lbb", "length-indicators"
SIDE_BY_SIDE = "methods"
_LIGHTS: dict[Verdict, Light] = {"overfishing": "red", "unclear": "orange", "not-overfishing": "green"}
_NEAR_BMSY = 0.75, 1.25  # LBB's own range is too narrow to judge by
_SHARED = {
    "lengths": N_(
        "The methods ({methods}) read the same lengths, and assume a steady stock and a gear that takes large animals "
        "alike. If that fails they are wrong together, so their agreement proves little."
    ),
    "catches": N_("The methods ({methods}) share the catches and a prior for r, so their agreement proves little."),
}


@dataclass(frozen=True)
class Answer:
    """`finding` is the method's main figure, and `assumes` what that rests on most."""

    method: str
    finding: str
    verdict: Verdict
    basis: Literal["lengths", "catches"]
    assumes: str


def spr_answer(method: str, spr: Interval, verdict: Verdict, assumes: str) -> Answer:
    return Answer(method, f"SPR {named_text('spr', *spr)}", verdict, "lengths", assumes)


def catch_verdict(values: Mapping[str, Any]) -> Verdict:
    """On a last biomass guessed from the catches, most of the stock reduction's firm all-clears were wrong."""
    verdict = verdict_at(values["chance_overfishing"])
    is_guess = verdict == "not-overfishing" and values["is_biomass_guessed"]
    return "unclear" if is_guess or values.get("r_hat", 1) > HIGHEST_R_HAT else verdict


def status_values(result: Result, entry: Entry) -> Mapping[str, Any]:
    """For the stock reduction, those of all viable runs: CMSY's keep only the high r, and so look too sure."""
    values, is_sra = value_dict(result.values), result.analysis == SRA
    of_all = {name.removesuffix("_all"): value for name, value in values.items() if is_sra and name.endswith("_all")}
    is_guessed = is_sra and not entry.settings.get(SRA, {}).keys() & {"last_min", "last_max"}
    return {**values, **of_all, "is_biomass_guessed": is_guessed}


def saved_answers(project: Project, lengths: Entry | None, catches: Entry | None) -> Iterator[tuple[str, Answer]]:
    """Those of the pages whose results are current, each with the page's name."""
    for entry, pages in (lengths, (LBB, INDICATORS)), (catches, (STATE_SPACE, SRA)):
        for page in pages if entry else ():
            assert entry
            if (result := current_result(project, entry, page)) and result.values:
                yield page, page_answer(page, status_values(result, entry))


def page_answer(page: str, values: Mapping[str, Any]) -> Answer:
    year = values.get("year") or values.get("last_year")
    method = f"{title_of(page)}, {year}" if year else title_of(page)
    if page == LBB:
        ratio = values["b_over_bmsy"]
        verdict: Verdict = "overfishing" if ratio < _NEAR_BMSY[0] else "unclear"
        verdict = "not-overfishing" if ratio > _NEAR_BMSY[1] else verdict
        return Answer(method, f"{_('B/Bmsy')} {format_number(ratio, 2)}", verdict, "lengths", _("L∞ and M/K"))
    if page == INDICATORS:
        # On simulated stocks, over half of the indicators' all-clears were wrong.
        verdict = "overfishing" if values["status"] == "below" and values["lmean_over_lfm"] < 1 else "unclear"
        finding = _("Lmean/LF=M {ratio:.2f}").format(ratio=values["lmean_over_lfm"])
        return Answer(method, finding, verdict, "lengths", _("L∞, Lm and M/K"))
    ratios = (("f_over_fmsy", _("F/Fmsy")), ("b_over_bmsy", _("B/Bmsy")))
    finding = "; ".join(f"{label} {format_number(values[name], 2)}" for name, label in ratios)
    assumes = _("The priors of r and biomass") if page == SRA else _("The index, and r's prior")
    return Answer(method, finding, catch_verdict(values), "catches", assumes)


def methods_table(answers: Sequence[Answer]) -> Table:
    verdicts = [each.verdict for each in answers]
    columns = [
        Column("method", _("Method"), [each.method for each in answers]),
        Column("verdict", _("Verdict"), [_(VERDICTS[v]) for v in verdicts], lights=[_LIGHTS[v] for v in verdicts]),
        Column("finding", _("Found"), [each.finding for each in answers]),
        Column("assumes", _("Rests on"), [each.assumes for each in answers]),
    ]
    return Table(SIDE_BY_SIDE, _("Methods side by side"), columns, inline=True, beside=_(VIEW))


def comparison_notices(answers: Sequence[Answer]) -> Iterator[Notice]:
    bad, good = ([each.method for each in answers if each.verdict == v] for v in ("overfishing", "not-overfishing"))
    if bad and good:
        message = _("The methods disagree. Overfishing: {bad}. No overfishing: {good}.")
        yield Notice(
            "methods-disagree",
            message.format(bad="; ".join(bad), good="; ".join(good)),
            advice=_("Report both, and their reasons."),
        )
    for basis, message in _SHARED.items():
        if len(names := [each.method.split(",")[0] for each in answers if each.basis == basis]) > 1:
            yield Notice("methods-share-assumptions", _(message).format(methods=list_briefly(names)))
