"""Published parameters as a table that says where each value came from."""

from collections.abc import Mapping

from fisatpy._base import N_, _
from fisatpy.analyses._framework import LENGTH, Column
from fisatpy.data import PublishedParameters
from fisatpy.data._internal import LENGTH_TYPE_NAMES, column_specs, present_specs

LABELS = {spec.name: spec.label for spec in column_specs(PublishedParameters)}
_SOURCES = {"converted": N_("Converted"), "derived": N_("Worked out"), "mean": N_("From the mean")}
_NAMING = ("study", "species", "region", "sex")


def row_names(table: PublishedParameters) -> list[str]:
    rows = zip(*(table.texts(name) for name in _NAMING), strict=True)
    return [", ".join(filter(None, texts)) or _("Row {number}").format(number=n) for n, texts in enumerate(rows, 1)]


def kind_names(table: PublishedParameters) -> list[str]:
    names = {str(kind): _(name) for kind, name in LENGTH_TYPE_NAMES.items()}
    return [names.get(kind, "") for kind in table.length_types]


def naming_columns(table: PublishedParameters) -> list[Column]:
    columns = [Column(name, _(LABELS[name]), table.texts(name)) for name in _NAMING if getattr(table, name)]
    return columns or [Column("study", _("Study"), row_names(table))]


def parameter_columns(table: PublishedParameters, sources: Mapping[tuple[int, str], str]) -> list[Column]:
    """The numbers stay numbers, for export: a column for each source names the cells of the row that it filled."""
    columns = naming_columns(table)
    if any(table.length_types):
        columns.append(Column("measure", _("Kind of length"), kind_names(table)))
    for source, label in _SOURCES.items():
        cells = [
            ", ".join(text for name, text in LABELS.items() if sources.get((row, name)) == source)
            for row in range(table.rows)
        ]
        if any(cells):
            columns.append(Column(source, _(label), cells))
    return columns + [
        Column(spec.name, spec.label, table.numbers(spec.name), LENGTH if spec.unit == "length" else spec.unit)
        for spec in present_specs(table)
        if not spec.is_text
    ]
