"""Every analysis, in the order in which the window lists them."""

import difflib
from collections.abc import Iterable

from fisatpy._base import InputError, _

from . import (
    _assessment,
    _cohorts,
    _growth,
    _indicators,
    _mark_recapture,
    _mortality,
    _penna,
    _per_recruit,
    _prediction,
    _production,
    _reconstruction,
    _recruitment,
    _reproduction,
    _samples,
    _selection,
    _simulation,
    _state_space,
    _stock_reduction,
)
from ._framework import ANALYSES, AnyAnalysis
from ._overview import Summary

_IN_ORDER: list[AnyAnalysis] = [
    Summary(),
    *_samples.GROUP,
    *_selection.GROUP,
    *_simulation.GROUP,
    *_assessment.GROUP,
    *_growth.GROUP,
    *_reproduction.GROUP,
    *_mortality.GROUP,
    *_recruitment.GROUP,
    *_cohorts.GROUP,
    *_per_recruit.GROUP,
    *_prediction.GROUP,
    *_indicators.GROUP,
    *_reconstruction.GROUP,
    *_stock_reduction.GROUP,
    *_state_space.GROUP,
    *_production.GROUP,
    *_mark_recapture.GROUP,
    *_penna.GROUP,
]
ANALYSES.update({analysis.name: analysis for analysis in _IN_ORDER})


def find_analysis(name: str) -> AnyAnalysis:
    if name not in ANALYSES:
        raise InputError(_("There is no analysis named “{name}”.").format(name=name) + suggestion(name, ANALYSES))
    return ANALYSES[name]


def suggestion(name: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(name, list(known), n=1)
    return " " + _("Did you mean “{name}”?").format(name=close[0]) if close else ""
