"""The stages of the animals as stacked bars, and a maturity dataset at a glance."""

from collections.abc import Mapping

import numpy as np

from fisatpy._base import _, list_briefly
from fisatpy.analyses._drawing import length_axis, month_axis
from fisatpy.analyses._framework import Axis, Bars, Colour, Figure, Mark, Points, Value
from fisatpy.data import Maturity, suggested_class_width
from fisatpy.data._internal import Floats
from fisatpy.methods.reproduction import monthly_shares
from fisatpy.report._internal import NOT_STATED

from .animals import months_of
from .stages import Flags, in_stages, stages_of

_MOST_CLASSES = 60
_SLACK = 1e-7  # of a class, so that a length on a limit falls in the class above it
_COLOURS: tuple[Colour, ...] = ("blue", "orange", "green", "purple", "sky", "red", "yellow", "grey", "ink", "pale")


def _own_classes(data: Maturity) -> Floats | None:
    """The mid-lengths, if the rows are of classes."""
    lengths = np.unique(data.numbers("length"))
    lengths = lengths[np.isfinite(lengths)]
    return lengths if data.counted.max() > 1 and 1 < len(lengths) <= _MOST_CLASSES else None


def usual_width(data: Maturity) -> float:
    if (middles := _own_classes(data)) is not None:
        return float(f"{np.diff(middles).min():.6g}")
    return suggested_class_width(float(np.fmax.reduce(data.numbers("length"), initial=1)), data.unit)


def first_limit(data: Maturity) -> float:
    """Where the classes start, so that rows of classes keep their own limits."""
    middles = _own_classes(data)
    return 0.0 if middles is None else float(middles[0]) - usual_width(data) / 2


def classes_of(lengths: Floats, width: float, start: float) -> tuple[Floats, np.ndarray]:
    """The lower limits of the classes that hold animals, and the class of each length."""
    numbers, places = np.unique(np.floor((lengths - start) / width + _SLACK), return_inverse=True)
    return start + numbers * width, places


def numbers_by_stage(data: Maturity) -> dict[str, Floats]:
    """The animals of each stage in each row."""
    if data.mature is not None:
        return {_("Immature"): data.counted - data.mature, _("Mature"): data.mature}
    return {stage: data.counted * in_stages(data, [stage]) for stage in stages_of(data)}


def stacked(left: Floats, right: Floats, heights: Mapping[str, Floats]) -> list[Mark]:
    marks: list[Mark] = []
    bottom = np.zeros(len(left))
    for index, (stage, height) in enumerate(heights.items()):
        if (held := height > 0).any():
            colour, opacity = _COLOURS[index % len(_COLOURS)], 1 / (1 + 1.5 * (index // len(_COLOURS)))
            top = bottom + np.where(held, height, 0)
            marks.append(
                Bars(left[held], right[held], bottom[held], top[held], colour=colour, opacity=opacity, label=stage)
            )
            bottom = top
    return marks


def stages_by_length(data: Maturity, rows: Flags, width: float) -> Figure:
    rows = rows & np.isfinite(data.numbers("length"))
    lower, places = classes_of(data.numbers("length")[rows], width, first_limit(data))
    heights = {stage: np.bincount(places, each[rows]).astype(float) for stage, each in numbers_by_stage(data).items()}
    bars = stacked(lower + 0.04 * width, lower + 0.96 * width, heights)
    return Figure(_("Stages by length"), length_axis(data), Axis(_("Count"), limits=(0, None)), bars, view=_("Stages"))


def stage_shares(data: Maturity, months: Floats, counts: Floats, ignored: tuple[str, ...] = ()) -> dict[str, Floats]:
    """For each stage, its share in each of the twelve months."""
    stages = (stage for stage in stages_of(data) if stage not in ignored)
    return {stage: monthly_shares(months, in_stages(data, [stage]), counts).value for stage in stages}


def stages_by_month(title: str, shares: Mapping[str, Floats]) -> Figure:
    months = np.arange(1.0, 13)
    bars = stacked(months - 0.42, months + 0.42, shares)
    y = Axis(_("Share"), limits=(0, 1), ticks=[(share, f"{share:.0%}") for share in (0, 0.25, 0.5, 0.75, 1)])
    return Figure(title, month_axis(), y, bars, view=_("Stages"))


def overview_values(data: Maturity) -> list[Value]:
    values = [Value("total", _("Animals"), float(data.counted.sum()))]
    if stages := stages_of(data):
        values.append(Value("stages", _("Stages"), list_briefly(stages, 5)))
    if data.mature is not None:
        values.append(Value("mature", _("Mature"), float(data.mature.sum())))
    if data.gonad_weight is not None:
        values.append(Value("gonads", _("Gonads weighed"), int(np.isfinite(data.gonad_weight).sum())))
    return values


def overview_figures(data: Maturity) -> list[Figure]:
    figures, numbers = [], numbers_by_stage(data)
    if numbers and np.isfinite(data.numbers("length")).any():
        figures.append(stages_by_length(data, np.ones(data.rows, bool), usual_width(data)))
    elif stages_of(data) and np.isfinite(months := months_of(data)).any():
        counts = data.counted * ~in_stages(data, [""])
        figures.append(stages_by_month(_("Stages by month"), stage_shares(data, months, counts)))
    weights, gonads = data.numbers("weight"), data.numbers("gonad_weight")
    if (both := np.isfinite(weights + gonads)).any():
        axes = (
            Axis(_("Weight"), data.weight_unit or NOT_STATED),
            Axis(_("Gonad weight"), data.gonad_weight_unit or NOT_STATED),
        )
        points = Points(weights[both], gonads[both], size=6, opacity=0.7)
        figures.append(Figure(_("Gonad and body weight"), *axes, [points], view=_("Gonads")))
    return figures
