import pytest

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.analyses._adopting import adopt, copy_parameters, set_parameters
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


def test_a_new_stock_parameter_replaces_values_typed_on_pages():
    entry = Entry("a").with_settings("catch-curve", {"k": 1.0, "from_length": 10.0})
    assert set_parameters(entry, {"k": Estimate(0.5)}).settings["catch-curve"] == {"from_length": 10.0}


def test_entries_get_their_own_keys_and_names():
    project = Project().added(Entry("a")).added(Entry("a"))
    assert [(entry.key, entry.name) for entry in project.entries] == [(1, "a"), (2, "a (2)")]


def test_parameters_copied_to_another_unit_describe_the_same_animal():
    source = Entry(
        "a",
        stock=Stock(
            {
                "linf": Estimate(50, 45, 55),
                "k": Estimate(0.6, inputs={"linf": 50}),
                "a": Estimate(0.01),
                "b": Estimate(3.1),
            },
            "cm",
        ),
    )
    stock = copy_parameters(Entry("b", stock=Stock(unit="mm")), source).stock
    assert (stock.get("linf"), stock.estimates["linf"].high, stock.get("k")) == (500, 550, 0.6)
    assert stock.get("a") * 500**3.1 == pytest.approx(0.01 * 50**3.1)
    assert stock.why_stale("k", None) is None


def test_k_and_the_anchor_go_stale_when_linf_alone_is_replaced(fish):
    entry = adopt(Entry("fish", fish), run("k-scan", fish, linf=50).result)
    assert entry.stock.why_stale("k", entry.fingerprint) is None
    entry = adopt(entry, run("powell-wetherall", fish).result)
    assert [name for name in entry.stock.estimates if entry.stock.why_stale(name, entry.fingerprint)] == [
        "k",
        "t_anchor",
    ]
