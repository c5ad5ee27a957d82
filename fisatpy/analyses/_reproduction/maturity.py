"""The maturity ogive, by sex."""

from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, InputError, Notice, _, advice_in
from fisatpy.analyses._drawing import MONTHS
from fisatpy.analyses._framework import ADVANCED, LENGTH, Analysis, Context, Known, Report, Value, option
from fisatpy.analyses._growth import fitted_stock_value, fitted_value
from fisatpy.data import Maturity
from fisatpy.data._internal import Floats
from fisatpy.methods.reproduction import maturity_ogive, same_ogive_test

from .animals import Part, adult_sexes, left_out, months_of, parts_of, sex_option
from .ogive_views import Sample, class_table, ogive_figure, sex_table
from .stage_figures import stages_by_length, usual_width
from .stages import Flags, ignored_option, immature_option, in_stages, is_staged, require_apart, stages_of, suggestions


def _has_months(known: Known) -> bool:
    return bool(np.isfinite(months_of(known.data)).any())


def _is_unsexed(data: Maturity) -> Flags:
    return ~np.isin(data.texts("sex"), adult_sexes(data))


@dataclass(frozen=True, kw_only=True)
class Options:
    immature: tuple[str, ...] = immature_option()
    only_sex: str | None = sex_option(
        N_("Whose L50 and L95 the whole stock gets. Groups of females and of males always get their own.")
    )
    share_unsexed: bool = option(
        N_("Half of the unsexed too"),
        N_("Animals that are neither female nor male, mostly the young, count for each sex at half weight."),
        default=False,
        when=lambda known: adult_sexes(known.data) and _is_unsexed(known.data).any(),
    )
    from_month: int = option(
        N_("From month"),
        N_("Resting adults can pass for immature, so prefer the spawning months."),
        choices=MONTHS,
        default=1,
        when=_has_months,
    )
    to_month: int = option(
        N_("To month"),
        N_("The last month to use. The period may run over the turn of the year."),
        choices=MONTHS,
        default=12,
        when=_has_months,
    )
    ignored_stages: tuple[str, ...] = ignored_option()
    shown_width: float = option(
        N_("Class width"),
        N_("Only for the points and the table. The curve is fitted to the lengths as they are."),
        unit=LENGTH,
        at_least=1e-6,
        at_most=1e5,
        suggest=lambda known: usual_width(known.data),
        section=ADVANCED,
    )


class SizeAtMaturity(Analysis[Maturity, Options]):
    name = "maturity"
    title = N_("Size at maturity")
    purpose = N_("The lengths at which 50% and 95% of the animals are mature, by sex.")
    tab, example, values_by_sex = "reproduction", "maturity", True

    def report(self, data: Maturity, options: Options, context: Context) -> Report:
        ticked = {"immature": options.immature, "ignored_stages": options.ignored_stages}
        require_apart(ticked)
        mature = _numbers_mature(data, options)
        used, skipped = _usable_rows(data, options)
        samples = {sex: _fitted(data, part, mature, used, options) for sex, part in parts_of(data).items()}
        main, assumed = samples[options.only_sex], suggestions(data, ticked, self.name, context)
        drawn = [each for each in samples.values() if each.part.sex or each is main]
        figures = [
            ogive_figure(data, drawn, options.shown_width),
            stages_by_length(data, used & main.part.rows, options.shown_width),
        ]
        if main.ogive is None:
            return Report(figures=figures, notices=[*assumed.notices, *skipped], refusal=main.problem)
        sexes = _by_sex([each for each in samples.values() if each.part.sex], main)
        values = [
            replace(fitted_stock_value("lm", main.ogive.l50), name="l50", label=_named("L50", main)),
            replace(fitted_stock_value("lm95", main.ogive.l95), name="l95", label=_named("L95", main)),
            Value("n", _("Animals"), float(main.examined.sum())),
            Value("n_mature", _("Mature"), float(main.mature.sum()), minor=True),
            Value("intercept", _("Intercept"), main.ogive.intercept, minor=True),
            Value("slope", _("Slope"), main.ogive.slope, minor=True),
        ]
        notices = [*assumed.notices, *main.ogive.notices, *sexes.notices, *skipped]
        if len(samples) > 1 and not options.share_unsexed:
            message = _(
                "Immature animals without a sex are missing from each sex's curve: {count}. "
                "That can lower its L50. Try “Half of the unsexed too”."
            )
            notices += left_out((data.counted - mature)[used & _is_unsexed(data)].sum(), message)
        return Report(
            values=[*values, *sexes.values],
            figures=figures,
            tables=[sex_table(list(samples.values())), class_table(data, list(samples.values()), options.shown_width)],
            notices=notices,
            actions=assumed.actions,
        )


