"""Several datasets of the project as one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._framework import Analysis, Column, Context, Report, Table, option, other_length_frequencies
from fisatpy.data import LengthFrequency
from fisatpy.methods.samples import merge_datasets
from fisatpy.methods.samples._internal import looks_raised

from .preview import preview, uneven_class_notices


@dataclass(frozen=True, kw_only=True)
class Options:
    datasets: tuple[int, ...] = option(
        N_("Merge with"),
        N_("The other length frequencies that are open. Samples of the same date add up."),
        choices=other_length_frequencies,
        default=(),
        blank=N_("none"),
        when=other_length_frequencies,
    )


class Merge(Analysis[LengthFrequency, Options]):
    name = "merge"
    title = N_("Merge")
    purpose = N_("Adds other open datasets to a copy of this one: females and males, or several sites or years.")
    tab = "data"
    topic = N_("Prepare the samples")

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        names, parts = [context.entry.name], [data]
        for entry in context.project.holding(LengthFrequency):
            if entry.key in options.datasets and isinstance(entry.data, LengthFrequency):
                names.append(entry.name)
                parts.append(entry.data)
        if len(parts) == 1:
            message = _("Nothing is merged yet.")
            return replace(
                preview(
                    data,
                    data,
                    "",
                    notices=[
                        Notice(
                            "nothing-to-merge",
                            message,
                            advice=_("Open the other files of length frequencies, then tick them here."),
                        )
                    ],
                ),
                actions=(),
            )

        new = merge_datasets(parts)
        return preview(
            data,
            new,
            " + ".join(names),
            tables=[_parts_table(names, parts)],
            notices=_notices(parts, new),
            new_stock=True,
        )


def _parts_table(names: Sequence[str], parts: Sequence[LengthFrequency]) -> Table:
    columns = [
        Column("dataset", _("Dataset"), names),
        Column("samples", _("Samples"), [len(part.dates) for part in parts]),
        Column("total", _("Animals"), [part.total for part in parts]),
        Column("class_width", _("Class width"), [part.class_width for part in parts]),
        Column("unit", _("Unit"), [part.unit for part in parts]),
    ]
    return Table("datasets", _("Datasets"), columns)


def _notices(parts: Sequence[LengthFrequency], new: LengthFrequency) -> list[Notice]:
    doubts = [
        (
            len(set(parts)) < len(parts),
            "counted-twice",
            _("Two of the datasets are identical, so their animals are counted twice."),
        ),
        (
            len({part.unit for part in parts}) > 1,
            "unit-converted",
            _("All lengths were converted to {unit}.").format(unit=new.unit),
        ),
        (not new.unit, "unit-assumed", _("The datasets have no unit of length; it is assumed to be the same in all.")),
        (
            len({part.length_type for part in parts}) > 1,
            "length-type-assumed",
            _("Not every dataset says which length was measured; it is assumed to be the same in all."),
        ),
        (
            len({(part.unit, part.class_width) for part in parts}) > 1,
            "classes-regrouped",
            _("The datasets share classes of {width:g} after merging.").format(width=new.class_width),
        ),
        (
            not new.animals and any(part.animals for part in parts),
            "measurements-dropped",
            _("Some datasets hold only counts by class, so the merged one keeps no single lengths or sexes."),
        ),
        (
            len({looks_raised(part) for part in parts}) > 1,
            "raised-counts",
            _("Only some of the datasets look raised to the catch, and these will outweigh the others."),
        ),
    ]
    return [*(Notice(code, message) for holds, code, message in doubts if holds), *uneven_class_notices(new)]
