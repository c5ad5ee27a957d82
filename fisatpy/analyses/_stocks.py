"""Which datasets make up a stock, and the facts that they share."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from fisatpy._base import InputError, _
from fisatpy._plain import to_plain
from fisatpy.data import Dataset, LengthType, LengthUnit
from fisatpy.project import Entry, Estimate, Link, Project
from fisatpy.project._internal import (
    PARAMETERS,
    length_ratio,
    main_entries,
    main_entry,
    stock_of,
    unused_group,
    with_shared_parameters,
)

from ._adopting import latest_entry, require_same_measure
from ._framework import ANALYSES, LENGTH, Node, currency_of, link_of, settings_of, with_links_settled


def first_of_each_stock(project: Project) -> list[Entry]:
    """The first dataset of each stock."""
    found: dict[int, Entry] = {}
    for entry in project.entries:
        if stock_of(entry) not in found or entry.key == stock_of(entry):
            found[stock_of(entry)] = entry
    return list(found.values())


def may_join(project: Project, stock: Entry, data: Dataset) -> bool:
    try:
        for member in project.stock_entries(stock):
            _require_alike(member, Entry("", data))
    except InputError:
        return False
    return True


def _require_alike(one: Entry, other: Entry) -> None:
    """Catches, say, have no lengths that could differ."""
    if all(each.data and (each.data.unit or each.data.length_type) for each in (one, other)):
        require_same_measure(one, other)


def with_datasets(project: Project, entries: Sequence[Entry], beside: Entry | None = None) -> Project:
    """Adds the datasets of one stock: to the stock of `beside`, or as a new one."""
    for entry in entries:
        project = project.added(entry, beside=beside and latest_entry(project, beside))
        beside = beside or project.entries[-1]
    return project


def with_stocks_joined(project: Project, entry: Entry, target: Entry) -> Project:
    """The entry's whole stock becomes part of the target's, whose parameters win where both have one."""
    moved, hosts = project.stock_entries(entry), project.stock_entries(target)
    for one in moved:
        for other in hosts:
            _require_alike(one, other)
    # They go last, and none may pass for its founder: the first dataset of a group holds pages for all the others.
    project, key = replace(project, entries=(*(e for e in project.entries if e not in moved), *moved)), stock_of(target)
    if key in (one.key for one in moved):
        key = _unused_key(project)
        entries = tuple(replace(each, stock_key=key) if each in hosts else each for each in project.entries)
        project = replace(project, entries=entries, last_key=key)
        target = latest_entry(project, target)
    groups = {"": ""}
    for one in moved:
        groups.setdefault(one.group, unused_group(project, target, one.group, one.data))
    project = _without_following(project, target, {one.key for one in moved})
    for one in moved:
        one = replace(latest_entry(project, one), group=groups[one.group])
        if first := main_entry(project, target, one.group):
            seen = with_shared_parameters(one, first).stock
            gaps = [name for name in seen.estimates if name not in first.stock.estimates]
            estimates = {**{name: seen.estimates[name] for name in gaps}, **first.stock.estimates}
            links = {**{name: seen.links[name] for name in gaps if name in seen.links}, **first.stock.links}
            links |= {name: link for name, link in seen.links.items() if name not in {*estimates, *links}}
            project = project.replaced(replace(first, stock=replace(first.stock, estimates=estimates, links=links)))
            # The page that a parameter follows must be the one that the user will see.
            pages = {link.analysis or "" for link in links.values() if link.entry == one.key} & _pages_without_data()
            project = _handed_over(project, one, latest_entry(project, first), pages)
            one = with_shared_parameters(latest_entry(project, first), one)
        one = replace(one, stock_key=key, stock=replace(one.stock, species=target.stock.species))
        project = replace(project, entries=tuple(one if each.key == one.key else each for each in project.entries))
    return with_links_settled(project)


def _unused_key(project: Project) -> int:
    return max(project.last_key, *(each.key for each in project.entries)) + 1


def _without_following(project: Project, target: Entry, keys: Collection[int]) -> Project:
    """Clears what the target's stock takes from these datasets, or it would follow itself once they have joined it."""
    currency = currency_of(project)
    for first in (each for each in main_entries(project) if stock_of(each) == stock_of(target)):
        followed = [
            name
            for name, link in first.stock.links.items()
            if link.analysis is None
            and any(
                node.key in keys and node.name == name
                for node in currency.with_upstream(Node("parameter", first.key, name))
            )
        ]
        project = project.replaced(replace(first, stock=first.stock.updated(dict.fromkeys(followed))))
    return project


def _on_its_own(project: Project, entry: Entry, *, steps_only: bool = False) -> Project:
    """A group makes its own what it took over from the whole stock, which it is about to lose."""
    whole = main_entry(project, entry, "")
    if whole is None or not entry.group:
        return project
    typed: dict[str, Estimate] = {}
    links: dict[str, Link] = {}
    for name in PARAMETERS:
        link, estimate = link_of(project, entry, name), entry.stock.estimates.get(name)
        if steps_only and link == Link(whole.key):
            continue
        if link := whole.stock.links.get(name) if link == Link(whole.key) else link:
            links[name] = link
        elif estimate and not estimate.source:
            typed[name] = replace(estimate, origin=None)
    alone = project.replaced(replace(entry, stock=replace(entry.stock.updated(typed), links=links)))
    for each in (each for each in project.stock_entries(entry) if each.group == entry.group):
        settings = {page: found for page in ANALYSES if (found := settings_of(project, each, page))}
        alone = alone.replaced(replace(latest_entry(alone, each), settings={**each.settings, **settings}))
    return alone


