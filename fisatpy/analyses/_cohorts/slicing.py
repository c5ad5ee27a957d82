"""Catch at length sliced into catch at age."""

from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, _
from fisatpy.analyses._drawing import date_axis, length_axis, sample_bars, upright_histogram, usual_gap
from fisatpy.analyses._framework import (
    YEARS,
    Action,
    Analysis,
    Axis,
    Bars,
    Context,
    Figure,
    Known,
    Line,
    Mark,
    Report,
    Rule,
    Value,
    chosen_samples,
    option,
    samples_option,
    stock_option,
)
from fisatpy.analyses._mortality import raising_remedy
from fisatpy.data import LengthFrequency
from fisatpy.methods.cohorts import SlicedCatch, slice_ages
from fisatpy.methods.cohorts._internal import default_plus_age
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.mortality._internal import linf_notices

from .figures import age_axis, age_names, by_age_table


def _can_follow_cohorts(known: Known) -> bool:
    """Only where the dates say when the animals were caught, and do not merely name a year."""
    data = known.data
    several_a_year = len(data.dates) > 1 and np.median(np.diff(data.times)) < 0.5
    return bool(several_a_year and known.entry.stock.get("t_anchor") is not None)


def _plus_age(known: Known) -> int:
    data, growth = chosen_samples(known.data, known["samples"]), GrowthCurve(known["linf"], known["k"])
    return default_plus_age(data, growth, 0 if known["by_cohort"] else known["t0"])


@dataclass(frozen=True, kw_only=True)
class Options:
    linf: float = stock_option("linf")
    k: float = stock_option("k")
    samples: tuple[int, ...] = samples_option()
    by_cohort: bool = option(
        N_("Follow cohorts"),
        N_("Cuts each sample halfway between the cohorts of its date, rather than at the lengths of whole ages."),
        suggest=_can_follow_cohorts,
        when=lambda known: known.data.is_dated,
    )
    t0: float = stock_option("t0", default=0.0, when=lambda known: not known["by_cohort"])
    t_anchor: float = stock_option("t_anchor", when=lambda known: known["by_cohort"])
    c: float = stock_option("c", default=0.0, when=lambda known: known["by_cohort"])
    wp: float = stock_option("wp", when=lambda known: known["by_cohort"] and known["c"] > 0)
    plus_group: int = option(
        N_("Plus group from"),
        N_("This age is pooled with all older ones. By default, the last that length can tell apart."),
        at_least=1,
        suggest=_plus_age,
    )


class SliceAges(Analysis[LengthFrequency, Options]):
    name = "slice-ages"
    title = N_("Slice into ages")
    purpose = N_("Turns catch at length into catch at age along the growth curve, for an age VPA.")
    tab = "mortality"
    topic = N_("Cohorts and recruitment")
    example = "catch-at-length"

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        data, growth = chosen_samples(data, options.samples), GrowthCurve(options.linf, options.k)
        if options.by_cohort:
            ts = (options.wp - 0.5) % 1 if options.c else 0.0
            growth = GrowthCurve(options.linf, options.k, options.t_anchor, options.c, ts)
        sliced = slice_ages(
            data, growth, t0=options.t0 or 0.0, by_cohort=bool(options.by_cohort), plus_group=options.plus_group
        )
        ages = np.unique(sliced.catch.age)
        counts = sliced.catch.count.reshape(-1, len(ages))
        bars = Bars(ages - 0.45, ages + 0.45, 0, counts.sum(axis=0))
        m = context.entry.stock.get("m")
        return Report(
            values=[
                Value("total", _("Number caught"), float(counts.sum())),
                Value("ages", _("Ages"), len(ages)),
                Value("plus_share", _("In the plus group"), float(100 * counts[:, -1].sum() / counts.sum()), "%"),
            ],
            figures=[
                _cohort_figure(data, sliced) if options.by_cohort else _limits_figure(data, sliced),
                Figure(
                    _("Catch at age"), age_axis(ages, True), Axis(_("Catch"), N_("animals"), limits=(0, None)), [bars]
                ),
            ],
            tables=[by_age_table("catch", _("Catch by year"), sliced.catch.years, age_names(ages, True), counts)],
            notices=[*linf_notices(data, options.linf), *sliced.notices],
            actions=[
                Action(
                    _("Use in age VPA"),
                    {} if m is None else {"m": m},
                    analysis="age-vpa",
                    dataset=sliced.catch,
                    dataset_name=_("{name}, by age").format(name=context.entry.name),
                ),
                *raising_remedy(sliced.notices),
            ],
        )


def _limits_figure(data: LengthFrequency, sliced: SlicedCatch) -> Figure:
    marks: list[Mark] = [upright_histogram(data, data.pooled_counts, colour="sky")]
    limits = sliced.limits[0].tolist()
    marks += [Rule(x=limit, colour="ink", frames=False) for limit in limits]
    ages = Axis(_("Age"), _(YEARS), ticks=[(limit, str(age)) for age, limit in enumerate(limits, 1)])
    return Figure(_("Slices"), length_axis(data), Axis(_("Catch"), N_("animals"), limits=(0, None)), marks, top=ages)


def _cohort_figure(data: LengthFrequency, sliced: SlicedCatch) -> Figure:
    starts = np.broadcast_to(data.times[:, None], sliced.limits.shape)
    gaps = np.full(starts.shape, np.nan)
    x = np.stack([starts, starts + 0.88 * usual_gap(data), gaps], axis=-1).ravel()
    cuts = Line(x, np.repeat(sliced.limits, 3), colour="red", label=_("Limits between ages"), frames=False)
    return Figure(_("Slices"), date_axis(data), length_axis(data), [sample_bars(data, colour="sky"), cuts])
