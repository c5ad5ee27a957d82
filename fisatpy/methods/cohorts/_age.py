"""Age-structured virtual population analysis."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, Notice, _, list_briefly, require_positive
from fisatpy.data import CatchAtAge
from fisatpy.data._internal import Floats

from ._catch_equation import MOST_NATURAL_DECAY, caught_share, step_back, terminal_f_of
from ._catch_table import CatchTable, catch_table

_PATTERN_YEARS = 3
_FAR_FROM_TERMINAL = 1.25
_SETTLING_F = 1.0  # an error in the terminal numbers shrinks by exp(-sum of F) on the way back (Pope 1972)


@dataclass(frozen=True, eq=False, kw_only=True)
class AgeVPA:
    """A virtual population analysis by age. A pseudo-cohort has one row and no `years`.

    Attributes
    ----------
    years, ages
        Those of the rows and of the columns.
    has_plus_group
        Whether the last age includes all older animals.
    m, terminal_f
        As they were used, per year.
    catch, f, numbers
        By [year, age], with the numbers at the start of the year. The last two are NaN where a cohort was never caught
        again.
    mean_f
        Each year's plain mean over the fully fished ages.
    provisional
        Marks the recent years, which rest mostly on the terminal value.
    notices
        Reasons to doubt the result.
    """

    years: tuple[int, ...]
    ages: Floats
    has_plus_group: bool
    m: float
    terminal_f: float
    catch: Floats
    f: Floats
    numbers: Floats
    mean_f: Floats
    provisional: NDArray[np.bool_]
    notices: tuple[Notice, ...] = ()

    @property
    def recruits(self) -> Floats:
        """The numbers at the youngest age, by year."""
        return self.numbers[:, 0]


def age_vpa(
    data: CatchAtAge,
    *,
    m: float,
    terminal_e: float = 0.5,
    terminal_f: float | None = None,
    method: Literal["pope", "exact"] = "pope",
    plus_group: int | None = None,
    full_age: int | None = None,
    pseudo_cohort: bool = False,
) -> AgeVPA:
    """Virtual population analysis by age: numbers and F, worked back along each cohort.

    The terminal F holds for the oldest true age and the plus group, and in the last year from `full_age` up. Younger
    ages in that year keep their share of the mean F of the three years before.

    Parameters
    ----------
    data
        The catch in numbers, by year and age.
    m
        Natural mortality, per year.
    terminal_e, terminal_f
        The terminal F is `terminal_f`, or else M E/(1 - E).
    method
        "pope": N1 = (N2 exp(M/2) + C) exp(M/2). "exact": C = N2 F/Z (exp(Z) - 1).
    plus_group
        The age from which all are pooled. By default, the data's own plus group, if any.
    full_age
        The first fully fished age. By default, the age most caught.
    pseudo_cohort
        Whether to take the mean catch at age as one cohort's, as with a single year. A plus group then has N = C/E.

    Returns
    -------
    AgeVPA
        Numbers and F, by year and age.

    References
    ----------
    Gulland (1965); Pope (1972).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.cohorts import age_vpa
    >>> found = age_vpa(read(example_source("catch-at-age")).dataset, m=0.2, terminal_f=0.5)
    >>> found.f[0, :4].round(2).tolist()
    [0.05, 0.25, 0.5, 0.5]
    """
    terminal_f = terminal_f_of(terminal_e, m) if terminal_f is None else terminal_f
    require_positive(m=m, terminal_f=terminal_f)
    if method not in ("pope", "exact"):
        raise InputError(_("The method must be “pope” or “exact”."), field="method")
    table = catch_table(data, plus_group)
    ages, notices = table.ages, list(table.notices)
    if m * len(ages) > MOST_NATURAL_DECAY:
        raise InputError(_("With M = {m:g}, no animal would live to the oldest age. Check M.").format(m=m), field="m")
    true_ages = len(ages) - table.has_plus_group
    full = (table.fullest_age if full_age is None else full_age) - int(ages[0])
    if not 0 <= full < true_ages:
        message = _("The first fully fished age must lie from {low:g} to {high:g}.")
        raise InputError(message.format(low=ages[0], high=ages[true_ages - 1]), field="full_age")
    fished, exact = slice(full, true_ages), method == "exact"
    if pseudo_cohort or len(data.years) < 2:
        years: tuple[int, ...] = ()
        catch, provisional = table.catch.mean(axis=0, keepdims=True), np.zeros(1, bool)
        numbers, f = _one_cohort(catch[0], m, terminal_f, table.has_plus_group, exact)
        message = _("The catch at age is read as one cohort's, which holds only if recruitment and F are steady.")
        notices.append(Notice("pseudo-cohort", message))
    else:
        years, catch = data.years, table.catch
        _require_every_year(years, catch)
        last_f = _last_year_f(table, m, terminal_f, fished, exact)
        numbers, f = _along_cohorts(catch, m, last_f, true_ages, exact)
        provisional = _provisional_years(f[:, :true_ages])
        notices += _cohort_notices(np.array(years), provisional, f)
    mean_f = known_mean(f[:, fished], axis=1)
    notices += _terminal_notices(float(known_mean(mean_f[~provisional])), terminal_f)
    return AgeVPA(
        years=years,
        ages=ages,
        has_plus_group=table.has_plus_group,
        m=m,
        terminal_f=terminal_f,
        catch=catch,
        f=f,
        numbers=np.where(numbers > 0, numbers, np.nan),
        mean_f=mean_f,
        provisional=provisional,
        notices=tuple(notices),
    )


def known_mean(values: Floats, axis: int = 0) -> Floats:
    """The mean of what is not NaN; NaN, without a warning, where nothing is."""
    counts = np.isfinite(values).sum(axis=axis)
    return np.asarray(np.nansum(values, axis=axis) / np.where(counts, counts, np.nan))


def _require_every_year(years: tuple[int, ...], catch: Floats) -> None:
    if len(years) <= years[-1] - years[0]:
        gap = next(year + 1 for year in years if year + 1 not in years)
        message = _("Cohorts cannot be followed across {year}, which is missing. Add it, or average the years.")
        raise InputError(message.format(year=gap), field="pseudo_cohort")
    if not catch[-1].any():
        message = _("Nothing was caught in {year}, so there is nothing to work back from. Remove that year.")
        raise InputError(message.format(year=years[-1]))


def _one_cohort(catch: Floats, m: float, terminal_f: float, plus: bool, exact: bool) -> tuple[Floats, Floats]:
    numbers = catch / (terminal_f / (terminal_f + m) if plus else caught_share(terminal_f, m))
    for age in reversed(range(len(catch) - 1)):
        numbers[age] = step_back(numbers[age + 1], catch[age], m, exact=exact)
    f = np.where(catch[:-1] > 0, -np.diff(np.log(numbers)) - m, 0)
    return numbers[None], np.append(f, terminal_f)[None]


def _along_cohorts(catch: Floats, m: float, last_f: Floats, true_ages: int, exact: bool) -> tuple[Floats, Floats]:
    """Each cohort starts at its last catch, with the `last_f` of that age. Beyond it, numbers are 0 and F is NaN."""
    numbers = catch / np.where(last_f > 0, caught_share(last_f, m), np.inf)
    f = np.where(numbers > 0, last_f, np.nan)
    for year in reversed(range(len(catch) - 1)):
        ages = np.flatnonzero(numbers[year + 1, 1:true_ages])
        survivors = numbers[year + 1, ages + 1]
        numbers[year, ages] = step_back(survivors, catch[year, ages], m, exact=exact)
        f[year, ages] = np.where(catch[year, ages] > 0, np.log(numbers[year, ages] / survivors) - m, 0)
    return numbers, f


def _last_year_f(table: CatchTable, m: float, terminal_f: float, fished: slice, exact: bool) -> Floats:
    last_f = np.full(len(table.ages), terminal_f)
    # An age's F in earlier years rests only on older ages in the last year, so one pass downwards is enough.
    for age in reversed(range(fished.start)):
        f = _along_cohorts(table.catch[-_PATTERN_YEARS - 1 :], m, last_f, fished.stop, exact)[1][:-1]
        reference = known_mean(known_mean(f[:, fished], axis=1))
        last_f[age] = terminal_f * np.nan_to_num(known_mean(f[:, age]) / reference) if reference > 0 else terminal_f
    return last_f


def _provisional_years(f: Floats) -> NDArray[np.bool_]:
    """The years from the first whose recruits are still in the fishery at the end, and little fished until then."""
    years, ages = f.shape
    unsettled = [year + ages > years and np.nansum(f.diagonal(-year)[:-1]) < _SETTLING_F for year in range(years - 1)]
    return np.logical_or.accumulate(np.array([*unsettled, True]))


def _cohort_notices(years: NDArray[np.int_], provisional: NDArray[np.bool_], f: Floats) -> list[Notice]:
    message = _("From {year} on, the results rest mostly on the terminal value. Do not read a trend into them.")
    notices = [Notice("recent-years", message.format(year=years[provisional][0]))]
    if (unknown := np.isnan(f).any(axis=1)).any():
        message = _(
            "Some cohorts end without a catch, in {years}. Each starts from its last catch instead, and is blank "
            "after it."
        )
        notices.append(
            Notice(
                "empty-terminal-catch",
                message.format(years=list_briefly(years[unknown])),
                advice=_("A younger plus group may avoid this."),
            )
        )
    return notices


def _terminal_notices(mean_f: float, terminal_f: float) -> list[Notice]:
    if not (mean_f > terminal_f * _FAR_FROM_TERMINAL or mean_f < terminal_f / _FAR_FROM_TERMINAL):
        return []
    message = _("The mean F ({mean:.2g}) is far from the terminal F ({terminal:.2g}), which pulls on it in every year.")
    return [
        Notice(
            "terminal-mismatch",
            message.format(mean=mean_f, terminal=terminal_f),
            advice=_("If the oldest animals are fished like the rest, change the terminal value until the two agree."),
        )
    ]
