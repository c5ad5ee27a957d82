"""Lengths and sex ratio by sex and month."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from ...._i18n import N_, _
from ....data import LengthFrequency, Pooling, pool_samples
from ....methods.samples import Anova, SexSummary, summarise_by_sex
from ..._framework import LENGTH, Analysis, Column, Context, Known, Report, Table, Value, option
from .by_sex_figures import sex_figures
from .choose import sex_choices
from .pool import PERIODS
from .preview import blaming


def _has_two_sexes(known: Known) -> bool:
    return len(sex_choices(known)) > 1


@dataclass(frozen=True, kw_only=True)
class Options:
    period: Pooling = option(
        N_("Period"),
        N_("The samples of each period are summarised together."),
        choices=PERIODS,
        default="month",
        when=lambda known: known.data.is_dated,
    )
    first_sex: str | None = option(
        N_("Compare"),
        N_("The sex ratio is the number of this sex for each animal of the other."),
        choices=sex_choices,
        suggest=lambda known: next(iter(sex_choices(known))),
        when=_has_two_sexes,
    )
    second_sex: str | None = option(
        N_("With"),
        N_("The other sex of the ratio and of the analysis of variance."),
        choices=sex_choices,
        suggest=lambda known: next(sex for sex in sex_choices(known) if sex != known["first_sex"]),
        when=_has_two_sexes,
    )


class BySex(Analysis[LengthFrequency, Options]):
    name = "sex-summary"
    title = N_("By sex and month")
    purpose = N_("Numbers and lengths by sex and month, with tests of the sex ratio and of mean length.")
    tab = "data"
    example = "sexes"

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        pooled = pool_samples(data.without_empty_samples(), options.period) if data.is_dated else data
        compared = (options.first_sex, options.second_sex) if options.first_sex and options.second_sex else None
        with blaming(compared="second_sex"):
            summary = summarise_by_sex(pooled, compared=compared)
        periods = [_period_name(day, options.period) for day in pooled.dates]
        tables = [_length_table(summary, periods), *_ratio_tables(summary, periods), *_anova_tables(summary)]
        return Report(
            values=_values(summary), figures=sex_figures(pooled, summary), tables=tables, notices=summary.notices
        )


def _period_name(day: date | None, period: Pooling) -> str:
    if day is None:
        return _("undated")
    names = {
        "month": day.isoformat()[:7],
        "quarter": _("{year} Q{quarter}").format(year=day.year, quarter=(day.month + 2) // 3),
        "year": str(day.year),
        "month-of-year": _("Month {number}").format(number=day.month),
    }
    return names[period]


def _values(summary: SexSummary) -> list[Value]:
    everyone, sexed = summary.overall[None], summary.compared is not None
    values = [
        Value("n", _("Animals"), everyone.n[0]),
        Value("mean", _("Mean length"), everyone.mean[0], LENGTH, minor=sexed),
        Value("sd", _("Standard deviation"), everyone.sd[0], LENGTH, minor=sexed),
    ]
    if summary.compared and (ratio := summary.overall_ratio):
        first, second = summary.compared
        for name, sex in ("mean_first", first), ("mean_second", second):
            values.append(Value(name, _("Mean, {sex}").format(sex=sex), summary.overall[sex].mean[0], LENGTH))
        values.append(Value("sex_ratio", _("{first} per {second}").format(first=first, second=second), ratio.ratio))
        if ratio.test:
            values += [
                Value("chi_square", _("χ², ratio 1:1"), ratio.test.chi_square, minor=True),
                Value("p_ratio", _("p, ratio 1:1"), ratio.test.p),
            ]
    if test := summary.heterogeneity:
        values += [
            Value("chi_square_periods", _("χ², ratio by period"), test.chi_square, minor=True),
            Value("df_periods", _("df, ratio by period"), test.df, minor=True),
            Value("p_ratio_periods", _("p, ratio by period"), test.p, minor=True),
        ]
    if anova := summary.sex_anova:
        values += [
            Value("f_sex", _("F, length by sex"), anova.f, minor=True),
            Value("p_sex", _("p, length by sex"), anova.p),
        ]
    if anova := summary.sample_anova[None]:
        values += [
            Value("f_period", _("F, length by period"), anova.f, minor=sexed),
            Value("p_period", _("p, length by period"), anova.p, minor=sexed),
        ]
    return values


def _length_table(summary: SexSummary, periods: Sequence[str]) -> Table:
    rows = [
        *((name, sex, each, i) for i, name in enumerate(periods) for sex, each in summary.by_sample.items()),
        *((_("All"), sex, each, 0) for sex, each in summary.overall.items()),
    ]
    statistics = [
        ("n", "n", ""),
        ("smallest", _("Smallest"), LENGTH),
        ("largest", _("Largest"), LENGTH),
        ("mean", _("Mean"), LENGTH),
        ("sd", _("Standard deviation"), LENGTH),
    ]
    columns = [
        Column("period", _("Period"), [row[0] for row in rows]),
        Column("sex", _("Sex"), [row[1] or _("All") for row in rows]),
        *(
            Column(name, label, [getattr(each, name)[index] for *_labels, each, index in rows], unit)
            for name, label, unit in statistics
        ),
    ]
    return Table("lengths", _("Statistics"), columns)


def _ratio_tables(summary: SexSummary, periods: Sequence[str]) -> list[Table]:
    if not (summary.compared and summary.overall_ratio):
        return []
    (first, second), ratios = summary.compared, [*summary.ratios, summary.overall_ratio]
    columns = [
        Column("period", _("Period"), [*periods, _("All")]),
        Column("first", first, [each.first for each in ratios]),
        Column("second", second, [each.second for each in ratios]),
        Column("ratio", _("{first} per {second}").format(first=first, second=second), [each.ratio for each in ratios]),
        Column("chi_square", "χ²", [each.test.chi_square if each.test else np.nan for each in ratios]),
        Column("p", "p", [each.test.p if each.test else np.nan for each in ratios]),
    ]
    return [Table("sex_ratio", _("Ratio tests"), columns)]


def _anova_tables(summary: SexSummary) -> list[Table]:
    tests: list[tuple[str, Anova | None]] = [(_("Sex"), summary.sex_anova)]
    for sex, anova in summary.sample_anova.items():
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
        Column("factor", _("Length by"), list(made)),
        *(Column(name, label, [getattr(anova, name) for anova in made.values()]) for name, label in parts.items()),
    ]
    return [Table("anova", _("ANOVA"), columns)] if made else []