def without_entry(project: Project, entry: Entry) -> Project:
    """Removes a dataset, but not what it held for others: its groups' choices, and the pages that take no data."""
    members = [each for each in project.stock_entries(entry) if each.key != entry.key]
    heir = next((each for each in members if each.group == entry.group), None)
    made_from_it = {each.group for each in members if entry in lineage(project, each)}
    for each in main_entries(project) if not entry.group else ():
        if stock_of(each) == stock_of(entry) and (heir is None or each.group in made_from_it):
            project = _on_its_own(project, latest_entry(project, each), steps_only=heir is not None)
    if heir and (first := main_entry(project, entry, entry.group)) and first.key == entry.key:
        project = _handed_over(project, entry, latest_entry(project, heir), _pages_without_data())
    return with_links_settled(project.removed(entry.key))


def _pages_without_data() -> set[str]:
    """The first dataset of a group holds these for all its datasets."""
    return {name for name, each in ANALYSES.items() if each.scope == "stock" or not each.data_types}


def _handed_over(project: Project, entry: Entry, heir: Entry, pages: Collection[str]) -> Project:
    """These pages move to the heir, and what followed them, or the entry's parameters, follows it."""
    ratio = length_ratio(entry, heir)
    settings = {page: _in_other_unit(page, each, ratio) for page, each in entry.settings.items() if page in pages}
    results = {page: each for page, each in entry.results.items() if page in pages}
    heir = replace(heir, settings={**heir.settings, **settings}, results={**heir.results, **results})

    def redirected(each: Entry) -> Entry:
        links = {
            name: replace(link, entry=heir.key) if link.entry == entry.key and link.analysis in {None, *pages} else link
            for name, link in each.stock.links.items()
        }
        return replace(each, stock=replace(each.stock, links=links))

    return replace(project, entries=tuple(map(redirected, project.replaced(heir).entries)))


def _in_other_unit(page: str, settings: Mapping[str, Any], ratio: float) -> Mapping[str, Any]:
    """The factor a is dropped, since it cannot be converted alone."""
    if ratio == 1:
        return settings
    lengths = {option.name for option in ANALYSES[page].options if option.unit == LENGTH}
    return {
        name: (np.multiply(value, ratio).tolist() if name in lengths and not isinstance(value, str) else value)
        for name, value in settings.items()
        if name != "a"
    }


def set_apart(project: Project, entry: Entry) -> Project:
    """The dataset, and all made from it, become a stock of their own. Each side keeps the steps on its own data."""
    project = _on_its_own(project, entry)
    members = project.stock_entries(entry)
    moved = {each.key for each in members if entry.key in (source.key for source in lineage(project, each))}
    if len(moved) == len(members):
        raise InputError(_("This dataset is a stock of its own already."))
    key = _unused_key(project)

    def parted(each: Entry) -> Entry:
        if each not in members:
            return each
        other_side = {member.key for member in members if (member.key in moved) != (each.key in moved)}
        stock = each.stock.updated({name: None for name, link in each.stock.links.items() if link.entry in other_side})
        if each.key not in moved:
            return replace(each, stock=stock)
        group = "" if each.group == entry.group else each.group
        return replace(each, stock=replace(stock, species=""), stock_key=key, group=group)

    return with_links_settled(replace(project, entries=tuple(map(parted, project.entries)), last_key=key))


def lineage(project: Project, entry: Entry) -> list[Entry]:
    """The entry, then each dataset of its stock that it was made from."""
    parent = project.find(entry.recipe.parent) if entry.recipe else None
    return [entry, *(lineage(project, parent) if parent and stock_of(parent) == stock_of(entry) else ())]


def declare_unit(project: Project, entry: Entry, unit: LengthUnit) -> Project:
    """States the unit where the lengths were read, and converts nothing. Datasets made from them follow."""
    source = lineage(project, entry)[-1]
    if source.recipe or source.unit != entry.unit:
        raise InputError(_("This dataset follows another. Set the unit there."))
    project = project.replaced(source.with_unit(unit))
    for each in project.stock_entries(source):
        if each.stock.unit != unit and (each.unit is None or source in lineage(project, each)):
            project = project.replaced(replace(each, stock=replace(each.stock, unit=unit)))
    return with_links_settled(project)


def declare_length_type(project: Project, entry: Entry, kind: LengthType) -> Project:
    """One kind of length holds for all the datasets of a stock."""
    measured = [each for each in project.stock_entries(entry) if each.data and not each.recipe]
    if not measured:
        raise InputError(_("This stock has no dataset of its own to say that of."))
    for each in measured:
        if each.data and (each.data.unit or each.data.length_type or each.key == entry.key):
            project = project.replaced(replace(each, data=replace(each.data, length_type=kind)))
    return project


def set_species(project: Project, entry: Entry, species: str) -> Project:
    return project.replaced(replace(entry, stock=replace(entry.stock, species=species)))


def earlier_runs(project: Project, page: str) -> list[Entry]:
    """Format 1 kept a Penna run or a batch with each dataset. The project shows one of them; these hold the others."""
    shown = project.general.results.get(page)
    return [
        entry
        for entry in project.entries
        if page in entry.results and not (shown and to_plain(shown.options) == to_plain(entry.results[page].options))
    ]


def with_earlier_run(project: Project, entry: Entry, page: str) -> Project:
    """The project's run and the dataset's change places."""
    for holder, other in (project.general, entry), (entry, project.general):
        holder = replace(holder, settings={**holder.settings, page: other.settings.get(page, {})})
        project = project.replaced(holder.with_result(other.results[page]) if page in other.results else holder)
    return project
