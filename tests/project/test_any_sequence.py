"""After any edits, adoptions, undos, saves and reopenings, each number is that of a run from scratch, or is marked."""

import contextlib
import os
import random
from dataclasses import replace

import pytest

from fisatpy import InputError
from fisatpy.analyses import out_of_date, run
from fisatpy.analyses._adopting import follow_stock, set_options, set_parameters
from fisatpy.analyses._deriving import with_kept_run
from fisatpy.analyses._framework.analysis import ANALYSES
from fisatpy.analyses._framework.currency import Node, currency_of
from fisatpy.analyses._framework.links import home_entry, link_of, settings_of
from fisatpy.analyses._stocks import declare_unit, first_of_each_stock, set_apart, with_stocks_joined, without_entry
from fisatpy.analyses._updating import can_update
from fisatpy.data import pool_samples, regroup
from fisatpy.io import SavedProject, load_project, save_project
from fisatpy.methods.samples import convert_lengths
from fisatpy.project._parameters import PARAMETERS
from fisatpy.project._stock import is_typed

from ..support.searches import search_length
from ..support.sharing import digest

STEPS = 40
SEEDS = int(os.environ.get("FISATPY_SEEDS", search_length(6, thorough=30)))
TYPED = {"linf": [44, 50, None], "k": [0.5, 0.8, None], "z": [1.4, None], "m": [0.6, None], "temperature": [12, 25]}
OPTIONS = {
    "shepherd": {"linf_steps": [5, 6], "k_min": [0.3, 0.4]},
    "powell-wetherall": {"from_length": [21.0, 25.0, None]},
    "k-scan": {"moving_average": [5, 7], "k_steps": [12], "linf": [47.0, None]},
    "catch-curve": {"to_length": [29.0, 33.0, None], "k": [0.7, None]},
    "jones-van-zalinge": {"from_length": [19.0, None]},
    "natural-mortality": {"temperature": [18.0, 28.0], "estimators": [("jensen",), None]},
    "growth-indices": {},
    "exploitation": {},
}
LENGTHS = ("linf", "lc", "l75")
SLOW = "shepherd"  # stands in for the likelihood, which would take a second each time


class Walk:
    def __init__(self, desk, rng, path):
        self.desk, self.rng, self.path, self.history = desk, rng, path, [desk.project]
        self.compared = self.marked = 0

    def pick(self, choices):
        return self.rng.choice(list(choices))

    def type(self):
        name = self.pick(TYPED)
        self.desk.project = set_parameters(self.desk.project, self.desk.entry, {name: self.pick(TYPED[name])})

    def set_option(self):
        page = self.pick(page for page in OPTIONS if OPTIONS[page])
        name = self.pick(OPTIONS[page])
        self.desk.project = set_options(
            self.desk.project, self.desk.home(page), page, {name: self.pick(OPTIONS[page][name])}
        )

    def use(self):
        self.desk.use(self.pick(OPTIONS))

    def keep(self):
        kept = self.desk.run("catch-curve").result
        self.desk.project = with_kept_run(self.desk.project, self.desk.entry, "kept", kept)

    def edit_data(self):
        entry = self.desk.entry
        if not entry.recipe and len(entry.data.dates) > 4:
            data = entry.data.select_samples(range(1, len(entry.data.dates)))
            self.desk.project = self.desk.project.replaced(replace(entry, data=data))

    def declare_unit(self):
        self.desk.project = declare_unit(self.desk.project, self.desk.entry, self.pick(["cm", "mm"]))

    def derive(self):
        page, options = self.pick(
            [
                ("regroup", {"new_width": 4.0}),
                ("pool-samples", {"period": "quarter"}),
                ("choose-samples", {"only_sex": "F", "share_unsexed": False}),
                ("choose-samples", {"only_sex": "F", "share_unsexed": True}),
                ("choose-samples", {"only_sex": "M", "share_unsexed": False}),
            ]
        )
        self.desk.make(page, **options)

    def follow(self):
        self.desk.project = follow_stock(self.desk.project, self.desk.entry, self.pick(self.desk.project.entries))

    def remove(self):
        if len(self.desk.project.entries) > 2:
            self.desk.project = without_entry(self.desk.project, self.desk.entry)

    def join(self):
        others = [
            each for each in first_of_each_stock(self.desk.project) if each.stock_key != self.desk.entry.stock_key
        ]
        if others:
            self.desk.project = with_stocks_joined(self.desk.project, self.desk.entry, self.pick(others))

    def set_apart(self):
        self.desk.project = set_apart(self.desk.project, self.desk.entry)

    def detach(self):
        self.desk.project = self.desk.project.replaced(replace(self.desk.entry, recipe=None))

    def switch(self):
        self.desk.key = self.pick(self.desk.project.entries).key

    def undo(self):
        self.desk.project = self.pick(self.history[-4:])

    def reopen(self):
        marks = out_of_date(self.desk.project)
        save_project(self.path, SavedProject(self.desk.project))
        self.desk.project = load_project(self.path).project
        assert set(out_of_date(self.desk.project)) == set(marks)

    def catch_up(self):
        self.updating(lambda: self.desk.become(self.desk.project))

    def update_all(self):
        self.updating(self.desk.update_all)
        assert not any(can_update(self.desk.project, entry) for entry in self.desk.project.entries)

    def updating(self, update):
        def typed():
            entries = (entry for entry in self.desk.project.entries if not entry.recipe)
            return {
                (e.key, name): each.value for e in entries for name, each in e.stock.estimates.items() if is_typed(each)
            }

        before = typed()
        update()
        assert typed() == before

    def step(self):
        weights = {
            self.type: 5, self.set_option: 6, self.use: 12, self.keep: 1, self.edit_data: 3, self.declare_unit: 1,
            self.derive: 3, self.follow: 2, self.remove: 1, self.switch: 6, self.undo: 2, self.reopen: 2,
            self.catch_up: 3, self.update_all: 3, self.join: 1, self.set_apart: 1, self.detach: 1,
        }  # fmt: skip
        with contextlib.suppress(InputError):
            self.rng.choices(list(weights), list(weights.values()))[0]()
        if self.desk.entry is None:
            self.switch()
        self.history.append(self.desk.project)
        self.check(self.desk.project)
        self.check_shape(self.desk.project)

    def check_shape(self, project):
        """What the comparison with a run from scratch takes on trust."""
        assert not any("“”" in notice.message for notice in out_of_date(project))
        for entry in project.entries:
            group = [each for each in project.stock_entries(entry) if each.group == entry.group]
            assert entry.stock.links == group[0].stock.links
            assert in_mm(entry) == pytest.approx(in_mm(group[0]))
            for name in PARAMETERS:
                link = link_of(project, entry, name)
                source = link and project.find(link.entry)
                if source and link.analysis:
                    assert home_entry(ANALYSES[link.analysis], source, project) is source, (
                        "it follows a page out of sight"
                    )
                elif source:
                    assert source not in group, "it follows itself"

    def check(self, project):
        currency = currency_of(project)
        for entry in project.entries:
            if not currency.why(Node("data", entry.key)):
                assert entry.data == data_from_scratch(project, entry)
            for name, estimate in entry.stock.estimates.items():
                if currency.of_parameter(entry, name):
                    self.marked += 1
                elif not is_typed(estimate):
                    assert estimate.value == pytest.approx(parameter_from_scratch(project, entry, name)), name
                    self.compared += 1
            for page, result in entry.results.items():
                if page in OPTIONS and not currency.why(Node("step", entry.key, page)):
                    assert numbers(result) == pytest.approx(numbers(step_from_scratch(project, entry, page))), page
        for kept in project.kept:
            if (entry := project.find(kept.entry)) and not currency.of_kept(kept):
                again = run_once("catch-curve", data_from_scratch(project, entry), **kept.settings).result
                assert numbers(kept.result) == pytest.approx(numbers(again))


