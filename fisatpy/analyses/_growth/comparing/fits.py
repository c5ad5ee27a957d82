"""Growth curves from kept runs and stocks, brought to one unit."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from fisatpy._base import Notice, _, format_number, list_briefly
from fisatpy.analyses._framework import Value
from fisatpy.data import LengthUnit, convert_length
from fisatpy.data._internal import LENGTH_TYPE_NAMES
from fisatpy.project import KeptRun, Project

_GROWTH = ("linf", "k", "t0", "c", "wp", "t_anchor")
_FAR_APART = 2  # ratio of K L∞², which is 0.3 in φ'


@dataclass(frozen=True)
class Fit:
    """`values` holds the growth parameters that the run estimated, by their names in the stock."""

    run: KeptRun
    values: Mapping[str, Value]

    def get(self, name: str) -> float | None:
        return float(self.values[name].value) if name in self.values else None

    @property
    def linf(self) -> float:
        return float(self.values["linf"].value)

    @property
    def k(self) -> float:
        return float(self.values["k"].value)


def kept_fits(project: Project, unit: LengthUnit) -> list[Fit]:
    """A run of unknown unit is taken to be in `unit`."""
    fits = []
    for run in project.kept:
        values = {value.stock: value for value in run.result.values if value.stock and value.stock in _GROWTH}
        if {"linf", "k"} <= values.keys():
            ratio, linf = convert_length(1, run.unit or unit, unit), values["linf"]
            low, high, se = (part and part * ratio for part in (linf.low, linf.high, linf.se))
            values["linf"] = replace(linf, value=float(linf.value) * ratio, low=low, high=high, se=se)
            fits.append(Fit(run, values))
    return fits


def kinds_notice(kinds: Iterable[str | None]) -> list[Notice]:
    known = set(kinds)
    names = [_(name) for kind, name in LENGTH_TYPE_NAMES.items() if kind in known]
    message = _("Different lengths were measured ({kinds}), so L∞ and φ' cannot be compared or averaged.")
    return [Notice("length-types-differ", message.format(kinds=list_briefly(names)))] if len(names) > 1 else []


def unit_notice(names: Iterable[str], unit: LengthUnit) -> list[Notice]:
    listed = list(names)
    message = _("No unit of length is known for {names}, so {unit} is assumed.")
    return [Notice("unit-unknown", message.format(names=list_briefly(listed), unit=unit))] if listed else []


def disagreement_notice(fits: Iterable[Fit]) -> list[Notice]:
    by_performance = sorted((fit.k * fit.linf**2, fit.run.name) for fit in fits)
    (lowest, slowest), (highest, fastest) = by_performance[0], by_performance[-1]
    if highest <= _FAR_APART * lowest:
        return []
    message = _(
        "At the same L∞, “{fastest}” grows {times} times as fast as “{slowest}”. They cannot both describe this "
        "stock, so their mean is no estimate of its growth."
    ).format(fastest=fastest, slowest=slowest, times=format_number(highest / lowest, 2))
    return [Notice("runs-disagree", message, advice=_("Untick the runs that you do not believe."))]
