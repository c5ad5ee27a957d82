"""Length frequencies projected back onto one year."""

from dataclasses import dataclass

import numpy as np

from fisatpy._base import InputError, Notice, _
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.growth._internal import is_yearly
from fisatpy.methods.mortality._internal import covers_year

MONTHS = 12
_WEAK_PERCENT = 20
_NOTABLE_PERCENT = 1
_NOTABLE_C = 0.2  # from here a pulse's share can be over five points out


@dataclass(frozen=True, eq=False)
class RecruitmentPattern:
    """Recruitment by month, from January.

    Attributes
    ----------
    percents, raw_percents
        After the lowest month was subtracted from all, and before. Each sums to 100.
    notices
        Reasons to doubt the result.
    """

    percents: Floats
    raw_percents: Floats
    notices: tuple[Notice, ...]

    @property
    def seasonal_percent(self) -> float:
        """The share of the animals that is left once the lowest month is subtracted from all."""
        return float(100 - MONTHS * self.raw_percents.min())


def recruitment_pattern(data: LengthFrequency, growth: GrowthCurve, *, t0: float = 0.0) -> RecruitmentPattern:
    """The share of recruitment in each twelfth of the year.

    Samples are scaled to one total. Both limits of each class are projected along `growth` to their dates of length
    zero, less `t0`, and the class is spread evenly between them. Classes that reach L∞ are left out.

    Parameters
    ----------
    data
        Dated length samples.
    growth
        The growth curve.
    t0
        The age at length zero. Without the true one, the months are only relative.

    Returns
    -------
    RecruitmentPattern
        The percentages by month.

    References
    ----------
    Pauly (1982); Moreau and Cuende (1991).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import GrowthCurve
    >>> from fisatpy.methods.recruitment import recruitment_pattern
    >>> pattern = recruitment_pattern(read(example_source("fish")).dataset, GrowthCurve(50, 0.6))
    >>> int(pattern.percents.argmax()) + 1
    4
    """
    data = data.without_empty_samples()
    shares = data.counts / data.sample_sizes / len(data.dates)
    usable = int((data.edges[1:] < growth.linf).sum())
    if not shares[:usable].any():
        message = _("No animal is in a class below L∞ = {linf:g}. Check L∞ and its unit.")
        raise InputError(message.format(linf=growth.linf), field="linf")
    births = growth.birth(data.times, np.maximum(data.edges[: usable + 1, None], 0)) - t0
    births -= np.floor(births.min())
    latest, earliest = births[:-1], births[1:]
    density = shares[:usable] / (latest - earliest)
    totals = np.array([(density * (_time_in(m, latest) - _time_in(m, earliest))).sum() for m in range(MONTHS)])
    raw = 100 * totals / totals.sum()
    excess = raw - raw.min()
    if excess.sum() < 1e-6:
        raise InputError(_("Every month gets the same share, so these lengths show no pattern of recruitment."))
    notices = _notices(data, growth.c, left_out=100 * shares[usable:].sum(), seasonal=excess.sum())
    return RecruitmentPattern(100 * excess / excess.sum(), raw, notices)


def _time_in(month: int, until: Floats) -> Floats:
    """The years spent in `month`, counted from 0, between time zero and `until`."""
    years, rest = np.divmod(until, 1)
    return np.asarray(years / MONTHS + np.clip(rest - month / MONTHS, 0, 1 / MONTHS))


def _notices(data: LengthFrequency, c: float, left_out: float, seasonal: float) -> tuple[Notice, ...]:
    notices = []
    if left_out >= _NOTABLE_PERCENT:
        message = _("{percent:.0f}% of the animals are in classes that reach L∞. They have no age and are left out.")
        notices.append(Notice("classes-reach-linf", message.format(percent=left_out)))
    if seasonal < _WEAK_PERCENT:
        message = _(
            "The pattern is weak: only {percent:.0f}% of the animals lie above the lowest month. "
            "Recruitment may go on all year, or the growth curve may not fit, so the pulses may be noise."
        )
        notices.append(Notice("weak-pattern", message.format(percent=seasonal)))
    if c >= _NOTABLE_C:
        message = _(
            "Seasonal growth draws the pattern towards the months of fastest growth. The split between two pulses "
            "can be far out, and steady recruitment can look like one pulse."
        )
        notices.append(Notice("seasonal-split", message, advice=_("Do not report the shares as measured.")))
    if is_yearly(data):
        message = _(
            "The samples lie whole years apart. If each is a year's total, its animals have no date to be projected "
            "back from, and this pattern means nothing."
        )
        notices.append(Notice("one-season", message))
    elif not covers_year(data):
        message = _("The samples miss a large part of the year. A pulse that was then in the catch may be understated.")
        notices.append(Notice("part-of-year", message))
    return tuple(notices)
