"""The verdict in plain sentences, and what must be said beside it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from fisatpy._base import N_, InputError, Notice, _, by_rank, list_briefly, rank_of
from fisatpy.analyses._framework import ANALYSES, Action, Context, TwoStepAnalysis, execute, replay, title_of
from fisatpy.analyses._mortality import step_behind
from fisatpy.analyses._samples import Pool
from fisatpy.data import LengthFrequency
from fisatpy.methods.assessment._internal import Verdict
from fisatpy.methods.mortality._internal import M_ERROR_FROM_AGE
from fisatpy.project import Project
from fisatpy.project._internal import PARAMETERS, is_typed

from .findings import Finding

VERDICTS = {"overfishing": N_("Overfishing"), "not-overfishing": N_("No overfishing"), "unclear": N_("Unclear")}
MEASUREMENTS = {
    "max_age": N_("the maximum age"),
    "m": N_("M itself, from tagging or from an unfished area"),
    "growth": N_("the ages of some thirty animals, or tag returns"),
    "z": N_("more samples, from more hauls and months"),
    "lm": N_("the length at maturity"),
}
_NOTABLE_SHARE, _ABOUT_THE_SAME = 0.025, 0.95
_STALE = {"stale", "stale-input"}  # these have their own marks
_SAID_HERE_OR_MINOR = {"stale-input", "unit-assumed", "m-estimates-disagree", "empty-class", "class-reaches-linf"}


def chance_text(chance: float) -> str:
    """Draws cannot show that something is certain."""
    return ">99%" if chance > 0.99 else "<1%" if chance < 0.01 else f"{chance:.0%}"


def best_measurement(found: Finding) -> str:
    widths = found.assessment.spread_without
    best = min(widths, key=lambda name: widths[name])
    return "max_age" if best == "m" and found.stock.m_error > M_ERROR_FROM_AGE else best


def verdict_sentence(verdict: Verdict, chance: float, limit: float) -> str:
    return {
        "overfishing": _("The stock is probably being overfished: the chance that SPR is under {limit:g} is {chance}."),
        "not-overfishing": _(
            "The stock is probably not being overfished: the chance that SPR is under {limit:g} is {chance}."
        ),
        "unclear": _(
            "These data cannot tell whether the stock is being overfished: "
            "the chance that SPR is under {limit:g} is {chance}."
        ),
    }[verdict].format(limit=limit, chance=chance_text(chance))


def capture_sentence(chance_immature: float, lc: float, lm: float, unit: str, is_lm_known: bool) -> str:
    if chance_immature >= 0.8:
        sentence = _("The animals are caught before they mature (Lc {lc:.3g} {unit}, Lm {lm}).")
    elif chance_immature <= 0.2:
        sentence = _("Most animals mature before they are caught (Lc {lc:.3g} {unit}, Lm {lm}).")
    else:
        sentence = _("It is unclear whether the animals mature before they are caught (Lc {lc:.3g} {unit}, Lm {lm}).")
    maturity = _("{length:.3g} {unit}") if is_lm_known else _("guessed at {length:.3g} {unit}")
    return sentence.format(lc=lc, unit=unit, lm=maturity.format(length=lm, unit=unit))


def conclusion(found: Finding, limit: float, unit: str) -> str:
    result = found.assessment
    if result.is_contradictory:
        first = _("No verdict: the inputs contradict each other, since M comes out above Z.")
    else:
        first = verdict_sentence(result.verdict, result.chance_overfishing, limit)
    lc, lm = (float(result.draws[name][0]) for name in ("lc", "lm"))
    capture = capture_sentence(result.chance_caught_immature, lc, lm, unit, bool(found.stock.lm))
    if result.is_contradictory or min(result.spread_without.values()) >= 1:
        return f"{first} {capture}"
    narrow = _("What would narrow it most: {measurement}.").format(measurement=_(MEASUREMENTS[best_measurement(found)]))
    return f"{first} {capture} {narrow}"


def with_reservation(conclusion: str, verdict: Verdict, notices: Iterable[Notice]) -> str:
    """A firm verdict is quoted without the notices under it, so it must itself say that one of them is grave."""
    if verdict == "unclear" or not any(rank_of(each) == "grave" and each.code not in _STALE for each in notices):
        return conclusion
    return f"{conclusion} {_('This verdict is unsafe: there is a grave doubt about what it rests on.')}"


def named_once(by_group: Sequence[tuple[str, Sequence[Notice]]]) -> Iterator[Notice]:
    """The gravest first. A notice that holds for only some of the groups names them; the first group is all."""
    holders: dict[Notice, list[str]] = {}
    for label, own in by_group:
        for notice in dict.fromkeys(own):
            holders.setdefault(notice, []).append(label)
    for notice in by_rank(holders):
        labels = holders[notice]
        named = _("{groups}: {message}").format(groups=list_briefly(labels), message=notice.message)
        yield notice if len(labels) == len(by_group) or labels == [by_group[0][0]] else replace(notice, message=named)


def lm_assumed() -> Notice:
    return Notice("lm-assumed", _("No length at maturity was given, so it is taken as 0.6 L∞, give or take a third."))


def notices(findings: Sequence[Finding], of_steps: Sequence[Sequence[Notice]], project: Project) -> Iterator[Notice]:
    yield from named_once(
        [
            (found.label, [*_of_the_result(found), *_of_the_inputs(found), *more])
            for found, more in zip(findings, of_steps, strict=True)
        ]
    )
    for each in project.stock_entries(findings[0].entry):
        if each.recipe and each.recipe.analysis == Pool.name and each is findings[0].lengths:
            message = _("The samples were small, and are pooled as “{name}”.")
            yield Notice("samples-pooled", message.format(name=each.name))
    if any(map(_shares_unsexed, findings)):
        yield Notice("unsexed-shared", _("Unsexed animals count for both sexes, at half weight."))


def _shares_unsexed(found: Finding) -> bool:
    entry = found.lengths
    animals = entry.data.animals if entry and isinstance(entry.data, LengthFrequency) else None
    return bool(entry and entry.recipe and entry.recipe.options.get("share_unsexed") and animals and -1 in animals.sex)


def _of_the_result(found: Finding) -> Iterator[Notice]:
    result = found.assessment
    if result.is_contradictory:
        message = _("M ({m:.2g}) is above Z ({z:.2g}) in {share} of the draws, so the inputs contradict each other.")
        yield Notice(
            "inputs-contradict",
            message.format(m=found.stock.m[0], z=found.stock.z[0], share=chance_text(result.removed)),
            advice=_("Check the growth and the maximum age, or type an M that suits the species."),
        )
        return
    if found.stock.m[0] > found.stock.z[0]:
        message = _(
            "The estimate of M ({m:.2g}) is above that of Z ({z:.2g}), which is impossible. "
            "F, E and SPR rest only on the draws in which M is lower."
        )
        yield Notice("draws-m-above-z", message.format(m=found.stock.m[0], z=found.stock.z[0]))
    if result.removed >= _NOTABLE_SHARE and not found.name:  # the groups' shares are among the values
        message = _(
            "M cannot exceed Z, which removed {share:.0%} of the draws and lowered M to {now:.2g}. "
            "The other analyses use M = {m:.2g} as it is, and so show a lower E."
        )
        if result.draws["m"][0] > _ABOUT_THE_SAME * found.stock.m[0]:
            message = _("M cannot exceed Z, which removed {share:.0%} of the draws.")
        yield Notice(
            "m-held-below-z", message.format(share=result.removed, m=found.stock.m[0], now=result.draws["m"][0])
        )


def _of_the_inputs(found: Finding) -> Iterator[Notice]:
    estimates = found.entry.stock.estimates
    if not found.stock.lm:
        yield lm_assumed()
    if "lc" not in estimates:
        yield Notice("lc-assumed", _("No selection curve was found, so Lc is where the lengths reach half their peak."))
    if vague := [_(PARAMETERS[name].label) for name in found.undetermined]:
        message = _(
            "The limits of {names} are undetermined, so the draws follow an assumed spread. "
            "The intervals and the chance here may be far too sure."
        )
        yield Notice("spread-assumed", message.format(names=list_briefly(vague)))
    exact = [
        name
        for name in ("linf", "k", "z", "m")
        if (is_typed(estimates[name]) or not estimates[name].source) and not (name == "m" and found.stock.m_error)
    ]
    if exact:
        message = _("Typed values are taken as exact ({names}), so the intervals and the chance leave their error out.")
        yield Notice("typed-as-exact", message.format(names=list_briefly(_(PARAMETERS[name].label) for name in exact)))


def step_remedies(findings: Sequence[Finding], project: Project) -> tuple[list[list[Notice]], list[Action]]:
    """Each group's notices from the pages that its parameters follow, and buttons that open those pages."""
    by_group, actions = [], []
    for found in findings:
        by_group.append(own := list[Notice]())
        steps = (step_behind(project, found.entry, name) for name in ("linf", "k", "z", "lc", "m", "lm"))
        for (key, page), entry in {(step[0].key, step[1].analysis): step[0] for step in steps if step}.items():
            again = replay if isinstance(ANALYSES[page], TwoStepAnalysis) else execute
            try:
                report = again(ANALYSES[page], Context(entry, project)).report
            except InputError:
                continue  # it is out of date, which has its own notice
            own += (new := [notice for notice in report.notices if notice.code not in _SAID_HERE_OR_MINOR])
            actions += page_remedies(new, page, key, report.actions)
    return by_group, actions


def page_remedies(notices: Sequence[Notice], page: str, key: int, actions: Sequence[Action] = ()) -> list[Action]:
    """For another page's notices: those of its `actions` that answer them, and a way there."""
    codes = [notice.code for notice in notices if rank_of(notice) != "note"]
    own = [
        replace(action, analysis=action.analysis or page, entry=action.entry or key)
        for action in actions
        if set(action.answers) & set(codes)
    ]
    return [*own, Action(f"{title_of(page)}…", analysis=page, entry=key, answers=codes)] if codes else []
