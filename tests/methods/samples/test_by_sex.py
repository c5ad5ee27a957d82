"""Weight by sex, the sex ratio by length, and one curve for two sexes."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from statsmodels.formula.api import ols

from fisatpy.data import LengthWeight
from fisatpy.methods.growth._fits.same_line import same_curve_tests
from fisatpy.methods.samples import select_sex, sex_ratio_by_length, summarise_weights


def test_weights_are_tested_as_scipy_does_without_the_unweighed_unsexed_or_undated():
    rng = np.random.default_rng(1)
    sex, month = rng.choice(["F", "M", ""], 300), rng.choice([1, 2, 5, np.nan], 300)
    weight = np.where(rng.random(300) < 0.1, np.nan, rng.lognormal(0.2 * (sex == "F"), 0.4))
    data = LengthWeight(
        length=np.ones(300), weight=weight, sex=sex, date=2020 + (month - rng.uniform(0.2, 0.8, 300)) / 12
    )
    found, weighed = summarise_weights(data, compared=("F", "M")), np.isfinite(weight)
    by_sex = stats.f_oneway(*(weight[weighed & (sex == each)] for each in "FM"))
    by_month = stats.f_oneway(*(weight[weighed & (sex == "F") & (month == each)] for each in (1, 2, 5)))
    assert (found.sex_anova.f, found.sex_anova.p) == pytest.approx(by_sex)
    assert (found.period_anova["F"].f, found.period_anova["F"].p) == pytest.approx(by_month)
    assert [day.month for day in found.periods] == [1, 2, 5]
    assert found.overall[None].mean[0] == pytest.approx(np.nanmean(weight))
    assert summarise_weights(replace(data, date=None)).period_anova[None] is None


@pytest.mark.parametrize("join_thin", [False, True])
def test_the_ratio_by_length_is_pearsons_test_of_its_own_table(sexes, join_thin):
    few = sexes.select_samples([0])
    found = sex_ratio_by_length(few, ("F", "M"), join_thin=join_thin)
    table = np.array([(each.first, each.second) for each in found.ratios])
    expected = stats.chi2_contingency(table, correction=False)
    test = found.heterogeneity
    assert (test.chi_square, test.p, test.df) == pytest.approx(expected[:3])
    assert (test.least_expected >= 5) == join_thin
    females = select_sex(few, "F").animals.length
    assert table[:, 0].tolist() == [
        np.sum((low <= females) & (females < high)) for low, high in zip(found.lower, found.upper, strict=True)
    ]
    assert table.sum() == sum(select_sex(few, sex).total for sex in "FM")


def test_one_curve_for_two_sexes_is_tested_as_a_linear_model_does():
    rng = np.random.default_rng(2)
    length, male = rng.uniform(10, 40, 60), rng.random(60) < 0.4
    weight = 0.01 * length**3 * rng.lognormal(0.04 * male, 0.1)
    table = pd.DataFrame({"x": np.log(length), "y": np.log(weight), "male": male * 1.0})
    slopes, levels = same_curve_tests(length, weight, male)
    assert slopes.p == pytest.approx(ols("y ~ x * male", table).fit().pvalues["x:male"])
    assert levels.p == pytest.approx(ols("y ~ x + male", table).fit().pvalues["male"])
