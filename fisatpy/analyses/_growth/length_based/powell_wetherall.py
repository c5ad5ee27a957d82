"""The Powell-Wetherall plot."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, InputError, Notice, _, format_number
from fisatpy.analyses._drawing import excluded_option, fitted_line_marks, point_choice, residual_figure
from fisatpy.analyses._framework import (
    LENGTH,
    Action,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Known,
    Report,
    Table,
    Text,
    Value,
    chosen_samples,
    option,
    samples_option,
    seed_option,
    stock_value,
)
from fisatpy.analyses._growth.doubts import linf_doubts
from fisatpy.analyses._mortality import pooling_remedies
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import PowellWetherall, powell_wetherall
from fisatpy.methods.growth._internal import wetherall_points
from fisatpy.methods.mortality._internal import pooling_notices
from fisatpy.methods.samples._internal import looks_raised
from fisatpy.report._internal import SAMPLING

_FAR_BEYOND = 1.5


def _default_range(known: Known) -> tuple[float, float]:
    return wetherall_points(chosen_samples(known.data, known["samples"])).default_range()


@dataclass(frozen=True, kw_only=True)
class Options:
    samples: tuple[int, ...] = samples_option()
    from_length: float = option(
        N_("From length"),
        N_("Mid-length of the first class on the line. By default, the class after the fullest."),
        unit=LENGTH,
        at_least=0,
        suggest=lambda known: _default_range(known)[0],
    )
    to_length: float = option(
        N_("To length"),
        N_("Mid-length of the last class on the line. By default it stops before the thin tail."),
        unit=LENGTH,
        at_least=0,
        suggest=lambda known: _default_range(known)[1],
    )
    weighted: bool = option(
        N_("Weight by numbers"), N_("Weights each point by the animals from its cut-off up."), default=False
    )
    excluded: tuple[float, ...] = excluded_option()
    seed: int = seed_option()


class PowellWetherallPlot(Analysis[LengthFrequency, Options]):
    name = "powell-wetherall"
    title = N_("Powell-Wetherall")
    purpose = N_("A first L∞, and Z/K, from the shape of the pooled samples.")
    tab = "growth"
    topic = N_("More from lengths")
    version = 2

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        data = chosen_samples(data, options.samples)
        points, pooling = wetherall_points(data), pooling_notices(data)
        x, y = Axis(_("Cut-off length, L'"), LENGTH), Axis(_("Mean length above L', less L'"), LENGTH, limits=(0, None))
        figure = point_choice(
            Figure(_("Powell-Wetherall plot"), x, y, [], view=_("Plot")),
            points.cut_offs,
            points.excesses,
            points.mid_lengths,
            (options.from_length, options.to_length),
            options.excluded,
        )
        try:
            fit = powell_wetherall(
                data,
                from_length=options.from_length,
                to_length=options.to_length,
                excluded=options.excluded,
                weighted=options.weighted,
                rng=np.random.default_rng(options.seed),
            )
        except InputError as error:
            return Report(
                figures=[figure], notices=pooling, actions=pooling_remedies(pooling, context), refusal=str(error)
            )
        cut_offs = points.cut_offs[fit.used]
        reach = min(fit.linf, _FAR_BEYOND * data.largest_length)
        marks = [
            *fitted_line_marks(fit.line, cut_offs, extend_to=reach, band=False),
            Text(fit.linf, 0, "L∞", side="above", frames=False),
        ]
        columns = [
            Column("length", _("Mid-length"), points.mid_lengths, LENGTH),
            Column("cut_off", "L'", points.cut_offs, LENGTH),
            Column("count_above", _("Animals from L' up"), points.counts_above),
            Column("excess", y.label, points.excesses, LENGTH),
            Column("used", _("On the line"), fit.used),
        ]
        return Report(
            values=[
                # Its interval stays out of the stock, where it would pass for the whole uncertainty.
                stock_value("linf", fit.linf),
                Value(
                    "linf_sampling",
                    _("L∞ with its sampling error"),
                    fit.linf,
                    LENGTH,
                    low=fit.linf_interval[0],
                    high=fit.linf_interval[1],
                    limits=SAMPLING,
                    minor=True,
                ),
                Value(
                    "z_over_k",
                    "Z/K",
                    fit.z_over_k,
                    low=fit.z_over_k_interval[0],
                    high=fit.z_over_k_interval[1],
                    limits=SAMPLING,
                ),
                Value("a", _("Intercept, a"), fit.line.intercept, LENGTH),
                Value("b", _("Slope, b"), fit.line.slope),
                Value("r_squared", "r²", fit.line.r_squared),
                Value("points", _("Points"), fit.line.n),
            ],
            figures=[replace(figure, marks=[*marks, *figure.marks]), residual_figure(fit.line, cut_offs, x, LENGTH)],
            tables=[Table("points", _("Points"), columns)],
            notices=[
                *pooling,
                *_doubts(data, fit),
                *(each for each in linf_doubts(data, fit.linf) if each.code != "linf-below-lengths"),
            ],
            actions=[
                Action(_("K-scan with this L∞"), {"linf": fit.linf}, analysis="k-scan"),
                *pooling_remedies(pooling, context),
            ],
        )


def _doubts(data: LengthFrequency, fit: PowellWetherall) -> Iterator[Notice]:
    message = _(
        "L∞ is sensitive to the choice of points: starting up to two classes earlier or later gives "
        "{low} to {high}. The limits allow for sampling alone: on simulated stocks the true L∞ was usually outside "
        "them."
    )
    low, high = (format_number(end, 4) for end in fit.linf_nearby)
    yield Notice("sensitive-to-points", message.format(low=low, high=high))
    if looks_raised(data):
        message = _("The counts look raised or scaled, so the limits rest on a guess at the number measured.")
        yield Notice("raised-counts", message)
    if fit.linf < data.largest_length - data.class_width / 2:
        message = _("L∞ is below the largest animals ({length:g}), which can be right for a mean L∞.")
        yield Notice("linf-below-lengths", message.format(length=data.largest_length), advice=_("Check the range."))
    elif fit.linf > _FAR_BEYOND * data.largest_length:
        yield Notice(
            "linf-beyond-lengths", _("L∞ is over 1.5 times the largest animal, so it rests on a long extrapolation.")
        )