def _numbers_mature(data: Maturity, options: Options) -> Floats:
    if not np.isfinite(data.numbers("length")).any():
        raise InputError(_("These data have no lengths. Import them with a column of lengths."))
    if data.mature is not None:
        return data.mature
    if not (stages := stages_of(data)):
        raise InputError(_("These data have no maturity stages. Import them with a column of stages."))
    if not options.immature:
        message = _("Tick the stages that are immature. The data have: {stages}.")
        raise InputError(message.format(stages=", ".join(stages)), field="immature")
    if set(stages) <= {*options.immature, *options.ignored_stages}:
        raise InputError(_("No stage is left to be mature. Untick those that are."), field="immature")
    return data.counted * ~in_stages(data, options.immature)


def _usable_rows(data: Maturity, options: Options) -> tuple[Flags, list[Notice]]:
    used = np.isfinite(data.numbers("length"))
    if data.mature is None:
        used &= is_staged(data, options.ignored_stages)
    if not used.any():
        raise InputError(_("No animal has both a length and a stage."))
    notices = left_out(data.counted[~used].sum(), _("Animals without a length or a stage were left out: {count}."))
    span = (options.to_month - options.from_month) % 12
    if span < 11:
        months = months_of(data)
        undated = data.counted[used & np.isnan(months)].sum()
        notices += left_out(undated, _("Animals without a date were left out: {count}."))
        used &= (months - options.from_month) % 12 <= span
        if not used.any():
            raise InputError(_("No animal was staged in these months."), field="from_month")
    return used, notices


def _fitted(data: Maturity, part: Part, mature: Floats, used: Flags, options: Options) -> Sample:
    share = used * (part.rows + 0.5 * (_is_unsexed(data) & bool(part.sex and options.share_unsexed)))
    rows = share * data.counted > 0
    sample = Sample(part, data.numbers("length")[rows], (share * data.counted)[rows], (share * mature)[rows])
    try:
        ogive = maturity_ogive(sample.lengths, sample.mature, sample.examined)
        fitted_stock_value("lm", ogive.l50)
        fitted_stock_value("lm95", ogive.l95)
    except InputError as error:
        return replace(sample, problem=str(error))
    return replace(sample, ogive=ogive)


def _named(symbol: str, sample: Sample) -> str:
    return f"{symbol}, {sample.part.label}" if sample.part.sex else symbol


def _by_sex(sexes: list[Sample], main: Sample) -> Report:
    values, notices = [], []
    for each in sexes:
        sex = each.part.label.capitalize()
        if each.ogive is None:
            message = _("{sex} have no curve, so their group takes the whole stock's Lm. {reason}")
            notices.append(
                Notice("sex-not-fitted", message.format(sex=sex, reason=each.problem), advice=advice_in(each.problem))
            )
            continue
        if each is not main:
            notices += [replace(notice, message=f"{sex}: {notice.message}") for notice in each.ogive.notices]
        if group := each.part.group:
            values += [
                fitted_value(f"l50_{group}", _named("L50", each), each.ogive.l50, LENGTH, minor=each is main),
                fitted_value(f"l95_{group}", _named("L95", each), each.ogive.l95, LENGTH, minor=True),
            ]
    ogives = [each.ogive for each in sexes if each.ogive]
    if len(ogives) == 2:
        p = same_ogive_test(*ogives)
        values.append(Value("p_same_ogive", _("p, same curve in both sexes"), p, minor=True))
        if p < 0.05 and main.part.sex is None:
            message = _("The sexes mature at different lengths.")
            notices.append(
                Notice("sexes-differ", message, advice=_("For spawning potential, use the curve of the females."))
            )
    return Report(values=values, notices=notices)
