"""Each route by which an old number could pass for a current one."""

import copy
from dataclasses import replace

import pytest

from fisatpy import InputError
from fisatpy.analyses import out_of_date, run
from fisatpy.analyses._adopting import follow_stock
from fisatpy.analyses._deriving import with_kept_run
from fisatpy.analyses._exporting import stock_table
from fisatpy.analyses._framework.analysis import ANALYSES
from fisatpy.analyses._kept_runs import comparison_table
from fisatpy.analyses._reporting.chapters import gather_chapters, is_stale
from fisatpy.analyses._stocks import declare_unit, set_apart, with_stocks_joined
from fisatpy.data import regroup
from fisatpy.io import example_source, read

pytestmark = pytest.mark.shared_fits


def catch_curve_z(desk, **options):
    return run("catch-curve", desk.entry.data, linf=desk.get("linf"), k=desk.get("k"), **options).values["z"]


def codes(finished):
    return {notice.code for notice in finished.report.notices}


def fewer(data):
    return data.select_samples(range(len(data.dates) - 3))


@pytest.fixture(scope="module")
def fitted_once(desk, fish):
    made = desk(fish)
    made.use("growth-likelihood")
    return made


@pytest.fixture
def fitted(fitted_once):
    return copy.copy(fitted_once)


@pytest.fixture
def typed(desk, fish):
    made = desk(fish)
    made.type(linf=50, k=0.6)
    return made


@pytest.mark.parametrize(
    "replace_growth", [lambda desk: desk.use("elefan", k_min=1.2, thoroughness=0.2), lambda desk: desk.type(k=1.2)]
)
def test_z_does_not_outlive_the_growth_that_it_was_fitted_with(fitted, replace_growth):
    first = fitted.get("z")
    replace_growth(fitted)
    fitted.use("natural-mortality")
    assert fitted.entry.stock.estimates["z"].source == "catch-curve"
    assert fitted.get("z") == catch_curve_z(fitted) != pytest.approx(first, rel=0.2)
    found = fitted.run("exploitation")
    assert found.values["e"] == pytest.approx(1 - fitted.get("m") / catch_curve_z(fitted))
    assert "stale-input" not in codes(found)


def test_z_and_m_from_the_intervals_follow_the_growth(typed):
    typed.use("exploitation-uncertainty", draws=100)
    z, m = typed.get("z"), typed.get("m")
    typed.type(k=1.2)
    assert typed.get("z") == pytest.approx(2 * z)
    assert typed.get("m") > 1.6 * m
    assert not out_of_date(typed.project)


def test_a_page_changed_after_its_values_were_used_is_followed(typed):
    typed.use("catch-curve")
    typed.use("natural-mortality", temperature=10.0)
    cold = typed.get("m")
    typed.set("catch-curve", to_length=25.0)
    typed.set("natural-mortality", temperature=28.0)
    assert typed.get("z") == catch_curve_z(typed, to_length=25)
    assert typed.get("m") == run("natural-mortality", linf=50, k=0.6, temperature=28).values["m_mean"] > cold
    typed.run("exploitation")
    (chapter,) = gather_chapters(typed.project)
    printed = {each.result.analysis: each for each in chapter.runs}
    assert printed["catch-curve"].values["z"] == printed["exploitation"].result.options["z"] == typed.get("z")


def test_the_intervals_take_a_typed_m_and_an_adopted_z_and_leave_them_alone(fitted):
    fitted.type(m=0.4)
    z = fitted.entry.stock.estimates["z"]
    found = fitted.use("exploitation-uncertainty").values
    assert found["m"] == pytest.approx(0.4, rel=0.1)
    assert [found["z_low"], found["z"], found["z_high"]] == pytest.approx([z.low, z.value, z.high], rel=0.04)
    assert (fitted.get("m"), fitted.entry.stock.estimates["z"]) == (0.4, z)


def test_the_intervals_use_the_growth_that_was_chosen_last(fitted):
    assert fitted.run("exploitation-uncertainty").result.options["source"] == "growth-likelihood"
    fitted.use("elefan", k_min=1.2, thoroughness=0.2)
    assert fitted.run("exploitation-uncertainty").values["k"] == pytest.approx(fitted.get("k"), rel=0.05)
    forced = fitted.run("exploitation-uncertainty", source="growth-likelihood")
    assert not any(value.stock for value in forced.report.values)


