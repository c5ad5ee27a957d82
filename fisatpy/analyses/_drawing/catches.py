"""Catches by year, with those that a model estimated set apart from those that were reported."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fisatpy._base import N_, _
from fisatpy.analyses._framework import Axis, Bars, Colour, Column, Line, Mark, Points
from fisatpy.data import CatchSeries
from fisatpy.data._internal import FILLED, REPLACED

_ESTIMATES: dict[str, tuple[str, Colour]] = {FILLED: (N_("Filled"), "orange"), REPLACED: (N_("Replaced"), "green")}
_HALF_BAR = 0.4


def catch_unit(stated: str | None) -> str:
    return stated or _("catch units")


def catch_axis(unit: str | None) -> Axis:
    return Axis(_("Catch"), catch_unit(unit), limits=(0, None))


def is_estimated(data: CatchSeries, years: ArrayLike) -> NDArray[np.bool_]:
    return np.isin(years, [*data._years_marked(FILLED), *data._years_marked(REPLACED)])


def source_column(data: CatchSeries, years: ArrayLike, interpolated: ArrayLike = False) -> Column:
    """Says of each year's catch whether it was reported or estimated."""
    filled, replaced = (np.isin(years, data._years_marked(mark)) for mark in (FILLED, REPLACED))
    names = [_("interpolated"), _("filled"), _("replaced")]
    sources = np.select([np.asarray(interpolated), filled, replaced], names, _("reported"))
    return Column("catch_source", _("Source of the catch"), sources.tolist())


def estimate_points(data: CatchSeries, years: ArrayLike, x: ArrayLike, y: ArrayLike, **style: Any) -> list[Mark]:
    """Of the points (x, y) of these `years`, those that rest on a filled or a replaced catch."""
    chosen = {mark: np.isin(years, data._years_marked(mark)) for mark in _ESTIMATES}
    return [
        Points(
            np.asarray(x)[chosen[mark]],
            np.asarray(y)[chosen[mark]],
            symbol="diamond",
            colour=colour,
            label=_(label),
            **style,
        )
        for mark, (label, colour) in _ESTIMATES.items()
        if chosen[mark].any()
    ]


def catch_line(years: ArrayLike, catches: ArrayLike, estimated: NDArray[np.bool_], **style: Any) -> list[Mark]:
    """Drawn in full only from one reported catch to the next."""
    if not estimated.any():
        return [Line(years, catches, **style)]
    alone = ~estimated & np.append(estimated[1:], True) & np.insert(estimated[:-1], 0, True)
    bridged = np.where(np.convolve(estimated, np.ones(3))[1:-1] > 0, catches, np.nan)
    return [
        Line(years, bridged, colour=style["colour"], dash="dotted", width=1),
        Line(years, np.where(estimated, np.nan, catches), **style),
        Points(np.asarray(years)[alone], np.asarray(catches)[alone], colour=style["colour"], size=4),
    ]


def catch_bars(data: CatchSeries) -> list[Mark]:
    def bars(shown: NDArray[np.bool_], **style: Any) -> Bars:
        return Bars(data.year[shown] - _HALF_BAR, data.year[shown] + _HALF_BAR, 0, data.catch[shown], **style)

    estimated = is_estimated(data, data.year)
    reported = bars(np.isfinite(data.catch) & ~estimated, label=_("Reported") if estimated.any() else "")
    chosen = {mark: np.isin(data.year, data._years_marked(mark)) for mark in _ESTIMATES}
    others = (
        bars(chosen[mark], colour=colour, opacity=0.55, label=_(name))
        for mark, (name, colour) in _ESTIMATES.items()
        if chosen[mark].any()
    )
    return [reported, *others]
