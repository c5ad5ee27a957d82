"""One set of parameters, as each dataset of a group sees it in its own unit."""

from dataclasses import replace

from fisatpy.data import convert_length
from fisatpy.report._internal import LENGTH

from ._entry import Entry
from ._parameters import PARAMETERS
from ._stock import Estimate


def length_ratio(source: Entry, target: Entry) -> float:
    """What a length of `source` is multiplied by in `target`."""
    return convert_length(1, source.unit, target.unit) if source.unit and target.unit else 1.0


def estimate_in_unit(name: str, estimate: Estimate, ratio: float, b: float | None) -> Estimate | None:
    """None for the factor a, which has no value in another unit without b."""
    if ratio == 1:
        return estimate

    def factor(parameter: str) -> float:
        return ratio ** -(b or 0) if parameter == "a" else ratio if PARAMETERS[parameter].unit == LENGTH else 1.0

    if name == "a" and b is None:
        return None
    low, high = (limit and limit * factor(name) for limit in (estimate.low, estimate.high))
    if name == "a":  # it is the weight at one unit of length, so its error in another unit rests on that of b
        low = high = None
    inputs = {other: used * factor(other) for other, used in estimate.inputs.items()}
    return replace(estimate, value=estimate.value * factor(name), low=low, high=high, inputs=inputs)


def with_shared_parameters(source: Entry, target: Entry, before: Entry | None = None) -> Entry:
    """`target` with the parameters of `source`; only with those that differ from `before`, if that is given."""
    ratio, estimates = length_ratio(source, target), source.stock.estimates
    if not (target.data and target.data.unit):
        ratio, target = 1.0, replace(target, stock=replace(target.stock, unit=source.unit))
    names = list(PARAMETERS)
    if before and before.unit == source.unit:
        names = [name for name in names if estimates.get(name) != before.stock.estimates.get(name)]
        names += ["a"] if "b" in names and "a" in estimates else []
    merged: dict[str, Estimate | None] = dict(target.stock.estimates)
    for name in names:
        estimate = estimates.get(name)
        # A fingerprint is compared with the entry's own data, so only the entry that it came from holds one.
        if estimate and estimate.fingerprint and estimate.origin != target.key:
            estimate = replace(estimate, fingerprint=None)
        merged[name] = estimate and estimate_in_unit(name, estimate, ratio, source.stock.get("b"))
    kept = {name: estimate for name, estimate in merged.items() if estimate}
    return replace(target, stock=replace(target.stock, estimates=kept, links=source.stock.links))
