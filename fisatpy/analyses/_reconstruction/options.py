"""The options of a catch reconstruction."""

import re
from dataclasses import dataclass
from typing import Literal

import numpy as np

from fisatpy._base import N_, _
from fisatpy.analyses._framework import PERCENT, Known, option
from fisatpy.data._internal import column_label
from fisatpy.methods.reconstruction._internal import predictor_columns

_WIDER_WORDS = re.compile(r"(?i)(?<![a-z])(all|total|general|geral|wider|tod[oa]s|tous)(?![a-z])")
_MODEL, _PREPARATION = N_("Model"), N_("Preparation")


def _columns(known: Known) -> dict[str, str]:
    return {name: column_label(name) for name in predictor_columns(known.data)}


def _likely_wider(known: Known) -> str:
    named = (name for name in known.data._measurements if _WIDER_WORDS.search(name))
    return next((name for name in named if np.mean(known.data.extras[name] < known.data.catch) < 0.1), "none")


@dataclass(frozen=True, kw_only=True)
class Options:
    wider: str = option(
        N_("Wider category"),
        N_("The column with the catch of a group that includes this species, such as all shrimps."),
        choices=lambda known: {"none": _("None"), **_columns(known)},
        suggest=_likely_wider,
    )
    predictors: tuple[str, ...] = option(
        N_("Predictors"),
        N_("The columns that the model may choose from."),
        choices=_columns,
        suggest=lambda known: tuple(known.data._measurements),
    )
    excluded: tuple[int, ...] = option(
        N_("Excluded years"), N_("Their catches are replaced by predictions. Click a year on a plot."), default=()
    )
    fill_lone_gaps: bool = option(
        N_("Fill lone gaps"),
        N_("A lone gap in the catch or a predictor takes the mean of its neighbours before the fit."),
        default=False,
        section=_PREPARATION,
    )
    smooth_repeats: bool = option(
        N_("Smooth repeats"),
        N_("Three or more equal values in a row, of the catch or the wider category, take a 3-year moving mean."),
        default=False,
        section=_PREPARATION,
    )
    first_estimates: bool = option(
        N_("First estimates"),
        N_("Where reports are too few, unknown catches enter the fit as a share of the wider category."),
        default=False,
        section=_PREPARATION,
    )
    share: float | None = option(
        N_("Share"),
        N_("The species' share of the wider category. By default, its mean in the reported years."),
        unit=PERCENT,
        above=0,
        at_most=100,
        blank=N_("Mean"),
        when=lambda known: known["first_estimates"],
        section=_PREPARATION,
    )
    family: Literal["gamma", "inverse-gaussian"] | None = option(
        N_("Distribution"),
        N_("By default, that of the model with the lowest AIC."),
        choices={"gamma": N_("Gamma"), "inverse-gaussian": N_("Inverse Gaussian")},
        blank=N_("Lowest AIC"),
        section=_MODEL,
    )
    link: Literal["log", "identity"] | None = option(
        N_("Link"),
        N_("By default, that of the model with the lowest AIC."),
        choices={"log": N_("Log"), "identity": N_("Identity")},
        blank=N_("Lowest AIC"),
        section=_MODEL,
    )
    square_root: bool = option(
        N_("Square roots"), N_("Fit the square roots of the catch and the predictors."), default=True, section=_MODEL
    )
    year_terms: bool = option(
        N_("Year terms"), N_("Offer the year squared and the sine of the year."), default=True, section=_MODEL
    )
    interactions: bool = option(
        N_("Interactions"), N_("Offer the wider category times each other predictor."), default=True, section=_MODEL
    )