def test_another_stock_is_followed_with_its_marks_but_never_for_z(fitted, fish):
    females, fitted.key = fitted.entry, fitted.add(replace(fish, unit="mm"), "males")
    fitted.become(follow_stock(fitted.project, fitted.entry, females))
    assert (fitted.get("linf"), fitted.get("z"), fitted.get("lc")) == (10 * females.stock.get("linf"), None, None)
    assert "Growth by likelihood, from “lengths”" in stock_table(fitted.entry, fitted.project).columns[5].values
    males, fitted.key = fitted.key, females.key
    fitted.edit_data(fewer(fish))
    fitted.key = males
    assert "data have changed" in fitted.why_stale("k")
    fitted.update_all()
    assert fitted.get("k") == fitted.project.entries[0].stock.get("k") != females.stock.get("k")
    assert fitted.why_stale("k") is None


@pytest.mark.parametrize("kind", ["carapace", None])
def test_growth_does_not_pass_between_kinds_of_length(desk, shrimp, kind):
    made = desk(replace(shrimp, length_type=kind))
    made.type(linf=200, k=1.6)
    source, made.key = made.entry, made.make("convert-lengths", intercept=11.0, slope=3.9)
    assert made.get("linf") is None
    for take in follow_stock, with_stocks_joined:
        with pytest.raises(InputError, match="length"):
            take(made.project, made.entry, source)


def test_a_regrouped_dataset_follows_its_parent_and_passes_the_change_on(typed, fish):
    width = 2 * fish.class_width
    typed.key = child = typed.make("regroup", new_width=width)
    typed.use("catch-curve")
    typed.key = 1
    typed.set("regroup", new_width=3 * fish.class_width)
    typed.edit_data(fewer(fish))
    assert typed.project.find(child).data == regroup(fewer(fish), width)
    assert typed.get("z") == run("catch-curve", regroup(fewer(fish), width), linf=50, k=0.6).values["z"]


def test_a_reconstructed_series_follows_its_parent(desk):
    catches = read(example_source(ANALYSES["catch-reconstruction"].example)).dataset
    made = desk(catches)
    child = made.make("catch-reconstruction")
    before = made.project.find(child).data.catch
    made.edit_data(replace(catches, catch=2 * catches.catch))
    assert made.project.find(child).data.catch == pytest.approx(2 * before, rel=1e-3)


def test_a_dataset_that_can_no_longer_be_made_is_marked(desk, sexes):
    made = desk(sexes)
    made.type(linf=42, k=0.7)
    females = made.make("choose-samples", only_sex="F")
    made.edit_data(replace(sexes, animals=None))
    made.key = females
    assert "stale-input" in codes(made.run("catch-curve"))


def test_a_kept_run_is_marked_and_then_run_again_with_its_own_parameters(typed, fish):
    typed.project = with_kept_run(typed.project, typed.entry, "first", typed.run("catch-curve").result)
    typed.type(k=0.9)
    assert not out_of_date(typed.project)
    typed.edit_data(fewer(fish))
    assert "data have changed" in next(comparison_table(typed.project.kept, typed.project).rows())[1]
    typed.update_all()
    assert typed.project.kept[0].result.values[0].value == run("catch-curve", fewer(fish), linf=50, k=0.6).values["z"]
    assert not out_of_date(typed.project)


def test_m_follows_the_unit(typed):
    typed.use("natural-mortality", temperature=20.0, estimators=("pauly",))
    in_cm = typed.get("m")
    typed.become(declare_unit(typed.project, typed.entry, "mm"))
    assert typed.get("m") == pytest.approx(in_cm * 10**0.279)


def test_clearing_k_marks_what_rests_on_it(typed):
    typed.use("catch-curve")
    typed.type(m=0.5, k=None)
    assert "needs K" in typed.why_stale("z")
    assert "stale-input" in codes(typed.run("exploitation"))
    typed.type(k=0.6)
    assert typed.why_stale("z") is None


