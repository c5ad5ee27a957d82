"""The length-converted catch curve, and the probability of capture."""

from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, InputError, _
from fisatpy.analyses._drawing import excluded_option, fitted_line_marks, length_axis, point_choice, residual_figure
from fisatpy.analyses._framework import (
    LENGTH,
    YEARS,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Known,
    Line,
    Mark,
    Points,
    Report,
    Rule,
    Table,
    Value,
    chosen_samples,
    option,
    samples_option,
    stock_option,
    stock_value,
)
from fisatpy.data import LengthFrequency
from fisatpy.methods.mortality import (
    CaptureProbability,
    CatchCurve,
    CatchCurvePoints,
    capture_probability,
    catch_curve,
    catch_curve_points,
    default_catch_curve_range,
)
from fisatpy.methods.mortality._internal import overall_interval, sample_notices, season_notices

from .pooling import pooling_remedies, z_values


def _default_range(known: Known, from_length: float | None = None) -> tuple[float, float]:
    points = catch_curve_points(chosen_samples(known.data, known["samples"]), known["linf"], known["k"])
    return default_catch_curve_range(points, from_length=from_length)


@dataclass(frozen=True, kw_only=True)
class Options:
    linf: float = stock_option("linf")
    k: float = stock_option("k")
    samples: tuple[int, ...] = samples_option()
    from_length: float = option(
        N_("From length"),
        N_("Mid-length of the first class on the line. By default, the class after the highest point."),
        unit=LENGTH,
        at_least=0,
        suggest=lambda known: _default_range(known)[0],
    )
    to_length: float = option(
        N_("To length"),
        N_("Mid-length of the last class on the line. By default it stops before the thin tail."),
        unit=LENGTH,
        at_least=0,
        suggest=lambda known: _default_range(known, known["from_length"])[1],
    )
    excluded: tuple[float, ...] = excluded_option()


def fitted_curve(data: LengthFrequency, options: Options) -> CatchCurve:
    return catch_curve(
        data,
        options.linf,
        options.k,
        from_length=options.from_length,
        to_length=options.to_length,
        excluded=options.excluded,
    )


def curve_interval(data: LengthFrequency, curve: CatchCurve, options: Options) -> tuple[float, float]:
    return overall_interval(data, curve.z, curve.z_high, lambda other: fitted_curve(other, options).z)


class LengthCatchCurve(Analysis[LengthFrequency, Options]):
    name = "catch-curve"
    title = N_("Catch curve")
    purpose = N_("Total mortality from how fast the numbers fall with age, and the length at first capture.")
    tab = "mortality"
    version = 2

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        data = chosen_samples(data, options.samples)
        points = catch_curve_points(data, options.linf, options.k)
        figure = point_choice(
            Figure(
                _("Length-converted catch curve"),
                Axis(_("Relative age"), YEARS),
                Axis("ln(N/dt)"),
                [],
                view=_("Catch curve"),
            ),
            points.ages,
            points.log_catches,
            points.mid_lengths,
            (options.from_length, options.to_length),
            options.excluded,
        )
        try:
            curve = fitted_curve(data, options)
        except InputError as error:
            notices = [*sample_notices(data, options.linf), *points.notices]
            actions = pooling_remedies(notices, context, linf=options.linf, k=options.k)
            return Report(figures=[figure], notices=notices, actions=actions, refusal=str(error))
        capture = capture_probability(curve)
        line = fitted_line_marks(
            curve.line, points.ages[curve.used], extend_to=points.ages[0], band_label=_("Regression band")
        )
        notices = [
            *sample_notices(data, options.linf),
            *curve.notices,
            *capture.notices,
            *season_notices(context.entry.stock.get("c")),
        ]
        return Report(
            values=[
                *z_values(curve.z, curve.z_se, (curve.z_low, curve.z_high), curve_interval(data, curve, options)),
                *_selection_values(capture),
                Value("r_squared", "r²", curve.line.r_squared),
                Value("points", _("Points"), curve.line.n),
                Value("intercept", _("Intercept"), curve.line.intercept, se=curve.line.intercept_se, minor=True),
            ],
            figures=[
                replace(figure, marks=[*line, *figure.marks]),
                _capture_figure(data, curve, capture),
                residual_figure(curve.line, points.ages[curve.used], figure.x),
            ],
            tables=[_table(points, curve, capture)],
            notices=notices,
            actions=pooling_remedies(notices, context, linf=options.linf, k=options.k),
        )


def _selection_values(capture: CaptureProbability) -> list[Value]:
    if capture.l25 is None or capture.l50 is None or capture.l75 is None:
        return []
    return [
        Value("l25", "L25", capture.l25, LENGTH),
        stock_value("lc", capture.l50, name="l50", label="L50"),
        stock_value("l75", capture.l75),
    ]


def _capture_figure(data: LengthFrequency, curve: CatchCurve, capture: CaptureProbability) -> Figure:
    marks: list[Mark] = [Points(capture.mid_lengths, capture.observed, label=_("Observed / extrapolated catch"))]
    if capture.l50 is not None:
        lengths = np.linspace(data.edges[0], curve.from_length + 3 * data.class_width, 200)
        marks.append(Line(lengths, capture.predict(lengths), colour="red", label=_("Logistic fit")))
        marks += [Rule(x=float(value.value), text=value.label) for value in _selection_values(capture)]
    y = Axis(_("Probability of capture"), limits=(0, None))
    return Figure(_("Probability of capture"), length_axis(data), y, marks, view=_("Probability of capture"))


def _table(points: CatchCurvePoints, curve: CatchCurve, capture: CaptureProbability) -> Table:
    observed = np.full(len(points.ages), np.nan)
    observed[: len(capture.observed)] = capture.observed
    return Table(
        "points",
        _("Points"),
        [
            Column("length", _("Mid-length"), points.mid_lengths, LENGTH),
            Column("count", _("Count"), points.counts),
            Column("age", _("Relative age"), points.ages, YEARS),
            Column("dt", "dt", points.durations, YEARS),
            Column("log_catch", "ln(N/dt)", points.log_catches),
            Column("used", _("On the line"), curve.used),
            Column("capture", _("Probability of capture"), observed),
        ],
    )
