"""The lengths that a stock is assessed on, and the groups that they can be split into."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from fisatpy._base import InputError, Notice, _, advice_in
from fisatpy.analyses._framework import Known, sex_label
from fisatpy.analyses._samples import Choose, year_choices
from fisatpy.data import LengthFrequency
from fisatpy.methods.samples._internal import adult_sexes, recorded_sites
from fisatpy.project import Entry, Project

MOST_GROUPS = 12

FoundT = TypeVar("FoundT")


@dataclass(frozen=True)
class Group:
    """`name` ends the names of its values; `choice` holds the options of Choose samples that make it."""

    name: str
    label: str
    choice: Mapping[str, Any]


def assessed_lengths(project: Project, entry: Entry) -> Entry | None:
    """The stock's lengths that its Z or its growth comes from, or else the first that it has."""
    own = [e for e in project.stock_entries(entry) if not e.group and isinstance(e.data, LengthFrequency)]
    for name in ("z", "k", "linf"):
        entry.stock.get(name)  # a link changes only along with its estimate, so this notes it as read
        link = entry.stock.links.get(name)
        if found := next((each for each in own if link and link.analysis and each.key == link.entry), None):
            return found
    return next(iter(own), None)


def ways_to_group(project: Project, entry: Entry) -> dict[str, list[Group]]:
    """Each way in which the lengths give from two to a dozen groups."""
    lengths = assessed_lengths(project, entry)
    if lengths is None or not isinstance(data := lengths.data, LengthFrequency):
        return {}
    sexes = [
        Group(
            {"F": "females", "M": "males"}.get(sex, _plain(sex)),
            sex_label(sex),
            {"only_sex": sex, "share_unsexed": True},
        )
        for sex in adult_sexes(data)
    ]
    years = [
        Group(label, label, {"only_year": year}) for year, label in year_choices(Known(lengths, project, {})).items()
    ]
    sites = [Group(_plain(site), site, {"only_site": site}) for site in recorded_sites(data)]
    found = {"sex": sexes, "year": years, "site": sites}
    return {way: _named_apart(groups) for way, groups in found.items() if 2 <= len(groups) <= MOST_GROUPS}


def entry_of(group: Group, project: Project, entry: Entry) -> Entry | None:
    for each in project.stock_entries(entry):
        if each.recipe and each.recipe.analysis == Choose.name and each.recipe.options == group.choice:
            return each
    return None


def assessed_groups(
    project: Project, entry: Entry, by: str, assess: Callable[[Group, Entry], FoundT], problems: list[Notice]
) -> list[FoundT]:
    """One group that fails is named in `problems`, and the others finish."""
    found, lengths = [], assessed_lengths(project, entry)
    for group in ways_to_group(project, entry).get(by, ()):
        own = entry_of(group, project, entry)
        try:
            if not (own and own.recipe and lengths and own.recipe.parent == lengths.key):
                raise InputError(not_run())
            found.append(assess(group, own))
        except InputError as error:
            message = _("{groups}: {message}").format(groups=group.label, message=error)
            problems.append(Notice("group-not-assessed", message, advice=advice_in(error)))
    return found


def not_run() -> str:
    return _("The assessment has yet to be run. Press Assess to run growth, mortality and yield.")


def _plain(label: str) -> str:
    letters = unicodedata.normalize("NFKD", label).encode("ascii", "ignore").decode()
    return re.sub(r"\W+", "_", letters).strip("_").lower()


def _named_apart(groups: list[Group]) -> list[Group]:
    names = [group.name for group in groups]
    if len({"", "all", "low", "high", "se", "parameter", "source", *names}) == len(names) + 7:
        return groups
    return [Group(f"group_{number}", each.label, each.choice) for number, each in enumerate(groups, 1)]


def all_label() -> str:
    return _("All")
