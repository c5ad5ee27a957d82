"""A dataset as a table, in the layout that the reader takes back."""

import numpy as np

from fisatpy._base import _
from fisatpy.data import Dataset, LengthFrequency, Records
from fisatpy.data._internal import LENGTH_TYPE_NAMES, ColumnSpec, column_header, present_specs
from fisatpy.report import Column, Table
from fisatpy.report._internal import LENGTH

from ._cell_text import exact_date, number_text

DATA_TABLE = "data"


def dataset_table(data: Dataset) -> Table:
    if isinstance(data, LengthFrequency):
        names = data.sample_names if data.is_dated else [_("Count")]
        columns = [
            _class_column(data),
            *(Column(name, name, counts) for name, counts in zip(names, data.counts.T, strict=True)),
        ]
    else:
        assert isinstance(data, Records)
        columns = [record_column(data, spec) for spec in present_specs(data)]
        columns += [Column(name, column_header(name), values) for name, values in data.extras.items()]
    return Table(DATA_TABLE, _("Data"), columns)


def animal_table(data: LengthFrequency) -> Table:
    animals = data.animals
    assert animals
    columns = [Column("length", _length_label(data), animals.length, LENGTH)]
    if data.is_dated:
        columns.insert(0, Column("date", _("Date"), [data.dates[sample] for sample in animals.sample.tolist()]))
    if animals.sex_names:
        names = (*animals.sex_names, "NA")  # blanks under a label would be taken for a merged cell
        columns.append(Column("sex", _("Sex"), [names[sex] for sex in animals.sex.tolist()]))
    if animals.site is not None:
        names = (*animals.site_names, "NA")
        columns.append(Column("site", _("Site"), [names[site] for site in animals.site.tolist()]))
    if (animals.count != 1).any():
        columns.append(Column("count", _("Count"), animals.count))
    return Table("animals", _("Animals"), columns)


def record_column(data: Records, spec: ColumnSpec) -> Column:
    values, label = getattr(data, spec.name), _(spec.label)
    if spec.is_text:
        return Column(spec.name, label, [text or None for text in values])
    if spec.unit == "date":
        days = {time: exact_date(time) for time in set(values[np.isfinite(values)].tolist())}
        return Column(spec.name, label, [days.get(time) for time in values.tolist()] if all(days.values()) else values)
    if spec.unit == "length":
        if spec.label == "Length":
            label = _length_label(data)
        elif kind := _kind_of_length(data):
            label = _("{column}, {kind}").format(column=label, kind=kind)
        return Column(spec.name, label, values, LENGTH)
    return Column(spec.name, label, values, getattr(data, f"{spec.name}_unit", None) or spec.unit)


def _kind_of_length(data: Dataset) -> str:
    return _(LENGTH_TYPE_NAMES[data.length_type]) if data.length_type else ""


def _length_label(data: Dataset) -> str:
    if data.length_type == "other":
        return _("Length, another measure")
    return _kind_of_length(data).capitalize() or _("Length")


def _class_column(data: LengthFrequency) -> Column:
    if len(data.mid_lengths) == 1 and data.edges[0] >= 0:  # a lone mid-length would not show the width
        limits = "[{}, {})".format(*map(number_text, data.edges.tolist()))
        return Column("length", _("{length}, class").format(length=_length_label(data)), [limits], LENGTH)
    return Column("length", _("{length}, mid-class").format(length=_length_label(data)), data.mid_lengths, LENGTH)
