"""Can my data answer this?"""

from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, Notice, _, format_number
from fisatpy.analyses._drawing import date_axis, length_axis, upright_histogram, usual_gap
from fisatpy.analyses._framework import (
    LENGTH,
    Action,
    Analysis,
    Axis,
    Bars,
    Context,
    Figure,
    Mark,
    Report,
    Rule,
    Value,
    option,
)
from fisatpy.data import LengthFrequency, pool_samples
from fisatpy.methods.samples import Adequacy, check_adequacy
from fisatpy.methods.samples._internal import ENOUGH_IN_A_SAMPLE, TOPICS

from .adequacy import VERDICTS, advice_notices, checks_table, methods_table


@dataclass(frozen=True, kw_only=True)
class Options:
    known_max_length: float | None = option(
        N_("Known maximum"),
        N_("The greatest length that this stock is known to reach, from other studies."),
        unit=LENGTH,
        above=0,
        at_most=1e5,
        blank=N_("unknown"),
    )


class DataCheck(Analysis[LengthFrequency, Options]):
    name = "data-check"
    title = N_("Data check")
    purpose = N_("Can my data answer this? Rules of thumb to go through before a fit.")
    tab = "data"
    needs_unit = True
    version = 2

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        scaled = any(notice.code == "not-counts" for notice in context.entry.notices)
        adequacy = check_adequacy(data, known_max_length=options.known_max_length, scaled=scaled)
        values = [
            Value(topic, _(TOPICS[topic]), _(VERDICTS[finding.verdict]), minor=topic in ("total", "width"))
            for topic, finding in adequacy.findings.items()
        ]
        actions, remedies = [], []
        if adequacy.regrouping_helps:
            actions.append(Action(_("Regroup the classes"), analysis="regroup", answers=["regrouping-helps"]))
            message = _("Classes of about {width} {unit} would suit these lengths better.")
            width = format_number(adequacy.suggested_width, 6)
            remedies.append(
                Notice(
                    "regrouping-helps",
                    message.format(width=width, unit=context.unit),
                    advice=_("Regroup them before a fit."),
                )
            )
        if adequacy.pooling_helps:
            actions.append(
                Action(_("Pool by month"), {"period": "month"}, analysis="pool-samples", answers=["pooling-helps"])
            )
            remedies.append(_pooling_notice(data.without_empty_samples()))
        return Report(
            values=[
                *values,
                Value("suggested_width", _("Suggested width"), adequacy.suggested_width, LENGTH, minor=True),
            ],
            figures=[*([_sizes_figure(data, adequacy)] if data.is_dated else []), _lengths_figure(data, options)],
            tables=[methods_table(adequacy, inline=True), checks_table(adequacy)],
            notices=[*remedies, *advice_notices(adequacy)],
            actions=actions,
        )


def _pooling_notice(data: LengthFrequency) -> Notice:
    message = _("The {samples} samples are small, and some share a month.")
    months = len(pool_samples(data, "month").dates)
    return Notice(
        "pooling-helps",
        message.format(samples=len(data.dates), months=months),
        advice=_("Pool them by month before a fit: that gives {months} samples, with clearer modes.").format(
            months=months
        ),
    )


def _sizes_figure(data: LengthFrequency, adequacy: Adequacy) -> Figure:
    gaps = np.diff(data.times, prepend=-np.inf, append=np.inf)
    widest = min(usual_gap(data), 0.25)
    half = 0.35 * np.minimum(gaps[:-1], gaps[1:]).clip(widest / 3, widest)
    marks: list[Mark] = [Bars(data.times - half, data.times + half, 0, data.sample_sizes)]
    if adequacy.findings["sizes"].verdict != "unknown":
        marks.append(Rule(y=ENOUGH_IN_A_SAMPLE, label=_("Size to aim for"), colour="orange"))
    return Figure(_("Size of each sample"), date_axis(data), Axis(_("Count"), limits=(0, None)), marks, view=_("Dates"))


def _lengths_figure(data: LengthFrequency, options: Options) -> Figure:
    marks: list[Mark] = [upright_histogram(data, data.pooled_counts)]
    if options.known_max_length:
        marks.append(Rule(x=options.known_max_length, text=_("Known maximum"), colour="orange"))
    across, up = length_axis(data, limits=(0, None)), Axis(_("Count"), limits=(0, None))
    return Figure(_("All samples together"), across, up, marks, view=_("Lengths"))
