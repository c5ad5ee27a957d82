"""What is measured in a run, and when its means cannot be trusted."""

from typing import NamedTuple

import numpy as np

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._framework import PER_YEAR, YEARS, Axis
from fisatpy.methods.penna import PennaRun

from .options import CM

_LARGEST_DRIFT = 0.05
_FEWEST_POINTS_FOR_DRIFT = 20


class Measure(NamedTuple):
    label: str
    unit: str = ""


MEASURES = {
    "k_mean": Measure(N_("Mean K"), PER_YEAR),
    "k_sd": Measure(N_("SD of K"), PER_YEAR),
    "maturity_length": Measure(N_("Length at maturity"), CM),
    "maturity_age": Measure(N_("Age at maturity"), YEARS),
    "population": Measure(N_("Population")),
    "biomass": Measure(N_("Biomass"), "t"),
    "catch": Measure(N_("Catch"), "t"),
}
AMOUNTS = ("population", "biomass", "catch")


def axis_of(name: str, *, has_extinction: bool) -> Axis:
    """Amounts start at 0, but an axis that stopped there would cut the cross of an extinction in half."""
    measure = MEASURES[name]
    return Axis(_(measure.label), measure.unit, limits=(0 if name in AMOUNTS and not has_extinction else None, None))


def is_drifting(run: PennaRun) -> bool:
    """Whether K, the population or the biomass differs clearly between the two halves of the averaged steps."""
    averaged = run.history_step > run.steps_done - run.averaged_steps
    if run.extinct_at is not None or averaged.sum() < _FEWEST_POINTS_FOR_DRIFT:
        return False
    for history in (run.history_k_mean, run.history_population, run.history_biomass):
        early, late = (half.mean() for half in np.array_split(history[averaged], 2))
        if abs(late - early) > _LARGEST_DRIFT * max(early, late):
            return True
    return False


def timing_notices(*, steps: int, average_last: int, fishing_from: int, effort: float) -> list[Notice]:
    if effort > 0 and fishing_from > steps:
        message = _("Nothing is fished: fishing starts at step {start}, but the run ends at step {steps}.")
        return [Notice("fishing-never-starts", message.format(start=fishing_from, steps=steps))]
    if effort > 0 and fishing_from > steps - average_last + 1:
        message = _("The means mix steps before and after the start of fishing. Average fewer steps, or fish earlier.")
        return [Notice("means-span-fishing-start", message)]
    return []


def slot_notices(selection_length: float | None, upper_length: float | None) -> list[Notice]:
    if selection_length is None or upper_length is None or selection_length < upper_length:
        return []
    message = _("The length at maturity, {length:.1f} cm, is above the slot's upper length, so few fish are caught.")
    return [Notice("slot-closed", message.format(length=selection_length))]
