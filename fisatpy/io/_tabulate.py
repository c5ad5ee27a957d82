"""A dataset as a table, in the layout that the reader takes back."""

from .._i18n import _
from ..data import Dataset, LengthFrequency, LengthWeight, Records, date_of
from ..data._records import ColumnSpec, column_specs
from ..data._units import LENGTH_TYPE_NAMES
from ..report import Column, Table
from ..report._units import LENGTH

DATA_TABLE = "data"


def dataset_table(data: Dataset) -> Table:
    if isinstance(data, LengthFrequency):
        label = _(LENGTH_TYPE_NAMES[data.length_type]).capitalize() if data.length_type not in (None, "other") else ""
        names = data.sample_names if data.is_dated else [_("Count")]
        columns = [
            Column("length", _("{length}, mid-class").format(length=label or _("Length")), data.mid_lengths, LENGTH),
            *(Column(name, name, counts) for name, counts in zip(names, data.counts.T, strict=True)),
        ]
    else:
        assert isinstance(data, Records)
        columns = [
            record_column(data, spec) for spec in column_specs(type(data)) if getattr(data, spec.name) is not None
        ]
        columns += [Column(name, name, values) for name, values in data.extras.items()]
    return Table(DATA_TABLE, _("Data"), columns)


def record_column(data: Records, spec: ColumnSpec) -> Column:
    values = getattr(data, spec.name)
    if spec.unit == "date":
        return Column(spec.name, _(spec.label), [date_of(time) if time >= 1000 else time for time in values])
    unit = LENGTH if spec.unit == "length" else spec.unit
    if isinstance(data, LengthWeight) and spec.name == "weight":
        unit = data.weight_unit or ""
    return Column(spec.name, _(spec.label), values, unit)
