"""Groups and stocks that are made twice, removed, joined and set apart."""

from dataclasses import replace

import pytest

from fisatpy import InputError
from fisatpy.analyses import out_of_date, run
from fisatpy.analyses._adopting import follow_stock
from fisatpy.analyses._deriving import with_kept_run
from fisatpy.analyses._examples import example_entry, with_example
from fisatpy.analyses._exporting import stock_table
from fisatpy.analyses._stocks import set_apart, with_stocks_joined, without_entry
from fisatpy.analyses._updating import can_update
from fisatpy.methods.samples import convert_lengths
from fisatpy.project import Project

pytestmark = pytest.mark.shared_fits

RANGE = {"from_length": 19.0, "to_length": 29.0}


@pytest.fixture
def chosen(desk, sexes):
    """Z and M follow their pages, on which choices were made, and the females (key 2) follow the whole stock."""
    made = desk(sexes)
    made.type(linf=44, k=0.6, temperature=20)
    made.use("catch-curve", **RANGE)
    made.use("natural-mortality", estimators=("pauly",))
    made.make("choose-samples", only_sex="F")
    return made


def parameters(made, key):
    return {name: each.value for name, each in made.project.find(key).stock.estimates.items()}


def z_of(made, key, **options):
    return run("catch-curve", made.project.find(key).data, linf=44, k=0.6, **options).values["z"]


def test_two_choices_of_one_sex_do_not_share_their_parameters(chosen):
    other = chosen.make("choose-samples", only_sex="F", share_unsexed=True)
    assert [each.group for each in chosen.project.entries] == ["", "females", "females (2)"]
    assert parameters(chosen, other)["lc"] != parameters(chosen, 2)["lc"]


def test_a_group_takes_the_options_of_the_dataset_that_the_whole_stock_uses(chosen):
    chosen.key = chosen.make("pool-samples", period="quarter")
    chosen.use("catch-curve", from_length=23.0, to_length=33.0)
    assert parameters(chosen, 2)["z"] == pytest.approx(z_of(chosen, 2, from_length=23.0, to_length=33.0))


def test_a_group_that_is_edited_by_hand_keeps_the_stocks_choices(chosen):
    females = chosen.project.find(2)
    chosen.become(chosen.project.replaced(replace(females, recipe=None, data=females.data.select_samples(range(9)))))
    assert parameters(chosen, 2)["z"] == pytest.approx(z_of(chosen, 2, **RANGE))


@pytest.mark.parametrize("part", [lambda p: without_entry(p, p.find(1)), lambda p: set_apart(p, p.find(2))])
def test_a_group_that_loses_its_stock_keeps_its_numbers(chosen, part):
    before = parameters(chosen, 2)
    chosen.become(part(chosen.project))
    assert parameters(chosen, 2) == pytest.approx(before)
    assert not out_of_date(chosen.project)


def test_m_keeps_its_options_when_the_first_dataset_is_removed(chosen, fish):
    m, heir = chosen.get("m"), chosen.add(convert_lengths(fish, unit="mm"), "in mm", beside=True)
    chosen.become(without_entry(chosen.project, chosen.entry))
    chosen.key = heir
    assert (chosen.get("m"), chosen.why_stale("m")) == (pytest.approx(m), None)


@pytest.mark.parametrize("follows", [False, True])
def test_a_joined_stock_goes_on_following_the_pages_that_the_user_sees(chosen, fish, follows):
    m, chosen.key = chosen.get("m"), chosen.add(convert_lengths(fish, unit="mm"), "in mm")
    if follows:
        chosen.become(follow_stock(chosen.project, chosen.entry, chosen.project.find(1)))
    chosen.become(with_stocks_joined(chosen.project, chosen.project.find(1), chosen.entry))
    assert [chosen.get("m"), chosen.run("natural-mortality").values["m_mean"]] == pytest.approx([m, m])
    chosen.set("natural-mortality", estimators=("jensen",))
    assert chosen.get("m") == pytest.approx(1.5 * 0.6)


def test_a_dataset_that_rejoins_its_stock_does_not_displace_the_first(chosen, fish):
    chosen.key = chosen.add(fish, "second", beside=True)
    chosen.become(set_apart(chosen.project, chosen.project.find(1)))
    chosen.use("natural-mortality", estimators=("jensen",))
    chosen.become(with_stocks_joined(chosen.project, chosen.project.find(1), chosen.entry))
    assert chosen.run("natural-mortality").values["m_mean"] == chosen.get("m") == pytest.approx(0.9)


def test_the_weights_of_a_sex_do_not_keep_it_from_its_own_z(desk):
    made = desk()
    made.project, made.key = with_example(Project(), "sexes")[0], 2
    weights = made.make("length-weight", only_sex="F")
    made.key = 1
    made.type(linf=44, k=0.6)
    made.use("catch-curve", **RANGE)
    lengths = made.make("choose-samples", only_sex="F")
    assert parameters(made, weights)["z"] == pytest.approx(z_of(made, lengths, **RANGE))


def test_a_stale_run_is_not_kept(chosen):
    chosen.type(k=None)
    with pytest.raises(InputError, match="stale"):
        with_kept_run(chosen.project, chosen.entry, "E", chosen.run("exploitation").result)


def test_a_kept_assessment_stays_marked_but_leaves_nothing_to_update(chosen, sexes):
    chosen.project = with_kept_run(chosen.project, chosen.entry, "verdict", chosen.assess(by="none").result)
    chosen.edit_data(sexes.select_samples(range(9)))
    chosen.update_all()
    assert [notice.message[:8] for notice in out_of_date(chosen.project)] == ["verdict:"]
    assert not can_update(chosen.project, chosen.entry)


def test_assess_estimates_afresh_what_came_from_a_removed_dataset(desk, fish):
    made = desk(fish)
    made.key = made.add(example_entry("ages").data, "ages", beside=True)
    made.use("length-at-age")
    made.become(without_entry(made.project, made.entry))
    made.key = 1
    made.assess()
    assert made.entry.stock.estimates["k"].source == "growth-likelihood"
    assert not out_of_date(made.project)


def test_a_chosen_period_keeps_its_dates_when_other_samples_go(desk, fish):
    made = desk(fish)
    period = made.make("choose-samples", from_sample=3, to_sample=6)
    made.edit_data(fish.select_samples(range(1, 12)))
    assert made.project.find(period).data.dates == fish.dates[2:6]
    assert not out_of_date(made.project)
    made.edit_data(fish.select_samples(range(3, 12)))
    assert "no longer in these data" in " ".join(notice.message for notice in out_of_date(made.project))


def test_the_source_names_the_dataset_where_the_same_page_would_give_another_value(chosen):
    chosen.key = chosen.make("pool-samples", period="quarter")
    chosen.use("catch-curve")
    sources = next(
        each for each in stock_table(chosen.project.find(1), chosen.project).columns if each.name == "source"
    )
    assert f"Catch curve, from “{chosen.entry.name}”" in sources.values


def test_a_removed_source_is_named_in_words_and_not_by_its_key(desk):
    made = desk(example_entry("climate").data)
    catches = made.add(example_entry("catch-gaps").data, "catches")
    made.make("environment-indices")
    made.become(without_entry(made.project, made.project.find(catches)))
    assert "“Catch series” is not in the project" in out_of_date(made.project)[0].message
