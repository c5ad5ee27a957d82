"""Maximum length from extreme values."""

from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._drawing import length_axis
from fisatpy.analyses._framework import (
    LENGTH,
    Action,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Line,
    Points,
    Report,
    Rule,
    Table,
    Value,
    chosen_samples,
    option,
    samples_option,
    seed_option,
)
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import longest_animals, maximum_length

_UNEVEN_SIZES = 5
_SHARE_OF_LINF = 0.95


@dataclass(frozen=True, kw_only=True)
class Options:
    samples: tuple[int, ...] = samples_option(N_("The samples whose longest animals are used, counted from 1."))
    among: int = option(
        N_("Longest among"),
        N_("Predict the longest animal in this many samples. By default, as many as there are."),
        unit=N_("samples"),
        at_least=1,
        at_most=1e6,
        suggest=lambda known: len(known["samples"]) or None,
    )
    seed: int = seed_option()


class MaximumLengthPage(Analysis[LengthFrequency, Options]):
    name = "maximum-length"
    title = N_("Maximum length")
    purpose = N_("The greatest length to expect, from the longest animal of each sample.")
    tab = "growth"
    topic = N_("More from lengths")

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        data = chosen_samples(data, options.samples)
        longest = longest_animals(data)
        fit = maximum_length(longest, among=options.among, rng=np.random.default_rng(options.seed))
        # Gringorten's plotting positions, which are nearly unbiased for the Gumbel distribution.
        variates = -np.log(-np.log((np.arange(len(longest)) + 0.56) / (len(longest) + 0.12)))
        ends = np.array([variates[0], max(variates[-1], (fit.length - fit.location) / fit.scale)])
        marks = [
            Line(ends, fit.location + fit.scale * ends, colour="red", label=_("Gumbel fit")),
            Rule(y=fit.length, text=_("Predicted")),
            Points(variates, np.sort(longest), label=_("Longest of a sample")),
        ]
        x = Axis(_("Rank among the samples, on Gumbel's scale"))
        residuals = [Rule(y=0), Points(variates, np.sort(longest) - fit.location - fit.scale * variates)]
        columns = [
            Column("date", _("Date"), data.dates),
            Column("count", _("Count"), data.sample_sizes),
            Column("longest", _("Longest"), longest, LENGTH),
        ]
        notices = []
        if data.sample_sizes.max() > _UNEVEN_SIZES * data.sample_sizes.min():
            message = _(
                "The samples differ over fivefold in size. Small ones have shorter maxima, which inflates the result."
            )
            notices.append(Notice("uneven-samples", message))
        if options.among > 2 * len(longest):
            message = _(
                "The Gumbel curve has no ceiling, but growth has: far beyond the samples at hand it predicts too much."
            )
            notices.append(Notice("far-extrapolation", message))
        return Report(
            values=[
                Value("l_max", _("Predicted maximum"), fit.length, LENGTH, low=fit.low, high=fit.high),
                Value("l_observed", _("Longest observed"), longest.max(), LENGTH),
                Value("linf_taylor", _("Maximum / 0.95"), fit.length / _SHARE_OF_LINF, LENGTH),
                Value("location", _("Location"), fit.location, LENGTH, minor=True),
                Value("scale", _("Scale"), fit.scale, LENGTH, minor=True),
            ],
            figures=[
                Figure(_("Extreme values"), x, length_axis(data), marks),
                Figure(_("Residuals"), x, Axis(_("Observed − fitted"), LENGTH), residuals),
            ],
            tables=[Table("samples", _("Samples"), columns)],
            notices=notices,
            actions=[Action(_("K-scan with this L∞"), {"linf": fit.length / _SHARE_OF_LINF}, analysis="k-scan")],
        )
