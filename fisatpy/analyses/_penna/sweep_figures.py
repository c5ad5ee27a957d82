"""The curves of a sweep."""

import math
from dataclasses import replace

import numpy as np

from fisatpy._base import _, format_number
from fisatpy.analyses._framework import Axis, Figure, Line, Mark, Points, series_colour, series_dash

from .measures import AMOUNTS, MEASURES, axis_of
from .options import CM
from .sweep_options import FACTORS, Factor
from .sweep_pooling import Pooled


def sweep_figures(points: list[Pooled], across: Factor) -> list[Figure]:
    curves = _curves(points, across)
    places = [place for point in points if not math.isnan(place := _place(point, across))]
    margin = 0.04 * (max(places) - min(places)) if places else 0
    limits = (min(places) - margin, max(places) + margin) if margin else (None, None)
    x = Axis(_(FACTORS[across]), CM if across == "selection_length" else "", limits=limits)
    has_extinction = any(point.extinct for point in points)
    *others, length, age = (
        Figure(_(MEASURES[name].label), x, axis_of(name, has_extinction=has_extinction), _marks(curves, across, name))
        for name in ("catch", "biomass", "population", "k_mean", "maturity_length", "maturity_age")
    )
    return [*others, replace(length, view=_("Maturity")), replace(age, view=_("Maturity"), beside=True)]


def _place(point: Pooled, across: Factor) -> float:
    return point.selection_length if across == "selection_length" else float(getattr(point.treatment, across))


def _curves(points: list[Pooled], across: Factor) -> dict[str, list[Pooled]]:
    """The finished points by legend entry, which names the other factors that vary."""
    varied = [name for name in FACTORS if name != across and len({getattr(p.treatment, name) for p in points}) > 1]
    curves: dict[str, list[Pooled]] = {}
    for point in points:
        curve = curves.setdefault(", ".join(_level(name, getattr(point.treatment, name)) for name in varied), [])
        if point.runs:
            curve.append(point)
    return {label: sorted(curve, key=lambda point: _place(point, across)) for label, curve in curves.items()}


def _level(factor: Factor, value: float | None) -> str:
    if value is None:
        return _("selection at maturity")
    if factor == "selection_length":
        return _("selection at {length:g} cm").format(length=value)
    return f"{'γ' if factor == 'effort' else 'ω'} = {format_number(value, 6)}"


def _marks(curves: dict[str, list[Pooled]], across: Factor, name: str) -> list[Mark]:
    marks: list[Mark] = []
    for index, (label, curve) in enumerate(curves.items()):
        if curve:
            x = np.array([_place(point, across) for point in curve])
            y, error = np.array([(point.means[name], point.errors[name]) for point in curve]).T
            whiskers = np.column_stack([y - error, y + error, np.full(len(y), np.nan)]).ravel()
            colour = series_colour(index)
            marks += [
                Line(x, y, colour=colour, dash=series_dash(index), label=label),
                Line(x.repeat(3), whiskers, colour=colour, width=1.2),
                Points(x, y, colour=colour, size=6),
            ]
    return marks + _extinctions([point for curve in curves.values() for point in curve], across, name)


def _extinctions(points: list[Pooled], across: Factor, name: str) -> list[Mark]:
    """An extinct stock has no K or maturity, so there the cross lies level with the lowest point."""
    extinct = [point for point in points if point.extinct]
    if not extinct:
        return []
    floor = min((point.means[name] for point in points if not math.isnan(point.means[name])), default=0)
    x = [_place(point, across) for point in extinct]
    y = [point.means[name] if name in AMOUNTS else floor for point in extinct]
    return [Points(x, y, symbol="cross", colour="red", size=13, label=_("Extinction"))]
