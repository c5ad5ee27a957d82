"""The catch curve from ages."""

import math
from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, InputError, Notice, _, advice_in
from fisatpy.analyses._drawing import excluded_option
from fisatpy.analyses._framework import (
    PER_YEAR,
    YEARS,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Known,
    Mark,
    Points,
    Report,
    Value,
    option,
)
from fisatpy.data import CatchAtAge, LengthAtAge
from fisatpy.methods._point_choice import tolerance
from fisatpy.methods.mortality import MortalityPoints, age_catch_curve_points, age_composition, chapman_robson
from fisatpy.report._internal import REGRESSION

from .line_page import line_report, with_second_estimate

_LEAST_SHARE_OF_CHANCE = 0.5
_Z_95 = 1.96


def _years(known: Known) -> dict[int, str]:
    return {year: str(year) for year in known.data.years} if isinstance(known.data, CatchAtAge) else {}


def _default_range(known: Known) -> tuple[float, float]:
    return age_catch_curve_points(age_composition(known.data, year=known["year"])).default_range


@dataclass(frozen=True, kw_only=True)
class Options:
    year: int | None = option(
        N_("Year"), N_("One year's catch, or all years pooled."), choices=_years, when=_years, blank=N_("All years")
    )
    from_age: float = option(
        N_("From age"),
        N_("First age on the line. By default, the one after the fullest."),
        unit=YEARS,
        at_least=0,
        suggest=lambda known: _default_range(known)[0],
    )
    to_age: float = option(
        N_("To age"),
        N_("Last age on the line. By default, the last with five animals."),
        unit=YEARS,
        at_least=0,
        suggest=lambda known: _default_range(known)[1],
    )
    excluded: tuple[float, ...] = excluded_option(YEARS)
    adopt: str = option(
        N_("Z to use"),
        N_("The estimate that “Use these values” takes."),
        choices={"regression": N_("Regression"), "chapman-robson": N_("Chapman-Robson")},
        default="regression",
    )


def _doubted_if_too_sure(report: Report, points: MortalityPoints, options: Options) -> Report:
    """A few small counts often fall on a line by luck, and the regression then finds next to no error."""
    fit = points.fit(first=options.from_age, last=options.to_age, excluded=options.excluded)
    counts, ages = points.counts[fit.used], points.x[fit.used]
    weights = (ages - ages.mean()) / ((ages - ages.mean()) ** 2).sum()
    by_chance = _Z_95 * math.sqrt((weights**2 / counts).sum())  # ln of a count n has the variance 1/n
    if not np.array_equal(counts, counts.round()) or fit.z_high - fit.z >= _LEAST_SHARE_OF_CHANCE * by_chance:
        return report
    message = _(
        "The points lie straighter than {count:.0f} animals warrant, so the limits of the regression are too narrow: "
        "chance alone moves Z by {margin:.2g} either way."
    )
    notice = Notice(
        "z-too-sure",
        message.format(count=counts.sum(), margin=by_chance),
        advice=_("Prefer Chapman-Robson, which allows for that."),
    )
    values = [replace(each, limits=REGRESSION) if each.name == "z" else each for each in report.values]
    return replace(report, values=values, notices=[*report.notices, notice])


class AgeCatchCurve(Analysis[CatchAtAge | LengthAtAge, Options]):
    name = "age-catch-curve"
    title = N_("Age catch curve")
    purpose = N_("Total mortality from the numbers caught at each age.")
    tab = "mortality"
    topic = N_("Other ways to Z")
    example = "catch-at-age"
    version = 2

    def report(self, data: CatchAtAge | LengthAtAge, options: Options, context: Context) -> Report:
        composition = age_composition(data, year=options.year)
        points = age_catch_curve_points(composition)
        marks: list[Mark] = []
        if composition.has_plus_group and composition.counts[-1]:
            age, height = len(composition.counts) - 1, math.log(composition.counts[-1])
            marks.append(Points([age], [height], symbol="diamond", colour="purple", label=_("Plus group")))
        x = Axis(_("Age"), YEARS, scale="whole")
        figure = Figure(_(self.title), x, Axis("ln N"), marks, view=_("Catch curve"))
        columns = [Column("age", _("Age"), points.keys, YEARS), Column("count", _("Count"), points.counts)]
        report = line_report(figure, points, (options.from_age, options.to_age), options.excluded, columns)
        if report.refusal:
            return report
        report = _doubted_if_too_sure(report, points, options)
        notices = list(report.notices)
        if isinstance(data, LengthAtAge):
            message = _("This Z holds only if the aged animals are a random sample of the catch, not chosen by length.")
            notices.append(Notice("aged-sample", message))
        try:
            other = chapman_robson(composition, math.ceil(options.from_age - tolerance(step=1)))
        except InputError as error:
            if options.adopt != "regression":
                return Report(figures=report.figures, refusal=str(error))
            return replace(report, notices=[*notices, Notice("no-chapman-robson", str(error), advice=advice_in(error))])
        value = Value(
            "z_chapman_robson",
            _("Z, Chapman-Robson"),
            other.z,
            PER_YEAR,
            low=other.z_low,
            high=other.z_high,
            se=other.z_se,
        )
        if options.adopt != "regression":
            value = replace(value, stock="z")
            if other.z_low <= 0:
                message = _("The interval of Z includes zero: these points hardly measure mortality.")
                notices.append(Notice("z-imprecise", message))
            report = replace(report, values=[replace(each, stock=None) for each in report.values])
        return with_second_estimate(replace(report, notices=[*notices, *other.notices]), value)
