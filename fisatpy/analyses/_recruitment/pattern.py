"""The recruitment pattern and its pulses."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from fisatpy._base import N_, InputError, Notice, _
from fisatpy.analyses._framework import (
    PERCENT,
    Analysis,
    Axis,
    Bars,
    Column,
    Context,
    Figure,
    Line,
    Mark,
    Report,
    Table,
    Value,
    chosen_samples,
    option,
    samples_option,
    series_colour,
    stock_option,
)
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.mortality._internal import linf_notices
from fisatpy.methods.recruitment import Pulse, RecruitmentPattern, fit_pulses, recruitment_pattern

_MONTH_NAMES = N_("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec")
_MIDDLES = np.arange(12) + 0.5
_COUNTS: dict[str, Literal[1, 2]] = {"1": 1, "2": 2}


@dataclass(frozen=True, kw_only=True)
class Options:
    linf: float = stock_option("linf")
    k: float = stock_option("k")
    c: float = stock_option("c", default=0.0)
    wp: float | None = stock_option("wp", when=lambda known: known["c"] > 0)
    t0: float | None = stock_option("t0", blank=N_("unknown"))
    pulses: str = option(
        N_("Pulses"),
        N_("How many normal pulses to fit. Automatic takes two only where they stand clearly apart."),
        choices={"auto": N_("Automatic"), "1": N_("One"), "2": N_("Two")},
        default="auto",
    )
    samples: tuple[int, ...] = samples_option()


class Recruitment(Analysis[LengthFrequency, Options]):
    name = "recruitment"
    title = N_("Recruitment pattern")
    purpose = N_("When in the year the animals start life, and whether in one pulse or two.")
    tab = "mortality"
    topic = N_("Cohorts and recruitment")

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        if options.c and options.wp is None:
            raise InputError(_("Seasonal growth needs the winter point. Give WP, or set C to 0."), field="wp")
        growth = GrowthCurve(options.linf, options.k, c=options.c, ts=((options.wp or 0) + 0.5) % 1)
        pattern = recruitment_pattern(chosen_samples(data, options.samples), growth, t0=options.t0 or 0)
        fit = fit_pulses(pattern, count=_COUNTS.get(options.pulses))
        notices = [*linf_notices(data, options.linf), *pattern.notices, *fit.notices]
        if options.t0 is None:
            label, months = _("Relative month"), [str(month) for month in range(1, 13)]
            message = _("The months are relative, because t0 is unknown: they date length zero, not birth.")
            notices.append(Notice("relative-months", message, advice=_("Give t0 for calendar months.")))
        else:
            label, months = _("Calendar month of birth"), _(_MONTH_NAMES).split()
        return Report(
            values=[
                *(value for n, pulse in enumerate(fit.pulses, 1) for value in _values(n, pulse, months, options)),
                Value("pulses", _("Pulses"), len(fit.pulses), minor=True),
                Value("r_squared", "r²", fit.r_squared),
                Value("seasonal_percent", _("Above the lowest month"), pattern.seasonal_percent, PERCENT, minor=True),
            ],
            figures=[_figure(pattern, fit.pulses, label, months)],
            tables=[_table(pattern, fit.pulses, label, months)],
            notices=notices,
        )


def _values(number: int, pulse: Pulse, months: list[str], options: Options) -> list[Value]:
    peak = _("Peak {number}, relative month") if options.t0 is None else _("Peak {number}")
    return [
        Value(f"peak_name_{number}", peak.format(number=number), months[pulse.month - 1]),
        Value(f"spread_{number}", _("Spread {number}").format(number=number), 12 * pulse.sd, N_("months")),
        Value(f"share_{number}", _("Share {number}").format(number=number), 100 * pulse.share, PERCENT),
        Value(f"peak_month_{number}", _("Peak {number}, month number").format(number=number), pulse.month, minor=True),
        Value(f"peak_{number}", _("Peak {number}, time of year").format(number=number), pulse.peak, minor=True),
    ]


def _pulse_name(number: int) -> str:
    return _("Pulse {number}").format(number=number)


def _figure(pattern: RecruitmentPattern, pulses: tuple[Pulse, ...], label: str, months: list[str]) -> Figure:
    x = np.linspace(0, 12, 241)
    curves = [pulse.percent(x / 12) for pulse in pulses]
    marks: list[Mark] = [
        Bars(_MIDDLES - 0.45, _MIDDLES + 0.45, 0, pattern.percents, colour="sky", label=_("From the lengths")),
        *(Line(x, y, colour=series_colour(n), width=2.4, label=_pulse_name(n)) for n, y in enumerate(curves, 1)),
    ]
    if len(curves) > 1:
        marks.append(Line(x, np.sum(curves, axis=0), colour="ink", dash="dashed", width=1.2, label=_("Both pulses")))
    axis = Axis(label, limits=(0, 12), ticks=list(zip(_MIDDLES.tolist(), months, strict=True)))
    title = _("Recruitment pattern")
    return Figure(title, axis, Axis(_("Recruitment"), PERCENT, limits=(0, None)), marks, view=title)


def _table(pattern: RecruitmentPattern, pulses: tuple[Pulse, ...], label: str, months: list[str]) -> Table:
    columns = [
        Column("month", label, months),
        Column("percent", _("Recruitment"), pattern.percents, PERCENT),
        Column("raw_percent", _("With the lowest month left in"), pattern.raw_percents, PERCENT),
        *(
            Column(f"pulse_{number}", _pulse_name(number), pulse.percent(_MIDDLES / 12).round(6), PERCENT)
            for number, pulse in enumerate(pulses, 1)
        ),
    ]
    return Table("months", _("Months"), columns)
