from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from scipy import integrate, stats

from fisatpy import InputError
from fisatpy.data import Animals, LengthFrequency, regroup
from fisatpy.data._regroup import group_animals
from fisatpy.methods.samples import (
    capture_factors,
    convert_lengths,
    correct_for_capture,
    merge_datasets,
    raise_samples,
    raising_factors,
    sample_weights,
    select_sex,
    summarise_by_sex,
)

seeds = pytest.mark.parametrize("seed", range(10))


def measured(seed, width=2, names=("F", "M"), size=400):
    rng = np.random.default_rng(seed)
    dates = tuple(date(2020, month, 15) for month in sorted(rng.choice(range(1, 7), 4, replace=False)))
    animals = Animals(
        sample=rng.integers(0, 4, size),
        length=rng.uniform(5, 40, size).round(1),
        count=rng.integers(1, 4, size),
        sex=rng.integers(-1, len(names), size),
        sex_names=names,
    )
    return replace(group_animals(animals, dates, width), unit="cm", length_type="total")


def grouped(seed, width=2):
    return replace(measured(seed, width), animals=None)


def assert_same_counts(one, other):
    assert one.dates == other.dates
    assert one.mid_lengths == pytest.approx(other.mid_lengths)
    assert one.counts == pytest.approx(other.counts)


def assert_animals_agree(data):
    assert_same_counts(regroup(data, data.class_width, first_edge=data.edges[0]), data)


@seeds
@pytest.mark.parametrize(("make", "width"), [(measured, 3), (grouped, 1), (grouped, 2)])
def test_merging_commutes_and_keeps_every_date_total(seed, make, width):
    one, other = measured(seed), make(seed + 50, width)
    merged = merge_datasets([one, other])
    assert_same_counts(merged, merge_datasets([other, one]))
    for day, size in zip(merged.dates, merged.sample_sizes, strict=True):
        assert size == sum(part.sample_sizes[part.dates.index(day)] for part in (one, other) if day in part.dates)
    assert (merged.animals is None) == (make is grouped)


@seeds
def test_merging_matches_sexes_by_name_and_converts_units(seed):
    one, other = measured(seed), measured(seed + 50, names=("m", "f", "J"))
    merged = merge_datasets([one, convert_lengths(other, unit="mm")])
    assert_same_counts(merged, merge_datasets([one, other]))
    assert_animals_agree(merged)
    assert select_sex(merged, "F").total == select_sex(one, "F").total + select_sex(other, "f").total


@seeds
def test_split_sexes_merge_into_the_whole(seed):
    data = measured(seed)
    data = replace(data, animals=replace(data.animals, sex=data.animals.sex % 2))
    assert_same_counts(merge_datasets([select_sex(data, "F"), select_sex(data, "M")]), data)


@pytest.mark.parametrize(
    ("other", "cause"),
    [
        (grouped(2, 3), "do not line up"),
        (convert_lengths(grouped(2), intercept=0.5), "do not line up"),
        (replace(grouped(2), unit=None), "unit"),
        (replace(grouped(2), length_type="fork"), "fork length"),
        (replace(grouped(2).select_samples([0]), dates=(None,)), "undated"),
    ],
)
def test_what_cannot_be_merged_exactly_is_refused(other, cause):
    with pytest.raises(InputError, match=cause):
        merge_datasets([grouped(1), other])


@seeds
def test_conversions_invert(seed):
    intercept, slope = np.random.default_rng(seed).uniform(0.2, 5, 2)
    data = measured(seed)
    there = convert_lengths(data, intercept=intercept, slope=slope, unit="mm", length_type="fork")
    assert there.animals.length == pytest.approx(10 * (intercept + slope * data.animals.length))
    assert (there.unit, there.length_type) == ("mm", "fork")
    assert_animals_agree(there)
    assert_same_counts(convert_lengths(there, intercept=-10 * intercept / slope, slope=1 / slope, unit="cm"), data)


def test_impossible_conversions_are_refused():
    with pytest.raises(InputError, match="negative"):
        convert_lengths(grouped(1), intercept=-20)
    with pytest.raises(InputError, match="not known"):
        convert_lengths(replace(grouped(1), unit=None), unit="mm")


