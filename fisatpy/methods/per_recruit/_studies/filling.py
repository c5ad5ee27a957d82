"""Gaps that other columns, or other studies, can fill."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from fisatpy.data import PublishedParameters
from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import age_at, length_at

from .averaging import group_means

Source = Literal["derived", "mean"]
WITHIN_STUDY = ("winf", "f", "m", "z")
DERIVABLE = (*WITHIN_STUDY, "tc", "tr", "lc", "lr")
# A mean is the last resort, so what it lets the row work out for itself comes before the next means.
_BORROWING_ORDER = (("k", "linf", "m"), ("winf", "f", "lc", "lr"), ("tc", "tr"))


@dataclass(frozen=True)
class FilledStudies:
    """Published parameters with their gaps filled.

    Attributes
    ----------
    table
        The filled table.
    sources
        Maps the row and the column of each filled cell to "derived" or "mean".
    """

    table: PublishedParameters
    sources: Mapping[tuple[int, str], Source]


def fill_studies(
    table: PublishedParameters, *, columns: Sequence[str] = DERIVABLE, means_by: Sequence[str] | None = None
) -> FilledStudies:
    """Fills the gaps in published parameters by W∞ = a L∞^b, Z = F + M and t = t0 - ln(1 - L/L∞)/K.

    A blank t0 is 0. No given value is changed, and a cell stays blank where the row's own values make it impossible, as
    F does where Z is below M.

    Parameters
    ----------
    table
        One row for each study.
    columns
        Those to fill, in this order.
    means_by
        Groups, as in `average_studies`. Inputs of yield per recruit that are still missing take their group's mean.

    Returns
    -------
    FilledStudies
        The table, and where each filled cell came from.

    Examples
    --------
    >>> from fisatpy.data import PublishedParameters
    >>> from fisatpy.methods.per_recruit import fill_studies
    >>> filled = fill_studies(PublishedParameters(z=[3.0], m=[1.75]))
    >>> filled.table.f.tolist(), filled.sources
    ([1.25], {(0, 'f'): 'derived'})
    """
    filled = _derived(FilledStudies(table, {}), columns)
    if means_by is None:
        return filled
    # A row borrows single values, and works out the rest, so each mean can rest on every study that gives it.
    means = group_means(filled.table, means_by, joint_rates=False)
    group = np.empty(table.rows, dtype=int)
    for number, rows in enumerate(means.members):
        group[list(rows)] = number
    for names in _BORROWING_ORDER:
        for name in names:
            follows = ~np.isnan(_implied(filled.table, name))
            filled = _with(filled, name, np.where(follows, np.nan, means.table.numbers(name)[group]), "mean")
        filled = _derived(filled, columns)
    return filled


def _derived(filled: FilledStudies, columns: Sequence[str]) -> FilledStudies:
    for name in columns:
        filled = _with(filled, name, _implied(filled.table, name), "derived")
    return filled


def _with(filled: FilledStudies, name: str, values: Floats, source: Source) -> FilledStudies:
    given = filled.table.numbers(name)
    possible = np.isfinite(values) & (values >= 0 if name in ("f", "tc", "tr") else values > 0)
    gaps = np.isnan(given) & possible
    if not gaps.any():
        return filled
    change: dict[str, Any] = {name: np.where(gaps, values, given)}
    marks = {(int(row), name): source for row in np.flatnonzero(gaps)}
    return FilledStudies(replace(filled.table, **change), {**filled.sources, **marks})


def _implied(table: PublishedParameters, name: str) -> Floats:
    """NaN where an input is missing, and out of range where the inputs contradict each other."""
    of = table.numbers
    t0 = np.nan_to_num(of("t0"))
    with np.errstate(all="ignore"):
        match name:
            case "winf":
                return of("a") * np.exp(of("b") * np.log(of("linf")))
            case "f" | "m":
                return of("z") - of("m" if name == "f" else "f")
            case "z":
                return of("f") + of("m")
            case "tc" | "tr":
                return t0 + age_at(np.minimum(of("lc" if name == "tc" else "lr"), of("linf")), of("linf"), of("k"))
            case "lc" | "lr":
                return length_at(of("tc" if name == "lc" else "tr") - t0, of("linf"), of("k"))
    return np.full(table.rows, np.nan)
