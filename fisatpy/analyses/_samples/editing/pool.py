"""Samples joined by period."""

from dataclasses import dataclass

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._framework import Analysis, Context, Report, option
from fisatpy.data import LengthFrequency, Pooling, pool_samples
from fisatpy.methods.mortality._internal import equal_sample_notices

from .preview import preview, refusals_beside_options

PERIODS = {
    "month": N_("Month"),
    "quarter": N_("Quarter"),
    "year": N_("Year"),
    "month-of-year": N_("Month, all years together"),
}
_NAMES = {
    "month": N_("{name}, by month"),
    "quarter": N_("{name}, by quarter"),
    "year": N_("{name}, by year"),
    "month-of-year": N_("{name}, as one year"),
}


@dataclass(frozen=True, kw_only=True)
class Options:
    period: Pooling = option(
        N_("Pool by"),
        N_("The samples of each period become one, dated at its middle."),
        choices=PERIODS,
        default="month",
    )


class Pool(Analysis[LengthFrequency, Options]):
    name = "pool-samples"
    title = N_("Pool")
    purpose = N_("Makes a copy of the data with one sample for each month, quarter or year.")
    tab = "data"
    topic = N_("Prepare the samples")
    example = "shrimp"

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        with refusals_beside_options(pool="period"):
            new = pool_samples(data, options.period)
        notices = []
        if len(new.dates) == len(data.dates):
            message = _(
                "No period holds more than one sample, so the samples only move to the middle of their periods."
            )
            notices.append(Notice("nothing-pooled", message))
        elif options.period in ("quarter", "year"):
            message = _("Animals grow within so long a period, which blurs the modes.")
            notices.append(Notice("modes-blurred", message, advice=_("Estimate growth before pooling.")))
            notices += equal_sample_notices(data) if options.period == "year" else ()
        name = _(_NAMES[options.period]).format(name=context.entry.name)
        return preview(data, new, name, dates_first=True, notices=notices)
