"""The datasets of several sheets, as one."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

import numpy as np

from fisatpy._base import Notice, _
from fisatpy.data import (
    Animals,
    CatchAtAge,
    CatchSeries,
    Dataset,
    Increments,
    LengthAtAge,
    LengthFrequency,
    LengthWeight,
    Maturity,
    Records,
    decimal_year,
)
from fisatpy.data._internal import MOST_CLASSES, Floats, column_specs, group_animals

from .dates import DateParts
from .errors import ReadError
from .joining_years import joined_ages, joined_catches
from .sheet import Indices
from .spelling import plain

_DETAILS = ("unit", "length_type", "weight_unit", "gonad_weight_unit")


def is_undated(data: Dataset) -> bool:
    if isinstance(data, LengthFrequency):
        return data.dates == (None,)
    if isinstance(data, CatchAtAge):
        return data.year is None
    return isinstance(data, LengthWeight | Maturity) and data.date is None


def join_sheets(
    parts: Mapping[str, Dataset], dates: Mapping[str, date], named: Mapping[str, DateParts], notices: list[Notice]
) -> Dataset:
    """All are by sheet. `dates` are for the sheets that have none of their own; `named` is what their names tell."""
    if series := {name: data for name, data in parts.items() if isinstance(data, CatchSeries)}:
        are_months = all(name in named and named[name].month for name in parts)
        return replace(joined_catches(series, notices, add=are_months), catch_unit=_shared(parts, "catch_unit"))
    if aged := {name: data for name, data in parts.items() if isinstance(data, CatchAtAge)}:
        return joined_ages(aged, dates)
    if frequencies := {name: data for name, data in parts.items() if isinstance(data, LengthFrequency)}:
        return replace(_frequencies(frequencies, dates), **{name: _shared(parts, name) for name in _DETAILS[:2]})
    kinds = LengthWeight, LengthAtAge, Increments, Maturity
    lists = {name: data for name, data in parts.items() if isinstance(data, kinds)}
    if not lists:
        message = _(
            "Sheets of this kind are not read together, as each may be another experiment, place or list of studies. "
            "Set sheet to one of them, or put their rows in one table."
        )
        raise ReadError(message, field="sheet")
    for name, data in lists.items():
        if isinstance(data, LengthWeight | Maturity) and data.date is None and name in dates:
            lists[name] = _dated(data, dates[name], named[name])
    first = next(iter(lists.values()))
    return _records(list(lists.values()), {name: _shared(parts, name) for name in _DETAILS if hasattr(first, name)})


def _dated(data: LengthWeight | Maturity, day: date, named: DateParts) -> LengthWeight | Maturity:
    """For a spawning season, a year alone must not pass for July."""
    if isinstance(data, LengthWeight) or (named.month and named.guess != "season" and data.month is None):
        return replace(data, date=np.full(data.rows, decimal_year(day)))
    if data.month is None or named.month:
        return data
    months = [decimal_year(date(day.year, int(month), 15)) if month > 0 else np.nan for month in data.month]
    return replace(data, date=np.array(months), month=None)


def _shared(parts: Mapping[str, Dataset], detail: str) -> Any:
    stated = {value: name for name, data in parts.items() if (value := getattr(data, detail))}
    if len(stated) > 1:
        (one, first), (other, second), *_rest = stated.items()
        message = _("Sheet “{first}” says {one}, but “{second}” says {other}. Make them alike.")
        raise ReadError(message.format(first=first, one=one, second=second, other=other), field="sheet")
    return next(iter(stated), None)


def _records(parts: Sequence[Records], details: dict[str, Any]) -> Records:
    for spec in column_specs(type(parts[0])):
        present = [getattr(part, spec.name) is not None for part in parts]
        if all(present) or (any(present) and spec.gaps):
            each = [part.texts(spec.name) if spec.is_text else part.numbers(spec.name) for part in parts]
            details[spec.name] = _spelt_alike(np.concatenate(each)) if spec.is_text else np.concatenate(each)
        elif any(present):
            message = _("Only some sheets have the column “{name}”. Make them alike.")
            raise ReadError(message.format(name=_(spec.label)), field="sheet")
    extras = {
        name: np.concatenate([part.extras.get(name, np.full(part.rows, np.nan)) for part in parts])
        for name in dict.fromkeys(name for part in parts for name in part.extras)
    }
    return type(parts[0])(extras=extras, **details)


def _spelt_alike(labels: Iterable[str]) -> list[str]:
    spellings: dict[str, str] = {}
    first = {label: spellings.setdefault(plain(label), label) for label in dict.fromkeys(labels)}
    return [first[label] for label in labels]


def _frequencies(parts: Mapping[str, LengthFrequency], named: Mapping[str, date]) -> LengthFrequency:
    own = {name: [day or named.get(name) for day in data.dates] for name, data in parts.items()}
    every = {day for days in own.values() for day in days}
    if None in every and len(every) > 1:
        message = _("Sheet “{name}” has no date, though the others have. Name it like Jan 2023.")
        raise ReadError(message.format(name=next(name for name, days in own.items() if None in days)), field="sheet")
    dates = tuple(sorted(every, key=lambda day: day or date.min))
    samples = [np.array([dates.index(day) for day in days]) for days in own.values()]
    measured = [data.animals for data in parts.values() if data.animals]
    if len(measured) == len(parts):
        return group_animals(_animals(measured, samples), dates, max(data.class_width for data in parts.values()))
    width = min(data.class_width for data in parts.values())
    first = min(data.mid_lengths[0] for data in parts.values())
    places = [(data.mid_lengths - first) / width for data in parts.values()]
    for (name, data), place in zip(parts.items(), places, strict=True):
        if (
            not np.isclose(data.class_width, width)
            or abs(place[0] - round(place[0])) > 1e-6
            or place[-1] >= MOST_CLASSES
        ):
            message = _("The classes of sheet “{name}” do not line up with those of the others. Make them alike.")
            raise ReadError(message.format(name=name), field="sheet")
    counts: Floats = np.zeros((round(max(place[-1] for place in places)) + 1, len(dates)))
    for data, place, sample in zip(parts.values(), places, samples, strict=True):
        counts[np.ix_(np.round(place).astype(np.intp), sample)] += data.counts
    mid_lengths = first + width * np.arange(len(counts))
    return LengthFrequency(mid_lengths=mid_lengths, class_width=width, dates=dates, counts=counts)


def _animals(parts: Sequence[Animals], samples: Sequence[Indices]) -> Animals:
    def labels(kind: str) -> tuple[Any, tuple[str, ...]]:
        spellings = {plain(name): name for part in parts for name in getattr(part, f"{kind}_names")}
        keys, index = sorted(spellings), []
        for part in parts:
            renumbered = np.array([*(keys.index(plain(name)) for name in getattr(part, f"{kind}_names")), -1])
            own = getattr(part, kind)
            index.append(np.full(len(part.length), -1) if own is None else renumbered[own])
        return np.concatenate(index), tuple(spellings[key] for key in keys)

    (sex, sex_names), (site, site_names) = labels("sex"), labels("site")
    return Animals(
        sample=np.concatenate([sample[part.sample] for part, sample in zip(parts, samples, strict=True)]),
        length=np.concatenate([part.length for part in parts]),
        count=np.concatenate([part.count for part in parts]),
        sex=sex,
        sex_names=sex_names,
        site=site if site_names else None,
        site_names=site_names,
    )
