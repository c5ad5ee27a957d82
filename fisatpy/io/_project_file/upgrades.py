"""Upgrades of a project's document from older formats. They name analyses and options as those formats knew them."""

import copy
import math
import re
from collections.abc import Callable
from typing import Any

Document = dict[str, Any]

_GROWTH = ("linf", "k")
_FITTED_WITH_GROWTH = ("z", "lc", "l75")
_LIFE_HISTORY = {"linf", "k", "t0", "c", "wp", "m", "a", "b"}
_MM = {"mm": 1, "cm": 10}
_FACTS = {"temperature": 40, "max_age": 500, "maturity_age": 500}  # the most that each may be
_OF_THE_PROJECT = ("penna", "penna-sweep", "sra-batch")
_HOLDING_KEYS = ("datasets", "fleets", "fleet", "stocks", "curve", "series")
_READING_ADVICE = re.compile(r"(?<=\. )(Set|Defina) [a-z_]+ .*")


def _to_format_2(document: Document) -> Document:
    """Each dataset becomes a stock, and each adopted value follows its page if that page still gives it."""
    entries = [_entry_to_format_2(entry) for entry in document["entries"]]
    entries = [_with_copies_linked(entry, entries) for entry in entries]
    in_view_first = sorted(entries, key=lambda entry: entry["key"] != document.get("entry"))
    general: Document = {"name": "", "key": -1, "kind": None, "settings": {}, "results": {}}
    for name in _OF_THE_PROJECT:
        # The entries keep theirs as well, since there is room here for only one run of each.
        holders = [entry for part in ("results", "settings") for entry in in_view_first if name in entry[part]]
        for part in ("results", "settings"):
            if holders and name in holders[0][part]:
                general[part][name] = holders[0][part][name]
    mentioned = [
        key
        for entry in entries
        for options in entry["settings"].values()
        for name in _HOLDING_KEYS
        for key in (options[name] if isinstance(options.get(name), list) else [options.get(name)])
        if isinstance(key, int)
    ]
    kept = [{**run, "entry": _entry_of_kept(run, entries)} for run in document["kept"]]
    return {**document, "entries": entries, "kept": kept, "general": general, "last_key": max(mentioned, default=0)}


def _entry_to_format_2(entry: Document) -> Document:
    stock, settings = copy.deepcopy(entry["stock"]), copy.deepcopy(entry["settings"])
    estimates, links = stock["estimates"], {}
    for name, estimate in estimates.items():
        result = entry["results"].get(estimate["source"])
        given = {value["stock"]: value["value"] for value in result["values"] if value["stock"]} if result else {}
        if name in given and math.isclose(given[name], estimate["value"], rel_tol=1e-9):
            links[name] = {"entry": entry["key"], "analysis": estimate["source"]}
            if name in _FITTED_WITH_GROWTH:
                estimate["inputs"] |= {other: given[other] for other in _GROWTH if other in given}
            # Adopting used to clear a value that had been typed on the very page, which then read it from the stock.
            if result["options"].get(name) == estimate["value"]:
                settings.setdefault(estimate["source"], {}).setdefault(name, estimate["value"])
    typed = settings.get("natural-mortality", {})
    for name, most in _FACTS.items():
        if isinstance(typed.get(name), int | float) and 0 < typed[name] <= most:
            estimates[name] = {"value": typed[name]}
    entry = {**entry, "notices": [_with_advice_apart(notice) for notice in entry.get("notices", ())]}
    return {**entry, "stock": {**stock, "links": links}, "settings": settings, "stock_key": entry["key"]}


def _with_advice_apart(notice: Document) -> Document:
    """The reader's notices ended with the option to set, which a report leaves out."""
    advice = _READING_ADVICE.search(notice["message"])
    return {**notice, "advice": advice.group()} if advice else notice


def _with_copies_linked(entry: Document, entries: list[Document]) -> Document:
    """Life history that "Copy from a dataset" brought follows that dataset, if it still holds the same value."""
    links, (unit, kind) = dict(entry["stock"]["links"]), _measure(entry)
    for other in entries:
        its_unit, its_kind = _measure(other)
        if other is entry or not (unit and its_unit) or (kind or "total") != (its_kind or "total"):
            continue
        for name in _LIFE_HISTORY & other["stock"]["links"].keys() & entry["stock"]["estimates"].keys() - links.keys():
            ours, theirs = entry["stock"]["estimates"][name], other["stock"]["estimates"][name]
            power = {"linf": 1, "a": -other["stock"]["estimates"].get("b", {}).get("value", 0)}.get(name, 0)
            value = theirs["value"] * (_MM[its_unit] / _MM[unit]) ** power
            is_copy = not ours.get("fingerprint") and ours.get("source") == theirs.get("source")
            if is_copy and math.isclose(ours["value"], value, rel_tol=1e-9):
                links[name] = {"entry": other["key"], "analysis": None}
    return {**entry, "stock": {**entry["stock"], "links": links}}


def _measure(entry: Document) -> tuple[str | None, str | None]:
    data = entry.get("data") or {}
    return data.get("unit") or entry["stock"].get("unit"), data.get("length_type")


def _entry_of_kept(run: Document, entries: list[Document]) -> int | None:
    """The dataset that still has the run's name, or else one on which some result saw the same data."""
    fingerprint = run["result"]["fingerprint"]
    named = (entry for entry in entries if entry["name"] == run["dataset_name"])
    alike = (e for e in entries if fingerprint and any(r["fingerprint"] == fingerprint for r in e["results"].values()))
    return next((entry["key"] for entry in (*named, *alike)), None)


UPGRADES: tuple[Callable[[Document], Document], ...] = (_to_format_2,)
"""Step n turns a document of format n + 1 into the next format."""
