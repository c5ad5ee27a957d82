"""Several lengths at first capture, side by side."""

from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, InputError, _, format_number
from fisatpy.analyses._framework import (
    LENGTH,
    PER_YEAR,
    PERCENT,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Known,
    Line,
    Mark,
    Report,
    Rule,
    Table,
    Value,
    option,
    series_colour,
    series_dash,
)

from . import inputs

NAME = "yield-by-size"


def _around_today(known: Known) -> tuple[float, ...]:
    lengths = (float(f"{factor * known['lc']:.3g}") for factor in (0.75, 1.25, 1.5, 2))
    return tuple(
        sorted({known["lc"], *(each for each in lengths if (known["lr"] or 0) <= each < 0.95 * known["linf"])})
    )


@dataclass(frozen=True, kw_only=True)
class Options(inputs.LengthInputs):
    weight_from: str = inputs.weight_source_option(NAME, or_relative=True)
    sizes: tuple[float, ...] = option(
        N_("Lengths to compare"),
        N_("Lengths at first capture. Today's is always included."),
        unit=LENGTH,
        above=0,
        suggest=_around_today,
    )


class YieldBySize(Analysis[None, Options]):
    name = NAME
    title = N_("Compare sizes")
    purpose = N_("Yield and biomass per recruit for several lengths at first capture.")
    tab = "yield"

    def report(self, data: None, options: Options, context: Context) -> Report:
        model, sizes, unit = (
            inputs.model_from_lengths(options),
            sorted({options.lc, *options.sizes}),
            options.weight_unit,
        )
        if len(sizes) > 24:
            raise InputError(_("Compare up to 24 lengths here. The yield isopleths show them all."), field="sizes")
        models = [replace(model, tc=inputs.age_of(size, options, "sizes")) for size in sizes]
        results, today = [each.at(options.f) for each in models], sizes.index(options.lc)
        yields = [float(result.yield_per_recruit) for result in results]
        gains = [inputs.percent_change(each, yields[today]) for each in yields]
        spr = [100 * float(result.spr) for result in results if result.spr is not None]
        columns = [
            Column("lc", "Lc", sizes, LENGTH),
            Column("yield_per_recruit", _("Yield") if unit else _("Relative yield"), yields, unit),
            Column("yield_change_percent", _("Change"), gains, PERCENT),
            Column(
                "total_biomass_percent",
                _("Total biomass"),
                [100 * float(r.total_biomass_share) for r in results],
                PERCENT,
            ),
            *([Column("spr_percent", _("SPR"), spr, PERCENT)] if spr else []),
            Column(
                "mean_weight",
                _("Mean weight") if unit else _("Mean W/W∞"),
                [float(r.mean_weight) for r in results],
                unit,
            ),
            Column("f_max", "Fmax", [each.f_max for each in models], PER_YEAR),
            Column("f_01", "F0.1", [each.f_01 for each in models], PER_YEAR),
        ]
        rates = np.linspace(0, inputs.highest_f(options.m, options.f), 101)
        yield_marks: list[Mark] = [Rule(x=options.f, text=_("Current F"))]
        biomass_marks = list(yield_marks)
        for index, (size, each) in enumerate(zip(sizes, models, strict=True)):
            label = (_("Lc {length} (today)") if index == today else _("Lc {length}")).format(
                length=format_number(size)
            )
            curve = each.at(rates)
            line = Line(
                rates,
                curve.yield_per_recruit,
                colour=series_colour(index),
                dash=series_dash(index),
                width=3 if index == today else 1.8,
            )
            yield_marks.append(line)
            biomass_marks.append(replace(line, y=100 * curve.total_biomass_share, label=label))
        best = int(np.argmax(yields))
        values = [Value("yield_today", _("Yield today") if unit else _("Relative yield today"), yields[today], unit)]
        if options.f:
            values.append(Value("best_lc", _("Best of these lengths"), sizes[best], LENGTH))
            values.append(Value("yield_change_percent", _("Its gain in yield"), gains[best], PERCENT))
        x, view = Axis(_("Fishing mortality, F"), PER_YEAR, limits=(0, rates[-1])), _("Curves")
        biomass = Axis(_("Total biomass left"), PERCENT, limits=(0, 100))
        return Report(
            values=values,
            figures=[
                Figure(
                    options.yield_label, x, Axis(options.yield_label, unit, limits=(0, None)), yield_marks, view=view
                ),
                Figure(biomass.label, x, biomass, biomass_marks, view=view, beside=True),
            ],
            tables=[Table("sizes", _("At the current F"), columns, current_row=today, inline=True)],
            notices=[*inputs.capture_notices(models), *inputs.input_notices(NAME, options, context)],
        )
