"""The parameters of one group of a stock, and where each came from."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from .._feedback import InputError
from .._i18n import _
from ..data import LengthUnit
from ._parameters import PARAMETERS


@dataclass(frozen=True)
class Estimate:
    """A typed value, or one that came from the analysis `source`, or from the dataset with the key `origin`.

    `inputs` holds the other parameters, and `fingerprint` identifies the dataset, that it was worked out from.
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
    """A parameter follows `analysis` on the dataset with the key `entry`, or else that dataset's own parameter."""

    entry: int
    analysis: str | None = None


@dataclass(frozen=True)
class Stock:
    """Estimates by parameter name. `unit` serves where there is no dataset, or it states no unit.

    A parameter that has one of the `links` follows it: its estimate is the value last taken from there.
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
