"""Yield per recruit, row by row."""

import math
from dataclasses import dataclass, replace

from fisatpy._base import N_, InputError, _
from fisatpy.data import PublishedParameters
from fisatpy.methods._bertalanffy import age_at, length_at
from fisatpy.methods.per_recruit._absolute import YieldPerRecruit

_NEEDED = {
    "winf": N_("W∞ (or L∞, a and b)"),
    "k": "K",
    "m": "M",
    "f": N_("F (or Z)"),
    "tc": N_("tc (or Lc and L∞)"),
    "tr": N_("tr (or Lr and L∞)"),
}


@dataclass(frozen=True)
class StudyYield:
    """The yield per recruit of one study.

    Attributes
    ----------
    model
        Its model, for other values of F.
    f
        Its fishing mortality, per year.
    yield_per_recruit, biomass_share
        At that F. The share is of the unfished biomass.
    gain
        The relative change in yield with the later first capture. None without yield, or beyond L∞.
    """

    model: YieldPerRecruit
    f: float
    yield_per_recruit: float
    biomass_share: float
    gain: float | None


@dataclass(frozen=True)
class StudyYields:
    """Yield per recruit, by row of a table, counted from 0.

    Attributes
    ----------
    results
        Of the rows that have one.
    problems
        Why each of the others has none.
    """

    results: dict[int, StudyYield]
    problems: dict[int, str]


def yield_by_study(table: PublishedParameters, *, longer_by: float = 0.2, cubic: bool = False) -> StudyYields:
    """Knife-edge yield per recruit for each study, and what a later first capture would gain.

    Parameters
    ----------
    table
        One row for each study, as `fill_studies` completes it. A blank t0 is 0.
    longer_by
        The later first capture is at (1 + `longer_by`) Lc.
    cubic
        Whether b is 3 in every row, and not only where it is blank.

    Returns
    -------
    StudyYields
        The result of each row, or why it has none.

    References
    ----------
    Beverton and Holt (1957).

    Examples
    --------
    >>> from fisatpy.data import PublishedParameters
    >>> from fisatpy.methods.per_recruit import fill_studies, yield_by_study
    >>> table = PublishedParameters(linf=[50], winf=[1250], k=[0.6], m=[0.9], z=[1.5], lc=[12], lr=[8], unit="cm")
    >>> study = yield_by_study(fill_studies(table).table).results[0]
    >>> round(study.yield_per_recruit, 1), round(study.gain, 2)
    (57.9, 0.05)
    """
    if not 0 < longer_by < math.inf:
        raise InputError(_("The rise in the length at first capture must be above zero."), field="longer_by")
    found = StudyYields({}, {})
    for row in range(table.rows):
        cells = {name: float(table.numbers(name)[row]) for name in (*_NEEDED, "t0", "b", "z", "linf", "lc", "lr")}
        given = {name: value for name, value in cells.items() if not math.isnan(value)}
        try:
            _check(given)
            found.results[row] = _run({**given, "b": 3.0} if cubic else given, longer_by)
        except InputError as error:
            found.problems[row] = str(error)
    return found


def _check(given: dict[str, float]) -> None:
    for length, age in (("lc", "tc"), ("lr", "tr")):
        if age not in given and given.get(length, 0) >= given.get("linf", math.inf):
            raise InputError(_("{length} is not below L∞.").format(length=length.capitalize()))
    if max(given.get("m", 0), given.get("f", 0)) > given.get("z", math.inf):
        raise InputError(_("Z is below M or F, though it is their sum."))
    if lacking := [_(label) for name, label in _NEEDED.items() if name not in given]:
        raise InputError(_("Lacks {inputs}.").format(inputs="; ".join(lacking)))


def _run(given: dict[str, float], longer_by: float) -> StudyYield:
    model = YieldPerRecruit(
        **{name: given[name] for name in ("winf", "k", "m", "tc", "tr", "t0", "b") if name in given}
    )
    now = model.at(given["f"])
    current, gain = float(now.yield_per_recruit), None
    later_share = float(length_at(model.tc - model.t0, 1, model.k)) * (1 + longer_by)
    if current > 0 and later_share < 1:
        later = replace(model, tc=model.t0 + float(age_at(later_share, 1, model.k)))
        gain = float(later.at(given["f"]).yield_per_recruit) / current - 1
    return StudyYield(model, given["f"], current, float(now.biomass_share), gain)
