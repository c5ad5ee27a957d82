"""The verdict in plain sentences, and what must be said beside it."""

from collections.abc import Iterator, Sequence

from ..._feedback import InputError, Notice
from ..._i18n import N_, _
from ..._text import list_briefly
from ...data import LengthFrequency
from ...methods.mortality._natural import M_ERROR_FROM_AGE
from ...project import Project
from ...project._parameters import PARAMETERS
from ...project._stock import is_typed
from .._data.editing.pool import Pool
from .._framework import Context
from .._framework.analysis import ANALYSES, TwoStepAnalysis
from .._framework.running import execute, replay
from .._stock_draws import step_behind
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
_GRAVE = ("inputs-contradict", "growth-not-determined")
_SAID_HERE_OR_MINOR = {"stale-input", "unit-assumed", "m-estimates-disagree", "empty-class", "class-reaches-linf"}


def chance_text(chance: float) -> str:
    """Draws cannot show that something is certain."""
    return ">99%" if chance > 0.99 else "<1%" if chance < 0.01 else f"{chance:.0%}"


def best_measurement(found: Finding) -> str:
    widths = found.assessment.spread_without
    best = min(widths, key=lambda name: widths[name])
    return "max_age" if best == "m" and found.stock.m_error > M_ERROR_FROM_AGE else best


def conclusion(found: Finding, limit: float, unit: str) -> str:
    result = found.assessment
    if result.is_contradictory:
        first = _("No verdict: the inputs contradict each other, since M comes out above Z.")
    else:
        first = {
            "overfishing": _(
                "The stock is probably being overfished: the chance that SPR is under {limit:g} is {chance}."
            ),
            "not-overfishing": _(
                "The stock is probably not being overfished: the chance that SPR is under {limit:g} is {chance}."
            ),
            "unclear": _(
                "These data cannot tell whether the stock is being overfished: "
                "the chance that SPR is under {limit:g} is {chance}."
            ),
        }[result.verdict].format(limit=limit, chance=chance_text(result.chance_overfishing))
    if result.chance_caught_immature >= 0.8:
        capture = _("The animals are caught before they mature (Lc {lc:.3g} {unit}, Lm {lm}).")
    elif result.chance_caught_immature <= 0.2:
        capture = _("Most animals mature before they are caught (Lc {lc:.3g} {unit}, Lm {lm}).")
    else:
        capture = _("It is unclear whether the animals mature before they are caught (Lc {lc:.3g} {unit}, Lm {lm}).")
    lm = _("{length:.3g} {unit}") if found.stock.lm else _("guessed at {length:.3g} {unit}")
    capture = capture.format(lc=result.draws["lc"][0], unit=unit, lm=lm.format(length=result.draws["lm"][0], unit=unit))
    if min(result.spread_without.values()) >= 1:
        return f"{first} {capture}"
    narrow = _("What would narrow it most: {measurement}.").format(measurement=_(MEASUREMENTS[best_measurement(found)]))
    return f"{first} {capture} {narrow}"


def notices(findings: Sequence[Finding], project: Project) -> Iterator[Notice]:
    """A notice that holds for only some of the groups names them."""
    holders: dict[Notice, list[str]] = {}
    for part in (_of_the_result, _of_the_inputs, _of_the_steps):
        for found in findings:
            for notice in dict.fromkeys(part(found, project)):
                holders.setdefault(notice, []).append(found.label)
    for notice, labels in sorted(holders.items(), key=lambda item: item[0].code not in _GRAVE):
        named = _("{groups}: {message}").format(groups=list_briefly(labels), message=notice.message)
        yield notice if len(labels) == len(findings) or labels == [findings[0].label] else Notice(notice.code, named)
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


def _of_the_result(found: Finding, project: Project) -> Iterator[Notice]:
    result = found.assessment
    if result.is_contradictory:
        message = _(
            "M ({m:.2g}) is above Z ({z:.2g}) in {share} of the draws, so the inputs contradict each other. "
            "Check the growth and the maximum age, or type an M that suits the species."
        )
        yield Notice(
            "inputs-contradict",
            message.format(m=found.stock.m[0], z=found.stock.z[0], share=chance_text(result.removed)),
        )
    elif result.removed >= _NOTABLE_SHARE and not found.name:  # the groups' shares are among the values
        message = _(
            "M cannot exceed Z, which removed {share:.0%} of the draws and lowered M to {now:.2g}. "
            "The other pages use M = {m:.2g} as it is, and so show a lower E."
        )
        if result.draws["m"][0] > _ABOUT_THE_SAME * found.stock.m[0]:
            message = _("M cannot exceed Z, which removed {share:.0%} of the draws.")
        yield Notice(
            "m-held-below-z", message.format(share=result.removed, m=found.stock.m[0], now=result.draws["m"][0])
        )


def _of_the_inputs(found: Finding, project: Project) -> Iterator[Notice]:
    estimates = found.entry.stock.estimates
    if not found.stock.lm:
        yield Notice(
            "lm-assumed", _("No length at maturity was given, so it is taken as 0.6 L∞, give or take a third.")
        )
    if "lc" not in estimates:
        yield Notice("lc-assumed", _("No selection curve was found, so Lc is where the lengths reach half their peak."))
    exact = [
        name
        for name in ("linf", "k", "z", "m")
        if (is_typed(estimates[name]) or not estimates[name].source) and not (name == "m" and found.stock.m_error)
    ]
    if exact:
        message = _("Typed values are taken as exact ({names}), so the intervals and the chance leave their error out.")
        yield Notice("typed-as-exact", message.format(names=list_briefly(_(PARAMETERS[name].label) for name in exact)))


def _of_the_steps(found: Finding, project: Project) -> Iterator[Notice]:
    steps = (step_behind(project, found.entry, name) for name in ("linf", "k", "z", "lc", "m"))
    for entry, analysis in {
        (step[0].key, step[1].analysis): (step[0], ANALYSES[step[1].analysis]) for step in steps if step
    }.values():
        again = replay if isinstance(analysis, TwoStepAnalysis) else execute
        try:
            report = again(analysis, Context(entry, project)).report
        except InputError:
            continue  # it is out of date, which has its own notice
        yield from (notice for notice in report.notices if notice.code not in _SAID_HERE_OR_MINOR)
