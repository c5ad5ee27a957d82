"""Stocks, species, sexes and sites within one table."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fisatpy._base import _, list_briefly

from .errors import Question, ReadError
from .job import Job
from .options import EVERY_GROUP, GROUPS, Group
from .sheet import Cells, Flags, Indices, display
from .spelling import plain
from .vocabulary import is_missing, sex_named

UNRECORDED = "?"
_NEVER_JOINED = ("stock", "species")
_MOST_SEXES, _MOST_SITES = 100, 1000
_JANTAN_AND_BETINA = {"j": "M", "b": "F"}  # Indonesian; beside any other label, J is a juvenile


@dataclass(frozen=True)
class Labels:
    """The index of each row's label in `names`, or -1 where it has none."""

    names: tuple[str, ...]
    index: Indices


def _spelled(group: str, text: str) -> str:
    return (sex_named(text) or text) if group == "sex" else text


def labels_of(group: str, cells: Cells) -> Labels:
    """Spellings that differ only in case, accents or spacing are one label."""
    texts = ["" if is_missing(value) else _spelled(group, display(value)) for value in cells.values]
    if group == "sex" and {plain(text) for text in texts} - {""} == _JANTAN_AND_BETINA.keys():
        texts = [_JANTAN_AND_BETINA.get(plain(text), "") for text in texts]
    spellings = {plain(text): text for text in reversed(texts) if text}
    places = {key: place for place, key in enumerate(sorted(spellings))}
    index = cells.spread([places[plain(text)] if text else -1 for text in texts], np.intp)
    return Labels(tuple(spellings[key] for key in places), index)


def select(job: Job, group: Group, labels: Labels) -> Flags:
    """Which of the labelled rows or columns the options ask for."""
    names, wanted = labels.names, getattr(job.options, group)
    unlabelled = labels.index < 0
    job.groups[group] = choices = (*names, UNRECORDED) if unlabelled.any() and names else names
    everything = np.ones(len(labels.index), bool)
    if wanted is None and len(names) > 1 and group in _NEVER_JOINED:
        raise ask_for_group(group, choices)
    if wanted == UNRECORDED and unlabelled.any():
        return unlabelled
    keys = [plain(name) for name in names]
    if wanted is not None and (key := plain(_spelled(group, wanted))) in keys:
        if unlabelled.any():
            message = _("Rows with no {group} were left out: {count}.")
            job.note("rows-skipped", message, group=_group_name(group), count=np.count_nonzero(unlabelled))
        return labels.index == keys.index(key)
    if wanted not in (None, EVERY_GROUP):
        message = _("The table has no “{value}”. Set {option} to one of: {names}.")
        raise Question(
            message.format(value=wanted, option=group, names=list_briefly(choices, 20)), field=group, choices=choices
        )
    if wanted is None and len(names) > 1:
        message = _("These were joined: {names}.")
        job.note(
            "groups-joined",
            message,
            names=list_briefly(names),
            option=group,
            advice=_("Set {option} to read only one."),
        )
        job.found[group] = EVERY_GROUP
    return everything


def _group_name(group: Group) -> str:
    return {"stock": _("stock"), "species": _("species"), "sex": _("sex"), "site": _("site")}[group]


def ask_for_group(group: Group, names: Sequence[str]) -> Question:
    message = _("The table holds more than one {group}. Set {option} to one of: {names}.")
    return Question(
        message.format(group=_group_name(group), option=group, names=list_briefly(names, 20)),
        field=group,
        choices=names,
    )


def filled_down(job: Job, cells: Cells) -> Cells:
    """A label written once at the head of its rows, as a merged cell is once saved as text."""
    blank = cells.spread([value == "" for value in cells.values], bool)
    written = cells.codes[~blank]
    if blank[0] or blank.mean() < 0.6 or len(written) != len(np.unique(written)):
        return cells
    job.note("labels-filled", _("Rows with no stock, species, sex or site were given the one written above them."))
    return cells.filled_down(blank)


def sexes_of_rows(job: Job) -> Labels:
    columns = job.table.candidates("sex")
    labels = labels_of("sex", job.cells(columns[0])) if columns else None
    return labels if labels and len(labels.names) <= _MOST_SEXES else Labels((), np.full(len(job.rows), -1))


def sites_of_rows(job: Job) -> Labels | None:
    """None unless the rows come from several sites."""
    columns = job.table.candidates("site")
    labels = labels_of("site", filled_down(job, job.cells(columns[0]))) if columns else None
    return labels if labels and 1 < len(labels.names) <= _MOST_SITES else None


def refuse_unused_filters(job: Job) -> None:
    if job.options.where and not job.labels:
        raise ReadError(_("This table has no rows to choose among. Leave where out."), field="where")
    for group in GROUPS:
        if getattr(job.options, group) not in (None, EVERY_GROUP) and group not in job.groups:
            key = plain(_spelled(group, getattr(job.options, group)))
            free = [c for c in job.table.used if c not in job.taken and not job.sheet.holds_identifiers(c)]
            holding = [c for c in free if key in map(plain, labels_of(group, job.cells(c)).names)]
            if not holding:
                message = _("No column tells the {group}. Leave that filter out.")
                raise ReadError(message.format(group=_group_name(group)), field=group)
            message = _("No column tells the {group}. Leave that filter out, or set {option} to one of: {names}.")
            raise job.table.ask_column(f"{group}_column", message, holding, group=_group_name(group))
