"""A sampling plan, tried on a stock whose truth is known."""

from dataclasses import replace

import numpy as np

from fisatpy._base import N_, InputError, Notice, _, advice_in
from fisatpy.analyses._drawing import cohort_marks, date_axis, length_axis, sample_bars
from fisatpy.analyses._framework import (
    LENGTH,
    PER_YEAR,
    PERCENT,
    Action,
    Analysis,
    Context,
    Figure,
    Mark,
    Report,
    Value,
)
from fisatpy.analyses._samples import (
    VERDICTS,
    advice_notices,
    checks_table,
    methods_table,
    refusals_beside_options,
    worst_verdict,
)
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import GrowthCurve, elefan_search, restructure
from fisatpy.methods.samples import check_adequacy
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, simulate_lengths
from fisatpy.methods.simulation._internal import expected_draws

from .options import Options

_MOST_DRAWS, _MOST_CLASSES, _FEWEST_CLASSES = 2e7, 200, 5
_SLOWEST_RATE = 0.02
_QUICK_EFFORT = 0.3
# The ranges that the ELEFAN page starts with: they must owe nothing to the truth.
_LINF_SHARES, _K_RANGE = (0.8, 1.3), (0.1, 10.0)


class SimulateSamples(Analysis[None, Options]):
    name = "simulate-samples"
    title = N_("Simulate samples")
    purpose = N_("Tries a sampling plan on a made-up stock whose growth is known.")
    tab = "data"
    topic = N_("Gear and sampling")
    needs_unit = True

    def report(self, data: None, options: Options, context: Context) -> Report:
        rng = np.random.default_rng(options.seed)
        with refusals_beside_options(l50="lc", class_width="width"):
            stock, plan = options.stock(), options.plan(context.unit)
            _require_feasible(stock, plan)
            samples = simulate_lengths(stock, plan, rng=rng)
        # The truth is known here, but a stock fished hard may stop far short of it.
        adequacy = check_adequacy(samples, known_max_length=_known_max(samples, stock))
        overall = worst_verdict(finding.verdict for finding in adequacy.findings.values())
        values, notices = [Value("verdict", _("Data check"), _(VERDICTS[overall]))], advice_notices(adequacy)
        fitted = None
        try:
            fitted = _quick_fit(samples, stock, rng, context)
        except InputError as error:
            message = _("ELEFAN could not fit these samples. {why}").format(why=error)
            notices.insert(0, Notice("no-fit", message, advice=advice_in(error)))
        if fitted:
            values = [*_beside_the_truth(fitted, stock.growth), *values]
            message = _("This is one survey and one quick fit.")
            notices.append(Notice("one-draw", message, advice=_("Draw again several times before you judge the plan.")))
        if not _K_RANGE[0] <= options.k <= _K_RANGE[1]:
            message = _("The quick fit tries K from {low:g} to {high:g}, so it cannot find this one.")
            notices.insert(0, Notice("k-out-of-range", message.format(low=_K_RANGE[0], high=_K_RANGE[1])))
        name = _("Simulated (L∞ {linf:.4g}, K {k:.3g}, Z {z:.3g})").format(linf=options.linf, k=options.k, z=options.z)
        return Report(
            values=values,
            figures=[_figure(samples, stock, fitted)],
            tables=[checks_table(adequacy), methods_table(adequacy)],
            notices=notices,
            actions=[
                Action(_("Draw again"), {"seed": (options.seed + 1) % 2**31}),
                Action(
                    _("Make it a dataset"), analysis="summary", dataset=samples, dataset_name=name, independent=True
                ),
            ],
        )


def _require_feasible(stock: SimulatedStock, plan: SamplingPlan) -> None:
    for field, label, rate in ("k", "K", stock.growth.k), ("z", "Z", stock.z):
        if rate < _SLOWEST_RATE:
            message = _("{label} must be at least {least:g}, or there are too many cohorts to simulate.")
            raise InputError(message.format(label=label, least=_SLOWEST_RATE), field=field)
    if stock.l50 >= stock.growth.linf:
        raise InputError(_("Lc must be below L∞, or almost no animal grows large enough to be caught."), field="lc")
    if not _FEWEST_CLASSES <= stock.growth.linf / plan.class_width <= _MOST_CLASSES:
        message = _("For this L∞, choose a class width from {least:.3g} to {most:.3g}.")
        least, most = stock.growth.linf / _MOST_CLASSES, stock.growth.linf / _FEWEST_CLASSES
        raise InputError(message.format(least=least, most=most), field="width")
    if expected_draws(stock, plan, rng=np.random.default_rng(0)) > _MOST_DRAWS:
        message = _("This plan would take too long to simulate. Take fewer or smaller samples, or lower Lc or Z.")
        raise InputError(message, field="sample_size")


def _known_max(samples: LengthFrequency, stock: SimulatedStock) -> float:
    """L∞, kept within what the check takes for a length in the right unit."""
    return float(np.clip(stock.growth.linf, 0.51 * samples.largest_length, 4.99 * samples.largest_length))


def _quick_fit(
    samples: LengthFrequency, stock: SimulatedStock, rng: np.random.Generator, context: Context
) -> GrowthCurve:
    low, high = (share * samples.largest_length for share in _LINF_SHARES)
    return elefan_search(
        restructure(samples),
        (low, high),
        _K_RANGE,
        seasonal=stock.growth.c > 0,
        rng=rng,
        effort=_QUICK_EFFORT,
        progress=context.progress,
    ).best.curve


def _beside_the_truth(fitted: GrowthCurve, truth: GrowthCurve) -> list[Value]:
    return [
        Value("true_linf", _("True L∞"), truth.linf, LENGTH),
        Value("elefan_linf", _("L∞ by ELEFAN"), fitted.linf, LENGTH),
        Value("linf_error", _("Error in L∞"), 100 * (fitted.linf / truth.linf - 1), PERCENT, minor=True),
        Value("true_k", _("True K"), truth.k, PER_YEAR),
        Value("elefan_k", _("K by ELEFAN"), fitted.k, PER_YEAR),
        Value("k_error", _("Error in K"), 100 * (fitted.k / truth.k - 1), PERCENT),
    ]


def _figure(samples: LengthFrequency, stock: SimulatedStock, fitted: GrowthCurve | None) -> Figure:
    marks: list[Mark] = [
        sample_bars(samples, colour="grey"),
        *cohort_marks(stock.growth, samples, None, colour="blue", label=_("True growth")),
    ]
    if stock.second_pulse is not None:
        second = replace(stock.growth, t_anchor=stock.second_pulse)
        marks += cohort_marks(second, samples, None, colour="sky", label=_("Second pulse"))
    if fitted:
        marks += cohort_marks(fitted, samples, None, colour="orange", dash="dashed", label=_("ELEFAN"))
    return Figure(_("Simulated samples"), date_axis(samples), length_axis(samples), marks, view=_("Histograms"))
