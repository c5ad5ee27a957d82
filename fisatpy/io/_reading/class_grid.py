"""Class labels to evenly spaced classes."""

from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby

import numpy as np

from fisatpy._base import _, list_briefly, ngettext
from fisatpy.data._internal import MOST_CLASSES, Floats

from .classes import is_half_open, parse_limits, without_prefix
from .errors import Question
from .header_roles import names_mid_lengths, role_of
from .job import Job
from .options import ClassLabel
from .sheet import Cells, Indices, display

_SHIFTS = {"mid": 0.0, "lower": 0.5, "upper": -0.5}
_ROUNDING = 0.02  # of a class


@dataclass(frozen=True)
class ClassGrid:
    mid_lengths: Floats
    width: float
    index: Indices  # the class of each label


def class_grid(job: Job, cells: Cells, header: str) -> ClassGrid:
    """Classes from labels, none of which is blank. Classes absent between them are added."""
    message = _("Cell {address} holds the date {text} in place of a length class. Format it as text and type it again.")
    cells.refuse(cells.spread([isinstance(value, date) for value in cells.values], bool), message)
    limits = [parse_limits(value) for value in cells.values]
    plain = replace(cells, values=["" if parse_limits(value) else without_prefix(value) for value in cells.values])
    labels = job.numbers(plain)
    lows = cells.spread([np.nan if not limit or limit.low is None else limit.low for limit in limits])
    highs = cells.spread([np.nan if not limit or limit.high is None else limit.high for limit in limits])
    ranged = ~np.isnan(lows) & ~np.isnan(highs)
    if ranged.any():
        cells.refuse(~np.isnan(labels), _("Cell {address} holds “{text}”, but the other classes are ranges."))
    labels = np.where(np.isnan(labels), lows, labels)
    cells.refuse(labels < 0, _("Cell {address} holds “{text}”, but a length cannot be negative."))
    width = _width(job, labels, (highs - lows)[ranged])
    if any(map(is_half_open, cells.values)) and width > 1.5 * (span := float(np.median((highs - lows)[ranged]))):
        width = round(span, 9)  # every other class is absent
    labels = np.where(np.isnan(labels), np.nanmin(labels) - width, labels)
    if ranged.any():
        _check_ranges(cells, highs - lows, ranged, width)
        if (highs - lows)[place := int(ranged.argmax())] < (1 - _ROUNDING) * width:
            message = _("Classes such as “{text}” were read as from {low:g} up to, but not including, {high:g}.")
            text = display(cells.values[cells.codes[place]])
            job.note("class-label-assumed", message, text=text, low=lows[place], high=lows[place] + width)
    dashed = all(display(value).endswith("-") for value in cells.values)  # "10-, 12-, 14-" are lower limits
    for place in np.flatnonzero((np.isnan(lows) != np.isnan(highs)) & (not dashed)).tolist():
        _note_open_class(job, cells, labels, place)
    first, index = float(labels.min()), _places(cells, labels, width)
    _check_steady_width(job, cells, index)
    label = "lower" if ranged.any() or dashed else _class_label(job, header, first, width)
    job.found["class_label"] = label
    mid_lengths = first + width * (np.arange(index.max() + 1) + _SHIFTS[label])
    missing = mid_lengths[np.bincount(index) == 0]
    if len(missing):
        message = ngettext(
            "The class with mid-length {lengths} is not in the table, and was taken to be empty.",
            "The classes with mid-lengths {lengths} are not in the table, and were taken to be empty.",
            len(missing),
        )
        job.note("missing-class", message, lengths=list_briefly(missing.tolist()))
    return ClassGrid(mid_lengths, width, index)


def _check_steady_width(job: Job, cells: Cells, index: Indices) -> None:
    """Classes that widen to a multiple of the width would pass for a run of missing ones."""
    present, place = np.unique(index), 0
    for step, run in groupby(np.diff(present).tolist()):
        repeats = len(list(run))
        if step > 1 and repeats >= 3:
            message = _("From “{text}” ({address}) on, the classes seem wider. All classes need one width.")
            error = cells.error(int((index == present[place]).argmax()), message)
            if repeats >= 6:
                raise error
            job.note("uneven-classes", "{text}", text=error)
        place += repeats


