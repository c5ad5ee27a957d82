"""The report that every transformation gives: before and after, the new table, and the button that keeps it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from fisatpy._base import InputError, Notice, _
from fisatpy.analyses._drawing import date_axis, date_span, length_axis, sample_bars, upright_histogram
from fisatpy.analyses._framework import Action, Axis, Colour, Figure, Report, Table, Value
from fisatpy.data import LengthFrequency
from fisatpy.io._internal import dataset_table
from fisatpy.methods.samples._internal import is_whole, measuring_step
from fisatpy.report._internal import table_in_unit


def preview(
    old: LengthFrequency,
    new: LengthFrequency,
    name: str,
    *,
    dates_first: bool = False,
    values: Sequence[Value] = (),
    tables: Sequence[Table] = (),
    notices: Sequence[Notice] = (),
    **relation: Any,
) -> Report:
    """`dates_first` is for a change that the pooled histogram would not show. `relation` goes to the `Action`."""
    sides: list[tuple[LengthFrequency, str, Colour]] = [(old, _("Before"), "grey"), (new, _("After"), "blue")]
    pooled = [pooled_figure(*side) for side in sides]
    dated = [dated_figure(*side) for side in sides] if old.is_dated else []
    if old.unit == new.unit:
        span = (float(min(old.edges[0], new.edges[0])), float(max(old.edges[-1], new.edges[-1])))
        pooled = [replace(figure, x=replace(figure.x, limits=span)) for figure in pooled]
    if dated:
        starts, ends = zip(date_span(old), date_span(new), strict=True)
        dated = [replace(figure, x=replace(figure.x, limits=(min(starts), max(ends)))) for figure in dated]
    table = replace(dataset_table(new), name="new_data", title=_("New data"))
    return Report(
        values=[
            Value("samples", _("Samples"), int(np.count_nonzero(new.sample_sizes))),
            Value("total", _("Animals"), new.total),
            Value("total_before", _("Animals before"), old.total),
            Value("classes", _("Classes"), len(new.mid_lengths)),
            Value("class_width", _("Class width"), new.class_width, new.unit or ""),
            *values,
        ],
        figures=[*dated, *pooled] if dates_first else [*pooled, *dated],
        tables=[table_in_unit(table, new.unit), *tables],
        notices=notices,
        actions=[Action(_("Create this dataset"), analysis="summary", dataset=new, dataset_name=name, **relation)],
    )


def pooled_figure(data: LengthFrequency, title: str, colour: Colour) -> Figure:
    bars = upright_histogram(data, data.pooled_counts, colour=colour)
    return Figure(title, _own_length_axis(data), Axis(_("Count"), limits=(0, None)), [bars], view=_("Pooled"))


def dated_figure(data: LengthFrequency, title: str, colour: Colour) -> Figure:
    bars = sample_bars(data, colour=colour)
    return Figure(title, date_axis(data), _own_length_axis(data), [bars], view=_("Histograms"))


def _own_length_axis(data: LengthFrequency) -> Axis:
    """The new data need not be in the unit of the page's dataset."""
    return replace(length_axis(data), unit=data.unit or "")


def uneven_class_notices(data: LengthFrequency) -> list[Notice]:
    step = measuring_step(data)
    if not step or data.class_width >= 10 * step or is_whole(data.class_width / step):
        return []
    message = _("Lengths were measured in steps of {step:g}, so classes of {width:g} will show false peaks.")
    return [Notice("uneven-classes", message.format(step=step, width=data.class_width))]


@contextmanager
def refusals_beside_options(**options: str) -> Iterator[None]:
    """Shows a refusal of a method's argument beside the option that stands for it."""
    try:
        yield
    except InputError as error:
        error.field = options.get(error.field or "", error.field)
        raise
