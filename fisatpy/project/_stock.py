"""The parameters of one group of a stock, and where each came from."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from fisatpy._base import InputError, _
from fisatpy.data import LengthUnit

from ._parameters import PARAMETERS


@dataclass(frozen=True)
class Estimate:
    """The value of a stock parameter, and where it came from.

    Parameters
    ----------
    value : float
    low, high : float, optional
        Its 95% interval.
    source : str, optional
        The analysis that gave it. A typed value has neither `source` nor `origin`.
    inputs : mapping, optional
        The other parameters that it was worked out from.
    fingerprint : str, optional
        That of the dataset that it was worked out from.
    origin : int, optional
        The key of the entry that it came from.

    Examples
    --------
    >>> Stock({"m": Estimate(0.5, 0.3, 0.8)}).estimates["m"].high
    0.8
    """

    value: float
    low: float | None = None
    high: float | None = None
    source: str | None = None
    inputs: Mapping[str, float] = field(default_factory=dict)
    fingerprint: str | None = None
    origin: int | None = field(default=None, kw_only=True)


@dataclass(frozen=True)
class Link:
    """What a stock parameter follows. `fisatpy.analyses.up_to_date` fetches its value.

    Parameters
    ----------
    entry : int
        The key of an entry.
    analysis : str, optional
        The analysis on that entry. Without it, the entry's own parameter is followed.

    Examples
    --------
    >>> project = Project().added(Entry("hake", stock=Stock(links={"z": Link(0, "catch-curve")})))
    >>> project.entries[0].stock.links["z"]  # it goes with the entry to its new key
    Link(entry=1, analysis='catch-curve')
    """

    entry: int
    analysis: str | None = None


@dataclass(frozen=True)
class Stock:
    """The parameters of one group of a stock.

    Parameters
    ----------
    estimates : mapping, optional
        An `Estimate` by name, such as "linf", "k", "z", "m", "lc", "lm" or "max_age".
    unit : {"mm", "cm"}, optional
        It serves where there is no dataset, or that states no unit.
    links : mapping, optional
        A parameter with a `Link` follows it: its estimate is the value last taken from there.
    species : str, optional

    Examples
    --------
    >>> stock = Stock(unit="cm").updated({"linf": Estimate(50)})
    >>> stock.get("linf"), stock.get("k")
    (50, None)
    """

    estimates: Mapping[str, Estimate] = field(default_factory=dict)
    unit: LengthUnit | None = None
    links: Mapping[str, Link] = field(default_factory=dict, kw_only=True)
    species: str = field(default="", kw_only=True)

    def get(self, name: str) -> float | None:
        estimate = self.estimates.get(name)
        return estimate.value if estimate else None

    def updated(self, changes: Mapping[str, Estimate | None]) -> "Stock":
        """A copy with these estimates set, or removed where None, and unlinked. Impossible values are refused."""
        for name, estimate in changes.items():
            if name not in PARAMETERS:
                raise InputError(_("There is no stock parameter named {name}.").format(name=name), field=name)
            if estimate:
                PARAMETERS[name].bounds.check(estimate.value, _(PARAMETERS[name].label), name)
        merged = {**self.estimates, **changes}
        return replace(
            self,
            estimates={name: estimate for name, estimate in merged.items() if estimate},
            links={name: link for name, link in self.links.items() if name not in changes},
        )

    def why_stale(self, name: str, fingerprint: str | None) -> str | None:
        """Why an estimate no longer follows from the other parameters and the data, or None if it does.

        It sees this stock alone. `fisatpy.analyses.out_of_date` also sees changed options and corrected methods.
        """
        pending, seen = [name], set()
        while pending:
            current = pending.pop()
            estimate = self.estimates.get(current)
            if estimate is None or current in seen:
                continue
            seen.add(current)
            if estimate.fingerprint not in (None, fingerprint):
                return _("The data have changed since {name} was estimated.").format(name=_(PARAMETERS[current].label))
            if reason := changed_input(self, current):
                return reason
            pending += estimate.inputs
        return None


def is_typed(estimate: Estimate | None) -> bool:
    return estimate is not None and estimate.source is None and estimate.origin is None


def is_same(one: float | None, other: float | None) -> bool:
    """Equal but for the rounding of a change of unit."""
    return one == other or (one is not None and other is not None and math.isclose(one, other, rel_tol=1e-9))


def changed_input(stock: Stock, name: str) -> str | None:
    """Says which parameter no longer has the value that this one was estimated with."""
    for other, used in stock.estimates[name].inputs.items():
        if not is_same(now := stock.get(other), used):
            message = (
                _("{name} was estimated with {other} = {used:.4g}, which has been cleared.")
                if now is None
                else _("{name} was estimated with {other} = {used:.4g}, which is now {now:.4g}.")
            )
            return message.format(name=_(PARAMETERS[name].label), other=_(PARAMETERS[other].label), used=used, now=now)
    return None