def _note_open_class(job: Job, cells: Cells, labels: Floats, index: int) -> None:
    if labels.min() < labels[index] < labels.max():
        raise cells.error(index, _("The open class “{text}” ({address}) is neither the first nor the last."))
    message = _("The open class “{text}” was read as one class of the usual width.")
    job.note(
        "open-class",
        message,
        text=display(cells.values[cells.codes[index]]),
        advice=_("Leave it out of a catch curve."),
    )


def _width(job: Job, labels: Floats, spans: Floats) -> float:
    distinct = np.unique(np.round(labels[~np.isnan(labels)], 9))
    if len(distinct) < 2:
        if len(distinct) and (len(spans) or job.options.class_width):
            return float(spans[0] if len(spans) else job.options.class_width or 0)
        raise Question(_("One class alone does not show its width. Set class_width."), field="class_width")
    gaps = np.round(np.diff(distinct), 9)
    steps, uses = np.unique(gaps, return_counts=True)
    width = float(steps[uses.argmax()])
    if len(spans) and np.isclose(spans[0], steps[0]):
        return float(steps[0])
    # In a sparse table the commonest step may skip a class; one odd label must not halve the width, though.
    if uses[0] > 1 and _are_multiples(gaps, steps[0]) and not _is_lone_intruder(gaps, steps[0], width):
        width = float(steps[0])
    if np.abs(gaps - width).max() < 2 * _ROUNDING * width:  # labels rounded from a width such as 1/3
        width = float((distinct[-1] - distinct[0]) / len(gaps))
    return width


def _are_multiples(gaps: Floats, step: float) -> bool:
    return bool(np.allclose(gaps / step, np.round(gaps / step), rtol=0, atol=1e-6))


def _is_lone_intruder(gaps: Floats, step: float, usual: float) -> bool:
    return bool(step < usual and np.count_nonzero(gaps == step) == 2 and np.count_nonzero(gaps == usual) > 4)


def _check_ranges(cells: Cells, spans: Floats, ranged: np.ndarray, width: float) -> None:
    usual = np.median(spans[ranged])
    cells.refuse(
        ranged & ((np.abs(spans - usual) > 0.15 * width) | (spans > (1 + _ROUNDING) * width)),
        _("The class “{text}” ({address}) is not {width:g} wide like the others. All classes need one width."),
        width=width,
    )


def _places(cells: Cells, labels: Floats, width: float) -> Indices:
    distinct = np.unique(labels)
    steps = (labels - distinct[len(distinct) // 2]) / width
    off_grid = np.abs(steps - np.round(steps)) > _ROUNDING
    if np.count_nonzero(off_grid) > len(labels) / 2:
        off_grid = np.abs((labels - distinct[0]) / width - np.round((labels - distinct[0]) / width)) > _ROUNDING
    message = _("The class “{text}” ({address}) does not fit steps of {width:g}. All classes need one width.")
    cells.refuse(off_grid, message, width=width)
    gaps = np.diff(distinct, prepend=distinct[0]) / width
    if gaps.max() > max(2 * len(distinct), 20) or gaps.sum() >= MOST_CLASSES:
        beyond = int(gaps.argmax())
        stray = distinct[beyond] if beyond >= len(distinct) / 2 else distinct[max(beyond - 1, 0)]
        cells.refuse(labels == stray, _("The class “{text}” ({address}) lies far from the others. Correct it."))
    return np.round((labels - distinct[0]) / width).astype(np.intp)


def _class_label(job: Job, header: str, first: float, width: float) -> ClassLabel:
    if job.options.class_label:
        return job.options.class_label
    if (role := role_of(header)) in ("lower", "upper"):
        return "lower" if role == "lower" else "upper"
    if job.table.is_for_stock_synthesis and not names_mid_lengths(header):
        job.note("class-label-assumed", _("The class labels were read as lower limits, as in Stock Synthesis."))
        return "lower"
    if names_mid_lengths(header) or _are_multiples(np.array([first - width / 2]), width):
        return "mid"
    if first < width / 2:
        job.note("class-label-assumed", _("The classes start at zero, so their labels were read as lower limits."))
        return "lower"
    message = _("The class labels were read as mid-lengths.")
    job.note("class-label-assumed", message, advice=_("If they are lower limits, set class_label to lower."))
    return "mid"
