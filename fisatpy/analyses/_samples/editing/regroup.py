"""Length classes of another width."""

import math
from dataclasses import dataclass

from fisatpy._base import N_, _
from fisatpy.analyses._framework import LENGTH, Analysis, Context, Known, Report, Value, option
from fisatpy.data import LengthFrequency, regroup
from fisatpy.methods.samples._internal import measuring_step, usable_class_width

from .preview import preview, refusals_beside_options, uneven_class_notices


def _possible_width(known: Known) -> float:
    """The suggested width, moved to the nearest that the data can be grouped in evenly."""
    data: LengthFrequency = known.data
    width = usable_class_width(data)
    step = measuring_step(data) if data.animals else data.class_width
    if not step or (data.animals and width >= 10 * step):
        return width
    return round(max(1, math.floor(width / step + 0.5)) * step, 9)


@dataclass(frozen=True, kw_only=True)
class Options:
    new_width: float = option(
        N_("New class width"),
        N_("Counts by class can only be joined, so their new width is a multiple of the present one."),
        unit=LENGTH,
        above=0,
        at_most=1e5,
        suggest=_possible_width,
    )
    first_limit: float | None = option(
        N_("First lower limit"), N_("Where the first class starts."), unit=LENGTH, at_least=0, blank=N_("automatic")
    )


class Regroup(Analysis[LengthFrequency, Options]):
    name = "regroup"
    title = N_("Regroup")
    purpose = N_("Makes a copy of the data in length classes of another width.")
    tab = "data"
    topic = N_("Prepare the samples")
    example = "sexes"
    needs_unit = True
    version = 2

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        with refusals_beside_options(class_width="new_width", first_edge="first_limit"):
            new = regroup(data, options.new_width, first_edge=options.first_limit)
        suggested = usable_class_width(data)
        return preview(
            data,
            new,
            _("{name}, classes of {width:g}").format(name=context.entry.name, width=new.class_width),
            values=[Value("suggested_width", _("Suggested width"), suggested, LENGTH)],
            notices=uneven_class_notices(new),
            fixed={"new_width": options.new_width},
        )
