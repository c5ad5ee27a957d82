"""Lengths as another measure, or in another unit."""

from dataclasses import dataclass

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._framework import LENGTH, Analysis, Context, Report, option
from fisatpy.data import LengthFrequency, LengthType, LengthUnit, regroup
from fisatpy.data._internal import LENGTH_TYPE_NAMES, UNIT_NAMES
from fisatpy.methods.samples import convert_lengths

from .preview import preview, refusals_beside_options, uneven_class_notices


@dataclass(frozen=True, kw_only=True)
class Options:
    intercept: float = option(
        N_("Intercept"),
        N_("New length = intercept + slope × present length, with both lengths in the present unit."),
        unit=LENGTH,
        at_least=-1e5,
        at_most=1e5,
        default=0.0,
    )
    slope: float = option(
        N_("Slope"), N_("New length = intercept + slope × present length."), at_least=0.01, at_most=100, default=1.0
    )
    new_length_type: LengthType | None = option(
        N_("New kind of length"),
        N_("The length that the equation gives."),
        choices=LENGTH_TYPE_NAMES,
        blank=N_("not set"),
    )
    new_unit: LengthUnit | None = option(
        N_("New unit"), N_("The unit is changed after the equation."), choices=UNIT_NAMES, blank=N_("unchanged")
    )
    new_width: float | None = option(
        N_("New class width"),
        N_("In the new unit. Left blank, the class limits are converted and no animal changes class."),
        above=0,
        at_most=1e5,
        blank=N_("converted"),
        when=lambda known: known.data.animals is not None,
    )


class Convert(Analysis[LengthFrequency, Options]):
    name = "convert-lengths"
    title = N_("Convert lengths")
    purpose = N_("Makes a copy of the data in another measure, such as carapace to total length, or another unit.")
    tab = "data"
    topic = N_("Prepare the samples")
    example = "shrimp"
    example_options = {"new_unit": "cm"}  # noqa: RUF012

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        is_other_measure = (options.intercept, options.slope) != (0, 1)
        with refusals_beside_options(unit="new_unit", class_width="new_width"):
            new = convert_lengths(
                data,
                intercept=options.intercept,
                slope=options.slope,
                unit=options.new_unit,
                length_type=options.new_length_type or ("other" if is_other_measure else None),
            )
            if options.new_width:
                new = regroup(new, options.new_width)
        notices = uneven_class_notices(new)
        if not is_other_measure:
            if data.length_type not in (None, new.length_type):
                message = _("The kind of length is only renamed.")
                notices.append(
                    Notice("only-renamed", message, advice=_("To convert it, give the intercept and the slope."))
                )
            elif new.unit == data.unit:
                notices.append(
                    Notice("nothing-converted", "", advice=_("Give an equation or a new unit to convert the lengths."))
                )
        name = _("{name}, converted").format(name=context.entry.name)
        return preview(
            data, new, name, notices=notices, new_stock=is_other_measure or new.length_type != data.length_type
        )
