"""Length-structured virtual population analysis."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from fisatpy._base import InputError, Notice, _, format_number, list_briefly, require_positive
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import times_between
from fisatpy.methods._class_weights import class_weights

from ._catch_equation import MOST_NATURAL_DECAY, step_back, terminal_f_of
from ._yearly_catch import raising_notices, yearly_catch_notices, years_sampled

_NEAR_LINF = 0.95
_WIDE_CLASS = 1.2  # Z dt, beyond which Jones's F is out by over a tenth
_GROWTH_STEPS = 400


@dataclass(frozen=True, eq=False, kw_only=True)
class LengthVPA:
    """A virtual population analysis by length, from the first class with a catch to the plus group.

    Attributes
    ----------
    linf, k, m
        As they were used.
    lower, upper
        The limits of each class. The plus group ends at L∞.
    dt
        The years taken to grow through each class; infinite for the plus group.
    catch, natural_deaths
        The numbers in a year.
    f
        Fishing mortality, per year.
    survivors
        The number that reach each class's `lower` limit in a year.
    notices
        Reasons to doubt the result.
    recruits
        The survivors at the first class.
    f_max
        The highest F of any class.
    """

    linf: float
    k: float
    m: float
    lower: Floats
    upper: Floats
    dt: Floats
    catch: Floats
    f: Floats
    survivors: Floats
    notices: tuple[Notice, ...] = ()

    @property
    def recruits(self) -> float:
        return float(self.survivors[0])

    @property
    def f_max(self) -> float:
        return float(self.f.max())

    @property
    def natural_deaths(self) -> Floats:
        return self.survivors - np.append(self.survivors[1:], 0) - self.catch

    @property
    def mean_numbers(self) -> Floats:
        """The number in each class at any one time: (N1 - N2)/Z."""
        return self.natural_deaths / self.m

    def mean_f(self, *, from_length: float = 0.0) -> float:
        """F weighted by the mean numbers, over the plus group and the classes that end above `from_length`."""
        used = self.upper > min(from_length, self.lower[-1])
        return float(self.catch[used].sum() / self.mean_numbers[used].sum())

    def mean_weights(self, a: float, b: float) -> Floats:
        """The mean of W = a L^b over each class. The plus group's animals grow on towards L∞ while they die."""
        require_positive(a=a, b=b)
        powers = class_weights(np.append(self.lower, self.upper[-1]), 1, b)
        alive = (np.arange(_GROWTH_STEPS) + 0.5) / _GROWTH_STEPS
        lengths = self.linf - (self.linf - self.lower[-1]) * alive ** (self.k / (self.f[-1] + self.m))
        return a * np.append(powers[:-1], np.mean(lengths**b))


def default_plus_group(data: LengthFrequency, linf: float) -> float:
    """The lower limit of the last class that has a catch and starts below 95% of L∞."""
    data._require_animals()
    starts = data.edges[:-1][data.pooled_counts > 0]
    starts = starts[starts < _NEAR_LINF * linf]
    if len(starts) < 2:
        message = _("Fewer than two classes with a catch lie clearly below L∞ = {linf:g}. Check L∞ and its unit.")
        raise InputError(message.format(linf=linf), field="linf")
    return float(starts[-1])


