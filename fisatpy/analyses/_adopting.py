"""Sets the stock's parameters, typed or linked to a step, and the options of pages."""

import numbers
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from fisatpy._base import InputError, _, list_briefly
from fisatpy.data import CodendCatch, LengthFrequency
from fisatpy.data._internal import LENGTH_TYPE_NAMES
from fisatpy.project import Entry, Estimate, Link, Project, Result
from fisatpy.project._internal import (
    COMPANIONS,
    OF_THE_SAMPLES,
    PARAMETERS,
    PARTNERS,
    changed_input,
    is_same,
    is_typed,
    main_entries,
    stock_of,
)

from ._framework import (
    ANALYSES,
    AnyAnalysis,
    Changes,
    Node,
    Option,
    currency_of,
    is_unconfirmed,
    link_of,
    offered_parameters,
    settings_of,
    with_links_settled,
)

_FROM_ANY_GROWTH, _ITS_PARAMETERS = "catch-curve", ("z", "lc", "l75")


def latest_entry(project: Project, entry: Entry) -> Entry:
    """The entry as the project now has it."""
    return project.find(entry.key) or entry


def adopt(project: Project, entry: Entry, result: Result) -> Project:
    """From now on, the parameters that the result gives follow its page."""
    given, step = offered_parameters(result), Link(entry.key, result.analysis)
    for name, value in given.items():
        PARAMETERS[name].bounds.check(float(value.value), _(PARAMETERS[name].label), name)
    entry, passed_on = _without_passed_on(project, latest_entry(project, entry), result)
    names = [name for name in given if name not in passed_on]
    names += [
        companion
        for name, companion in COMPANIONS.items()
        if name in names and companion not in given and not is_typed(entry.stock.estimates.get(companion))
    ]
    project = linked(project.replaced(entry.with_result(result)), entry, dict.fromkeys(names, step))
    return _without_loops(project, step)


def _without_passed_on(project: Project, entry: Entry, result: Result) -> tuple[Entry, set[str]]:
    """A page that only repeats a parameter, as the K-scan does L∞, leaves it with its own source.

    If that would part it from the values that it was fitted with, it becomes a value typed on the page instead.
    """
    given, typed = offered_parameters(result), settings_of(project, entry, result.analysis)
    repeated = {
        option.stock: option.name
        for option in ANALYSES[result.analysis].options
        if option.stock in given
        and option.name not in typed
        and is_same(result.options.get(option.name), float(given[option.stock].value))
        and is_same(entry.stock.get(option.stock), result.options[option.name])
        and link_of(project, entry, option.stock) != Link(entry.key, result.analysis)
    }
    passed_on = set(repeated)
    for name in (name for name in PARAMETERS if name in repeated):
        if entry.stock.estimates[name].inputs.keys() & set(PARTNERS.get(name, ())) & (given.keys() - passed_on):
            passed_on.remove(name)
            entry = entry.with_settings(result.analysis, {repeated[name]: result.options[repeated[name]]})
    return entry, passed_on


def _without_loops(project: Project, step: Link) -> Project:
    """Data that were made with a parameter cannot also follow it: they keep the value that they were made with."""
    currency, node = currency_of(project), Node("step", step.entry, step.analysis or "")
    for other in currency.with_upstream(node):
        entry = project.find(other.key) if other.kind == "data" else None
        if entry and entry.recipe and entry.recipe.made and node in currency.with_upstream(other):
            recipe, used = entry.recipe, entry.recipe.made.options
            held = {o.name: used[o.name] for o in ANALYSES[recipe.analysis].options if o.stock and used.get(o.name)}
            project = project.replaced(
                replace(entry, recipe=replace(recipe, options=held | {**recipe.options}, made=None))
            )
    return project


def linked(project: Project, entry: Entry, links: Mapping[str, Link]) -> Project:
    entry = latest_entry(project, entry)
    stock = entry.stock.updated(dict.fromkeys(links))
    project = project.replaced(replace(entry, stock=replace(stock, links={**stock.links, **links})))
    return _after_change(project, entry, links, {link.analysis for link in links.values()})


def set_parameters(project: Project, entry: Entry, values: Mapping[str, float | None]) -> Project:
    """Types these values, or clears them where None. A group's cleared parameter follows all the animals again."""
    entry = latest_entry(project, entry)
    estimates = {name: None if value is None else Estimate(float(value)) for name, value in values.items()}
    project = project.replaced(replace(entry, stock=entry.stock.updated(estimates)))
    return _after_change(project, entry, [name for name, value in values.items() if value is not None], ())


def _after_change(project: Project, entry: Entry, names: Collection[str], spared: Iterable[str | None]) -> Project:
    """Values typed on single pages give way, or those pages would quietly go on with old numbers."""
    for each in (each for each in project.stock_entries(entry) if each.group == entry.group):
        edited = each
        for page in each.settings.keys() & ANALYSES.keys() - set(spared):
            outdated = [o.name for o in ANALYSES[page].options if o.stock in names and o.name in each.settings[page]]
            edited = edited.with_settings(page, dict.fromkeys(outdated)) if outdated else edited
        project = project if edited is each else project.replaced(edited)
    project = with_links_settled(project)
    return _reunited(project, latest_entry(project, entry))


def _reunited(project: Project, entry: Entry) -> Project:
    """Z and selection that were fitted together with a growth that has gone are taken from the catch curve instead."""
    links = {}
    for name in _ITS_PARAMETERS:
        link, estimate = entry.stock.links.get(name), entry.stock.estimates.get(name)
        source = project.find(link.entry) if link else None
        result = source.results.get(link.analysis or "") if link and source else None
        if not (source and result and estimate and isinstance(source.data, LengthFrequency)):
            continue
        gone = [
            other
            for other in ("linf", "k")
            if other in offered_parameters(result) and not is_same(entry.stock.get(other), estimate.inputs.get(other))
        ]
        if gone and not all(_is_refitted_with(entry, result, other) for other in gone):
            links[name] = Link(source.key, _FROM_ANY_GROWTH)
    if not links:
        return project
    return with_links_settled(
        project.replaced(replace(entry, stock=replace(entry.stock, links={**entry.stock.links, **links})))
    )


