"""The values adopted for one stock, and where each came from."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from .._feedback import InputError
from .._i18n import _
from ..data import LengthUnit
from ._parameters import PARAMETERS


@dataclass(frozen=True)
class Estimate:
    """A typed value, or one adopted from the analysis `source`.

    `inputs` holds the other parameters, and `fingerprint` identifies the dataset, that it was worked out from.
    """

    value: float
    low: float | None = None
    high: float | None = None
    source: str | None = None
    inputs: Mapping[str, float] = field(default_factory=dict)
    fingerprint: str | None = None


@dataclass(frozen=True)
class Stock:
    """Estimates by parameter name. `unit` serves where there is no dataset, or it states no unit."""

    estimates: Mapping[str, Estimate] = field(default_factory=dict)
    unit: LengthUnit | None = None

    def get(self, name: str) -> float | None:
        estimate = self.estimates.get(name)
        return estimate.value if estimate else None

    def updated(self, changes: Mapping[str, Estimate | None]) -> "Stock":
        """A copy with these estimates set, or removed where None. Impossible values are refused."""
        for name, estimate in changes.items():
            if name not in PARAMETERS:
                raise InputError(_("There is no stock parameter named {name}.").format(name=name), field=name)
            if estimate:
                PARAMETERS[name].bounds.check(estimate.value, _(PARAMETERS[name].label), name)
        merged = {**self.estimates, **changes}
        return replace(self, estimates={name: estimate for name, estimate in merged.items() if estimate})

    def why_stale(self, name: str, fingerprint: str | None) -> str | None:
        """Why an estimate no longer follows from the other parameters and the data, or None if it does."""
        pending, seen = [name], set()
        while pending:
            current = pending.pop()
            estimate = self.estimates.get(current)
            if estimate is None or current in seen:
                continue
            seen.add(current)
            if estimate.fingerprint not in (None, fingerprint):
                return _("The data have changed since {name} was estimated.").format(name=_(PARAMETERS[current].label))
            for other, used in estimate.inputs.items():
                now = self.get(other)
                if now is not None and not math.isclose(now, used, rel_tol=1e-9, abs_tol=1e-12):
                    return _("{name} was estimated with {other} = {used:.4g}, which is now {now:.4g}.").format(
                        name=_(PARAMETERS[current].label), other=_(PARAMETERS[other].label), used=used, now=now
                    )
            pending += estimate.inputs
        return None
