"""Means of published parameters."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...._feedback import InputError
from ...._i18n import _
from ...._text import list_briefly
from ....data import PublishedParameters
from ....data._dataset import Floats
from ....data._records import present_specs

GROUPINGS = ("species", "region", "sex")


@dataclass(frozen=True)
class Spread:
    """What lies behind one mean. `sd` is NaN for a single study."""

    studies: int
    mean: float
    sd: float
    lowest: float
    highest: float


@dataclass(frozen=True)
class StudyMeans:
    """`table` has a row for each group, `members` its rows in the source, and `spreads` its means by column."""

    table: PublishedParameters
    members: tuple[tuple[int, ...], ...]
    spreads: tuple[Mapping[str, Spread], ...]


def average_studies(table: PublishedParameters, *, by: Sequence[str] = ("species", "region")) -> StudyMeans:
    """Averages each column over the studies that give it. Kinds of length are always kept apart.

    Rows of one study, such as its males and females, are averaged first and count once. As ln a falls in step with b,
    a takes the geometric mean, and where any rows give both, a and b are averaged over those rows alone.
    """
    if unknown := sorted(set(by) - set(GROUPINGS)):
        message = _("Studies can be grouped by species, region and sex, not by {names}.")
        raise InputError(message.format(names=list_briefly(unknown)), field="by")
    labels = {name: table.texts(name) for name in by if getattr(table, name)} | {"measure": table.length_types}
    groups: dict[tuple[str, ...], list[int]] = {}
    for row, key in enumerate(zip(*labels.values(), strict=True)):
        groups.setdefault(tuple(text.casefold() for text in key), []).append(row)
    members = tuple(tuple(rows) for rows in groups.values())
    spreads = tuple(_spreads(table, list(rows)) for rows in members)
    columns: dict[str, Any] = {name: [texts[rows[0]] for rows in members] for name, texts in labels.items()}
    for name in {name for group in spreads for name in group}:
        columns[name] = [group[name].mean if name in group else np.nan for group in spreads]
    if columns.keys() == labels.keys():
        raise InputError(_("There is nothing to average. Add values such as L∞ or K, or give b beside a."))
    return StudyMeans(PublishedParameters(**columns, unit=table.unit, length_type=table.length_type), members, spreads)


def _spreads(table: PublishedParameters, rows: list[int]) -> dict[str, Spread]:
    titles = table.texts("study")
    studies = [titles[row].casefold() or row for row in rows]
    paired = np.isfinite(table.numbers("a")[rows]) & np.isfinite(table.numbers("b")[rows])
    found = {}
    for name in (spec.name for spec in present_specs(table) if not spec.is_text):
        values = table.numbers(name)[rows]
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
