import math

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import powell_wetherall, shepherd_surface


def steady_shares(width):
    """The share of a steady stock above L is (1 - L/L∞)^(Z/K); here L∞ = 60 and Z/K = 2.5."""
    edges = np.arange(10, 60 + width / 2, width)
    shares = -np.diff(np.maximum(1 - edges / 60, 0) ** 2.5)
    return edges[:-1] + width / 2, shares / shares.sum()


def sample(mid_lengths, counts):
    return LengthFrequency(
        mid_lengths=mid_lengths, class_width=mid_lengths[1] - mid_lengths[0], dates=[None], counts=np.c_[counts]
    )


@pytest.mark.parametrize("weighted", [False, True])
def test_powell_wetherall_is_exact_for_a_steady_stock(weighted):
    lengths, shares = steady_shares(0.25)
    fit = powell_wetherall(sample(lengths, 1e6 * shares), weighted=weighted, rng=np.random.default_rng(1))
    assert (fit.linf, fit.z_over_k) == pytest.approx((60, 2.5), rel=2e-3)
    assert fit.linf_nearby == pytest.approx((60, 60), rel=2e-3)


def test_its_interval_holds_the_true_linf():
    rng, (lengths, shares) = np.random.default_rng(2), steady_shares(1)
    fits = [
        powell_wetherall(sample(lengths, rng.multinomial(3000, shares)), from_length=10.5, to_length=45.5, rng=rng)
        for _ in range(150)
    ]
    assert 0.88 <= np.mean([fit.linf_interval[0] <= 60 <= fit.linf_interval[1] for fit in fits]) <= 0.99


@pytest.mark.parametrize(
    ("counts", "reason"), [([9, 5], "at least 3"), ([1000, 100, 10, 1, 1, 1, 1, 1, 1], "do not descend")]
)
def test_points_that_give_no_linf_are_explained(counts, reason):
    with pytest.raises(InputError, match=reason):
        powell_wetherall(
            sample(10.5 + np.arange(len(counts)), counts),
            from_length=10.5,
            to_length=13.5,
            rng=np.random.default_rng(1),
        )


def test_shepherds_score_is_the_sum_of_the_paper(fish):
    """The score of Shepherd (1987), term by term."""

    def total(t0):
        terms = 0
        for low, high, counts in zip(fish.edges, fish.edges[1:], fish.counts, strict=False):
            if high < 47:
                t1, t2 = (t0 - math.log(1 - length / 47) / 0.7 for length in (low, high))
                wave = (
                    math.sin(math.pi * (t2 - t1))
                    / (math.pi * (t2 - t1))
                    * np.cos(math.tau * ((t1 + t2) / 2 - fish.times))
                )
                terms += wave @ np.sqrt(counts)
        return terms

    assert shepherd_surface(fish, 47, 0.7).score[0, 0] == pytest.approx(math.hypot(total(0), total(0.25)))


def test_shepherds_scan_finds_a_simulated_k_and_anchor(fish):
    surface = shepherd_surface(fish, 50, np.geomspace(0.2, 1.5, 100))
    best = surface.score[0].argmax()
    assert surface.k[best] == pytest.approx(0.6, rel=0.05)
    assert surface.t_anchor[0, best] == pytest.approx(0.25, abs=0.05)
