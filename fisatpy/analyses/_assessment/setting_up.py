"""The datasets and links that an assessment rests on. What the user has typed or chosen is left as it is."""

from dataclasses import replace

import numpy as np

from fisatpy._base import InputError, _
from fisatpy.analyses._adopting import latest_entry, linked, set_options, with_links_restored
from fisatpy.analyses._deriving import derived
from fisatpy.analyses._framework import with_links_settled
from fisatpy.analyses._growth import GrowthLikelihood, KScan
from fisatpy.analyses._mortality import LengthCatchCurve, NaturalMortality
from fisatpy.analyses._samples import Choose, Pool
from fisatpy.data import Dataset, Increments, LengthAtAge, LengthFrequency, Maturity
from fisatpy.methods.samples._internal import has_small_daily_samples
from fisatpy.project import Entry, Link, Project
from fisatpy.project._internal import is_typed, stock_of

from .groups import assessed_lengths, entry_of, ways_to_group
from .routes import BY_CATCHES, GROWTH, LBSPR, is_by_year

_GROWTH, _MATURITY, _FROM_THE_CATCH = ("linf", "k"), ("lm", "lm95"), ("z", "lc", "l75")
_PASSED_ON = ("aged", "tags", "seed")
_LONGEST_STUDY, _ENOUGH_IN_A_YEAR = 3, 300  # years; animals


def set_up(project: Project, entry: Entry, page: str, route: str, by: str) -> Project:
    project = with_links_restored(project, stock_of(entry))
    entry = latest_entry(project, entry)
    lengths = assessed_lengths(project, entry)
    if route in BY_CATCHES:
        return with_links_settled(project)
    if lengths and route == GROWTH:
        if not any(link.analysis and link.entry == lengths.key for n, link in entry.stock.links.items() if n != "m"):
            project, lengths = _pooled_if_small(project, lengths)
        project = _with_length_steps(project, entry, lengths, page)
    elif lengths:
        project = _with_measured_growth(project, entry)
    if lengths:
        project = _with_maturity(_as_one_study(project, latest_entry(project, lengths)), entry)
    if _is_open(latest_entry(project, entry), "m"):
        project = project.replaced(
            latest_entry(project, entry).with_settings(NaturalMortality.name, {"age_leads": True})
        )
        project = linked(project, entry, {"m": Link(entry.key, NaturalMortality.name)})
    entry = latest_entry(project, entry)
    lengths = assessed_lengths(project, entry)
    for group in ways_to_group(project, entry).get(by, ()) if lengths else ():
        assert lengths
        made = entry_of(group, project, entry)
        if made is None:
            project = derived(project, lengths, Choose.name, group.choice)
        elif made.recipe and made.recipe.parent != lengths.key:
            project = project.replaced(replace(made, recipe=replace(made.recipe, parent=lengths.key, made=None)))
    return with_links_settled(project)


def _is_open(entry: Entry, name: str) -> bool:
    return name not in entry.stock.links and name not in entry.stock.estimates


def _own(project: Project, entry: Entry, kind: type[Dataset]) -> Entry | None:
    return next(
        (e for e in project.stock_entries(entry) if isinstance(e.data, kind) and not (e.group or e.recipe)), None
    )


def _with_measured_growth(project: Project, entry: Entry) -> Project:
    """Where the lengths cannot give growth, the stock's ages or tags can."""
    for kind, page in (LengthAtAge, "length-at-age"), (Increments, "fabens"):
        if (source := _own(project, entry, kind)) and all(_is_open(entry, name) for name in _GROWTH):
            return linked(project, entry, dict.fromkeys(_GROWTH, Link(source.key, page)))
    return project


def _with_maturity(project: Project, entry: Entry) -> Project:
    source = _own(project, entry, Maturity)
    if source is None or not all(_is_open(latest_entry(project, entry), name) for name in _MATURITY):
        return project
    return linked(project, entry, dict.fromkeys(_MATURITY, Link(source.key, "maturity")))


def _as_one_study(project: Project, lengths: Entry) -> Project:
    """The methods that work year by year take a short or thin study whole, or its last months would stand for it."""
    data = lengths.data
    assert isinstance(data, LengthFrequency)
    if not data.is_dated or is_by_year(data) or len(data.dates) < 2:
        return project
    last_year = np.floor(data.times) == np.floor(data.times[data.sample_sizes > 0].max(initial=0))
    if np.ptp(data.times) > _LONGEST_STUDY and data.sample_sizes[last_year].sum() >= _ENOUGH_IN_A_YEAR:
        return project
    if lengths.settings.get(LBSPR, {}).keys() & {"pool_years", "year"}:
        return project
    return set_options(project, lengths, LBSPR, {"pool_years": True})


def _pooled_if_small(project: Project, lengths: Entry) -> tuple[Project, Entry]:
    if not (isinstance(lengths.data, LengthFrequency) and has_small_daily_samples(lengths.data)):
        return project, lengths
    for each in project.stock_entries(lengths):
        recipe = each.recipe
        if (
            recipe
            and (recipe.parent, recipe.analysis) == (lengths.key, Pool.name)
            and recipe.options.get("period", "month") == "month"
        ):
            return project, each
    project = derived(project, lengths, Pool.name, {"period": "month"})
    return project, project.entries[-1]


def _with_length_steps(project: Project, entry: Entry, lengths: Entry, page: str) -> Project:
    """The likelihood gives all that is open, unless growth was estimated elsewhere: then FiSAT's route goes on."""
    assert isinstance(lengths.data, LengthFrequency)
    entry, likelihood = latest_entry(project, entry), Link(lengths.key, GrowthLikelihood.name)
    elsewhere = [
        name
        for name in _GROWTH
        if not _is_open(entry, name)
        and not is_typed(entry.stock.estimates.get(name))
        and entry.stock.links.get(name) != likelihood
    ]
    if lengths.data.is_dated and not elsewhere:
        links = dict.fromkeys((*_GROWTH, "t_anchor", "c", "wp", *_FROM_THE_CATCH), likelihood)
        if not any(
            _is_open(entry, name) or entry.stock.links.get(name) == likelihood for name in (*_GROWTH, "z", "lc")
        ):
            return project
        passed = {name: value for name, value in entry.settings.get(page, {}).items() if name in _PASSED_ON}
        project = project.replaced(
            latest_entry(project, lengths).with_settings(GrowthLikelihood.name, {"hold_typed": True, **passed})
        )
    else:
        links = dict.fromkeys(_FROM_THE_CATCH, Link(lengths.key, LengthCatchCurve.name))
        if any(_is_open(entry, name) for name in _GROWTH):
            if not lengths.data.is_dated:
                message = _(
                    "The sample has no date, so it cannot give growth. Type L∞ and K, or fit them to ages or tags."
                )
                raise InputError(message, field=next(name for name in _GROWTH if _is_open(entry, name)))
            links |= dict.fromkeys(("k", "t_anchor"), Link(lengths.key, KScan.name))
    if not _is_open(entry, "lc"):
        links.pop("l75")
    wanted = {name: link for name, link in links.items() if _is_open(entry, name)}
    return linked(project, entry, wanted) if wanted else project
