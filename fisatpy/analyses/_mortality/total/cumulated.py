"""Jones and van Zalinge's cumulated catch curve."""

from dataclasses import replace

from fisatpy._base import N_, _
from fisatpy.analyses._framework import LENGTH, Analysis, Axis, Column, Context, Figure, Report, chosen_samples
from fisatpy.analyses._mortality.catch_curve import Options
from fisatpy.analyses._mortality.pooling import pooling_remedies
from fisatpy.data import LengthFrequency
from fisatpy.methods.mortality import MortalityPoints, jones_van_zalinge_points

from .line_page import line_report


class JonesVanZalinge(Analysis[LengthFrequency, Options]):
    name = "jones-van-zalinge"
    title = N_("Jones-van Zalinge")
    purpose = N_("Total mortality from the catch summed from each length up.")
    tab = "mortality"
    topic = N_("Other ways to Z")
    version = 2

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        def points_of(samples: LengthFrequency) -> MortalityPoints:
            found = jones_van_zalinge_points(samples, options.linf, options.k)
            # The sign makes length rise to the right, as the handles of the range need.
            return replace(found, x=-found.x, z_per_slope=-found.z_per_slope)

        data = chosen_samples(data, options.samples)
        points = points_of(data)
        x, y = Axis("−ln(L∞ − L)"), Axis(_("ln(catch from L up)"))
        columns = [
            Column("length", _("Mid-length"), points.keys, LENGTH),
            Column("cumulated", _("Catch from L up"), points.counts),
            Column("x", x.label, points.x),
        ]
        figure = Figure(_("Cumulated catch curve"), x, y, [], view=_("Catch curve"))
        span = options.from_length, options.to_length
        names = "from_length", "to_length"
        report = line_report(figure, points, span, options.excluded, columns, names, pooled=(data, points_of))
        return replace(report, actions=pooling_remedies(report.notices, context, linf=options.linf, k=options.k))
