"""The yearly catches of several fleets, on common length classes."""

from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import InputError, Notice, _
from fisatpy.analyses._framework import Known, chosen_samples, sample_choices
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import MOST_CLASSES, Floats
from fisatpy.methods.cohorts._internal import raising_notices, yearly_catch_notices, years_sampled
from fisatpy.project import Entry

VPA = "length-vpa"


@dataclass(frozen=True, eq=False)
class Fleets:
    """`catches[fleet, class]` add up to `total`, which is one year's catch."""

    keys: list[int]
    names: list[str]
    catches: Floats
    total: LengthFrequency
    notices: list[Notice]


def fleets_of(known: Known) -> Fleets:
    """This dataset, then the ticked ones, each with the samples and years of its own VPA page."""
    entries = [
        known.entry,
        *(entry for entry in known.project.holding(LengthFrequency) if entry.key in known["fleets"]),
    ]
    parts = [(chosen_samples(known.data, known["samples"]), known["years"])]
    parts += [_catch_of(entry, known) for entry in entries[1:]]
    own, starts, notices = parts[0][0], [], []
    for entry, (data, years) in zip(entries, parts, strict=True):
        start = (data.mid_lengths[0] - own.mid_lengths[0]) / own.class_width
        same_unit = len({entry.unit, known.entry.unit} - {None}) < 2
        aligned = abs(start - round(start)) < 1e-6 and abs(start) < MOST_CLASSES
        if not (same_unit and aligned and np.isclose(data.class_width, own.class_width)):
            message = _("“{name}” has other length classes or another unit than this dataset. Regroup it first.")
            raise InputError(message.format(name=entry.name), field="fleets")
        starts.append(round(start))
        for notice in [*raising_notices(data), *yearly_catch_notices(data, years)]:
            message = _("{fleet}: {message}").format(fleet=entry.name, message=notice.message)
            notices.append(replace(notice, message=message) if len(entries) > 1 else notice)
    steps = np.arange(min(starts), max(s + len(part[0].mid_lengths) for s, part in zip(starts, parts, strict=True)))
    catches = np.zeros((len(parts), len(steps)))
    for row, start, (data, years) in zip(catches, starts, parts, strict=True):
        row[start - steps[0] :][: len(data.mid_lengths)] = data.pooled_counts / years
    mids = np.maximum(own.mid_lengths[0] + steps * own.class_width, 0)
    total = replace(own, mid_lengths=mids, dates=(None,), counts=catches.sum(axis=0)[:, None], animals=None)
    return Fleets([entry.key for entry in entries], [entry.name for entry in entries], catches, total, notices)


def _catch_of(entry: Entry, known: Known) -> tuple[LengthFrequency, float]:
    assert isinstance(entry.data, LengthFrequency)
    settings, filled = entry.settings.get(VPA, {}), sample_choices(Known(entry, known.project, {}))
    samples = tuple(number for number in settings.get("samples", filled) if number in filled)
    if not samples:
        raise InputError(_("The chosen samples of “{name}” hold no catch.").format(name=entry.name), field="fleets")
    data = chosen_samples(entry.data, samples)
    years = settings.get("years", years_sampled(data))
    if not (isinstance(years, int | float) and years > 0):
        raise InputError(
            _("Correct the years of catch in the VPA of “{name}”.").format(name=entry.name), field="fleets"
        )
    return data, years
