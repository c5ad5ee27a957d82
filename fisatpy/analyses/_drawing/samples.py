"""Length-frequency samples, drawn sideways from their dates."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import _
from fisatpy.analyses._framework import LENGTH, Axis, Bars
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import LENGTH_TYPE_NAMES, Floats

_ROOM_OF_A_LONE_SAMPLE = 0.25
_MOST_APART, _MOST_TOGETHER = 125, 40  # histograms across a plot: of single samples, and of joined ones
_TOLERATED = 1 / 3  # of the samples may be hairlines
_DAYS = 365.25


def length_axis(data: Any = None, **details: Any) -> Axis:
    kind = data.length_type if data else None
    return Axis(_(LENGTH_TYPE_NAMES[kind]).capitalize() if kind and kind != "other" else _("Length"), LENGTH, **details)


@dataclass(frozen=True, eq=False)
class Columns:
    """The histograms that the samples are drawn as. Samples so close that they would be hairlines share one."""

    times: Floats
    firsts: NDArray[np.intp]
    note: str = ""

    def added(self, by_sample: Floats) -> Floats:
        return np.add.reduceat(by_sample, self.firsts, axis=1)

    @property
    def gap(self) -> float:
        return _usual_gap(self.times)

    @property
    def room(self) -> Floats:
        """The years that each histogram may reach from its date."""
        return 0.88 * np.clip(np.append(np.diff(self.times), self.gap), self.gap / 3, self.gap)


def columns_at(times: Floats) -> Columns:
    if len(times) < 3 or np.mean(np.diff(times) < np.ptp(times) / _MOST_APART) < _TOLERATED:
        return Columns(times, np.arange(len(times)))
    days = math.ceil(np.ptp(times) / _MOST_TOGETHER * _DAYS)
    firsts = [0]
    while (following := int(np.searchsorted(times, times[firsts[-1]] + (days + 0.5) / _DAYS))) < len(times):
        firsts.append(following)
    middles = np.array([part.mean() for part in np.split(times, firsts[1:])])
    note = _("Samples within {days} days are drawn as one").format(days=days)
    return Columns(middles, np.array(firsts), note if len(firsts) < len(times) else "")


def _usual_gap(times: Floats) -> float:
    return float(np.median(np.diff(times))) if len(times) > 1 else _ROOM_OF_A_LONE_SAMPLE


def usual_gap(data: LengthFrequency) -> float:
    """For bars that stay at their own dates, which had better overlap than vanish."""
    columns = columns_at(data.times)
    return min(columns.gap, float(np.ptp(data.times)) / _MOST_TOGETHER) if columns.note else columns.gap


def date_span(data: LengthFrequency) -> tuple[float, float]:
    margin = max(columns_at(data.times).gap, np.ptp(data.times) / _MOST_TOGETHER)
    return float(data.times[0] - 0.6 * margin), float(data.times[-1] + 1.1 * margin)


def date_axis(data: LengthFrequency) -> Axis:
    return Axis(_("Date"), scale="date", limits=date_span(data))


def sideways_bars(times: Floats, edges: Floats, extents: Floats, **style: Any) -> Bars:
    """One bar for each class and date whose extent, in years from that date, is not zero."""
    rows, columns = np.nonzero(extents)
    return Bars(times[columns], times[columns] + extents[rows, columns], edges[rows], edges[rows + 1], **style)


def sample_bars(data: LengthFrequency, **style: Any) -> Bars:
    """Each histogram is scaled so that its fullest class nearly fills the room before the next."""
    columns = columns_at(data.times)
    counts = columns.added(data.counts)
    peaks = counts.max(axis=0)
    extents = columns.room * counts / np.where(peaks > 0, peaks, 1)
    return sideways_bars(columns.times, data.edges, extents, label=columns.note, **style)


def upright_histogram(data: LengthFrequency, counts: Floats, **style: Any) -> Bars:
    inset = data.class_width * 0.04
    return Bars(data.edges[:-1] + inset, data.edges[1:] - inset, 0, counts, **style)
