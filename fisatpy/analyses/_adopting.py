"""Passes results on through the stock parameters."""

from collections.abc import Mapping
from dataclasses import replace

from ..project import Entry, Estimate, Result
from ._registry import ANALYSES


def adopt(entry: Entry, result: Result) -> Entry:
    """ "Use these values": the result's estimates enter the stock, each remembering what it rests on."""
    adopted = {value.stock: value for value in result.values if value.stock}
    used = {
        option.stock: result.options[option.name]
        for option in ANALYSES[result.analysis].options
        if option.stock and result.options.get(option.name) is not None and option.stock not in adopted
    }
    estimates = {
        name: Estimate(float(value.value), value.low, value.high, result.analysis, used, result.fingerprint)
        for name, value in adopted.items()
    }
    return set_parameters(entry, estimates)


def set_parameters(entry: Entry, estimates: Mapping[str, Estimate | None]) -> Entry:
    """Values typed on single pages give way, or those pages would quietly go on with old numbers."""
    entry = replace(entry, stock=entry.stock.updated(estimates))
    for name in entry.settings.keys() & ANALYSES.keys():
        outdated = [option.name for option in ANALYSES[name].options if estimates.get(option.stock or "")]
        entry = entry.with_settings(name, dict.fromkeys(outdated))
    return entry
