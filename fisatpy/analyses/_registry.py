"""Every analysis, in the order in which the window lists them."""

import difflib
from collections.abc import Iterable

from .._feedback import InputError
from .._i18n import _
from . import _assessment, _indicators, _mark_recapture, _penna, _reproduction
from ._catch import reconstruction, sra, state_space
from ._catch.surplus_production import SurplusProduction
from ._data import editing, planning, selection
from ._data.summary import Summary
from ._framework.analysis import ANALYSES, AnyAnalysis
from ._growth import comparing, fits, length_based, likelihood, modes, resampling
from ._growth.elefan.by_eye import FitByEye
from ._growth.elefan.k_scan import KScan
from ._growth.elefan.search import Search
from ._growth.elefan.surface import Surface
from ._mortality import cohorts, recruitment, total, uncertainty
from ._mortality.catch_curve import LengthCatchCurve
from ._mortality.exploitation import Exploitation
from ._mortality.natural_mortality import NaturalMortality
from ._yield import absolute, prediction, published
from ._yield.relative_yield import RelativeYield

_IN_ORDER: list[AnyAnalysis] = [
    Summary(),
    *planning.GROUP,
    *editing.GROUP,
    *selection.GROUP,
    *_assessment.GROUP,
    *likelihood.GROUP,
    Search(),
    FitByEye(),
    KScan(),
    Surface(),
    *resampling.GROUP,
    *length_based.GROUP,
    *modes.GROUP,
    *fits.GROUP,
    *comparing.GROUP,
    *_reproduction.GROUP,
    LengthCatchCurve(),
    NaturalMortality(),
    Exploitation(),
    *uncertainty.GROUP,
    *total.GROUP,
    *recruitment.GROUP,
    *cohorts.GROUP,
    RelativeYield(),
    *absolute.GROUP,
    *prediction.GROUP,
    *published.GROUP,
    *_indicators.GROUP,
    *reconstruction.GROUP,
    *sra.GROUP,
    *state_space.GROUP,
    SurplusProduction(),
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
