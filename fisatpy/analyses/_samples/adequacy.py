"""The verdicts of the data check, for real and for simulated samples."""

from collections.abc import Iterable

from fisatpy._base import N_, Notice, _, advice_in
from fisatpy.analyses._framework import Column, Table
from fisatpy.methods.samples import Adequacy, Finding
from fisatpy.methods.samples._internal import TOPICS, Verdict

VERDICTS: dict[Verdict, str] = {
    "good": N_("Good"),
    "unknown": N_("Cannot tell"),
    "doubtful": N_("Doubtful"),
    "poor": N_("Poor"),
}

_GROWTH = ("samples", "sizes", "months", "gap", "classes", "width", "small", "large")
_NEEDS = (
    (N_("Growth by ELEFAN or Shepherd"), _GROWTH),
    (N_("Growth by likelihood or bootstrap"), (*_GROWTH, "total", "counts")),
    (N_("Modal progression"), ("samples", "sizes", "gap", "classes", "width", "small", "counts")),
    (N_("Recruitment pattern"), ("samples", "total", "months", "gap", "small")),
    (N_("Catch curve, Powell-Wetherall"), ("total", "months", "classes", "large")),
)


def worst_verdict(verdicts: Iterable[Verdict]) -> Verdict:
    """What cannot be told does not count against the data."""
    known = (verdict for verdict in verdicts if verdict != "unknown")
    return max(known, key=list(VERDICTS).index, default="unknown")


def checks_table(adequacy: Adequacy) -> Table:
    findings = adequacy.findings.values()
    columns = [
        Column("check", _("Check"), [_(TOPICS[topic]) for topic in adequacy.findings]),
        Column("verdict", _("Verdict"), [_(VERDICTS[finding.verdict]) for finding in findings]),
        Column("found", _("Found"), [finding.found for finding in findings]),
    ]
    return Table("checks", _("Checks"), columns)


def methods_table(adequacy: Adequacy, *, inline: bool = False) -> Table:
    verdicts, reasons = [], []
    for _method, topics in _NEEDS:
        found = {topic: adequacy.findings[topic].verdict for topic in topics}
        verdicts.append(_(VERDICTS[worst_verdict(found.values())]))
        weak = [topic for level in ("poor", "doubtful") for topic in topics if found[topic] == level]
        reasons.append(", ".join(_(TOPICS[topic]) for topic in weak))
    columns = [
        Column("method", _("Method"), [_(method) for method, _topics in _NEEDS]),
        Column("verdict", _("Data for it"), verdicts),
        Column("weak_points", _("Weak points"), reasons),
    ]
    return Table("methods", _("Methods"), columns, inline=inline)


def advice_notices(adequacy: Adequacy) -> list[Notice]:
    """The gravest first."""
    ranked = sorted(adequacy.findings.items(), key=lambda item: -list(VERDICTS).index(item[1].verdict))
    return [_notice(topic, finding) for topic, finding in ranked if finding.advice]


def _notice(topic: str, finding: Finding) -> Notice:
    """The advice begins with why the point matters, which a report needs. A mere request is no caveat."""
    found = _("{check}: {found}.").format(check=_(TOPICS[topic]), found=finding.found)
    message, only_asks = f"{found} {finding.advice}", (topic, finding.verdict) == ("large", "unknown")
    return Notice(f"check-{topic}", message, advice=message if only_asks else advice_in(finding.advice))
