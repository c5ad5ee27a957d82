"""Datasets that are made from others, and runs that are kept: each can be made again."""

from collections import ChainMap
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from fisatpy._base import InputError, Progress, _, no_progress
from fisatpy.data import Dataset, LengthFrequency
from fisatpy.project import Entry, KeptRun, Link, Project, Result
from fisatpy.project._internal import Recipe, group_name, unused_group, unused_name

from ._framework import (
    ANALYSES,
    OWN,
    Action,
    Context,
    Known,
    Report,
    Run,
    currency_of,
    default_executor,
    execute_or_refuse,
    filled_samples,
    recipe_reader,
    resolve_options,
    sample_choices,
    settings_of,
    watched_context,
)


def with_dataset(project: Project, entry: Entry, result: Result, action: Action) -> Project:
    """Adds the dataset that `action` offers, as the last entry. `result` is the run on `entry` that offered it."""
    idle = resolve_options(ANALYSES[result.analysis], entry, project).idle
    given = {**settings_of(project, entry, result.analysis), **action.fixed}
    options = {name: value for name, value in given.items() if name not in idle}
    days = entry.data.dates if isinstance(entry.data, LengthFrequency) else ()
    recipe = (
        None
        if action.independent
        else Recipe(parent=entry.key, analysis=result.analysis, options=options, made=_as_made(result), days=days)
    )
    if action.group and action.fixed:  # they single the group out, so the page goes back to all the animals
        entry = entry.with_settings(result.analysis, dict.fromkeys(action.fixed))
        project = project.replaced(entry)
    return _added(project, entry, action, recipe)


def derived(project: Project, parent: Entry, analysis: str, options: Mapping[str, Any]) -> Project:
    """Adds the dataset that the analysis makes with these options, as the last entry."""
    recipe = Recipe(parent=parent.key, analysis=analysis, options=options)
    run = _follow(recipe, project, no_progress)
    action = next((action for action in run.report.actions if action.dataset), None)
    if action is None:
        raise InputError(run.report.refusal)
    return _added(project, parent, action, replace(recipe, made=_as_made(run.result)))


def _added(project: Project, parent: Entry, action: Action, recipe: Recipe | None) -> Project:
    group = ", ".join(filter(None, (parent.group, group_name(action.group))))
    group = unused_group(project, parent, group, action.dataset) if action.group else group
    entry = Entry(action.dataset_name, action.dataset, group=group, recipe=recipe)
    if action.changes:
        entry = entry.with_settings(action.analysis or (recipe.analysis if recipe else ""), action.changes)
    is_apart = action.new_stock or action.independent or parent not in project.entries
    return project.added(entry, beside=None if is_apart else parent)


def remade(project: Project, entry: Entry, progress: Progress) -> tuple[Dataset | None, Result]:
    """What the entry's recipe gives now. Where it gives nothing, the entry keeps its data, and the result says why."""
    assert entry.recipe
    run = _follow(entry.recipe, project, progress)
    data = next((each.dataset for each in run.report.actions if type(each.dataset) is type(entry.data)), None)
    problem = None if data else run.report.refusal or _("It no longer makes a dataset.")
    return data or entry.data, replace(_as_made(run.result), problem=problem)


def _follow(recipe: Recipe, project: Project, progress: Progress) -> Run:
    analysis, parent = ANALYSES[recipe.analysis], project.find(recipe.parent)
    assert parent
    context = watched_context(analysis, Context(parent, project, progress), recipe_reader(parent.key))
    options, is_lost = _with_same_samples(recipe, Known(parent, project, {}))
    settings: Any = ChainMap({analysis.name: options}, context.entry.settings)  # type: ignore[arg-type]
    context = replace(context, entry=replace(context.entry, settings=settings))
    run = execute_or_refuse(analysis, context)
    if is_lost:
        return replace(run, report=Report(refusal=_("A sample that was chosen is no longer in these data.")))
    # Or the females of data that have lost their sexes would quietly become all the animals.
    idle = () if run.result.problem else resolve_options(analysis, context.entry, context.project).idle
    for option in (option for option in analysis.options if option.name in idle and option.name in recipe.options):
        return replace(
            run, report=Report(refusal=_("{label} no longer applies to these data.").format(label=_(option.label)))
        )
    return run


def _with_same_samples(recipe: Recipe, parent: Known) -> tuple[Mapping[str, Any], bool]:
    """The options with the numbers that the chosen samples have now, and whether any of them is gone."""
    if not (recipe.days and isinstance(parent.data, LengthFrequency)):
        return recipe.options, False
    now = {day: number for number, day in enumerate(parent.data.dates, 1)}
    options, renumbered = dict(recipe.options), {old: now.get(day) for old, day in enumerate(recipe.days, 1)}
    for option in ANALYSES[recipe.analysis].options:
        if option.name in options and option.choices in (sample_choices, filled_samples):
            chosen = [renumbered.get(number) for number in np.atleast_1d(options[option.name]).tolist()]
            if None in chosen:
                return recipe.options, True
            options[option.name] = tuple(chosen) if option.many else chosen[0]
    return options, False


def _as_made(result: Result) -> Result:
    """A recipe has its own options, whatever is set on the page later."""
    reads = {path: each for path, each in (result.reads or {}).items() if path != f"{OWN}/settings/{result.analysis}"}
    return replace(result, values=(), outcome=None, reads=reads, costly_reads=())


def require_keepable(project: Project, entry: Entry, result: Result) -> None:
    """A kept run holds its parameters as its own, so it would lose their marks."""
    currency = currency_of(project)
    for node in currency.rests_on(result.reads or {}, Link(entry.key, result.analysis)):
        if reason := currency.why(node):
            raise InputError(_("This run is stale, so it cannot be kept. {reason}").format(reason=reason))


def with_kept_run(project: Project, entry: Entry, name: str, result: Result) -> Project:
    require_keepable(project, entry, result)
    parameters = {o.name: result.options.get(o.name) for o in ANALYSES[result.analysis].options if o.stock}
    settings = {**settings_of(project, entry, result.analysis), **parameters}
    kept = entry.kept_run(unused_name(name, {run.name for run in project.kept}), result)
    return replace(project, kept=(*project.kept, replace(kept, settings=settings)))


def kept_again(project: Project, run: KeptRun, progress: Progress) -> KeptRun:
    """With the options and parameters that it was kept with, on the data as they are now.

    A refusal leaves the values, and is noted so that it is not tried again on the same data.
    """
    analysis, entry = ANALYSES[run.result.analysis], project.find(run.entry)
    if entry is None:
        return run
    settings = run.result.options if run.settings is None else run.settings
    bare = replace(entry, settings={**entry.settings, analysis.name: settings})
    bare = replace(bare, stock=replace(entry.stock, estimates={}, links={}))
    with default_executor(analysis) as executor:
        result = execute_or_refuse(analysis, Context(bare, project, progress, executor)).result
    if result.problem:
        return replace(run, result=replace(run.result, problem=result.problem, reads=result.reads))
    return replace(entry.kept_run(run.name, result), settings=run.settings)
