"""Total mortality from the mean length."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, InputError, Notice, _
from fisatpy.analyses._drawing import length_axis, upright_histogram
from fisatpy.analyses._framework import (
    LENGTH,
    PER_YEAR,
    Analysis,
    Axis,
    Context,
    Figure,
    Known,
    Line,
    Pick,
    Points,
    Report,
    Rule,
    Scale,
    Value,
    option,
    stock_option,
)
from fisatpy.analyses._mortality.pooling import pooling_remedies
from fisatpy.data import LengthFrequency
from fisatpy.methods.mortality import catch_curve_points, default_catch_curve_range, mean_length_above, mean_length_z
from fisatpy.methods.mortality._internal import beverton_holt_z, sample_notices

ESTIMATORS = {"beverton-holt": N_("Beverton-Holt"), "ault-ehrhardt": N_("Ault-Ehrhardt")}


def _default_l_prime(known: Known) -> float | None:
    if known.data is None:
        return None
    points = catch_curve_points(known.data, known["linf"], known["k"])
    return round(default_catch_curve_range(points)[0] - points.class_width / 2, 9)


@dataclass(frozen=True, kw_only=True)
class Options:
    linf: float = stock_option("linf")
    k: float = stock_option("k")
    l_prime: float = option(
        "L'",
        N_("Length from which the gear catches all animals. By default, where the catch curve's line starts."),
        unit=LENGTH,
        at_least=0,
        suggest=_default_l_prime,
    )
    l_mean: float = option(
        N_("Mean length"),
        N_("Mean length of the animals from L' up. It comes from the data unless you type it."),
        unit=LENGTH,
        above=0,
        suggest=lambda known: known.data and mean_length_above(known.data, known["l_prime"])[0],
    )
    l_max: float | None = option(
        "Lmax",
        N_("Largest length in the catch, for Ault-Ehrhardt. By default, the upper limit of the last class."),
        unit=LENGTH,
        above=0,
        suggest=lambda known: known.data and known.data.largest_length + known.data.class_width / 2,
    )
    adopt: str = option(
        N_("Z to use"), N_("The estimate that “Use these values” takes."), choices=ESTIMATORS, default="beverton-holt"
    )


class MeanLengthMortality(Analysis[LengthFrequency | None, Options]):
    name = "mean-length-z"
    title = N_("Z from mean length")
    purpose = N_("Total mortality by Beverton and Holt and by Ault and Ehrhardt, from data or a typed mean length.")
    tab = "mortality"
    topic = N_("Other ways to Z")

    def report(self, data: LengthFrequency | None, options: Options, context: Context) -> Report:
        result = mean_length_z(options.linf, options.k, options.l_mean, options.l_prime, l_max=options.l_max)
        estimates = zip(ESTIMATORS.items(), (result.beverton_holt, result.ault_ehrhardt), strict=True)
        values = [
            Value(
                "z_" + name.replace("-", "_"),
                _("Z, {method}").format(method=_(label)),
                z,
                PER_YEAR,
                stock="z" if name == options.adopt else None,
            )
            for (name, label), z in estimates
            if z is not None
        ]
        values.append(Value("l_mean", _("Mean length"), options.l_mean, LENGTH))
        figures = [*([_histogram(data, options)] if data else []), _sensitivity(options, result.beverton_holt)]
        notices = [*result.notices, *_doubts(data, options)]
        actions = pooling_remedies(notices, context, linf=options.linf, k=options.k)
        return Report(values=values, figures=figures, notices=notices, actions=actions)


def _doubts(data: LengthFrequency | None, options: Options) -> Iterator[Notice]:
    if options.adopt == "ault-ehrhardt" and options.l_max is None:
        yield Notice("lmax-needed", _("Ault-Ehrhardt needs Lmax."), advice=_("Type it, or use Beverton-Holt."))
    if data is None:
        return
    yield from sample_notices(data, options.linf)
    # Where Z is below K, the fullest class can lie well above full selection; the catch curve's peak does not.
    with suppress(InputError):
        points = catch_curve_points(data, options.linf, options.k)
        peak = float(points.mid_lengths[points.log_catches.argmax()])
        if options.l_prime < peak - points.class_width:
            message = _(
                "L' lies below the peak of the catch curve ({peak:g}), where the gear misses animals, so Z comes "
                "out too low."
            )
            yield Notice("l-prime-below-peak", message.format(peak=peak), advice=_("Raise L'."))


def _histogram(data: LengthFrequency, options: Options) -> Figure:
    lengths = {"L'": options.l_prime, _("Mean"): options.l_mean, "Lmax": options.l_max}
    rules = [Rule(x=x, text=text, colour="red") for text, x in lengths.items() if x is not None]
    return Figure(
        _("All samples together"),
        length_axis(data),
        Axis(_("Count"), limits=(0, None)),
        [upright_histogram(data, data.pooled_counts), *rules],
        view=_("Lengths"),
        handles=[Pick(Scale("l_prime", data.edges[:-1]), also={"l_mean": None})],
        hint=_("Click to set L'."),
    )


def _sensitivity(options: Options, z: float) -> Figure:
    above = options.l_mean - options.l_prime
    means = options.l_prime + np.linspace(above / 2, min(2 * above, options.linf - options.l_prime), 100)
    marks = [
        Line(means, beverton_holt_z(options.linf, options.k, means, options.l_prime), label=_("Beverton-Holt")),
        Points([options.l_mean], [z], colour="red", label=_("This mean length")),
    ]
    y = Axis("Z", PER_YEAR, limits=(0, None))
    return Figure(
        _("How Z depends on the mean length"), Axis(_("Mean length"), LENGTH), y, marks, view=_("Sensitivity")
    )
