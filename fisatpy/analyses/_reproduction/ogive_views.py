"""The ogives of the sexes, drawn together and tabled."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._drawing import length_axis
from fisatpy.analyses._framework import LENGTH, Axis, Band, Column, Figure, Line, Mark, Points, Rule, Table
from fisatpy.data import Maturity
from fisatpy.data._internal import Floats
from fisatpy.methods.reproduction import MaturityOgive

from .animals import Part
from .stage_figures import classes_of, first_limit

_FEWEST_FOR_A_DOT = 5


@dataclass(frozen=True, eq=False)
class Sample:
    """The staged animals of one part, with their `ogive`, or else the `problem` that leaves them without one."""

    part: Part
    lengths: Floats
    examined: Floats
    mature: Floats
    ogive: MaturityOgive | None = None
    problem: str = ""

    def by_class(self, width: float, start: float) -> tuple[Floats, ...]:
        """Each class's lower limit, mean length, number examined and number mature."""
        lower, places = classes_of(self.lengths, width, start)
        summed, examined, mature = (
            np.bincount(places, each).astype(float)
            for each in (self.lengths * self.examined, self.examined, self.mature)
        )
        return lower, summed / examined, examined, mature


def ogive_figure(data: Maturity, samples: Sequence[Sample], width: float) -> Figure:
    """Beside the sexes, the curve of all the animals is a plain dashed line."""
    marks: list[Mark] = [Rule(y=0.5, dash="dotted")]
    is_by_sex = any(each.part.sex and each.ogive for each in samples)
    for each in (each for each in samples if each.lengths.size):
        colour, label = each.part.colour, each.part.label if len(samples) > 1 else ""
        along = np.linspace(each.lengths.min(), each.lengths.max(), 200)
        if is_by_sex and not each.part.sex:
            if each.ogive:
                marks.append(
                    Line(along, each.ogive.share_mature(along), colour=colour, dash="dashed", width=1, label=label)
                )
            continue
        if ogive := each.ogive:
            marks += [
                Band(along, *ogive.confidence_band(along), colour=colour, opacity=0.13, label=_("95% band")),
                Line(along, ogive.share_mature(along), colour=colour),
                Line([ogive.l50.value] * 2, [0, 0.5], colour=colour, dash="dotted", width=1.4, frames=False),
            ]
        _lower, lengths, examined, mature = each.by_class(width, first_limit(data))
        full, shares = examined >= _FEWEST_FOR_A_DOT, mature / examined
        marks += [
            Points(lengths[full], shares[full], colour=colour, size=7, label=label),
            Points(lengths[~full], shares[~full], colour=colour, size=6, symbol="ring", label=_("Under five animals")),
        ]
    y = Axis(_("Share mature"), limits=(-0.03, 1.03))
    hint = _("Rings are classes of under five animals. The bands are 95% limits.")
    return Figure(_("Maturity ogive"), length_axis(data), y, marks, view=_("Ogive"), hint=hint)


def sex_table(samples: Sequence[Sample]) -> Table:
    columns = [
        Column("sex", _("Sex"), [each.part.label for each in samples]),
        Column("n", "n", [float(each.examined.sum()) for each in samples]),
        Column("immature", _("Immature"), [float((each.examined - each.mature).sum()) for each in samples]),
    ]
    for name in "l50", "l95":
        found = [each.ogive and getattr(each.ogive, name) for each in samples]
        columns += [
            Column(name, name.upper(), [each and each.value for each in found], LENGTH),
            Column(
                f"{name}_low", _("{value}, 95% low").format(value=name.upper()), [each and each.low for each in found]
            ),
            Column(
                f"{name}_high",
                _("{value}, 95% high").format(value=name.upper()),
                [each and each.high for each in found],
            ),
        ]
    return Table("by_sex", _("L50 and L95 by sex"), columns, inline=len(samples) > 1)


def class_table(data: Maturity, samples: Sequence[Sample], width: float) -> Table:
    classes = [each.by_class(width, first_limit(data)) for each in samples]
    lower, lengths, examined, mature = map(np.concatenate, zip(*classes, strict=True))
    sexes, fitted = [], []
    for each, (_lower, means, *_numbers) in zip(samples, classes, strict=True):
        sexes += [each.part.label] * len(means)
        fitted.append(each.ogive.share_mature(means) if each.ogive else np.full(len(means), np.nan))
    columns = [
        Column("sex", _("Sex"), sexes),
        Column("from_length", _("From"), lower, LENGTH),
        Column("length", _("Mean length"), lengths, LENGTH),
        Column("examined", _("Examined"), examined),
        Column("mature", _("Mature"), mature),
        Column("observed", _("Share mature"), mature / examined),
        Column("fitted", _("Fitted"), np.concatenate(fitted)),
    ]
    return Table("classes", _("Classes"), columns)
