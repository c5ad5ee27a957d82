import pytest

from fisatpy._base.feedback import InputError
from fisatpy.analyses import run
from fisatpy.analyses._per_recruit.absolute.isopleth import _surface

pytestmark = pytest.mark.shared_window


def test_a_stock_without_weights_is_led_to_a_typed_winf(user):
    user.load_example_of("relative-yield")
    user.go_to("yield-per-recruit")
    assert "Length-weight" in user.page.placeholder.text.text()
    user.click("Type W∞")
    user.set_option("winf", 1250)
    assert "typed-with-stock" in user.notices
    grams = user.values["yield_per_recruit"]
    user.go_to("relative-yield")
    assert grams == pytest.approx(1250 * user.values["relative_yield"])
    user.set_option("selection", "Ogive")
    user.set_option("l75", 15)
    assert grams > 1250 * user.values["relative_yield"]


def test_dragging_the_marker_compares_with_today_on_the_same_grid(user):
    user.load_example_of("yield-isopleth")
    assert user.values["yield_change_percent"] == 0
    stock = {name: user.options[name] for name in ("linf", "k", "m", "f")}
    near = [run("yield-per-recruit", winf=1, lc=user.values["best_lc"] + step, **stock) for step in (-0.05, 0, 0.05)]
    assert max(near, key=lambda each: each.values["yield_per_recruit"]) is near[1]
    grids = _surface.cache_info().misses
    user.drag_plot([(user.options["f"], user.options["lc"]), (1, 18), (1, 24)])
    assert user.options["try_lc"] == pytest.approx(24, abs=0.5)
    assert user.values["yield_change_percent"] > 0
    assert user.values["biomass_change_percent"] > 0
    assert _surface.cache_info().misses == grids
    user.click("Back to today")
    assert user.values["yield_change_percent"] == 0


def test_sizes_agree_with_single_runs(user):
    user.load_example_of("yield-by-size")
    user.set_option("weight_from", "A typed W∞")
    user.set_option("winf", 1000)
    stock = {name: user.options[name] for name in ("linf", "k", "m", "f", "t0", "winf")}
    rows = list(user.page.shown.run.report.tables[0].rows())
    assert len(rows) == 5
    for lc, grams, *_rest in rows:
        assert grams == pytest.approx(run("yield-per-recruit", lc=lc, **stock).values["yield_per_recruit"])


@pytest.mark.parametrize("clash", [{"lc": 10}, {"a": 0.01}])
def test_two_ways_of_giving_one_thing_are_refused(clash):
    with pytest.raises(InputError, match="Both"):
        run("yield-per-recruit", winf=60, k=1.5, m=1.6, f=2, tc=0.6, **clash)
