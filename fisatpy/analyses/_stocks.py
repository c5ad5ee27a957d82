"""Which datasets make up a stock, and the facts that they share."""

from collections.abc import Sequence
from dataclasses import replace

from .._feedback import InputError
from .._i18n import _
from .._plain import to_plain
from ..data import Dataset, LengthType, LengthUnit
from ..project import Entry, Project
from ..project._entry import stock_of
from ..project._project import main_entry
from ..project._sharing import shared
from ._adopting import fresh, require_same_measure
from ._framework.links import settled


def stocks(project: Project) -> list[Entry]:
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
        project = project.added(entry, beside=beside and fresh(project, beside))
        beside = beside or project.entries[-1]
    return project


def joined(project: Project, entry: Entry, target: Entry) -> Project:
    """The entry's whole stock becomes part of the target's, whose parameters win where both have one."""
    moved, key = project.stock_entries(entry), stock_of(target)
    for one in moved:
        for other in project.stock_entries(target):
            _require_alike(one, other)
    for one in moved:
        if first := main_entry(project, target, one.group):
            seen = shared(one, first).stock
            gaps = [name for name in seen.estimates if name not in first.stock.estimates]
            estimates = {**{name: seen.estimates[name] for name in gaps}, **first.stock.estimates}
            links = {**{name: seen.links[name] for name in gaps if name in seen.links}, **first.stock.links}
            project = project.replaced(replace(first, stock=replace(first.stock, estimates=estimates, links=links)))
            one = shared(fresh(project, first), one)
        one = replace(one, stock_key=key, stock=replace(one.stock, species=target.stock.species))
        project = replace(project, entries=tuple(one if each.key == one.key else each for each in project.entries))
    return settled(project)


def set_apart(project: Project, entry: Entry) -> Project:
    """The dataset, and all made from it, become a stock of their own. Each side keeps the steps on its own data."""
    members = project.stock_entries(entry)
    moved = {each.key for each in members if entry.key in (source.key for source in lineage(project, each))}
    if len(moved) == len(members):
        raise InputError(_("This dataset is a stock of its own already."))
    key = max(project.last_key, *(each.key for each in project.entries)) + 1

    def parted(each: Entry) -> Entry:
        if each not in members:
            return each
        other_side = {member.key for member in members if (member.key in moved) != (each.key in moved)}
        stock = each.stock.updated({name: None for name, link in each.stock.links.items() if link.entry in other_side})
        if each.key not in moved:
            return replace(each, stock=stock)
        group = "" if each.group == entry.group else each.group
        return replace(each, stock=replace(stock, species=""), stock_key=key, group=group)

    return settled(replace(project, entries=tuple(map(parted, project.entries)), last_key=key))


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
    return settled(project)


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
