"""Which rows to read: by stock, species, sex and site, and by any other column of labels."""

import re

import numpy as np

from fisatpy._base import _, list_briefly

from .errors import LabelQuestion, ReadError
from .groups import UNRECORDED, Labels, filled_down, labels_of, select
from .header_roles import may_name_species, names_code
from .job import Job
from .numbers import rough_number
from .options import EVERY_GROUP, GROUPS, NO_COLUMN
from .sheet import Flags, display
from .spelling import fold_text, plain
from .table import Table
from .vocabulary import sex_named
from .where_option import clauses, other_clauses

_LABEL_ROLES = ("fleet", "season")  # labels even where they are numbers
_NO_LABELS = ("date", "year", "month", "day", "unit", "mass_unit", "time_unit", "remark")
_MOST_LABELS, _MOST_TOLD, _MOST_CHOSEN_AMONG = 300, 20, 5000
_ROWS_COMPARED, _FEWEST_COMPARED, _SIZE_RATIO = 20_000, 5, 1.8
_PEOPLE = re.compile(r"\b(country|pais|pays|flag|observ\w+|reader|leitor|sampler|skipper|captain|recorder|operator)\b")
_NOT_SPECIES = re.compile(
    r"yes|sim|nao|oui|non|true|false|[ivx]+|\D{0,2}|(ot|pt|tb|gn|gt|ll|lh|fp|dr|ss|sd)[a-z]|(im+|in)?ma[td](ur\w*)?"
    r"|juv\w*|jovem|adu(lt\w*)?|small|medium|large|pequen[oa]|medi[oa]|grande"
)


def filter_rows(job: Job) -> None:
    """Keep the rows that the options ask for, and say which labels are joined among them."""
    columns = {group: column for group in GROUPS if (column := job.choose(group, "groups")) is not None}
    # Each is listed before any is applied, so that a dialog can offer them all, whichever question comes first.
    groups = {group: labels_of(group, filled_down(job, job.cells(column))) for group, column in columns.items()}
    job.groups.update({group: found.names for group, found in groups.items()})
    labels = _label_columns(job)
    kept = _rows_where(job, labels)
    for group in sorted(groups, key=lambda group: getattr(job.options, group) is None):
        kept[kept] = select(job, group, _among(groups[group], kept))
        job.groups[group] = _choices(groups[group])
    asked = clauses(job.table)
    for column, found in {**labels, **{columns[group]: found for group, found in groups.items()}}.items():
        present = _among(found, kept)
        if len(_choices(present)) > 1:
            job.joined[column] = np.full(job.sheet.rows, -1, np.int32)
            job.joined[column][job.rows] = found.index
        if len(present.names) > 1 and column not in (*asked, *columns.values()):
            _ask_if_species(job, column, present, kept)
            _note_joined(job, column, present)
    job.keep(kept, _("These rows were filtered out."))


def filter_by_labels(job: Job) -> None:
    """For a table whose rows stay apart, so that nothing is joined."""
    job.keep(_rows_where(job, _label_columns(job)), _("These rows were filtered out."))


def ask_for_label(job: Job, column: int, message: str, *, of_rows: bool = False, **details: object) -> LabelQuestion:
    """`message` may hold {name} and {names}. `of_rows` offers only the labels that other filters have left."""
    name = job.table.names[column]
    labels = job.labels[name]
    if of_rows:
        labels = tuple(labels[place] for place in np.unique(job.joined[column][job.rows] % len(labels)))
    text = message.format(name=name, names=list_briefly(labels, 20), **details)
    return LabelQuestion(text, name, (*labels, EVERY_GROUP), other_clauses(job.table, column))


def _choices(labels: Labels) -> tuple[str, ...]:
    return labels.names + (UNRECORDED,) * bool((labels.index < 0).any())


def _among(labels: Labels, kept: Flags) -> Labels:
    index = labels.index[kept]
    present = np.flatnonzero(np.bincount(index + 1)[1:])
    renumbered = np.full(len(labels.names) + 1, -1)
    renumbered[present] = np.arange(len(present))
    return Labels(tuple(labels.names[place] for place in present), renumbered[index])


