"""Lengths, weights and sex ratio by sex and month."""

from collections.abc import Sequence
from dataclasses import dataclass

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._framework import LENGTH, Analysis, Column, Context, Known, Report, Table, Value, option
from fisatpy.data import LengthFrequency, LengthWeight, Pooling, pool_samples
from fisatpy.methods.samples import SexSummary, sex_ratio_by_length, summarise_by_sex

from .by_sex_figures import ratio_by_length, sex_figures
from .by_sex_tables import anova_columns, period_name, ratio_columns, statistics_columns
from .by_sex_weights import weight_report, weights_option
from .choose import sex_choices
from .pool import PERIODS
from .preview import refusals_beside_options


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
    join_thin: bool = option(
        N_("Join thin classes"),
        N_("For the ratio by length, join neighbouring classes until 5 of each sex are expected, as χ² needs."),
        default=True,
        when=_has_two_sexes,
    )
    weights: int = weights_option()


class BySex(Analysis[LengthFrequency, Options]):
    name = "sex-summary"
    title = N_("By sex and month")
    purpose = N_("Numbers, lengths and weights by sex and month, with tests of the sex ratio and of the means.")
    tab = "data"
    example = "sexes"

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        pooled = pool_samples(data.without_empty_samples(), options.period) if data.is_dated else data
        compared = (options.first_sex, options.second_sex) if options.first_sex and options.second_sex else None
        with refusals_beside_options(compared="second_sex"):
            summary = summarise_by_sex(pooled, compared=compared)
        periods = [period_name(day, options.period) for day in pooled.dates]
        statistics = statistics_columns(summary.by_sample, summary.overall, periods, LENGTH)
        tables = [Table("lengths", _("Statistics"), statistics), *_ratio_tables(summary, periods)]
        if columns := anova_columns(_("Length by"), summary.sex_anova, summary.sample_anova):
            tables.append(Table("anova", _("ANOVA"), columns))
        figures = sex_figures(pooled, summary)
        parts = [Report(values=_values(summary), figures=figures, tables=tables, notices=summary.notices)]
        if summary.compared:
            parts.append(_by_length(pooled, summary.compared, options.join_thin))
        weighed = context.project.find(options.weights) if options.weights else None
        if weighed and isinstance(weighed.data, LengthWeight):
            parts.append(weight_report(weighed.data, summary.compared, options.period, figures[0].x))
        return Report(
            values=[value for part in parts for value in part.values],
            figures=[figure for part in parts for figure in part.figures],
            tables=[table for part in parts for table in part.tables],
            notices=[notice for part in parts for notice in part.notices],
        )


def _by_length(data: LengthFrequency, compared: tuple[str, str], join_thin: bool) -> Report:
    found, values, notices = sex_ratio_by_length(data, compared, join_thin=join_thin), [], []
    if test := found.heterogeneity:
        values = [
            Value("chi_square_lengths", _("χ², ratio by length"), test.chi_square, minor=True),
            Value("df_lengths", _("df, ratio by length"), test.df, minor=True),
            Value("p_ratio_lengths", _("p, ratio by length"), test.p),
        ]
        if not join_thin and test.least_expected < 5:
            message = _("Fewer than 5 of a sex are expected in some classes, so χ² by length is rough.")
            notices.append(Notice("small-expected-counts", message, advice=_("Join them.")))
    limits = Column("lower", _("From"), found.lower, LENGTH), Column("upper", _("Up to"), found.upper, LENGTH)
    table = Table("sex_ratio_by_length", _("Ratio by length"), [*limits, *ratio_columns(compared, found.ratios)])
    return Report(values=values, figures=[ratio_by_length(data, compared[0], found)], tables=[table], notices=notices)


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


def _ratio_tables(summary: SexSummary, periods: Sequence[str]) -> list[Table]:
    if not (summary.compared and summary.overall_ratio):
        return []
    columns = ratio_columns(summary.compared, [*summary.ratios, summary.overall_ratio])
    return [Table("sex_ratio", _("Ratio tests"), [Column("period", _("Period"), [*periods, _("All")]), *columns])]
