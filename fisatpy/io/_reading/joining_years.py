"""Sheets of catches, or of catch at age, as one series of years."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date

import numpy as np

from fisatpy._base import Notice, _, list_briefly, years_text
from fisatpy.data import CatchAtAge, CatchSeries
from fisatpy.data._internal import Floats

from .errors import ReadError


def joined_catches(parts: Mapping[str, CatchSeries], notices: list[Notice], *, add: bool) -> CatchSeries:
    """With `add`, the sheets are months, which add up to years."""
    if not add:
        _refuse_shared_years({name: data.year for name, data in parts.items()})
    each = parts.values()
    years, places, sheets = np.unique(np.concatenate([d.year for d in each]), return_inverse=True, return_counts=True)

    def total(values: list[Floats]) -> Floats:
        """Unknown if any part is."""
        return np.bincount(places, np.concatenate(values)).astype(float)

    names = list(dict.fromkeys(name for data in each for name in data.extras))
    if sheets.max() > 1:
        notices += _added_notices(years, sheets, names)
        names = []
    return CatchSeries(
        year=years,
        catch=total([data.catch for data in each]),
        effort=total([d.numbers("effort") for d in each]) if any(d.effort is not None for d in each) else None,
        extras={name: total([d.extras.get(name, np.full(d.rows, np.nan)) for d in each]) for name in names},
    )


def _added_notices(years: Floats, sheets: np.ndarray, extras: list[str]) -> list[Notice]:
    notices = [Notice("catches-added", _("The catches of the sheets were added up by year."))]
    if len(short := years[sheets < 12]):
        message, advice = _("Some months of {years} have no sheet."), _("Check that they had no catch.")
        notices.append(Notice("incomplete-years", message.format(years=years_text(short.tolist())), advice=advice))
    if extras:
        message = _("These columns change within a year, and were not kept: {names}.")
        notices.append(Notice("column-ignored", message.format(names=list_briefly(extras))))
    return notices


def joined_ages(parts: Mapping[str, CatchAtAge], dates: Mapping[str, date]) -> CatchAtAge:
    dated = {}
    for name, data in parts.items():
        if data.year is None and name not in dates:
            raise ReadError(_("Sheet “{name}” has no year. Name it like 2023.").format(name=name), field="sheet")
        dated[name] = replace(data, year=np.full(data.rows, float(dates[name].year))) if data.year is None else data
    _refuse_shared_years({name: data.numbers("year") for name, data in dated.items()})
    age, count, year, plus = (
        np.concatenate([data.numbers(name) for data in dated.values()])
        for name in ("age", "count", "year", "plus_group")
    )
    return CatchAtAge(age=age, count=count, year=year, plus_group=None if np.isnan(plus).all() else plus)


def _refuse_shared_years(years: Mapping[str, Floats]) -> None:
    """Two sheets of one year may be two stocks, or a part and its total."""
    owners: dict[float, str] = {}
    for name, year in ((name, year) for name, each in years.items() for year in each.tolist()):
        if owners.setdefault(year, name) != name:
            message = _(
                "Sheets “{first}” and “{second}” both hold {year:.0f}. "
                "Set sheet to one of them, or put their rows in one table if they are to be added up."
            )
            raise ReadError(message.format(first=owners[year], second=name, year=year), field="sheet")
