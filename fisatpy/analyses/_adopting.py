"""Passes values from page to page: through the stock parameters, and through shared options."""

from collections.abc import Mapping
from dataclasses import replace

from ..project import Entry, Estimate, Result
from ._framework import Changes
from ._registry import ANALYSES


def adopt(entry: Entry, result: Result) -> Entry:
    """The result's estimates enter the stock, each remembering what it rests on."""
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


def set_options(entry: Entry, analysis: str, changes: Changes) -> Entry:
    shared = {option.name for option in ANALYSES[analysis].options if option.shared} & changes.keys()
    for name, other in ANALYSES.items() if shared else ():
        if common := [option.name for option in other.options if option.shared and option.name in shared]:
            entry = entry.with_settings(name, {option: changes[option] for option in common})
    return entry.with_settings(analysis, changes)
