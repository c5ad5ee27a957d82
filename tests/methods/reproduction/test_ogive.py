import math

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.methods.reproduction import maturity_ogive, same_ogive_test


def animals(seed, l50=24.0, l95=30.0, count=400):
    rng = np.random.default_rng(seed)
    lengths = rng.uniform(12, 40, count).round(1)
    return lengths, rng.random(count) < 1 / (1 + 19 ** ((l50 - lengths) / (l95 - l50)))


def test_two_classes_give_the_line_through_their_logits():
    ogive = maturity_ogive([10, 20], mature=[20, 80], examined=100)
    slope = 2 * math.log(4) / 10
    assert (ogive.l50.value, ogive.l95.value) == pytest.approx((15, 15 + math.log(19) / slope))
    assert ogive.l50.se == pytest.approx(math.sqrt(1 / (2 * 100 * 0.2 * 0.8)) / slope)
    assert ogive.l50.high - ogive.l50.value == pytest.approx(1.96 * ogive.l50.se, rel=1e-4)


def test_it_agrees_with_the_binomial_model_of_statsmodels():
    import statsmodels.api as sm

    samples = animals(1), animals(2, l50=23)

    def model(lengths, mature):
        return sm.GLM(mature.astype(float), sm.add_constant(lengths), sm.families.Binomial()).fit(tol=1e-12)

    ogives, models = [maturity_ogive(*each) for each in samples], [model(*each) for each in samples]
    assert (ogives[0].intercept, ogives[0].slope) == pytest.approx(models[0].params)
    assert ogives[0].covariance == pytest.approx(models[0].cov_params(), rel=1e-5)
    both = model(*map(np.concatenate, zip(*samples, strict=True)))
    assert same_ogive_test(*ogives) == pytest.approx(math.exp(both.llf - models[0].llf - models[1].llf))


def test_the_intervals_hold_the_simulated_truth():
    ogives = [maturity_ogive(*animals(seed)) for seed in range(100)]
    for name, truth in ("l50", 24), ("l95", 30):
        found = [getattr(ogive, name) for ogive in ogives]
        assert np.mean([each.value for each in found]) == pytest.approx(truth, rel=0.01)
        assert 88 <= sum(each.low < truth < each.high for each in found) <= 99


def test_classes_give_what_their_animals_give():
    lengths, mature = animals(3)
    classes, places = np.unique(lengths.round(), return_inverse=True)
    grouped = maturity_ogive([*classes, 99], [*np.bincount(places, mature), 0], [*np.bincount(places), 0])
    assert grouped.l50 == maturity_ogive(lengths.round(), mature).l50


@pytest.mark.parametrize(
    ("mature", "message"),
    [
        ([0, 0, 10, 10], "do not overlap"),
        ([0, 5, 10, 10], "do not overlap"),
        ([9, 6, 3, 1], "does not rise"),
        ([10, 10, 0, 0], "does not rise"),
        ([5, 5, 5, 5], "does not rise"),
        ([0, 0, 0, 0], "none is mature"),
        ([10, 10, 10, 10], "none is immature"),
        ([8, 8, 9, 9], "no L50"),
        ([1, 4, 8, 11], "between zero and the number examined"),
    ],
)
def test_data_that_show_no_ogive_are_refused(mature, message):
    with pytest.raises(InputError, match=message):
        maturity_ogive([10, 20, 30, 40], mature, 10)


def test_doubtful_fits_say_so():
    def codes(mature, examined):
        return {notice.code for notice in maturity_ogive([20, 22, 24, 26], mature, examined).notices}

    assert codes([5, 30, 70, 95], 100) == set()
    assert codes([2, 5, 12, 25], 100) == {"l50-extrapolated"}
    assert codes([1, 1, 2, 2], 3) == {"few-animals", "slope-uncertain"}


def test_adults_that_pass_for_immature_are_noticed():
    lengths, mature = animals(4, count=1000)
    assert maturity_ogive(lengths, mature).notices == ()
    (notice,) = maturity_ogive(lengths, mature & (np.arange(1000) % 10 > 0)).notices
    assert notice.code == "large-immature"
    assert float(notice.message.split()[1].rstrip("%")) == pytest.approx(10, abs=3)
