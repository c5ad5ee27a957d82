from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.analyses._framework.analysis import ANALYSES, Context
from fisatpy.analyses._framework.running import execute, resolve_options
from fisatpy.methods.penna import PennaModel
from fisatpy.project import Entry, Project

SMALL = {"steps": 100, "capacity": 20_000}
SWEEP = {**SMALL, "experiment": "evolution", "efforts": (0.2, 0.6), "mutation_rates": (0.5,), "replicates": 2}


def table(result, name):
    (found,) = (each for each in result.report.tables if each.name == name)
    return {column.name: list(column.values) for column in found.columns}


def codes(result):
    return {notice.code for notice in result.report.notices}


def context_of(settings, **details):
    project = Project().added(Entry("typed", None).with_settings("penna-sweep", settings))
    return Context(project.entries[0], project, **details)


def test_every_parameter_of_the_model_is_an_option():
    assert {field.name for field in fields(PennaModel)} <= {option.name for option in ANALYSES["penna"].options}


def test_fishing_starts_half_way():
    history = table(run("penna", **SMALL), "history")
    assert history["step"][np.flatnonzero(history["catch"])[0]] == 51


def test_extinction_is_a_result_without_means():
    result = run("penna", **SMALL, effort=1, selection_length=0, selection_slope=10)
    assert 51 <= result.values["extinct_at"] < 70
    assert "k_mean" not in result.values
    assert codes(result) == {"extinct"}


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ({"fishing_from": 500}, "fishing-never-starts"),
        ({"average_last": 80}, "means-span-fishing-start"),
        ({"upper_length": 30}, "slot-closed"),
        ({"average_last": 40, "fishing_from": 81, "effort": 0.9, "selection_length": 70}, "not-settled"),
    ],
)
def test_doubtful_runs_say_so(options, code):
    assert code in codes(run("penna", **SMALL, **options))


def test_a_sweep_pools_runs_that_can_be_repeated_singly():
    result = run("penna-sweep", **SWEEP)
    runs, means = table(result, "runs"), table(result, "means")
    assert len(set(runs["seed"])) == 4
    assert run("penna", **SMALL, effort=0.6, seed=runs["seed"][3]).values["catch"] == runs["catch"][3]
    first, second = runs["catch"][::2]
    assert means["catch"][0] == pytest.approx((first + second) / 2)
    assert means["catch_se"][0] == pytest.approx(abs(first - second) / 2)


def test_a_run_owes_nothing_to_the_executor_or_to_the_other_runs():
    alone = execute(ANALYSES["penna-sweep"], context_of({**SWEEP, "efforts": (0.6,)}))
    with ThreadPoolExecutor(2) as executor:
        together = execute(ANALYSES["penna-sweep"], context_of(SWEEP, executor=executor))
    assert table(together, "runs")["biomass"][1::2] == table(alone, "runs")["biomass"]


def test_extinct_runs_are_marked_and_count_as_no_catch():
    settings = {**SMALL, "efforts": (0, 1), "selection_lengths": (0,), "selection_slope": 10}
    result = execute(ANALYSES["penna-sweep"], context_of(settings))
    means = table(result, "means")
    assert (means["extinctions"], means["catch"]) == ([0, 1], [0, 0])
    assert np.isnan(means["k_mean"][1])
    assert "extinct" in codes(result)
    assert all(figure.marks[-1].label == "Extinction" for figure in result.report.figures)


@pytest.mark.parametrize(
    ("experiment", "steps"), [("effort", 100_000), ("evolution", 100_000), ("rare-mutation", 150_000)]
)
def test_full_presets_have_the_timing_of_the_thesis(experiment, steps):
    """Ribeiro (2012), section 4.3."""
    context = context_of({"experiment": experiment, "quick": False})
    values = resolve_options(ANALYSES["penna-sweep"], context.entry, context.project).values
    assert (values["steps"], values["fishing_from"], values["average_last"]) == (steps, 50_001, 20_000)


@pytest.mark.parametrize(
    ("options", "field"),
    [
        ({"steps": 10_000_000, "replicates": 100}, "replicates"),
        ({"selection_lengths": ("big",)}, "selection_lengths"),
        ({"efforts": ()}, "efforts"),
        ({"fishing_from": 1}, "selection_lengths"),
    ],
)
def test_impossible_sweeps_are_refused(options, field):
    with pytest.raises(InputError) as refusal:
        execute(ANALYSES["penna-sweep"], context_of(options))
    assert refusal.value.field == field


def test_survival_is_drawn_only_for_ages_that_enough_fish_reach():
    result = run("penna", **SMALL)
    ages = table(result, "ages")
    common = [age for age, number in zip(ages["age"], ages["number"], strict=True) if number >= 1]
    assert list(result.report.figures[-1].marks[0].x) == common
    assert len(common) < len(ages["age"])
