"""ELEFAN's automatic search."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._framework import (
    ADVANCED,
    LENGTH,
    PER_YEAR,
    Axis,
    ClickPoints,
    Column,
    Context,
    Figure,
    Mark,
    Points,
    Report,
    Table,
    Text,
    TwoStepAnalysis,
    option,
    seed_option,
)
from fisatpy.analyses._growth.ranges import (
    k_max_option,
    k_min_option,
    linf_max_option,
    linf_min_option,
    seasonal_option,
)
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods.growth import ElefanFit, GrowthCurve, best_by_window, elefan_search, phi_prime

from .figures import sample_figures
from .fit_report import fit_actions, fit_notices, fit_values
from .options import ElefanOptions

_SEARCH_SHARE = 0.8
_ANOTHER_K, _ANOTHER_LINF = 1.25, 1.15  # ratios beyond which two curves tell different stories
_AS_GOOD = 0.95


@dataclass(frozen=True, kw_only=True)
class Options(ElefanOptions):
    linf_min: float = linf_min_option()
    linf_max: float = linf_max_option()
    k_min: float = k_min_option()
    k_max: float = k_max_option()
    seasonal: bool = seasonal_option()
    thoroughness: float = option(
        N_("Thoroughness"),
        N_("Scales the number of curves tried."),
        at_least=0.1,
        at_most=100,
        default=1.0,
        section=ADVANCED,
    )
    seed: int = seed_option()
    rank: int = option(
        N_("Curve shown"),
        N_("Report the curve of this rank: 1 is the best."),
        at_least=1,
        default=1,
        display=True,
        hidden=True,
    )


@dataclass(frozen=True, eq=False)
class Outcome:
    fits: tuple[ElefanFit, ...]
    on_bounds: tuple[str, ...]
    tried: Floats
    windows: tuple[int, ...]
    window_fits: tuple[ElefanFit, ...]


class Search(TwoStepAnalysis[LengthFrequency, Options, Outcome]):
    name = "elefan"
    title = N_("ELEFAN search")
    purpose = N_("Search for the growth curves that run through the most peaks.")
    tab = "growth"
    needs_unit = True
    version = 2

    def compute(self, data: LengthFrequency, options: Options, context: Context) -> Outcome:
        restructured, rng = options.restructured(data), np.random.default_rng(options.seed)
        search = elefan_search(
            restructured,
            (options.linf_min, options.linf_max),
            (options.k_min, options.k_max),
            seasonal=options.seasonal,
            start=options.start(data),
            max_age=options.max_age,
            rng=rng,
            effort=options.thoroughness,
            progress=lambda done: context.progress(_SEARCH_SHARE * done),
        )
        others = best_by_window(
            restructured, search, rng=rng, progress=lambda done: context.progress(1 - (1 - _SEARCH_SHARE) * (1 - done))
        )
        fits = (search.best, *search.runners_up)
        return Outcome(fits, search.on_bounds, search.tried, tuple(others), tuple(others.values()))

    def present(self, data: LengthFrequency, options: Options, outcome: Outcome, context: Context) -> Report:
        shown = min(options.rank, len(outcome.fits)) - 1
        fit = outcome.fits[shown]
        ranks = range(1, len(outcome.fits) + 1)
        choose = [{"rank": rank} for rank in ranks]
        ranked = Table(
            "curves",
            _("Best curve and runners-up"),
            [Column("rank", _("Rank"), ranks), *_fit_columns(outcome.fits, options, context)],
            on_click=choose,
            current_row=shown,
            inline=True,
        )
        by_window = dict(
            sorted([(options.moving_average, outcome.fits[0]), *zip(outcome.windows, outcome.window_fits, strict=True)])
        )
        windows = Table(
            "windows",
            _("By window"),
            [
                Column("moving_average", _("Moving average"), list(by_window)),
                *_fit_columns(tuple(by_window.values()), options, context),
            ],
        )
        hint = _("Click a row of the table to draw that curve. Click a class to make the curves start there.")
        return Report(
            values=fit_values(data, options, fit, context),
            figures=[*sample_figures(data, options, fit.curve, hint=hint), _tried_figure(outcome, choose)],
            tables=[ranked, windows],
            notices=[
                *fit_notices(data, fit.curve, () if shown else outcome.on_bounds, context, options.max_age),
                *_doubts(outcome, shown),
            ],
            actions=fit_actions(options, fit.curve),
        )


def _fit_columns(fits: tuple[ElefanFit, ...], options: Options, context: Context) -> list[Column]:
    curves = [fit.curve for fit in fits]
    season = [
        Column("c", "C", [curve.c for curve in curves]),
        Column("wp", "WP", [curve.winter_point for curve in curves]),
    ]
    return [
        Column("linf", "L∞", [curve.linf for curve in curves], LENGTH),
        Column("k", "K", [curve.k for curve in curves], PER_YEAR),
        Column("t_anchor", _("Anchor"), [curve.t_anchor for curve in curves]),
        *(season if options.seasonal else []),
        Column("phi_prime", "φ'", [phi_prime(curve.linf, curve.k, context.unit) for curve in curves]),
        Column("rn", "Rn", [fit.rn for fit in fits]),
    ]


def _tried_figure(outcome: Outcome, choose: list[dict[str, int]]) -> Figure:
    linf, k, rn = outcome.tried.T
    good = rn >= 0.9 * outcome.fits[0].rn
    summits = [fit.curve.linf for fit in outcome.fits], [fit.curve.k for fit in outcome.fits]
    marks: list[Mark] = [
        Points(linf[~good], k[~good], colour="pale", size=4, label=_("Tried")),
        Points(linf[good], k[good], size=4, label=_("Within 10% of the best Rn")),
        Points(*summits, colour="red", symbol="ring", size=12, label=_("Ranked curves")),
        *(Text(x, y, str(rank), side="above") for rank, (x, y) in enumerate(zip(*summits, strict=True), 1)),
    ]
    return Figure(
        _("Curves tried"),
        Axis("L∞", LENGTH),
        Axis("K", PER_YEAR, scale="log"),
        marks,
        view=_("Search"),
        handles=[ClickPoints(*summits, choose)],
        hint=_("Click a ranked curve to report it."),
    )


def _differ(one: GrowthCurve, other: GrowthCurve) -> bool:
    return abs(math.log(one.k / other.k)) > math.log(_ANOTHER_K) or abs(math.log(one.linf / other.linf)) > math.log(
        _ANOTHER_LINF
    )


def _doubts(outcome: Outcome, shown: int) -> Iterator[Notice]:
    best = outcome.fits[0]
    if shown:
        yield Notice("runner-up-shown", _("These values are those of the curve ranked {rank}.").format(rank=shown + 1))
    for fit in outcome.fits[1:]:
        if fit.rn >= _AS_GOOD * best.rn and _differ(fit.curve, best.curve):
            message = _(
                "A different curve (L∞ {linf:.3g}, K {k:.2g}) scores almost as well as the best, and the highest "
                "Rn is not always the right curve."
            )
            yield Notice("rival-curve", message.format(linf=fit.curve.linf, k=fit.curve.k), advice=_("Look at both."))
            break
    for window, fit in zip(outcome.windows, outcome.window_fits, strict=True):
        if _differ(fit.curve, best.curve):
            message = _(
                "With a moving average of {window} the best curve moves to L∞ {linf:.3g}, K {k:.2g}, so it is not firm."
            )
            yield Notice("moves-with-window", message.format(window=window, linf=fit.curve.linf, k=fit.curve.k))
            break