FROM_SCRATCH = {}


def run_once(page, data, **options):
    """Most steps leave most inputs as they were."""
    if (key := digest([page, data, options])) not in FROM_SCRATCH:
        FROM_SCRATCH[key] = run(page, data, **options)
    return FROM_SCRATCH[key]


def in_mm(entry):
    scale = {"cm": 10, "mm": 1}[entry.unit]
    return {name: each.value * (scale if name in LENGTHS else 1) for name, each in entry.stock.estimates.items()}


def numbers(result):
    return {value.name: value.value for value in result.values if not isinstance(value.value, str)}


def data_from_scratch(project, entry):
    if not entry.recipe:
        return entry.data
    parent, options = data_from_scratch(project, project.find(entry.recipe.parent)), entry.recipe.options
    if entry.recipe.analysis == "regroup":
        return regroup(parent, options["new_width"])
    if entry.recipe.analysis == "pool-samples":
        return pool_samples(parent, options["period"])
    return run_once("choose-samples", parent, **options).report.actions[0].dataset


def parameter_from_scratch(project, entry, name, running=()):
    link = link_of(project, entry, name)
    if link is None or name not in entry.stock.estimates:
        return entry.stock.get(name)
    source = project.find(link.entry)
    if link.analysis is None:
        value = parameter_from_scratch(project, source, name, running)
    elif (link.entry, link.analysis) in running:
        return entry.stock.get(name)
    else:
        values = step_from_scratch(project, source, link.analysis, running).values
        value = next(each.value for each in values if each.stock == name)
    scale = {"cm": 10, "mm": 1}
    return value * scale[source.unit] / scale[entry.unit] if name in LENGTHS else value


def step_from_scratch(project, entry, page, running=()):
    """Through the public `run`, which sees no saved result, link or digest."""
    analysis, running = ANALYSES[page], (*running, (entry.key, page))
    options = dict(settings_of(project, entry, page))
    for option in analysis.options:
        link = link_of(project, entry, option.stock) if option.stock else None
        if option.stock and option.name not in options and not (link and (link.entry, link.analysis) == running[-1]):
            options[option.name] = parameter_from_scratch(project, entry, option.stock, running)
    data = data_from_scratch(project, entry) if analysis.data_types else None
    return run_once(page, data, unit=entry.unit, **options).result


@pytest.mark.search
@pytest.mark.parametrize("seed", range(SEEDS))
def test_every_number_is_current_or_marked(desk, fish, sexes, seed, tmp_path, monkeypatch):
    monkeypatch.setattr(type(ANALYSES[SLOW]), "slow", True)
    made = desk(sexes)
    made.add(convert_lengths(fish, unit="mm") if seed % 4 == 3 else fish, "another")
    made.use(SLOW, linf_steps=5, k_min=0.3, k_max=1.5, k_steps=12)
    if seed % 2:
        made.use("natural-mortality", temperature=20.0)
        made.make("choose-samples", only_sex="F")
    walk = Walk(made, random.Random(seed), tmp_path / "walk.fisat")
    for _step in range(STEPS):
        walk.step()
    assert walk.compared > STEPS / 2
