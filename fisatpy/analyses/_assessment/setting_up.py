"""The datasets and links that an assessment rests on. What the user has typed or chosen is left as it is."""

from dataclasses import replace

from ..._feedback import InputError
from ..._i18n import _
from ...data import LengthFrequency
from ...methods.samples._remedies import has_small_daily_samples
from ...project import Entry, Link, Project
from ...project._entry import stock_of
from ...project._stock import is_typed
from .._adopting import fresh, linked, relinked
from .._data.editing.choose import Choose
from .._data.editing.pool import Pool
from .._deriving import derived
from .._framework.links import settled
from .._growth.elefan.k_scan import KScan
from .._growth.likelihood.page import GrowthLikelihood
from .._mortality.catch_curve import LengthCatchCurve
from .._mortality.natural_mortality import NaturalMortality
from .groups import assessed_lengths, entry_of, splits

_GROWTH, _FROM_THE_CATCH = ("linf", "k"), ("z", "lc", "l75")
_PASSED_ON = ("aged", "tags", "seed")


def set_up(project: Project, entry: Entry, page: str, by: str) -> Project:
    project = relinked(project, stock_of(entry))
    entry = fresh(project, entry)
    lengths = assessed_lengths(project, entry)
    if lengths and not any(
        link.analysis and link.entry == lengths.key for n, link in entry.stock.links.items() if n != "m"
    ):
        project, lengths = _pooled_if_small(project, lengths)
    if lengths:
        project = _with_length_steps(project, entry, lengths, page)
    if _is_open(fresh(project, entry), "m"):
        project = project.replaced(fresh(project, entry).with_settings(NaturalMortality.name, {"age_leads": True}))
        project = linked(project, entry, {"m": Link(entry.key, NaturalMortality.name)})
    entry = fresh(project, entry)
    lengths = assessed_lengths(project, entry)
    for group in splits(project, entry).get(by, ()) if lengths else ():
        assert lengths
        made = entry_of(group, project, entry)
        if made is None:
            project = derived(project, lengths, Choose.name, group.choice)
        elif made.recipe and made.recipe.parent != lengths.key:
            project = project.replaced(replace(made, recipe=replace(made.recipe, parent=lengths.key, made=None)))
    return settled(project)


def _is_open(entry: Entry, name: str) -> bool:
    return name not in entry.stock.links and name not in entry.stock.estimates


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
    entry, likelihood = fresh(project, entry), Link(lengths.key, GrowthLikelihood.name)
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
            fresh(project, lengths).with_settings(GrowthLikelihood.name, {"hold_typed": True, **passed})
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
