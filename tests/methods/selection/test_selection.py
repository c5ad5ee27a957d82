from dataclasses import replace

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.data import CodendCatch, GillnetCatch
from fisatpy.methods.selection import gillnet_selection, trawl_selection

LENGTHS = np.arange(8.5, 32)
KEPT = 1 / (1 + 3 ** ((18 - LENGTHS) / 2))


def nets(meshes=(5, 6, 7), rng=None):
    length, mesh = np.tile(LENGTHS, len(meshes)), np.repeat(meshes, len(LENGTHS))
    expected = 3000 * np.exp(-0.1 * length - 0.5 * ((length - 3 * mesh) / 2) ** 2)
    return GillnetCatch(length=length, mesh=mesh, count=rng.poisson(expected) if rng else expected, unit="cm")


@pytest.mark.parametrize("meshes", [(5, 6), (5, 5.5, 7, 8)])
def test_holt_recovers_exact_curves_in_any_unit_of_mesh(meshes):
    data = nets(meshes)
    for each in data, replace(data, mesh=10 * data.mesh, mesh_unit="mm"):
        fit = gillnet_selection(each)
        assert (fit.selection_factor, fit.sd) == pytest.approx((3, 2))
        assert fit.retention([15, 17], each.meshes[:1]) == pytest.approx([1, np.exp(-0.5)])


def test_holt_intervals_cover_the_truth():
    rng = np.random.default_rng(1)
    fits = [gillnet_selection(nets(rng=rng)) for _ in range(200)]
    assert np.mean([fit.selection_factor_low < 3 < fit.selection_factor_high for fit in fits]) > 0.9
    assert np.mean([fit.sd_low < 2 < fit.sd_high for fit in fits]) > 0.85


def test_unusable_pairs_are_explained():
    data = nets((5, 6))
    with pytest.raises(InputError, match="swapped"):
        gillnet_selection(replace(data, mesh=11 - data.mesh))
    with pytest.raises(InputError, match="overlap too little"):
        gillnet_selection(data, excluded=[(5, length) for length in LENGTHS[2:]])
    fit = gillnet_selection(nets(), excluded=[(5, length) for length in LENGTHS])
    assert [notice.code for notice in fit.notices] == ["pair-left-out"]
    assert fit.selection_factor == pytest.approx(3)


def test_the_logistic_is_recovered_from_a_subsampled_cover():
    fit = trawl_selection(CodendCatch(length=LENGTHS, codend=80 * KEPT, cover=20 * (1 - KEPT)), cover_sampled=0.25)
    assert (fit.l50, fit.selection_range, fit.length_at(0.75)[0]) == pytest.approx((18, 4, 20))
    assert fit.observed == pytest.approx(KEPT)


@pytest.mark.parametrize("clumping", [1e6, 20])
def test_trawl_intervals_cover_the_truth(clumping):
    rng, covered = np.random.default_rng(2), []
    for _ in range(200):
        kept = rng.binomial(100, rng.beta(clumping * KEPT, clumping * (1 - KEPT)))
        fit = trawl_selection(CodendCatch(length=LENGTHS, codend=kept, cover=100 - kept))
        covered.append(abs(fit.l50 - 18) < fit.t_critical * fit.length_at(0.5)[1])
    assert np.mean(covered) > 0.9


@pytest.mark.parametrize(
    ("codend", "cover", "reason"),
    [
        ([0, 0, 5, 9], [9, 5, 0, 0], "separated"),
        ([0, 2, 5, 9], [9, 5, 0, 0], "separated"),
        ([9, 5, 2, 1], [1, 2, 5, 9], "swapped"),
        ([1, 2, 3, 4], [0, 0, 0, 0], "empty"),
    ],
)
def test_impossible_fits_are_explained(codend, cover, reason):
    with pytest.raises(InputError, match=reason):
        trawl_selection(CodendCatch(length=[10, 11, 12, 13], codend=codend, cover=cover))
