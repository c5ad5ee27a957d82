"""Length-frequency samples, drawn sideways from their dates."""

from typing import Any

import numpy as np

from ..._i18n import _
from ...data import LengthFrequency
from ...data._dataset import Floats
from ...data._units import LENGTH_TYPE_NAMES
from .._framework import LENGTH, Axis, Bars

_ROOM_OF_A_LONE_SAMPLE = 0.25


def length_axis(data: Any = None, **details: Any) -> Axis:
    kind = data.length_type if data else None
    return Axis(_(LENGTH_TYPE_NAMES[kind]).capitalize() if kind and kind != "other" else _("Length"), LENGTH, **details)


def usual_gap(data: LengthFrequency) -> float:
    return float(np.median(np.diff(data.times))) if len(data.dates) > 1 else _ROOM_OF_A_LONE_SAMPLE


def date_span(data: LengthFrequency) -> tuple[float, float]:
    margin = max(usual_gap(data), np.ptp(data.times) / 40)
    return float(data.times[0] - 0.6 * margin), float(data.times[-1] + 1.1 * margin)


def date_axis(data: LengthFrequency) -> Axis:
    return Axis(_("Date"), scale="date", limits=date_span(data))


def sideways_bars(data: LengthFrequency, extents: Floats, **style: Any) -> Bars:
    """One bar for each class and sample whose extent, in years from the sample's date, is not zero."""
    rows, columns = np.nonzero(extents)
    starts = data.times[columns]
    return Bars(starts, starts + extents[rows, columns], data.edges[rows], data.edges[rows + 1], **style)


def histogram_extents(data: LengthFrequency) -> Floats:
    """Each sample scaled so that its fullest class nearly fills the room before the next sample."""
    gap = max(usual_gap(data), np.ptp(data.times) / 200)
    room = np.clip(np.append(np.diff(data.times), gap), gap / 3, gap)
    peaks = data.counts.max(axis=0)
    return 0.88 * room * data.counts / np.where(peaks > 0, peaks, 1)


def upright_histogram(data: LengthFrequency, counts: Floats, **style: Any) -> Bars:
    inset = data.class_width * 0.04
    return Bars(data.edges[:-1] + inset, data.edges[1:] - inset, 0, counts, **style)
