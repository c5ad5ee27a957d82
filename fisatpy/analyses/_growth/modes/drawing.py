"""What the three pages draw and tabulate alike."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._drawing import date_axis, length_axis, sample_bars
from fisatpy.analyses._framework import LENGTH, Axis, Column, Figure, Line, Mark, Value
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods.growth import Mode, separation_indices


def normal_curve(data: LengthFrequency, mode: Mode, count: float, **style: Any) -> Line:
    lengths = np.linspace(mode.mean - 3.5 * mode.sd, mode.mean + 3.5 * mode.sd, 80)
    return Line(lengths, curve_heights(data, mode, count, lengths), **style)


def curve_heights(data: LengthFrequency, mode: Mode, count: float, lengths: Floats) -> Floats:
    peak = count * data.class_width / (mode.sd * math.sqrt(math.tau))
    return peak * np.exp(-(((lengths - mode.mean) / mode.sd) ** 2) / 2)


def sample_axis(data: LengthFrequency, sample: int) -> Axis:
    held = np.flatnonzero(data.counts[:, sample])
    return length_axis(
        data, limits=(data.edges[held[0]] - data.class_width, data.edges[held[-1] + 1] + data.class_width)
    )


def places(data: LengthFrequency, modes: Sequence[Mode]) -> tuple[Floats, Floats]:
    return data.times[[mode.sample for mode in modes]], np.array([mode.mean for mode in modes])


def over_samples(title: str, data: LengthFrequency, marks: Sequence[Mark], **details: Any) -> Figure:
    faint = sample_bars(data, colour="grey", opacity=0.25)
    return Figure(title, date_axis(data), length_axis(data), [faint, *marks], view=title, **details)


def mode_columns(data: LengthFrequency, modes: Sequence[Mode]) -> list[Column]:
    names = data.sample_names
    return [
        Column("sample", _("Sample"), [names[mode.sample] for mode in modes]),
        Column("mean", _("Mean"), [mode.mean for mode in modes], LENGTH),
        Column("sd", _("SD"), [mode.sd for mode in modes], LENGTH),
    ]


def separation_column(modes: Sequence[Mode]) -> Column:
    """Each mode's index against the one before it in its sample."""
    indices = [math.nan] * len(modes)
    for row, index in enumerate(separation_indices(modes), 1):
        if modes[row].sample == modes[row - 1].sample:
            indices[row] = index
    return Column("separation", _("Separation index"), indices)


def component_values(number: int, estimates: Sequence[float], details: Sequence[Any] = ({}, {}, {})) -> list[Value]:
    """`estimates` and `details` belong to the mean, the deviation and the share."""
    mean, sd, share = map(float, estimates)
    return [
        Value(f"mean_{number}", _("Mean {number}").format(number=number), mean, LENGTH, **details[0]),
        Value(f"sd_{number}", _("SD {number}").format(number=number), sd, LENGTH, minor=True, **details[1]),
        Value(f"share_{number}", _("Share {number}").format(number=number), share, minor=True, **details[2]),
    ]


def separation_values(modes: Sequence[Mode]) -> list[Value]:
    return [
        Value(f"separation_{n}", _("Separation {lower}–{upper}").format(lower=n - 1, upper=n), index, minor=True)
        for n, index in enumerate(separation_indices(modes), 2)
    ]
