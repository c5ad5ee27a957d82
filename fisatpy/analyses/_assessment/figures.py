"""The assessment's plots."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._drawing import length_axis, upright_histogram
from fisatpy.analyses._framework import (
    LENGTH,
    PERCENT,
    YEARS,
    Axis,
    Band,
    Figure,
    Line,
    Mark,
    Points,
    Rule,
    series_colour,
)
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import length_at
from fisatpy.methods._interval import TAILS
from fisatpy.project._internal import length_ratio

from .findings import Finding
from .tables import VIEW, yield_model

_BINS = 25


def figures(findings: Sequence[Finding], limit: float) -> list[Figure]:
    whole = findings[0]
    lengths = [_lengths_with_marks(whole)] if whole.lengths else []
    drawn = {found.label: found.assessment.draws["spr"] for found in findings if not found.assessment.is_contradictory}
    return [*([spr_figure(drawn, limit)] if drawn else []), *lengths, _growth(findings), _yield(findings)]


def lengths_figure(data: LengthFrequency) -> Figure:
    bars = upright_histogram(data, data.pooled_counts, colour="sky")
    axis = replace(length_axis(data), unit=data.unit or "")
    return Figure(_("All samples"), axis, Axis(_("Count"), limits=(0, None)), [bars], view=_(VIEW))


def _lengths_with_marks(found: Finding) -> Figure:
    assert found.lengths and isinstance(found.lengths.data, LengthFrequency)
    figure, ratio = lengths_figure(found.lengths.data), length_ratio(found.entry, found.lengths)
    rules = [
        Rule(x=ratio * float(found.assessment.draws[name][0]), text=label, colour="ink")
        for name, label in (("lc", "Lc"), ("lm", "Lm"), ("linf", "L∞"))
    ]
    return replace(figure, marks=[*figure.marks, *rules])


def _label(found: Finding, findings: Sequence[Finding]) -> str:
    return found.label if len(findings) > 1 else ""


def spr_figure(groups: Mapping[str, Floats], limit: float) -> Figure:
    """Each group's estimate is followed by its draws."""
    marks: list[Mark] = [Rule(x=limit, text=_("Limit"), colour="red")]
    edges = np.linspace(0, 1, _BINS + 1)
    for number, (label, spr) in enumerate(groups.items()):
        draws = spr[1:]
        x, y = edges.repeat(2)[1:-1], (100 * np.histogram(draws.clip(0, 1), edges)[0] / len(draws)).repeat(2)
        marks += [Band(x, 0 * y, y, opacity=0.25)] if number == 0 else []
        marks.append(Line(x, y, colour=series_colour(number), label=label if len(groups) > 1 else "", width=1.4))
    x_axis, y_axis = Axis("SPR", limits=(0, 1)), Axis(_("Draws"), PERCENT, limits=(0, None))
    return Figure(
        _("Spawning potential ratio"),
        x_axis,
        y_axis,
        marks,
        view=_(VIEW),
        hint=_("The limits in brackets hold 95% of the draws."),
    )


def _growth(findings: Sequence[Finding]) -> Figure:
    ages = np.linspace(0, 3 / min(found.assessment.draws["k"][0] for found in findings), 80)
    marks: list[Mark] = []
    for number, found in enumerate(findings):
        draws, colour = found.assessment.draws, series_colour(number)
        lengths = length_at(ages, draws["linf"][:, None], draws["k"][:, None])
        low, high = np.quantile(lengths[1:], TAILS, axis=0)
        marks += [
            Band(ages, low, high, colour=colour, opacity=0.15),
            Line(ages, lengths[0], colour=colour, label=_label(found, findings)),
        ]
    x, y = Axis(_("Relative age"), YEARS), Axis(_("Length"), LENGTH, limits=(0, None))
    return Figure(_("Growth, with 95% of the draws"), x, y, marks, view=_("Growth and yield"))


def _yield(findings: Sequence[Finding]) -> Figure:
    rates, marks = np.linspace(0, 0.98, 50), list[Mark]()
    for number, found in enumerate(findings):
        model, e, colour = yield_model(found), float(found.assessment.draws["e"][0]), series_colour(number)
        marks.append(Line(rates, model.yield_at(rates), colour=colour, label=_label(found, findings)))
        marks.append(Points([e], [float(model.yield_at(e))], colour=colour, size=11))
    x, y = Axis(_("Exploitation rate, E"), limits=(0, 1)), Axis("Y'/R", limits=(0, None))
    return Figure(_("Yield per recruit, and the present E"), x, y, marks, view=_("Growth and yield"), beside=True)
