"""Where a step is kept, what a parameter follows, and what a group takes over from the whole stock."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from fisatpy._base import InputError
from fisatpy.data import LengthFrequency
from fisatpy.project import Entry, Estimate, Link, Project, Result
from fisatpy.project._internal import (
    PARAMETERS,
    PARTNERS,
    estimate_in_unit,
    is_same,
    is_typed,
    length_ratio,
    main_entries,
    main_entry,
    sex_of_group,
)
from fisatpy.report import Value
from fisatpy.report._internal import trusted_limits

from .analysis import ANALYSES, AnyAnalysis
from .common import sample_choices
from .options import Known

_MOST_PASSES = 6


def home_entry(analysis: AnyAnalysis, entry: Entry, project: Project) -> Entry:
    """The entry that holds the analysis's options and result while `entry` is in view."""
    if analysis.scope == "project":
        return project.general
    if analysis.scope == "stock":
        return main_entry(project, entry, "") or entry
    return entry if analysis.data_types else main_entry(project, entry, entry.group) or entry


def link_of(project: Project, entry: Entry, name: str) -> Link | None:
    """What the parameter follows. A group that has made no choice of its own takes that of all the animals."""
    estimate, own = entry.stock.estimates.get(name), entry.stock.links.get(name)
    if is_typed(estimate):
        return None
    whole = None if own or not entry.group else main_entry(project, entry, "")
    if whole is None:
        return own
    chosen = link_of(project, whole, name)
    if chosen and chosen.analysis in ANALYSES and (source := project.find(chosen.entry)):
        analysis = ANALYSES[chosen.analysis]
        for member in project.stock_entries(entry):
            # Its own lengths for a step on lengths, and its own weights for one on weights.
            if member.group == entry.group and (not analysis.data_types or type(member.data) is type(source.data)):
                return Link(member.key, analysis.name)
        if analysis.values_by_sex and sex_of_group(entry.group):
            return chosen
    return Link(whole.key) if chosen or name in whole.stock.estimates else None


def settings_of(project: Project, entry: Entry, page: str) -> Mapping[str, Any]:
    """The options set on a page. On the steps of its parameters, a group starts from those of the whole stock."""
    own = entry.settings.get(page, {})
    parent = _settings_source(project, entry, page) if entry.group and page in ANALYSES else None
    if parent is None:
        return own
    inherited = dict(settings_of(project, parent, page))
    for option in ANALYSES[page].options:
        if option.choices is sample_choices and option.name in inherited:
            inherited[option.name] = _same_samples(inherited[option.name], parent, entry, project)
        if option.stock and is_typed(entry.stock.estimates.get(option.stock)):
            inherited.pop(option.name, None)
    return {name: value for name, value in {**inherited, **own}.items() if value is not None}


def _settings_source(project: Project, entry: Entry, page: str) -> Entry | None:
    """The dataset on which the whole stock takes this step, or the wider group that the entry was chosen from."""
    analysis, whole = ANALYSES[page], main_entry(project, entry, "")
    if whole is None or (analysis.data_types and not isinstance(entry.data, LengthFrequency)):
        return None  # rows are chosen by number, and a group has other rows
    step = next((link for link in whole.stock.links.values() if link.analysis == page), None)
    parent = project.find(entry.recipe.parent) if entry.recipe else None
    if step is None or (parent and parent.group == entry.group):
        return None
    source = parent if parent and parent.group else project.find(step.entry)
    return source and home_entry(analysis, source, project)


def _same_samples(chosen: Any, parent: Entry, entry: Entry, project: Project) -> Any:
    """Samples are chosen by number, but a group may number those dates otherwise."""
    theirs, ours = (sample_choices(Known(each, project, {})) for each in (parent, entry))
    many = isinstance(chosen, tuple | list)
    dates = {theirs.get(number) for number in (chosen if many else [chosen])}
    numbers = tuple(number for number, day in ours.items() if day in dates)
    return numbers if many else next(iter(numbers), None)


def offered_parameters(result: Result) -> dict[str, Value]:
    """The parameters that a result gives."""
    return {value.stock: value for value in result.values if value.stock}


def linked_estimate(project: Project, entry: Entry, name: str, link: Link) -> Estimate | None:
    """What the link gives now, in the entry's unit. A step that has failed or not yet run leaves the last value."""
    source, last = project.find(link.entry), entry.stock.estimates.get(name)
    if source is None:
        return last
    together: Collection[str] = PARTNERS.get(name, ())
    if link.analysis is None:
        estimate, b = source.stock.estimates.get(name), source.stock.get("b")
    else:
        result = source.results.get(link.analysis)
        if result is None or result.problem:
            return last
        estimate = _estimate_of(result, name, sex_of_group(entry.group))
        together, exponent = offered_parameters(result), offered_parameters(result).get("b")
        b = float(exponent.value) if exponent else None
    if estimate is None:
        return None
    # A value typed on the step's own page cannot contradict a stock that has none.
    inputs = {other: used for other, used in estimate.inputs.items() if other in together or entry.stock.get(other)}
    fingerprint = estimate.fingerprint if source.key == entry.key else None
    estimate = replace(estimate, inputs=inputs, fingerprint=fingerprint, origin=source.key)
    return estimate_in_unit(name, estimate, length_ratio(source, entry), b)


def _estimate_of(result: Result, name: str, sex: str | None) -> Estimate | None:
    given = offered_parameters(result)
    if name not in given:
        return None
    used = {
        option.stock: result.options[option.name]
        for option in (ANALYSES[result.analysis].options if result.analysis in ANALYSES else ())
        if option.stock and option.stock not in given and result.options.get(option.name) is not None
    }
    partners = {other: float(given[other].value) for other in PARTNERS.get(name, ()) if other in given}
    value = given[name]
    if sex and result.analysis in ANALYSES and ANALYSES[result.analysis].values_by_sex:
        value = next((each for each in result.values if each.name == f"{value.name}_{sex}"), value)
    low, high = trusted_limits(value)
    return Estimate(float(value.value), low, high, result.analysis, used | partners, result.fingerprint)


def with_links_settled(project: Project) -> Project:
    """The project with every linked parameter at the value that its link gives. It runs no analysis."""
    for _pass in range(_MOST_PASSES):
        before = project
        for first in main_entries(project):
            if (first.stock.links or first.group) and (entry := project.find(first.key)):
                estimates = {name: each for name in PARAMETERS if (each := _settled_estimate(project, entry, name))}
                if estimates != entry.stock.estimates:
                    project = project.replaced(replace(entry, stock=replace(entry.stock, estimates=estimates)))
        if project is before:
            break
    return project


def _settled_estimate(project: Project, entry: Entry, name: str) -> Estimate | None:
    last, link = entry.stock.estimates.get(name), link_of(project, entry, name)
    if link is None:
        return None if last and last.origin is not None and entry.group else last
    estimate = linked_estimate(project, entry, name, link)
    if last and is_unconfirmed(last) and not _confirms(project, link, estimate, last):
        return last
    try:
        if estimate:
            PARAMETERS[name].bounds.check(estimate.value, "", name)
    except InputError:
        return last
    return estimate


def is_unconfirmed(estimate: Estimate) -> bool:
    """Format 1 copied values. Such a one may have been published, so it changes only when the user asks."""
    return estimate.source is not None and estimate.origin is None


def _confirms(project: Project, link: Link, estimate: Estimate | None, last: Estimate) -> bool:
    source = project.find(link.entry)
    result = source.results.get(link.analysis or "") if source else None
    is_rerun = link.analysis is None or (result and result.reads is not None)
    return bool(source and is_rerun and estimate and is_same(estimate.value, last.value))
