"""Means of published parameters."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fisatpy._base import InputError, _, list_briefly
from fisatpy.data import PublishedParameters
from fisatpy.data._internal import Floats, present_specs

GROUPINGS = ("species", "region", "sex")
RATES = ("z", "f", "m")


@dataclass(frozen=True)
class Spread:
    """What lies behind one mean.

    Attributes
    ----------
    studies
        How many give a value.
    mean, sd, lowest, highest
        Of their values. `sd` is NaN for a single study.
    """

    studies: int
    mean: float
    sd: float
    lowest: float
    highest: float


@dataclass(frozen=True)
class StudyMeans:
    """Published parameters, averaged by group.

    Attributes
    ----------
    table
        A row for each group.
    members
        Each group's rows in the source, counted from 0.
    spreads
        What lies behind each group's means, by column.
    """

    table: PublishedParameters
    members: tuple[tuple[int, ...], ...]
    spreads: tuple[Mapping[str, Spread], ...]


def average_studies(table: PublishedParameters, *, by: Sequence[str] = ("species", "region")) -> StudyMeans:
    """Averages each column over the studies that give it. Kinds of length are always kept apart.

    Rows of one study, such as its males and females, are averaged first and count once. As ln a falls in step with b,
    a takes the geometric mean, and where any rows give both, a and b are averaged over those rows alone.
    So are Z, F and M where any rows give two of them, so that the means add up. Where none does, mean F and M leave
    no room for a mean Z.

    Parameters
    ----------
    table
        One row for each study.
    by
        Which of "species", "region" and "sex" make a group.

    Returns
    -------
    StudyMeans
        A table with a row for each group.

    Examples
    --------
    >>> from fisatpy.data import PublishedParameters
    >>> from fisatpy.methods.per_recruit import average_studies
    >>> table = PublishedParameters(linf=[20, 24], k=[1.2, 1.0], unit="cm")
    >>> average_studies(table).table.linf.tolist()
    [22.0]
    """
    return group_means(table, by, joint_rates=True)


def group_means(table: PublishedParameters, by: Sequence[str], *, joint_rates: bool) -> StudyMeans:
    if unknown := sorted(set(by) - set(GROUPINGS)):
        message = _("Studies can be grouped by species, region and sex, not by {names}.")
        raise InputError(message.format(names=list_briefly(unknown)), field="by")
    labels = {name: table.texts(name) for name in by if getattr(table, name)} | {"measure": table.length_types}
    groups: dict[tuple[str, ...], list[int]] = {}
    for row, key in enumerate(zip(*labels.values(), strict=True)):
        groups.setdefault(tuple(text.casefold() for text in key), []).append(row)
    members = tuple(tuple(rows) for rows in groups.values())
    spreads = tuple(_spreads(table, list(rows), joint_rates) for rows in members)
    columns: dict[str, Any] = {name: [texts[rows[0]] for rows in members] for name, texts in labels.items()}
    for name in {name for group in spreads for name in group}:
        columns[name] = [group[name].mean if name in group else np.nan for group in spreads]
    if columns.keys() == labels.keys():
        raise InputError(_("There is nothing to average. Add values such as L∞ or K, or give b beside a."))
    return StudyMeans(PublishedParameters(**columns, unit=table.unit, length_type=table.length_type), members, spreads)


def complete_rates(table: PublishedParameters) -> Floats:
    """Z, F and M as three rows. A study that gives two gets the third; one that gives fewer, or Z below M, has none."""
    given = z, f, m = np.array([table.numbers(name) for name in RATES])
    z, f, m = rates = np.where(np.isnan(given), [f + m, z - m, z - f], given)
    return np.where((z > 0) & (f >= 0) & (m > 0), rates, np.nan)


def _joint_rates(table: PublishedParameters, rows: list[int]) -> dict[str, Floats]:
    """What takes the place of the columns Z, F and M in these rows."""
    rates = complete_rates(table)[:, rows]
    if np.isfinite(rates).any():
        return dict(zip(RATES, rates, strict=True))
    has_parts = all(np.isfinite(table.numbers(name)[rows]).any() for name in ("f", "m"))
    return {"z": rates[0]} if has_parts else {}


def _spreads(table: PublishedParameters, rows: list[int], joint_rates: bool) -> dict[str, Spread]:
    titles = table.texts("study")
    studies = [titles[row].casefold() or row for row in rows]
    paired = np.isfinite(table.numbers("a")[rows]) & np.isfinite(table.numbers("b")[rows])
    columns = {spec.name: table.numbers(spec.name)[rows] for spec in present_specs(table) if not spec.is_text}
    if joint_rates:
        columns |= {name: rates for name, rates in _joint_rates(table, rows).items() if name in columns}
    found = {}
    for name, values in columns.items():
        if name == "a" or (name == "b" and paired.any()):
            values = np.where(paired, values, np.nan)
        by_study: dict[str | int, list[float]] = {}
        for study, value in zip(studies, values, strict=True):
            if not np.isnan(value):
                by_study.setdefault(study, []).append(value)
        if by_study:
            each = np.array([_mean(name, own) for own in by_study.values()])
            sd = float(each.std(ddof=1)) if len(each) > 1 else np.nan
            found[name] = Spread(len(each), _mean(name, each), sd, float(each.min()), float(each.max()))
    return found


def _mean(name: str, values: Floats | list[float]) -> float:
    return float(np.exp(np.mean(np.log(values))) if name == "a" else np.mean(values))