def _is_refitted_with(entry: Entry, result: Result, name: str) -> bool:
    is_read = f"./parameter/{name}" in (result.reads or {})
    return is_read and is_typed(entry.stock.estimates.get(name))


def with_links_restored(project: Project, stock: int | None = None) -> Project:
    """Parameters that no longer follow any step follow their page again, if there are data for it."""
    for first in main_entries(project):
        entry = latest_entry(project, first)
        if stock not in (None, stock_of(entry)):
            continue
        links: dict[str, Link] = {}
        for name, estimate in entry.stock.estimates.items():
            link = link_of(project, entry, name)
            if link and project.find(link.entry):
                links |= {name: link} if is_unconfirmed(estimate) else {}
            elif estimate.source in ANALYSES:
                analysis = ANALYSES[estimate.source]
                own = (each for each in project.stock_entries(entry) if each.group == entry.group)
                if source := next((each for each in own if analysis.suits(each.data)), None):
                    links[name] = Link(source.key, analysis.name)
        if links:
            released = {name: replace(entry.stock.estimates[name], origin=link.entry) for name, link in links.items()}
            stock_now = replace(entry.stock.updated(released), links={**entry.stock.links, **links})
            project = with_links_settled(project.replaced(replace(entry, stock=stock_now)))
        entry = latest_entry(project, entry)
        if any(changed_input(entry.stock, name) for name in _ITS_PARAMETERS if name in entry.stock.estimates):
            project = _reunited(project, entry)
    return project


def set_up(analysis: AnyAnalysis, entry: Entry, project: Project) -> Project:
    """What came from a dataset that is gone, and has no other page to follow, is estimated afresh from the lengths."""
    project = with_links_restored(project, stock_of(entry))
    for first in main_entries(project):
        own = [each for each in project.stock_entries(entry) if each.group == first.group]
        if stock_of(first) == stock_of(entry) and any(isinstance(each.data, LengthFrequency) for each in own):
            lost = [name for name, link in first.stock.links.items() if project.find(link.entry) is None]
            project = set_parameters(project, first, dict.fromkeys(lost)) if lost else project
    return analysis.set_up(latest_entry(project, entry), project)


def follow_stock(project: Project, entry: Entry, source: Entry) -> Project:
    """The life history of another stock, which this one then follows. What its samples say of its fishery stays."""
    require_same_measure(entry, source)
    if entry.unit is None or source.unit is None:
        raise InputError(_("First say which unit the lengths of both datasets are in."))
    if entry.unit != source.unit and source.stock.get("a") and source.stock.get("b") is None:
        raise InputError(_("a cannot be converted to another unit without b."))
    own = {each.key for each in project.stock_entries(entry) if each.group == entry.group}
    names = [
        name
        for name in source.stock.estimates
        if (name not in OF_THE_SAMPLES or (name in ("lc", "l75") and isinstance(source.data, CodendCatch)))
        and not (PARAMETERS[name].is_fact and is_typed(entry.stock.estimates.get(name)))
        and not any(node.key in own for node in currency_of(project).with_upstream(Node("parameter", source.key, name)))
    ]
    if not names:
        raise InputError(_("“{name}” has no growth, M or other life history of its own.").format(name=source.name))
    return linked(project, entry, dict.fromkeys(names, Link(source.key)))


def require_same_measure(entry: Entry, other: Entry) -> None:
    """A length of an unknown kind may be taken for a total length, but for no other."""
    kinds = [each.data.length_type for each in (entry, other) if each.data]
    named = sorted({_(LENGTH_TYPE_NAMES[kind]) for kind in kinds if kind})
    if len(named) > 1:
        message = _("The two datasets measure different lengths ({kinds}). Convert one of them first.")
        raise InputError(message.format(kinds=list_briefly(named)))
    if None in kinds and set(kinds) - {None, "total"}:
        message = _("One dataset measured {kind}. First say which length the other one measured.")
        raise InputError(message.format(kind=named[0]))


def set_options(project: Project, entry: Entry, analysis: str, changes: Changes) -> Project:
    """A fact goes to the stock, whichever page it is typed on."""
    options = {option.name: option for option in ANALYSES[analysis].options}
    facts = {
        name: value
        for name, value in changes.items()
        if name in options and _goes_to_stock(options[name], value, ANALYSES[analysis].sets_up)
    }
    entry, changes = latest_entry(project, entry), {**changes, **dict.fromkeys(facts)}
    shared = {name for name in changes if name in options and options[name].shared}
    for name, other in ANALYSES.items() if shared else ():
        if common := [option.name for option in other.options if option.shared and option.name in shared]:
            entry = entry.with_settings(name, {option: changes[option] for option in common})
    project = project.replaced(entry.with_settings(analysis, changes))
    typed = {options[name].stock or name: value for name, value in facts.items()}
    return set_parameters(project, entry, typed) if typed else project


def _goes_to_stock(option: Option, value: object, whole_stock: bool) -> bool:
    """What cannot be used stays on the page, to be refused beside its field."""
    if not (option.stock and (whole_stock or PARAMETERS[option.stock].is_fact)):
        return False
    try:
        if isinstance(value, numbers.Real) and not isinstance(value, bool):
            option.bounds.check(float(value), "", "")
            return True
    except InputError:
        return False
    return value is None
