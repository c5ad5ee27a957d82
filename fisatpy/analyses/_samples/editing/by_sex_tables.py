"""The tables of the summary by sex, whether of lengths or of weights."""

from collections.abc import Mapping, Sequence
from datetime import date

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._framework import Column
from fisatpy.data import Pooling
from fisatpy.methods.samples import Anova, LengthStatistics, SexRatio

BySex = Mapping[str | None, LengthStatistics]


def period_name(day: date | None, period: Pooling) -> str:
    if day is None:
        return _("undated")
    names = {
        "month": day.isoformat()[:7],
        "quarter": _("{year} Q{quarter}").format(year=day.year, quarter=(day.month + 2) // 3),
        "year": str(day.year),
        "month-of-year": _("Month {number}").format(number=day.month),
    }
    return names[period]


def statistics_columns(by_period: BySex, overall: BySex, periods: Sequence[str], unit: str) -> list[Column]:
    rows = [
        *((name, sex, each, i) for i, name in enumerate(periods) for sex, each in by_period.items()),
        *((_("All"), sex, each, 0) for sex, each in overall.items()),
    ]
    statistics = [
        ("n", "n", ""),
        ("smallest", _("Smallest"), unit),
        ("largest", _("Largest"), unit),
        ("mean", _("Mean"), unit),
        ("sd", _("Standard deviation"), unit),
    ]
    return [
        Column("period", _("Period"), [row[0] for row in rows]),
        Column("sex", _("Sex"), [row[1] or _("All") for row in rows]),
        *(
            Column(name, label, [getattr(each, name)[index] for *_labels, each, index in rows], its_unit)
            for name, label, its_unit in statistics
        ),
    ]


def ratio_columns(compared: tuple[str, str], ratios: Sequence[SexRatio]) -> list[Column]:
    first, second = compared
    return [
        Column("first", first, [each.first for each in ratios]),
        Column("second", second, [each.second for each in ratios]),
        Column("ratio", _("{first} per {second}").format(first=first, second=second), [each.ratio for each in ratios]),
        Column("chi_square", "χ²", [each.test.chi_square if each.test else np.nan for each in ratios]),
        Column("p", "p", [each.test.p if each.test else np.nan for each in ratios]),
    ]


def anova_columns(heading: str, by_sex: Anova | None, by_period: Mapping[str | None, Anova | None]) -> list[Column]:
    """None where no test could be made."""
    tests: list[tuple[str, Anova | None]] = [(_("Sex"), by_sex)]
    for sex, anova in by_period.items():
        tests.append((_("Period, {sex} only").format(sex=sex) if sex else _("Period, all animals"), anova))
    made = {label: anova for label, anova in tests if anova}
    parts = {
        "ss_between": _("SS between"),
        "df_between": _("df between"),
        "ss_within": _("SS within"),
        "df_within": _("df within"),
        "f": "F",
        "p": "p",
    }
    columns = [
        Column("factor", heading, list(made)),
        *(Column(name, label, [getattr(anova, name) for anova in made.values()]) for name, label in parts.items()),
    ]
    return columns if made else []
