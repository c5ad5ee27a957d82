"""What every report says of its inputs: doubts about the data, an assumed unit, and what is out of date."""

from collections.abc import Iterator, Mapping

from fisatpy._base import Notice, _
from fisatpy.project import Entry, Link, Project
from fisatpy.project._internal import PARAMETERS

from .analysis import AnyAnalysis
from .currency import Currency, Node, currency_of, title_of
from .finished_run import Run


def input_notices(analysis: AnyAnalysis, entry: Entry) -> list[Notice]:
    notices = list(entry.data.notices()) if entry.data and analysis.takes(entry.data) else []
    return [*notices, *unit_notices(entry)] if analysis.needs_unit else notices


def unit_notices(entry: Entry) -> list[Notice]:
    message = _("No unit of length was given, so cm is assumed.")
    return [] if entry.unit else [Notice("unit-assumed", message, advice=_("If the lengths are in mm, set the unit."))]


def still_holds(run: Run, entry: Entry, project: Project) -> bool:
    """Whether running it again would give the same report, marks included."""
    currency, reads, reader = currency_of(project), run.result.reads or {}, Link(entry.key, run.result.analysis)
    if currency.changed_read(reads, reader):
        return False
    marks = {notice for notice in run.report.notices if notice.code == "stale-input"}
    return marks == set(stale_notices(currency, reads, reader))


def stale_notices(currency: Currency, reads: Mapping[str, str], reader: Link) -> Iterator[Notice]:
    """One notice for each cause by which something that was read is out of date."""
    causes: dict[str, dict[str, None]] = {}
    for node in sorted(currency.rests_on(reads, reader), key=lambda node: node.kind != "parameter"):
        if reason := currency.why(node):
            causes.setdefault(reason, {})[_name_of(node, currency.project)] = None
    for reason, names in causes.items():
        yield Notice("stale-input", _("Stale: {names}. {reason}").format(names=", ".join(names), reason=reason))


def _name_of(node: Node, project: Project) -> str:
    if node.kind == "parameter":
        return _(PARAMETERS[node.name].label)
    entry = project.find(node.key)
    return f"“{entry.name if entry and node.kind == 'data' else title_of(node.name)}”"
