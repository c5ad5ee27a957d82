"""From carapace to total length."""

import math
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, _, list_briefly
from fisatpy.data import PublishedParameters
from fisatpy.data._internal import Floats

LENGTHS = ("linf", "lc", "lm", "lr")


@dataclass(frozen=True, kw_only=True)
class LengthEquation:
    """The relation between carapace and total length.

    Parameters
    ----------
    a, b, form
        y = a + b x if the form is "linear", and y = a x^b if it is "power".
    gives
        Which length y is: "total" or "carapace".
    scale
        The number of the equation's units in one of the table's: 10 for an equation in mm and a table in cm.
    """

    a: float
    b: float
    form: Literal["linear", "power"] = "linear"
    gives: Literal["total", "carapace"] = "total"
    scale: float = 1.0

    def __post_init__(self) -> None:
        if not 0 < self.b < math.inf:
            raise InputError(_("In the equation, b must be above zero: both lengths grow together."), field="slope")
        if not math.isfinite(self.a) or (self.form == "power" and self.a <= 0):
            raise InputError(_("The equation needs a number for a, above zero in a power curve."), field="constant")

    def total_length(self, carapace: Floats) -> Floats:
        """Of animals with these carapace lengths, in the table's unit."""
        x, forward = np.asarray(carapace, dtype=float) * self.scale, self.gives == "total"
        with np.errstate(over="ignore"):
            if self.form == "linear":
                return (self.a + self.b * x if forward else (x - self.a) / self.b) / self.scale
            return (self.a * x**self.b if forward else (x / self.a) ** (1 / self.b)) / self.scale


def carapace_rows(table: PublishedParameters, species: str | None = None) -> NDArray[np.bool_]:
    rows = zip(table.length_types, table.texts("species"), strict=True)
    return np.array([kind == "carapace" and species in (None, name) for kind, name in rows])


def to_total_length(
    table: PublishedParameters, equation: LengthEquation, *, species: str | None = None
) -> PublishedParameters:
    """Converts L∞, Lc, Lm and Lr from carapace to total length. K, t0, W∞ and the ages are kept.

    Where total = c carapace^d, weight = a carapace^b becomes a c^(-b/d) total^(b/d). A line with an intercept leaves no
    such power law, so a and b are dropped: fill W∞ first.

    Parameters
    ----------
    table
        One row for each study. Only those in carapace length change.
    equation
        The relation between the two lengths.
    species
        Convert only the rows of this one.

    Returns
    -------
    PublishedParameters
        The converted table.

    Examples
    --------
    >>> from fisatpy.data import PublishedParameters
    >>> from fisatpy.methods.per_recruit import LengthEquation, to_total_length
    >>> table = PublishedParameters(linf=[5.0], measure=("carapace",), unit="cm")
    >>> to_total_length(table, LengthEquation(a=0.8, b=4.2)).linf.round(1).tolist()
    [21.8]
    """
    rows = carapace_rows(table, species)
    changes: dict[str, Any] = {}
    for name in LENGTHS:
        before = table.numbers(name)
        after = np.where(rows, equation.total_length(before), before)
        if (wrong := rows & ((after <= before) | np.isinf(after))).any():
            message = _(
                "The equation gives an impossible total length, such as one shorter than the carapace (rows: {rows}). "
                "Check which length it gives, its numbers and its unit."
            )
            raise InputError(message.format(rows=list_briefly((np.flatnonzero(wrong) + 1).tolist())), field="gives")
        changes[name] = after
    a, b, new_a, new_b = (
        table.numbers("a"),
        table.numbers("b"),
        np.full(table.rows, np.nan),
        np.full(table.rows, np.nan),
    )
    if equation.form == "power" or equation.a == 0:
        power = 1 if equation.form == "linear" else equation.b if equation.gives == "total" else 1 / equation.b
        new_b = b / power
        with np.errstate(all="ignore"):
            new_a = np.where(np.isnan(b), np.nan, a / equation.total_length(np.ones(1)) ** new_b)
    changes |= {"a": np.where(rows, new_a, a), "b": np.where(rows, new_b, b)}
    changes = {name: values for name, values in changes.items() if getattr(table, name) is not None}
    kinds = tuple("total" if row else kind for row, kind in zip(rows, table.length_types, strict=True))
    whole = table.length_type if not rows.any() else "total" if set(kinds) == {"total"} else None
    return replace(table, **changes, measure=kinds, length_type=whole)
