"""The project: its datasets, gathered in stocks."""

import re
from dataclasses import KW_ONLY, dataclass, field, replace

from fisatpy._base import N_, _
from fisatpy.data import Dataset

from ._entry import Entry, KeptRun, stock_of
from ._sharing import with_shared_parameters

GENERAL = -1
"""The key of `Project.general`."""
SEX_GROUPS = {"F": N_("females"), "M": N_("males")}
_SEXES = tuple(SEX_GROUPS.values())
_SEX_IN_GROUP = re.compile(rf"(^|, )({'|'.join(_SEXES)})(?=$|, | \()")


@dataclass(frozen=True, eq=False)
class Project:
    """Datasets, gathered in stocks. Each edit returns a new project.

    No key up to `last_key` is ever given again. That field is the program's own, and may change.

    Parameters
    ----------
    entries : tuple of Entry, optional
    kept : tuple of KeptRun, optional
    general : Entry, optional
        It holds the work that belongs to no dataset.

    Examples
    --------
    >>> project = Project().added(Entry("lengths"))
    >>> project = project.added(Entry("ages"), beside=project.entries[0])
    >>> [entry.name for entry in project.stock_entries(project.entries[1])]
    ['lengths', 'ages']
    """

    entries: tuple[Entry, ...] = ()
    kept: tuple[KeptRun, ...] = ()
    _: KW_ONLY
    general: Entry = field(default_factory=lambda: Entry("", key=GENERAL))
    last_key: int = 0

    def find(self, key: int | None) -> Entry | None:
        return self.general if key == GENERAL else next((entry for entry in self.entries if entry.key == key), None)

    def holding(self, kind: type[Dataset]) -> tuple[Entry, ...]:
        """The entries whose data are of this kind."""
        return tuple(entry for entry in self.entries if isinstance(entry.data, kind))

    def stock_entries(self, entry: Entry) -> tuple[Entry, ...]:
        """The datasets of the stock that `entry` belongs to, with the one that founded it first."""
        key = stock_of(entry)
        return tuple(sorted((each for each in self.entries if stock_of(each) == key), key=lambda each: each.key != key))

    def added(self, entry: Entry, *, beside: Entry | None = None) -> "Project":
        """A copy with `entry` last, under a key and a name of its own: in the stock of `beside`, or as a new stock."""
        key = self._highest_key + 1
        name = unused_name(entry.name, {other.name for other in self.entries})
        entry = replace(_with_key(entry, key), name=name, stock_key=key, group=entry.group if beside else "")
        if beside:
            unit = entry.stock.unit or beside.unit
            stock = replace(entry.stock, unit=unit, species=beside.stock.species)
            entry = replace(entry, stock_key=stock_of(beside), stock=stock)
            if first := main_entry(self, beside, entry.group):
                entry = with_shared_parameters(first, entry)
        return replace(self, entries=(*self.entries, entry), last_key=key)

    def replaced(self, entry: Entry) -> "Project":
        """A copy with `entry` in place of the one with its key. The datasets of its group get its parameters too."""
        before = self.find(entry.key)
        if before is None:
            return self
        if entry.key == GENERAL:
            return replace(self, general=entry)
        if entry.stock_key is None and before.stock_key is not None:
            entry = replace(entry, stock_key=before.stock_key)
        first = main_entry(self, entry, entry.group)
        if entry.recipe and entry.unit != before.unit and first and first.key != entry.key:
            entry = before = with_shared_parameters(first, entry)
        is_changed = entry.stock is not before.stock or entry.unit != before.unit

        def following(other: Entry) -> Entry:
            if other.key == entry.key:
                return entry
            if not is_changed or stock_of(other) != stock_of(entry):
                return other
            if other.stock.species != entry.stock.species:
                other = replace(other, stock=replace(other.stock, species=entry.stock.species))
            return with_shared_parameters(entry, other, before) if other.group == entry.group else other

        return replace(self, entries=tuple(map(following, self.entries)))

    def removed(self, key: int) -> "Project":
        """Datasets that were made from it keep the data that they have."""
        entries = tuple(
            replace(entry, recipe=None) if entry.recipe and entry.recipe.parent == key else entry
            for entry in self.entries
            if entry.key != key
        )
        return replace(self, entries=entries, last_key=self._highest_key)

    @property
    def _highest_key(self) -> int:
        return max([self.last_key, *(entry.key for entry in self.entries)])


def _with_key(entry: Entry, key: int) -> Entry:
    """Parameters that followed the entry's own steps go on doing so."""
    old, stock = entry.key, entry.stock
    links = {name: replace(link, entry=key) if link.entry == old else link for name, link in stock.links.items()}
    estimates = {
        name: replace(each, origin=key) if each.origin == old else each for name, each in stock.estimates.items()
    }
    return replace(entry, key=key, stock=replace(stock, links=links, estimates=estimates))


def main_entry(project: Project, entry: Entry, group: str) -> Entry | None:
    """The first dataset of this group of the entry's stock."""
    return next((each for each in project.stock_entries(entry) if each.group == group), None)


def main_entries(project: Project) -> list[Entry]:
    """One dataset for each set of parameters, with all the animals of a stock ahead of its groups."""
    found: dict[tuple[int, str], Entry] = {}
    for entry in sorted(project.entries, key=lambda each: (bool(each.group), each.key != stock_of(each))):
        found.setdefault((stock_of(entry), entry.group), entry)
    return list(found.values())


def stock_name(project: Project, entry: Entry) -> str:
    return entry.stock.species or next(iter(project.stock_entries(entry)), entry).name


def group_name(label: str) -> str:
    """As a group is kept: the sexes in English, so that they are the same groups in any language."""
    return ", ".join({_(sex): sex for sex in _SEXES}.get(part, part) for part in label.split(", "))


def group_label(group: str) -> str:
    return _SEX_IN_GROUP.sub(lambda found: found[1] + _(found[2]), group)


def sex_of_group(group: str) -> str | None:
    """One of `SEX_GROUPS`, if the group holds only that sex, as “2020, females” does."""
    found = _SEX_IN_GROUP.search(group)
    return found[2] if found else None


def unused_group(project: Project, stock: Entry, group: str, data: Dataset | None) -> str:
    """Two choices of animals never share their parameters just because they have one name."""
    return unused_name(group, {each.group for each in project.stock_entries(stock) if type(each.data) is type(data)})


def unused_name(wanted: str, taken: set[str]) -> str:
    name, number = wanted, 1
    while name in taken:
        number += 1
        name = f"{wanted} ({number})"
    return name
