"""NORMSEP, on one sample or all."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._drawing import line_of_pieces, upright_histogram
from fisatpy.analyses._framework import (
    ADVANCED,
    LENGTH,
    Action,
    Axis,
    Column,
    Context,
    Figure,
    Line,
    Mark,
    Pick,
    Points,
    Report,
    Rule,
    Scale,
    Table,
    TwoStepAnalysis,
    Value,
    option,
    sample_choices,
)
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import MixtureFit, Normsep, normsep
from fisatpy.methods.growth._internal import overlapping

from .drawing import (
    component_values,
    curve_heights,
    mode_columns,
    normal_curve,
    over_samples,
    places,
    sample_axis,
    separation_column,
    separation_values,
)
from .mode_lists import handed_modes, link_action, modes_option, origin_option


@dataclass(frozen=True, kw_only=True)
class Options:
    sample: int | None = option(
        N_("Sample"), N_("The sample to fit, counted from 1."), choices=sample_choices, blank=N_("All samples")
    )
    shown: int | None = option(
        N_("Show"),
        N_("The sample whose fit is drawn and given as values."),
        choices=sample_choices,
        blank=N_("The first"),
        when=lambda known: known["sample"] is None and len(known.data.dates) > 1,
        display=True,
    )
    components: int | None = option(
        N_("Components"),
        N_("The number of normal curves. If blank, that of the starting modes, or else the one with the lowest BIC."),
        at_least=1,
        at_most=12,
        blank=N_("automatic"),
    )
    measured: float | None = option(
        N_("Animals measured"),
        N_("For raised counts or percentages: about how many animals were measured in each sample."),
        at_least=5,
        at_most=1e6,
        blank=N_("from the counts"),
    )
    most_components: int = option(
        N_("Most components"), N_("The most that BIC may choose."), at_least=1, at_most=12, default=6, section=ADVANCED
    )
    starts: tuple[float, ...] = modes_option(N_("Starting modes"))
    origin: str | None = origin_option()


class NormalSeparation(TwoStepAnalysis[LengthFrequency, Options, Normsep]):
    name = "normsep"
    title = N_("NORMSEP")
    purpose = N_("Splits samples into normal components by maximum likelihood, with intervals.")
    tab = "growth"
    topic = N_("Modes")

    def compute(self, data: LengthFrequency, options: Options, context: Context) -> Normsep:
        return normsep(
            data,
            samples=None if options.sample is None else [options.sample - 1],
            components=options.components,
            most_components=options.most_components,
            starts=handed_modes(options.starts, options.origin, data, "starts"),
            measured=options.measured,
        )

    def present(self, data: LengthFrequency, options: Options, outcome: Normsep, context: Context) -> Report:
        fits, notices = outcome.fits, list(outcome.notices)
        fit = next((each for each in fits if each.sample + 1 == options.shown), fits[0])
        actions = link_action(data, [mode for each in fits if each.converged for mode in each.modes], context)
        if options.starts:
            actions.insert(0, Action(_("Forget the starting modes"), {"starts": None, "origin": None}))
            if options.origin not in (None, data.fingerprint):
                message = _("The data have changed since the starting modes were found, so these were not used.")
                notices.append(Notice("modes-outdated", message))
        return Report(
            values=_values(data, fit),
            figures=[*_fit_figures(data, fit), *([_overview(data, fits, fit)] if len(fits) > 1 else []), _bic(fit)],
            tables=[_component_table(data, fits), _goodness_table(data, fits)],
            notices=notices,
            actions=actions,
        )


def _values(data: LengthFrequency, fit: MixtureFit) -> list[Value]:
    values = [
        Value("sample", _("Sample"), data.sample_names[fit.sample], minor=True),
        Value("components", _("Components"), len(fit.means)),
    ]
    spreads = list(zip(fit.intervals(), (fit.mean_ses, fit.sd_ses, fit.share_ses), strict=True))
    for j, estimates in enumerate(zip(fit.means, fit.sds, fit.shares, strict=True)):
        details = [
            {"low": float(ends[0, j]), "high": float(ends[1, j]), "se": float(ses[j])} if np.isfinite(ses[j]) else {}
            for ends, ses in spreads
        ]
        values += component_values(j + 1, estimates, details)
    values += separation_values(fit.modes)
    values.append(Value("chi_square", "χ²", fit.chi_square, minor=True))
    values.append(Value("degrees_of_freedom", _("Degrees of freedom"), fit.degrees_of_freedom, minor=True))
    values.append(Value("bic", "BIC", float(fit.bics[fit.tried.index(len(fit.means))]), minor=True))
    if fit.degrees_of_freedom:
        values.append(Value("p_value", _("Goodness of fit, p"), fit.p_value))
    return values


def _fit_figures(data: LengthFrequency, fit: MixtureFit) -> list[Figure]:
    counts, total = data.counts[:, fit.sample], data.sample_sizes[fit.sample]
    parts = list(zip(fit.modes, total * fit.shares, strict=True))
    lengths = np.linspace(data.edges[0], data.edges[-1], 400)
    curves = [normal_curve(data, *part) for part in parts]
    marks = [
        upright_histogram(data, counts, colour="sky", opacity=0.6, label=data.sample_names[fit.sample]),
        Line(lengths, sum(curve_heights(data, *part, lengths) for part in parts), colour="red", label=_("Mixture")),
        line_of_pieces(
            ((each.x, each.y) for each in curves), colour="ink", dash="dashed", width=1.2, label=_("Components")
        ),
    ]
    # Freeman-Tukey residuals stay near the normal scale in the thin tails, where Pearson's explode.
    seen, expected = counts * fit.size / total, fit.size * fit.class_shares(data.edges)
    residuals = np.sqrt(seen) + np.sqrt(seen + 1) - np.sqrt(4 * expected + 1)
    scatter = [upright_histogram(data, residuals, colour="grey"), Rule(y=-2), Rule(y=2)]
    x = sample_axis(data, fit.sample)
    return [
        Figure(_("Normal components"), x, Axis(_("Count"), limits=(0, None)), marks, view=_("Fit")),
        Figure(_("Residuals"), x, Axis(_("Standardised residual")), scatter, view=_("Residuals")),
    ]


def _overview(data: LengthFrequency, fits: Sequence[MixtureFit], shown: MixtureFit) -> Figure:
    modes = [mode for fit in fits for mode in fit.modes]
    doubtful = overlapping(modes)
    spans = (([data.times[mode.sample]] * 2, [mode.mean - mode.sd, mode.mean + mode.sd]) for mode in modes)
    marks: list[Mark] = [
        Rule(x=float(data.times[shown.sample])),
        line_of_pieces(spans, width=1.2),
        Points(*places(data, [mode for mode in modes if mode not in doubtful]), label=_("Mean ± SD")),
        Points(*places(data, sorted(doubtful)), symbol="ring", colour="orange", label=_("Overlapping")),
    ]
    samples = np.array([fit.sample for fit in fits])
    pick = Pick(Scale("shown", data.times[samples], samples + 1))
    return over_samples(_("All samples"), data, marks, handles=[pick], hint=_("Click a sample to show its fit."))


def _bic(fit: MixtureFit) -> Figure:
    marks = [Line(fit.tried, fit.bics), Points(fit.tried, fit.bics), Rule(x=len(fit.means), text=_("Used"))]
    return Figure(_("Number of components"), Axis(_("Components"), scale="whole"), Axis("BIC"), marks, view="BIC")


def _component_table(data: LengthFrequency, fits: Sequence[MixtureFit]) -> Table:
    modes = [mode for fit in fits for mode in fit.modes]
    sample, mean, sd = mode_columns(data, modes)
    low, high = np.hstack([fit.intervals()[0] for fit in fits])
    columns = [
        sample,
        mean,
        Column("mean_se", _("SE of mean"), np.hstack([fit.mean_ses for fit in fits]), LENGTH),
        Column("mean_low", _("95% low"), low, LENGTH),
        Column("mean_high", _("95% high"), high, LENGTH),
        sd,
        Column("sd_se", _("SE of SD"), np.hstack([fit.sd_ses for fit in fits]), LENGTH),
        Column("share", _("Share"), np.hstack([fit.shares for fit in fits])),
        Column("share_se", _("SE of share"), np.hstack([fit.share_ses for fit in fits])),
        Column("count", _("Animals"), np.hstack([fit.shares * data.sample_sizes[fit.sample] for fit in fits])),
        separation_column(modes),
    ]
    return Table("components", _("Components"), columns)


def _goodness_table(data: LengthFrequency, fits: Sequence[MixtureFit]) -> Table:
    names = data.sample_names
    columns = [
        Column("sample", _("Sample"), [names[fit.sample] for fit in fits]),
        Column("size", _("Animals measured"), [fit.size for fit in fits]),
        Column("components", _("Components"), [len(fit.means) for fit in fits]),
        Column("chi_square", "χ²", [fit.chi_square for fit in fits]),
        Column("degrees_of_freedom", _("Degrees of freedom"), [fit.degrees_of_freedom for fit in fits]),
        Column("p_value", "p", [fit.p_value for fit in fits]),
        Column("converged", _("Converged"), [fit.converged for fit in fits]),
    ]
    return Table("goodness", _("Goodness of fit"), columns)
