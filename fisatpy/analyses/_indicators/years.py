"""Runs a method on each year, so that one bad year is named and the others finish."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Generic, Protocol, TypeVar

import numpy as np

from fisatpy._base import InputError, Notice, _, advice_in, list_briefly
from fisatpy.analyses._framework import Action, Column, Table, Value
from fisatpy.analyses._mortality import raising_remedy
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods.indicators import split_by_year
from fisatpy.methods.mortality._internal import (
    EQUAL_SAMPLES,
    are_whole_years,
    covers_year,
    hidden_decline,
    linf_notices,
)
from fisatpy.methods.samples._internal import looks_raised
from fisatpy.report._internal import Light

ResultT = TypeVar("ResultT")
OtherT = TypeVar("OtherT")

_NOT_COVERED = "year-not-covered"
_FEW_ANIMALS = 100
_POOR_FIT = 0.15  # of the catch, lying in other classes than the fit puts it, beyond what chance moves
_EARLIEST_MATURITY = 0.15  # of L∞


class YearOptions(Protocol):
    @property
    def pool_years(self) -> bool: ...
    @property
    def first_month(self) -> int: ...
    @property
    def year(self) -> int | None: ...


def year_label(year: int, first_month: int) -> str:
    return str(year) if first_month == 1 else f"{year}/{year + 1}"


@dataclass(frozen=True, eq=False)
class Year:
    """`number` is None for undated or pooled samples."""

    number: int | None
    label: str
    data: LengthFrequency


@dataclass(frozen=True, eq=False)
class Years(Generic[ResultT]):
    """Each of `all` is in `results` or in `problems`. At least one has a result."""

    all: Sequence[Year]
    results: dict[Year, ResultT]
    problems: dict[Year, InputError]
    wanted: int | None

    def then(self, method: Callable[[Year], OtherT]) -> "Years[OtherT]":
        """Goes on with the years that are left."""
        results, problems = {}, dict(self.problems)
        for year in self.results:
            try:
                results[year] = method(year)
            except InputError as error:
                problems[year] = error
        if not results:
            raise problems[list(self.results)[-1]]
        for year in (year for year in problems if self.wanted is not None and year.number == self.wanted):
            raise InputError(_no_result(year.label, problems[year]), field="year")
        return Years(self.all, results, problems, self.wanted)

    @property
    def shown(self) -> Year:
        return next((year for year in self.results if year.number == self.wanted), list(self.results)[-1])

    @property
    def result(self) -> ResultT:
        return self.results[self.shown]

    def only_shown(self) -> "Years[ResultT]":
        return Years([self.shown], {self.shown: self.result}, {}, self.wanted)

    def series(self, number: Callable[[ResultT], float]) -> Floats:
        return np.array([number(self.results[year]) if year in self.results else np.nan for year in self.all])

    def lights(self, light: Callable[[ResultT], Light]) -> list[Light | None]:
        return [light(self.results[year]) if year in self.results else None for year in self.all]

    def texts(self, text: Callable[[ResultT], str]) -> list[str]:
        return [text(self.results[year]) if year in self.results else "" for year in self.all]

    def labels(self, holds: Callable[[Year], object]) -> str:
        """Of the years with a result for which this holds."""
        return list_briefly((year.label for year in self.results if holds(year)), most=len(self.all))

    def table(self, name: str, title: str, columns: Sequence[Column], *, inline: bool = False) -> Table:
        """A click on a row shows that year."""
        table = Table(name, title, [Column("year", _("Year"), [year.label for year in self.all]), *columns])
        if len(self.all) > 1:
            clicks = [{"year": (year if year in self.results else self.shown).number} for year in self.all]
            table = replace(table, on_click=clicks, current_row=self.all.index(self.shown))
        return replace(table, inline=inline)

    def year_values(self) -> list[Value]:
        return [] if self.shown.number is None else [Value("year", _("Year"), self.shown.number, minor=True)]


def years_in(data: LengthFrequency, options: YearOptions) -> Years[None]:
    data.without_empty_samples()  # refuses data with no animals
    if options.pool_years or not data.is_dated:
        years = [Year(None, _("All samples"), data)]
    else:
        parts = split_by_year(data, options.first_month)
        years = [Year(number, year_label(number or 0, options.first_month), part) for number, part in parts.items()]
    return Years(years, dict.fromkeys(years), {}, options.year)


def _no_result(label: str, error: InputError) -> str:
    return _("{year} has no result. {reason}").format(year=label, reason=error)


def year_notices(years: Years[ResultT], data: LengthFrequency, linf: float | None) -> Iterator[Notice]:
    for year in (year for year in years.all if year in years.problems):
        yield Notice(
            "year-without-result", _no_result(year.label, years.problems[year]), advice=advice_in(years.problems[year])
        )
    yield from linf_notices(data, linf) if linf else ()
    if few := years.labels(lambda year: year.data.total < _FEW_ANIMALS and not looks_raised(year.data)):
        yield Notice("few-animals", _("The counts add up to fewer than 100 animals for: {years}.").format(years=few))
    if are_whole_years(data) or not data.is_dated:
        return
    if partial := years.labels(lambda year: not covers_year(year.data)):
        message = _("The samples cover only part of the year, so the result may reflect the season: {years}.")
        yield Notice(_NOT_COVERED, message.format(years=partial))
    if years.labels(lambda year: hidden_decline(year.data)):
        message = _(
            "The samples are alike in size while a cohort grows through them, so pooling hides its decline and the "
            "stock looks too healthy."
        )
        yield Notice(EQUAL_SAMPLES, message, advice=_("Raise the samples to the catch."))


def year_remedies(years: Years[ResultT], notices: Sequence[Notice]) -> list[Action]:
    is_split = len(years.all) > 1 and any(notice.code == _NOT_COVERED for notice in notices)
    return [
        *([Action(_("Pool all years"), {"pool_years": True}, answers=[_NOT_COVERED])] if is_split else []),
        *raising_remedy(notices),
    ]


def with_doubt(conclusion: str, doubts: Iterable[Notice]) -> str:
    """`doubts` are those about the fit of the year that is shown."""
    return f"{conclusion} {_('This fit is doubtful: see the warnings.')}" if any(doubts) else conclusion


def maturity_notices(lm: float, linf: float) -> list[Notice]:
    message = _("Lm ({lm:.4g}) is very small beside L∞ ({linf:.4g}).")
    return (
        [Notice("lm-far-below-linf", message.format(lm=lm, linf=linf), advice=_("Check both, and their unit."))]
        if lm < _EARLIEST_MATURITY * linf
        else []
    )


def is_poor_fit(observed: Floats, expected: Floats, animals: float) -> bool:
    """Both hold the same classes, at any scale."""
    shares = expected / expected.sum()
    by_chance = np.sqrt(2 / np.pi * shares * (1 - shares) / animals).sum()
    return bool(np.abs(observed / observed.sum() - shares).sum() / 2 > np.hypot(_POOR_FIT, by_chance))


def poor_fit_notices(labels: str) -> list[Notice]:
    message = _("The curve fits the lengths poorly, perhaps for a strong cohort or mixed gears. Distrust: {years}.")
    return [Notice("poor-fit", message.format(years=labels))] if labels else []


def equilibrium_notice() -> Notice:
    message = _(
        "This assumes a steady stock, and a gear that takes all large animals alike. A strong cohort, gillnets, large "
        "animals out of reach or too high an L∞ all look like overfishing."
    )
    return Notice("equilibrium-assumed", message)
