"""The ways to a verdict, and which of them a stock's data allow."""

import numpy as np

from fisatpy._base import N_
from fisatpy.analyses._drawing import STATE_SPACE
from fisatpy.analyses._stock_reduction import Sra
from fisatpy.data import CatchSeries, LengthFrequency
from fisatpy.data._internal import index_columns
from fisatpy.methods.growth._internal import is_once_a_year
from fisatpy.project import Entry, Project
from fisatpy.project._internal import is_typed

from .groups import assessed_lengths

GROWTH, LBSPR, SRA = "growth", "lbspr", "sra"
BY_LENGTHS, BY_CATCHES = (GROWTH, LBSPR), (STATE_SPACE, SRA)
TITLES = {
    GROWTH: N_("Growth and mortality"),
    LBSPR: N_("LBSPR"),
    STATE_SPACE: N_("State-space model"),
    SRA: N_("Stock reduction"),
}
_FEWEST_SAMPLES = 3


def open_routes(project: Project, entry: Entry) -> list[str]:
    """The usual one comes first. Growth and mortality are always open, since their values can be typed."""
    lengths, catches = assessed_lengths(project, entry), assessed_catches(project, entry)
    by_catches = [] if catches is None else [*([STATE_SPACE] if _has_index(catches) else []), SRA]
    if lengths is None:
        return [*by_catches, GROWTH]
    return [*((LBSPR, GROWTH) if _suits_lbspr(lengths) else (GROWTH, LBSPR)), *by_catches]


def _suits_lbspr(lengths: Entry) -> bool:
    """With a known Z, or a single season and a typed K, FiSAT's route through the catch curve is still open."""
    data = lengths.data
    assert isinstance(data, LengthFrequency)
    count, estimates = int(np.count_nonzero(data.sample_sizes)), lengths.stock.estimates
    if is_by_year(data):
        return "z" not in estimates
    return count < _FEWEST_SAMPLES and "z" not in estimates and not is_typed(estimates.get("k"))


def is_by_year(data: LengthFrequency) -> bool:
    filled = data.sample_sizes > 0
    return bool(data.is_dated and filled.sum() > 1 and is_once_a_year(data.times[filled]))


def assessed_catches(project: Project, entry: Entry) -> Entry | None:
    """The stock's first series that is long and whole enough, which may be a reconstruction, or else its first."""
    own = [each for each in project.stock_entries(entry) if not each.group and isinstance(each.data, CatchSeries)]
    whole = (each for each in own if isinstance(each.data, CatchSeries) and Sra().leads_for(each.data))
    return next(whole, next(iter(own), None))


def _has_index(entry: Entry) -> bool:
    assert isinstance(entry.data, CatchSeries)
    return any(column.is_likely for column in index_columns(entry.data).values())