def test_a_new_dataset_does_not_take_a_removed_ones_place_in_a_merge(typed, fish):
    other = typed.add(fish, "second")
    typed.set("merge", datasets=(other,))
    typed.become(typed.project.removed(other))
    typed.add(fewer(fish), "third")
    typed.add(fewer(fish), "fourth")
    with pytest.raises(InputError, match="Merge with"):
        typed.run("merge")


def test_the_result_of_a_corrected_method_is_marked_until_it_is_run_again(fitted, monkeypatch):
    page = ANALYSES["growth-likelihood"]
    monkeypatch.setattr(type(page), "version", page.version + 1)
    fitted.become(replace(fitted.project))
    assert "corrected" in fitted.why_stale("k")
    assert [is_stale(each) for each in gather_chapters(fitted.project)[0].runs] == [True]
    fitted.update_all()
    assert not out_of_date(fitted.project)


def test_slow_steps_and_all_that_rests_on_them_wait_marked(fitted, fish):
    fitted.use("natural-mortality")
    before = fitted.get("k")
    fitted.edit_data(fewer(fish))
    assert fitted.get("k") == before
    assert all("data have changed" in fitted.why_stale(name) for name in ("linf", "k", "z", "m"))
    assert "stale-input" in codes(fitted.run("exploitation"))


def test_setting_an_option_to_its_default_needs_no_slow_run(fitted):
    fitted.set("growth-likelihood", seed=1)
    assert not out_of_date(fitted.project)


def test_a_page_that_repeats_linf_leaves_it_with_its_source_and_follows_it(desk, fish):
    made = desk(fish)
    made.use("powell-wetherall")
    made.use("k-scan")
    assert [made.entry.stock.estimates[name].source for name in ("linf", "k")] == ["powell-wetherall", "k-scan"]
    made.type(linf=58)
    assert made.get("k") == run("k-scan", fish, linf=58).values["k"]


def test_a_curve_fitted_by_eye_stays_whole(fitted):
    shown = fitted.use("elefan-score", k=0.7).values
    assert [fitted.get(name) for name in ("linf", "k", "t_anchor")] == [shown["linf"], 0.7, shown["t_anchor"]]
    assert not out_of_date(fitted.project)


def test_a_new_stock_parameter_replaces_values_typed_on_pages(typed):
    typed.set("catch-curve", k=1.0, from_length=15.0)
    typed.type(k=0.5)
    assert typed.entry.settings["catch-curve"] == {"from_length": 15.0}


def test_growth_may_come_from_data_that_were_corrected_with_it(typed):
    typed.use("catch-curve")
    typed.key = typed.make("correct-for-capture")
    corrected = typed.entry.data
    typed.use("elefan", thoroughness=0.2)
    assert typed.entry.data == corrected
    assert not out_of_date(typed.project)


def test_a_stock_takes_a_and_b_from_its_weights_until_they_are_set_apart(typed):
    weights = typed.add(read(example_source("weights")).dataset, "weights", beside=True)
    typed.key = weights
    b = typed.use("length-weight").values["b"]
    typed.key = 1
    assert typed.get("b") == b
    typed.become(set_apart(typed.project, typed.project.find(weights)))
    assert (typed.get("b"), typed.project.find(weights).stock.get("b")) == (None, b)
    typed.become(with_stocks_joined(typed.project, typed.project.find(weights), typed.entry))
    assert (typed.get("b"), typed.why_stale("b")) == (b, None)


def test_ages_give_the_maximum_age_and_lm_the_age_at_maturity(typed):
    ages = read(example_source("ages")).dataset
    typed.add(ages, "ages", beside=True)
    typed.type(lm=25)
    found = typed.run("natural-mortality")
    assert found.result.options["max_age"] == ages.age.max()
    assert found.result.options["maturity_age"] == pytest.approx(0.693147 / 0.6)
    assert "max-age-from-sample" in codes(found)
    assert "max-age-from-sample" not in codes(typed.run("natural-mortality", max_age=20.0))
    assert typed.get("max_age") == 20


def test_a_penna_run_outlives_the_dataset_that_was_in_view(typed):
    typed.run("penna", steps=50)
    assert typed.project.removed(1).general.results["penna"].options["steps"] == 50
