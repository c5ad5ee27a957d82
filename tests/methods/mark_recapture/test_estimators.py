import math

import numpy as np
import pytest

from fisatpy._base.feedback import InputError
from fisatpy.data import MarkRecapture
from fisatpy.methods.mark_recapture import (
    animals_seen,
    chapman,
    chapman_mean,
    petersen,
    schnabel,
    schumacher_eschmeyer,
    stocking_mortality,
    two_visits,
)

ESTIMATORS = (petersen, chapman, chapman_mean, schnabel, schumacher_eschmeyer)
TRUTH = 500


def simulate(rng, visits, catch):
    marked, recaptured = 0, []
    for _visit in range(visits):
        recaptured.append(rng.hypergeometric(marked, TRUTH - marked, catch))
        marked += catch - recaptured[-1]
    return MarkRecapture(caught=[catch] * visits, recaptured=recaptured)


@pytest.mark.parametrize(
    ("visits", "catch", "stated"),
    [
        (2, 100, (98.5, 93.2, 93.2, 98.9, 100)),
        (2, 40, (99.3, 77.0, 77.0, 99.3, 100)),
        (6, 80, (97.8, 94.1, 94.5, 99.4, 94.9)),
        (26, 10, (96.9, 82.0, 59.1, 99.1, 90.9)),
    ],
)
def test_intervals_cover_as_often_as_the_help_page_says(visits, catch, stated):
    rng = np.random.default_rng(1)
    studies = [simulate(rng, visits, catch) for _study in range(1000)]
    coverage = [
        100 * np.mean([size.low <= TRUTH <= size.high for size in map(estimator, studies)]) for estimator in ESTIMATORS
    ]
    assert coverage == pytest.approx(stated, abs=2)


def test_the_formulas_on_small_numbers():
    visits = MarkRecapture(caught=[10, 20, 30], recaptured=[0, 2, 9])
    assert petersen(visits, row=1).n == 100
    assert chapman(visits).n == pytest.approx(29 * 31 / 10 - 1)
    assert chapman(visits, row=1).se ** 2 == pytest.approx(11 * 21 * 8 * 18 / (9 * 4))
    assert chapman_mean(visits).n == pytest.approx((76 + 88.9) / 2)
    assert schnabel(visits).n == pytest.approx(1040 / 11)
    assert schumacher_eschmeyer(visits).n == pytest.approx((2000 + 30 * 28**2) / (20 + 9 * 28))
    assert animals_seen(visits) == 49
    size = petersen(visits, row=1)
    loss = stocking_mortality(size, 400)
    assert (loss.percent, loss.low, loss.high) == pytest.approx((75, 100 - size.high / 4, 100 - size.low / 4))


def test_a_visit_without_a_catch_changes_nothing():
    plain = MarkRecapture(caught=[10, 20, 30], recaptured=[0, 2, 9])
    padded = MarkRecapture(caught=[0, 10, 20, 0, 30, 0], recaptured=[0, 0, 2, 0, 9, 0])
    assert [each(padded) for each in ESTIMATORS] == [each(plain) for each in ESTIMATORS]


def test_no_recaptures_give_only_a_lower_limit():
    size = schnabel(two_visits(40, 30, 0))
    assert (size.n, size.low, size.high) == (math.inf, pytest.approx(1200 / -math.log(0.025)), math.inf)
    with pytest.raises(InputError, match="Without recaptures"):
        stocking_mortality(size, 500)


def test_impossible_counts_are_refused():
    for counts, cause in ((40, 30, 35), "caught"), ((20, 30, 25), "marked"):
        with pytest.raises(InputError, match=f"recaptured .* than were {cause}"):
            two_visits(*counts)
    with pytest.raises(InputError, match="two visits"):
        schnabel(MarkRecapture(caught=[5], recaptured=[0]))