def length_vpa(
    data: LengthFrequency,
    *,
    linf: float,
    k: float,
    m: float,
    terminal_e: float = 0.5,
    method: Literal["jones", "exact"] = "jones",
    plus_group: float | None = None,
    years: float | None = None,
) -> LengthVPA:
    """Virtual population analysis by length: numbers and F in a steady stock.

    It works back from a plus group with N = C/E. In every class, F/Z = C/(N1 - N2).

    Parameters
    ----------
    data
        The whole catch in numbers. Its samples are added up.
    linf
        L∞, in the unit of the lengths.
    k
        K, per year.
    m
        Natural mortality, per year.
    terminal_e
        The exploitation rate F/Z of the plus group.
    method
        "jones": N1 = (N2 H + C) H, with H = ((L∞ - L1)/(L∞ - L2))^(M/2K). "exact": C = N2 F/Z (exp(Z dt) - 1).
    plus_group
        A length in its first class. By default, the last class with a catch that starts below 95% of L∞.
    years
        How many years' catch the data are. By default, as many as their dates cover.

    Returns
    -------
    LengthVPA
        Numbers and F, by length class.

    References
    ----------
    Jones (1984).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.cohorts import length_vpa
    >>> found = length_vpa(read(example_source("catch-at-length")).dataset, linf=60, k=0.3, m=0.4, terminal_e=0.6)
    >>> round(found.recruits / 1e6, 1), round(found.mean_f(from_length=30), 2)
    (5.0, 0.59)
    """
    years = years_sampled(data) if years is None else years
    require_positive(linf=linf, k=k, m=m, years=years)
    terminal_f = terminal_f_of(terminal_e, m)
    if method not in ("jones", "exact"):
        raise InputError(_("The method must be “jones” or “exact”."), field="method")
    first, last = _class_range(data, linf, default_plus_group(data, linf) if plus_group is None else plus_group)
    lower = np.maximum(data.edges[first : last + 1], 0)
    catch = np.append(data.pooled_counts[first:last], data.pooled_counts[last:].sum()) / years
    dt = times_between(lower, linf, k)
    if m * dt.sum() > MOST_NATURAL_DECAY:
        message = _("With M/K = {ratio:.3g}, no animal would live to reach the last class. Check M and K.")
        raise InputError(message.format(ratio=m / k), field="m")
    survivors = catch / terminal_e
    for i in reversed(range(len(dt))):
        survivors[i] = step_back(survivors[i + 1], catch[i], m * dt[i], exact=method == "exact")
    f = m * catch[:-1] / (-np.diff(survivors) - catch[:-1])
    notices = [*raising_notices(data), *yearly_catch_notices(data, years), *_class_notices(data, linf, first, last)]
    if method == "jones" and (wide := (f + m) * dt > _WIDE_CLASS).any():
        message = _("Most animals die within the classes of mid-length {lengths}, where Jones's shortcut is rough.")
        notices.append(
            Notice(
                "rough-shortcut",
                message.format(lengths=list_briefly(data.mid_lengths[first:last][wide])),
                advice=_("Choose the exact method."),
            )
        )
    return LengthVPA(
        linf=linf,
        k=k,
        m=m,
        lower=lower,
        upper=np.append(lower[1:], linf),
        dt=np.append(dt, np.inf),
        catch=catch,
        f=np.append(f, terminal_f),
        survivors=survivors,
        notices=tuple(notices),
    )


def _class_range(data: LengthFrequency, linf: float, plus_group: float) -> tuple[int, int]:
    """The first class with a catch, and the first class of the plus group."""
    data._require_animals()
    filled = np.flatnonzero(data.pooled_counts)
    last = int(np.searchsorted(data.edges, plus_group + 1e-9, side="right")) - 1
    if last <= filled[0]:
        message, limit = _("The plus group must start at {limit:g} or above."), data.edges[filled[0] + 1]
    elif last > filled[-1]:
        message, limit = _("The plus group would be empty. Start it at {limit:g} or below."), data.edges[filled[-1]]
    elif data.edges[last] >= linf:
        message, limit = _("The plus group must start below L∞ = {limit:g}, which is never reached."), linf
    else:
        return int(filled[0]), last
    raise InputError(message.format(limit=limit), field="plus_group")


def _class_notices(data: LengthFrequency, linf: float, first: int, last: int) -> list[Notice]:
    counts, mids, start, notices = data.pooled_counts, data.mid_lengths, data.edges[last], []
    if (beyond := (counts > 0) & (data.edges[1:] >= linf)).any():
        message = _(
            "The classes of mid-length {lengths} reach L∞, so no time to grow through them exists. "
            "Their catch ({share}% of all) is in the plus group, from {start:g}."
        )
        share = format_number(100 * counts[beyond].sum() / data.total, 2)
        notices.append(
            Notice("beyond-linf", message.format(lengths=list_briefly(mids[beyond]), share=share, start=start))
        )
    if start >= _NEAR_LINF * linf:
        message = _("The plus group starts so near L∞ that a small error in L∞ changes F a lot.")
        notices.append(Notice("near-linf", message, advice=_("Start it lower.")))
    if not counts[-1]:
        message = _("The empty classes after mid-length {length:g} are left out: the analysis must start from a catch.")
        notices.append(Notice("empty-last-classes", message.format(length=data.largest_length)))
    if len(empty := mids[first:last][counts[first:last] == 0]):
        message = _("Nothing was caught at mid-length {lengths}, so F is zero there.")
        notices.append(
            Notice(
                "empty-classes",
                message.format(lengths=list_briefly(empty)),
                advice=_("If that is chance, use wider classes or start the plus group lower."),
            )
        )
    return notices
