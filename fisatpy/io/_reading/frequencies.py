"""Counts or measurements, already placed in time, to a length frequency."""

import math
from dataclasses import replace
from datetime import date

import numpy as np

from fisatpy._base import _, advice_in
from fisatpy.data import Animals, LengthFrequency, regroup, suggested_class_width
from fisatpy.data._internal import MOST_CLASSES, Floats, group_animals

from .class_grid import ClassGrid
from .classes import unit_suffix
from .errors import ReadError
from .groups import Labels
from .job import Job
from .limits import MOST_COUNTS
from .row_units import in_one_unit
from .sheet import Cells, Indices

_DOUBTFUL, _IMPOSSIBLE = 3, 30  # times the length that nine animals in ten stay under
_MOST_STATISTICS = 6
_DAYS_APART = 3653


def _samples(job: Job, days: Indices | None, size: int, classes: float) -> tuple[tuple[date | None, ...], Indices]:
    if days is None:
        return (None,), np.zeros(size, np.intp)
    distinct = np.flatnonzero(np.bincount(days))
    sample = np.searchsorted(distinct, days)
    if len(distinct) * classes > MOST_COUNTS:
        message = _(
            "{samples} dates by {classes:.0f} classes is too large a table. Check the dates, or widen the classes."
        )
        raise ReadError(message.format(samples=len(distinct), classes=classes), field="class_width")
    dates = tuple(map(date.fromordinal, distinct.tolist()))
    gaps = np.diff(distinct)
    if len(gaps) > 2 and gaps.max() > max(_DAYS_APART, gaps.sum() - gaps.max()):
        message = _("There is no sample between {before} and {after}.")
        job.note(
            "date-gap",
            message,
            before=dates[gaps.argmax()],
            after=dates[gaps.argmax() + 1],
            advice=_("Check that no year is mistyped."),
        )
    return dates, sample


def from_counts(
    job: Job, labels: Cells, header: str, grid: ClassGrid, classes: Indices, days: Indices | None, counts: Floats
) -> LengthFrequency:
    """`classes`, `days` and `counts` have one entry for each count."""
    dates, sample = _samples(job, days, len(counts), len(grid.mid_lengths))
    table = np.bincount(classes * len(dates) + sample, counts, len(grid.mid_lengths) * len(dates))
    details = job.length_details(header, *{unit_suffix(value) for value in labels.values})
    data = LengthFrequency(
        mid_lengths=grid.mid_lengths,
        class_width=grid.width,
        dates=dates,
        counts=table.reshape(-1, len(dates)).astype(float),
        **details,
    )
    _note_shares(job, data)
    if job.options.class_width and not math.isclose(job.options.class_width, data.class_width):
        data = regroup(data, job.options.class_width)
    job.found["class_width"] = data.class_width
    return data


def _note_shares(job: Job, data: LengthFrequency) -> None:
    sizes = data.sample_sizes[data.sample_sizes > 0]
    fractional = bool((data.counts % 1).any())
    percentages = np.all(np.abs(sizes - 100) <= 5) and (len(sizes) > 2 or fractional or np.all(sizes == 100))
    if len(sizes) and (percentages or (fractional and np.all(np.abs(sizes - 1) <= 0.05))):
        message = _(
            "Each sample adds up to about {total:.0f}, so these may be shares rather than counts. "
            "Sample sizes are then unknown, and intervals that rest on them are not valid."
        )
        job.note("not-counts", message, total=100 if percentages else 1)
    else:
        note_fractions(job, data.counts)


def note_fractions(job: Job, counts: Floats) -> None:
    if counts.max(initial=0) <= 1 and (counts % 1).any():
        job.note("not-counts", _("No count is above 1, so these may be shares, such as those mature, and not animals."))


def drop_closing_statistics(job: Job, column: int) -> None:
    """Means, sums and counts set apart under a column of lengths, with no label, would pass for animals."""
    gaps = np.flatnonzero(np.diff(job.rows) > 1) + 1
    if not len(gaps) or len(job.rows) - gaps[-1] > _MOST_STATISTICS:
        return
    lengths = job.numbers(job.cells(column))
    above, under = lengths[: gaps[-1]], lengths[gaps[-1] :]
    if len(above := above[~np.isnan(above)]) > 2:
        statistics = np.array([above.mean(), above.sum(), len(above), above.std(ddof=1)])
        if np.isclose(under[:, None], statistics, rtol=0.005).any():
            job.skip(np.arange(len(job.rows)) >= gaps[-1], _("They seem to hold statistics of the lengths above."))


def measured_lengths(job: Job, cells: Cells, *, by_row: bool = False) -> Floats:
    """NaN for a blank. A slip such as 1e9 is refused before it can stretch the classes.

    With `by_row`, there is one cell for each of the job's rows, so that a column may give its unit.
    """
    lengths = job.numbers(cells)
    lengths = in_one_unit(job, lengths, "unit", job.options.unit)[0] if by_row else lengths
    cells.refuse(lengths < 0, _("Cell {address} holds “{text}”, but a length cannot be negative."))
    if (measured := lengths[lengths > 0]).size > 1:
        usual = np.quantile(measured, 0.9, method="lower")
        message = _(
            "The length “{text}” in {address} is far above the others, most of which are under {usual:g}. Check it."
        )
        cells.refuse(lengths > _IMPOSSIBLE * usual, message, usual=usual)
        if measured.max() > _DOUBTFUL * usual:
            error = cells.error(int(np.nanargmax(lengths)), message, usual=usual)
            job.note("outlying-length", str(error), advice=advice_in(error))
    return lengths


def from_animals(
    job: Job,
    header: str,
    lengths: Floats,
    days: Indices | None,
    counts: Floats,
    sexes: Labels,
    *,
    sites: Labels | None = None,
    every_day: Indices | None = None,
) -> LengthFrequency:
    """`every_day` may add the dates of samples that hold no animal."""
    details = job.length_details(header)
    step = _measuring_step(lengths)
    width = job.options.class_width
    if width is None:
        width = suggested_class_width(float(lengths.max()), details["unit"])
        width = round(math.ceil(width / step - 1e-9) * step, 9) if step else width
        message = _("The lengths were grouped in classes of {width:g}.")
        job.note("class-width-assumed", message, width=width, advice=_("Set class_width to change that."))
    elif step and width < 10 * step and abs(width / step - round(width / step)) > 1e-6:
        message = _("Lengths were measured in steps of {step:g}, so classes of {width:g} will show false peaks.")
        job.note("uneven-classes", message, step=step, width=width)
    job.found["class_width"] = width
    if days is not None and every_day is not None:
        days = np.append(days, every_day)
    dates, sample = _samples(job, days, len(lengths), min(float(np.ptp(lengths)) / width, MOST_CLASSES))
    animals = Animals(
        sample=sample[: len(lengths)].astype(np.int32),
        length=lengths,
        count=counts,
        sex=sexes.index.astype(np.int16),
        sex_names=sexes.names,
        site=sites.index.astype(np.int16) if sites else None,
        site_names=sites.names if sites else (),
    )
    return replace(group_animals(animals, dates, width), **details)


def _measuring_step(lengths: Floats) -> float | None:
    """The coarsest usual step that every length is a multiple of. Narrower classes would be empty in turns."""
    distinct = np.unique(lengths)
    for step in (10.0, 5.0, 1.0, 0.5, 0.1):
        offsets = (distinct - distinct[0]) / step
        if (step <= 1 or len(distinct) >= 6) and np.allclose(offsets, np.round(offsets), rtol=0, atol=1e-6):
            return step
    return None
