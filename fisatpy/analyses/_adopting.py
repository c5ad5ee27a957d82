"""Passes values from page to page: through the stock parameters, and through shared options."""

from collections.abc import Mapping
from dataclasses import replace

from .._feedback import InputError
from .._i18n import _
from .._text import list_briefly
from ..data import convert_length
from ..data._units import LENGTH_TYPE_NAMES
from ..project import Entry, Estimate, Result
from ..project._parameters import PARAMETERS, PARTNERS
from ._framework import LENGTH, Changes
from ._registry import ANALYSES


def adopt(entry: Entry, result: Result) -> Entry:
    """The result's estimates enter the stock, each remembering what it rests on."""
    adopted = {value.stock: value for value in result.values if value.stock}
    used = {
        option.stock: result.options[option.name]
        for option in ANALYSES[result.analysis].options
        if option.stock and result.options.get(option.name) is not None and option.stock not in adopted
    }
    estimates = {}
    for name, value in adopted.items():
        partners = {other: float(adopted[other].value) for other in PARTNERS.get(name, ()) if other in adopted}
        estimates[name] = Estimate(
            float(value.value), value.low, value.high, result.analysis, used | partners, result.fingerprint
        )
    return set_parameters(entry, estimates)


def set_parameters(entry: Entry, estimates: Mapping[str, Estimate | None]) -> Entry:
    """Values typed on single pages give way, or those pages would quietly go on with old numbers."""
    entry = replace(entry, stock=entry.stock.updated(estimates))
    for name in entry.settings.keys() & ANALYSES.keys():
        outdated = [option.name for option in ANALYSES[name].options if estimates.get(option.stock or "")]
        entry = entry.with_settings(name, dict.fromkeys(outdated))
    return entry


def copy_parameters(entry: Entry, source: Entry) -> Entry:
    """The other dataset's parameters, in this one's unit: growth from tags, say, for a catch curve from lengths."""
    kinds = {each.data.length_type for each in (entry, source) if each.data and each.data.length_type}
    if len(kinds) > 1:
        message = _("The two datasets measure different lengths ({kinds}). Convert one of them first.")
        raise InputError(message.format(kinds=list_briefly(sorted(_(LENGTH_TYPE_NAMES[kind]) for kind in kinds))))
    if entry.unit is None or source.unit is None:
        raise InputError(_("First say which unit the lengths of both datasets are in."))
    ratio = convert_length(1, source.unit, entry.unit)
    factors = {name: ratio if parameter.unit == LENGTH else 1.0 for name, parameter in PARAMETERS.items()}
    if ratio != 1 and source.stock.get("a"):
        if (b := source.stock.get("b")) is None:
            raise InputError(_("a cannot be converted to another unit without b."))
        factors["a"] = ratio**-b
    estimates = {
        name: Estimate(
            each.value * factors[name],
            each.low and each.low * factors[name],
            each.high and each.high * factors[name],
            each.source,
            {other: used * factors[other] for other, used in each.inputs.items()},
        )
        for name, each in source.stock.estimates.items()
    }
    return set_parameters(entry, estimates)


def set_options(entry: Entry, analysis: str, changes: Changes) -> Entry:
    shared = {option.name for option in ANALYSES[analysis].options if option.shared} & changes.keys()
    for name, other in ANALYSES.items() if shared else ():
        if common := [option.name for option in other.options if option.shared and option.name in shared]:
            entry = entry.with_settings(name, {option: changes[option] for option in common})
    return entry.with_settings(analysis, changes)
