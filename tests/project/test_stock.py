from dataclasses import dataclass, replace

import pytest

from fisatpy import InputError
from fisatpy.data import LengthWeight
from fisatpy.project import Entry, Estimate, Project, Stock


def test_staleness_passes_down_the_chain():
    stock = Stock(
        {"linf": Estimate(50), "k": Estimate(0.6, inputs={"linf": 50}), "z": Estimate(1.5, inputs={"k": 0.6})}
    )
    assert stock.why_stale("z", None) is None
    assert "L∞ = 50" in stock.updated({"linf": Estimate(55)}).why_stale("z", None)


def test_new_data_make_an_estimate_stale_but_not_a_typed_value():
    stock = Stock({"k": Estimate(0.6, fingerprint="old"), "m": Estimate(1)})
    assert "data have changed" in stock.why_stale("k", "new")
    assert stock.why_stale("m", "new") is None


def test_an_impossible_parameter_is_refused():
    with pytest.raises(InputError, match="at most 1"):
        Stock().updated({"c": Estimate(1.5)})


def test_clearing_a_parameter_leaves_its_dependants_stale():
    stock = Stock({"k": Estimate(0.6), "z": Estimate(1.5, inputs={"k": 0.6})})
    assert "cleared" in stock.updated({"k": None}).why_stale("z", None)


def test_entries_get_their_own_keys_and_names():
    project = Project().added(Entry("a")).added(Entry("a"))
    assert [(entry.key, entry.name) for entry in project.entries] == [(1, "a"), (2, "a (2)")]


def test_the_key_of_a_removed_dataset_is_not_given_again():
    project = Project().added(Entry("a")).added(Entry("b")).removed(2).added(Entry("c"))
    assert [entry.key for entry in project.entries] == [1, 3]


def test_the_datasets_of_a_stock_share_parameters_each_in_its_own_unit(fish):
    weights = LengthWeight(length=[100, 200], weight=[10, 80], unit="mm")
    project = Project().added(Entry("lengths", fish))
    project = project.added(Entry("weights", weights), beside=project.entries[0]).added(Entry("another", fish))
    typed = {"linf": Estimate(50, 45, 55), "k": Estimate(0.6), "a": Estimate(0.01), "b": Estimate(3.1)}
    project = project.replaced(replace(project.entries[0], stock=Stock(typed)))
    stock = project.entries[1].stock
    assert (stock.get("linf"), stock.estimates["linf"].high, stock.get("k")) == (500, 550, 0.6)
    assert stock.get("a") * 500**3.1 == pytest.approx(0.01 * 50**3.1)
    assert not project.entries[2].stock.estimates
    project = project.replaced(replace(project.entries[1], stock=stock.updated({"lm": Estimate(230)})))
    assert (project.entries[0].stock.get("lm"), project.entries[0].stock.get("a")) == (23, 0.01)
    project = project.replaced(replace(project.entries[1], stock=stock.updated({"lm95": Estimate(280)})))
    assert project.entries[0].stock.get("lm95") == 28


def test_a_copy_of_an_entry_is_a_stock_of_its_own(fish):
    project = Project().added(Entry("a", fish))
    project = project.added(replace(project.entries[0], name="b"))
    project = project.replaced(replace(project.entries[1], stock=Stock({"k": Estimate(1)})))
    assert project.entries[0].stock.get("k") is None


def test_a_field_added_to_a_dataset_leaves_its_fingerprint_alone():
    @dataclass(frozen=True, eq=False, kw_only=True)
    class Later(LengthWeight):
        gear: str = ""
        hauls: tuple[int, ...] = ()
        depth: float = 0.0

    columns = {"length": [10, 20], "weight": [10, 80]}
    assert (
        Later(**columns).fingerprint == LengthWeight(**columns).fingerprint != Later(**columns, gear="net").fingerprint
    )