def _label_columns(job: Job) -> dict[int, Labels]:
    """Those that `where` names, and any other whose few labels repeat."""
    table, asked, found = job.table, clauses(job.table), {}
    for column in table.used:
        role = table.roles[column]
        if column not in asked:
            if column in job.taken or column in table.claimed or role in _NO_LABELS:
                continue
            if job.sheet.holds_identifiers(column) or (table.holds_classes(column) and not _holds_codes(table, column)):
                continue
        cells = job.cells(column)
        if column in asked and len(cells.values) > _MOST_CHOSEN_AMONG:
            message = _("Column “{name}” has too many different values to choose among.")
            raise ReadError(message.format(name=table.names[column]), field="where")
        if column in asked or len(cells.values) <= _MOST_LABELS:
            labels = labels_of(
                role or "", filled_down(job, cells) if column in asked or role in _LABEL_ROLES else cells
            )
            repeat = role in _LABEL_ROLES or np.count_nonzero(labels.index >= 0) >= 1.5 * len(labels.names)
            if column in asked or (len(labels.names) > 1 and repeat):
                found[column] = labels
                job.labels[table.names[column]] = _choices(labels)
    return found


def _holds_codes(table: Table, column: int) -> bool:
    texts = list(map(display, table.first_cells(column)))
    is_short = table.roles[column] in (*_LABEL_ROLES, *GROUPS) and all(len(text) < 4 for text in texts)
    return (is_short or names_code(table.names[column])) and all(text.lstrip("-").isdecimal() for text in texts)


def _rows_where(job: Job, labels: dict[int, Labels]) -> Flags:
    kept = np.ones(len(job.rows), bool)
    for column, wanted in clauses(job.table).items():
        job.regions.insert(0, job.region(column, "groups"))
        places = {plain(name): place for place, name in enumerate(labels[column].names)} | {UNRECORDED: -1}
        if wanted == EVERY_GROUP:
            continue
        sex = job.table.roles[column] == "sex"
        texts = [wanted] if plain(wanted) in places else wanted.split("|")
        keys = [plain((sex and sex_named(text)) or text) for text in texts]
        kept &= np.isin(labels[column].index, [places.get(key, -2) for key in keys])
        if not kept.any() or not places.keys() >= set(keys):
            message = _("No row that is read has “{value}” in column “{name}”. Its labels are: {names}.")
            question = ask_for_label(job, column, message, value=wanted)
            question.is_absent = True
            raise question
    return kept


def _note_joined(job: Job, column: int, labels: Labels) -> None:
    if len(labels.names) <= _MOST_TOLD:
        job.regions.insert(0, job.region(column, "groups"))
        message = _("The labels of column “{name}” were joined: {names}.")
        name = job.table.names[column]
        job.note(
            "groups-joined",
            message,
            name=name,
            names=list_briefly(labels.names),
            example=f"{name}={labels.names[0]}",
            advice=_("Set where to read only one (“{example}”)."),
        )


def _ask_if_species(job: Job, column: int, labels: Labels, kept: Flags) -> None:
    table = job.table
    if table.roles[column] not in (None, "index") or "species" in job.groups or job.options.species_column:
        return
    if _PEOPLE.search(fold_text(table.names[column])):
        return
    if job.options.species == EVERY_GROUP or any(_NOT_SPECIES.fullmatch(plain(name)) for name in labels.names[:3]):
        return
    sizes = {len(name) if re.fullmatch("[A-Z]+", name) else 0 for name in labels.names}
    are_codes = sizes == {3} or (len(sizes) == 1 and 0 not in sizes and len(labels.names) > 3)
    # Other labels with digits name samples, between which the animals may simply have grown.
    are_names = names_code(table.names[column]) or not any(map(str.isdigit, "".join(labels.names)))
    if are_codes or (are_names and (may_name_species(table.names[column]) or _differ_in_length(job, labels, kept))):
        message = _(
            "Column “{name}” may hold species ({labels}), which must not be joined. "
            "Set {option} to none, or to: {names}."
        )
        details = {"name": table.names[column], "labels": list_briefly(labels.names, 4)}
        raise table.ask_column("species_column", message, [column], also=(NO_COLUMN,), **details)


def _differ_in_length(job: Job, labels: Labels, kept: Flags) -> bool:
    table = job.table
    if not (columns := table.numeric_candidates("length")):
        return False
    step = len(labels.index) // _ROWS_COMPARED + 1
    rows, index = job.rows[kept][::step], labels.index[::step]
    cells = table.cells(columns[0], rows)
    lengths = cells.spread([rough_number(value) for value in cells.values])
    samples = (lengths[(index == place) & (lengths > 0)] for place in range(len(labels.names)))
    medians = [np.median(sample) for sample in samples if len(sample) >= _FEWEST_COMPARED]
    return len(medians) > 1 and bool(max(medians) > _SIZE_RATIO * min(medians))
