"""The sex ratio in each length class."""

from dataclasses import dataclass

import numpy as np

from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats

from ._animals import looks_raised
from ._sexes import _LEAST_EXPECTED, SexRatio, _ratio, select_sex
from ._statistics import ChiSquare, same_ratio_test


@dataclass(frozen=True, eq=False, kw_only=True)
class RatioByLength:
    """The sex ratio by length.

    Attributes
    ----------
    lower, upper
        The limits of each class, or run of joined classes.
    ratios
        One for each.
    heterogeneity
        Whether they differ.
    """

    lower: Floats
    upper: Floats
    ratios: tuple[SexRatio, ...]
    heterogeneity: ChiSquare | None


def sex_ratio_by_length(data: LengthFrequency, compared: tuple[str, str], *, join_thin: bool = True) -> RatioByLength:
    """The sex ratio in each length class, tested against 1:1 and against one common ratio. Raised counts get no test.

    Parameters
    ----------
    data
        Length samples that keep their single `animals`.
    compared
        The labels of the two sexes.
    join_thin
        Whether neighbouring classes are joined until 5 of each sex are expected in each, as χ² needs.

    Returns
    -------
    RatioByLength
        The ratios and their tests.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.samples import sex_ratio_by_length
    >>> found = sex_ratio_by_length(read(example_source("sexes")).dataset, ("F", "M"))
    >>> found.heterogeneity.p < 0.05
    True
    """
    first, second = (select_sex(data, sex).pooled_counts for sex in compared)
    filled, raised = np.flatnonzero(first + second), looks_raised(data)
    first, second = first[filled], second[filled]
    rarer_share = min(first.sum(), second.sum()) / (first + second).sum()
    starts = _starts(first + second, _LEAST_EXPECTED / rarer_share if join_thin and not raised else 0)
    first, second = np.add.reduceat(first, starts), np.add.reduceat(second, starts)
    return RatioByLength(
        lower=data.edges[filled[starts]],
        upper=data.edges[np.maximum.reduceat(filled, starts) + 1],
        ratios=tuple(_ratio(*numbers, raised) for numbers in zip(first.tolist(), second.tolist(), strict=True)),
        heterogeneity=None if raised else same_ratio_test(first, second),
    )


def _starts(totals: Floats, least: float) -> list[int]:
    """Where each run of classes that holds `least` animals starts. What is left over joins the last run."""
    starts, held = [0], 0.0
    for index, total in enumerate(totals.tolist()):
        held += total
        if held >= least and index + 1 < len(totals) and totals[index + 1 :].sum() >= least:
            starts.append(index + 1)
            held = 0.0
    return starts
