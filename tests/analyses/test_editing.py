from dataclasses import replace

import pytest

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.analyses._examples import example_entry


@pytest.fixture(scope="module")
def sexes():
    return example_entry("sexes").data


def created(finished):
    return finished.report.actions[0].dataset


def codes(finished):
    return {notice.code for notice in finished.report.notices}


def test_the_summary_finds_larger_females_in_an_even_ratio(sexes):
    values = run("sex-summary", sexes).values
    assert values["mean_first"] > values["mean_second"]
    assert values["p_sex"] < 0.01 < values["p_ratio"]


def test_without_sexes_the_summary_gives_the_months(fish):
    finished = run("sex-summary", fish)
    assert "no-sexes" in codes(finished)
    assert finished.values["mean"] == pytest.approx(fish.mid_lengths @ fish.pooled_counts / fish.total)
    assert len(finished.report.tables[0]) == len(fish.dates) + 1


@pytest.mark.parametrize("name", ["sex-summary", "regroup", "merge", "choose-samples", "convert-lengths"])
def test_a_lone_undated_sample_is_taken(name, sexes):
    assert run(name, replace(sexes.select_samples([0]), dates=(None,))).report.figures


def test_regrouping_refuses_to_split_classes_and_warns_of_false_peaks(fish, sexes):
    with pytest.raises(InputError, match="multiple") as refusal:
        run("regroup", fish, new_width=fish.class_width * 1.5)
    assert refusal.value.field == "new_width"
    finished = run("regroup", sexes, new_width=0.25)
    assert "uneven-classes" in codes(finished)
    assert created(finished).total == sexes.total


def test_years_pool_into_one():
    data = example_entry("shrimp").data
    new = created(run("pool-samples", data, period="month-of-year"))
    assert (new.counts == data.counts[:, :12] + data.counts[:, 12:]).all()


def test_a_period_and_a_sex_are_chosen(sexes):
    new = created(run("choose-samples", sexes, from_sample=3, to_sample=5, samples=(1, 3, 5), only_sex="M"))
    animals = sexes.animals
    males = animals.sex == animals.sex_names.index("M")
    assert list(new.sample_sizes) == [(males & (animals.sample == index)).sum() for index in (2, 4)]


def test_the_converted_table_is_in_the_new_unit(sexes):
    lengths = run("convert-lengths", sexes, new_unit="mm").report.tables[0].columns[0]
    assert lengths.unit == "mm"
    assert lengths.values == pytest.approx(10 * sexes.mid_lengths)


def test_catch_weights_are_in_kilograms(sexes):
    new = created(run("raise-samples", sexes, raise_by="length-weight", a=0.01, b=3, catch_weights=[500] * 12))
    assert new.animals.count @ (0.01 * new.animals.length**3) == pytest.approx(12 * 500_000)
    assert "catch-below-sample" in codes(run("raise-samples", sexes, numbers_caught=[5] * 12))
    with pytest.raises(InputError, match="Samples: 12; values given: 11"):
        run("raise-samples", sexes, numbers_caught=[5000] * 11)


def test_a_limited_correction_says_so(sexes):
    finished = run("correct-for-capture", sexes, lc=20, l75=21)
    assert "factor-limited" in codes(finished)
    assert (created(finished).counts <= 10 * sexes.counts).all()