@seeds
@pytest.mark.parametrize("make", [measured, grouped])
def test_raised_samples_equal_their_catches(seed, make):
    data, catches = make(seed), np.random.default_rng(seed).uniform(1e3, 1e7, 4)
    assert raise_samples(data, raising_factors(data, catches)).sample_sizes == pytest.approx(catches)
    raised = raise_samples(data, raising_factors(data, catches, sampled=sample_weights(data, 0.01, 3.1)))
    assert sample_weights(raised, 0.01, 3.1) == pytest.approx(catches)
    assert_animals_agree(raised)


def test_the_weight_of_a_class_is_its_integral():
    data = LengthFrequency(mid_lengths=[12], class_width=4, dates=(None,), counts=[[5]])
    expected = 5 * integrate.quad(lambda length: 0.02 * length**2.9, 10, 14)[0] / 4
    assert sample_weights(data, 0.02, 2.9) == pytest.approx([expected])


@pytest.mark.parametrize(
    ("catches", "sampled", "cause"),
    [([1, 2], None, "given: 2"), ([1, -2, 3, 4], None, "negative"), ([1, 2, 3, 4], [1, 0, 1, 1], "cannot be zero")],
)
def test_bad_catches_are_refused(catches, sampled, cause):
    with pytest.raises(InputError, match=cause):
        raising_factors(grouped(1), catches, sampled=sampled)


@seeds
def test_the_correction_restores_what_the_gear_let_through(seed):
    data = grouped(seed)
    caught = replace(data, counts=data.counts * stats.logistic.cdf(data.mid_lengths, 12, 3 / np.log(3))[:, None])
    assert_same_counts(correct_for_capture(caught, 12, 15, largest_factor=1000), data)
    assert_animals_agree(correct_for_capture(measured(seed), 12, 15))


def test_capture_factors_are_limited():
    assert capture_factors([0, 500, 500.1, 900], 500, 500.1) == pytest.approx([10, 2, 4 / 3, 1])
    with pytest.raises(InputError, match="above Lc"):
        capture_factors([1], 12, 12)


@seeds
def test_the_summary_agrees_with_scipy(seed):
    data = measured(seed)
    summary, animals = summarise_by_sex(data), data.animals
    length, sex, sample = (
        np.repeat(x, animals.count.astype(int)) for x in (animals.length, animals.sex, animals.sample)
    )
    females, chosen = summary.by_sample["F"], length[(sex == 0) & (sample == 2)]
    assert [females.n[2], females.smallest[2], females.largest[2], females.mean[2], females.sd[2]] == pytest.approx(
        [len(chosen), chosen.min(), chosen.max(), chosen.mean(), chosen.std(ddof=1)]
    )
    table = np.array([np.bincount(sample[sex == each]) for each in (0, 1)])
    for ours, theirs in [
        (summary.overall_ratio.test, stats.chisquare(table.sum(axis=1))),
        (summary.ratios[1].test, stats.chisquare(table[:, 1])),
        (summary.heterogeneity, stats.chi2_contingency(table, correction=False)),
    ]:
        assert (ours.chi_square, ours.p) == pytest.approx((theirs.statistic, theirs.pvalue))
    for ours, theirs in [
        (summary.sex_anova, stats.f_oneway(length[sex == 0], length[sex == 1])),
        (summary.sample_anova[None], stats.f_oneway(*(length[sample == each] for each in range(4)))),
        (summary.sample_anova["M"], stats.f_oneway(*(length[(sample == each) & (sex == 1)] for each in range(4)))),
    ]:
        assert (ours.f, ours.p) == pytest.approx((theirs.statistic, theirs.pvalue))


@pytest.mark.parametrize("factor", [2.5, 10])
def test_raised_counts_are_not_tested(factor):
    summary = summarise_by_sex(raise_samples(measured(1), [factor] * 4))
    assert "raised-counts" in {notice.code for notice in summary.notices}
    assert summary.sex_anova is summary.heterogeneity is summary.overall_ratio.test is None


def test_small_samples_are_flagged():
    assert "small-expected-counts" in {notice.code for notice in summarise_by_sex(measured(1, size=15)).notices}
