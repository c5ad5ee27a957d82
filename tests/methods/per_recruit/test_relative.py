import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

from fisatpy._base.feedback import InputError
from fisatpy.methods.per_recruit import RelativeYield, relative_yield


def test_gives_a_published_fisat_result():
    """Emax and E0.5 as FiSAT printed them in a paper whose reference is not on record."""
    model = relative_yield(linf=100, k=1, m=1, lc=6)
    assert (model.e_max, model.e_05) == pytest.approx((0.424, 0.279), abs=1e-3)


def test_agrees_with_following_a_cohort():
    k, m, f, capture_age = 0.5, 0.8, 1.2, np.log(2) / 0.5

    def biomass(f):
        return quad(lambda t: np.exp(-m * t - f * (t - capture_age)) * (1 - np.exp(-k * t)) ** 3, capture_age, 80)[0]

    model = relative_yield(linf=80, k=k, m=m, lc=40)
    assert model.yield_at(f / (f + m)) == pytest.approx(f * biomass(f))
    assert model.biomass_at(f / (f + m)) == pytest.approx(biomass(f) / biomass(0))


def test_at_the_ends_nothing_is_caught_or_everything_at_lc():
    model = relative_yield(linf=100, k=0.5, m=1, lc=40)
    assert model.yield_at([0, 1]) == pytest.approx([0, 0.6**2 * 0.4**3])
    assert model.biomass_at([0, 1]).tolist() == [1, 0]


@settings(derandomize=True, deadline=None)
@given(st.floats(0.01, 0.99), st.floats(0.1, 10))
def test_reference_points_meet_their_definitions(lc_over_linf, m_over_k):
    model, e = RelativeYield(lc_over_linf, m_over_k), np.linspace(0, 1, 20_001)
    yields = model.yield_at(e)
    slopes = np.gradient(yields, e, edge_order=2)
    assert (model.e_max or 1) == pytest.approx(e[yields.argmax()], abs=1e-4)
    assert (model.e_01 or 1) == pytest.approx(e[slopes > slopes[0] / 10].max(), abs=1e-4)
    assert model.biomass_at(model.e_05) == pytest.approx(0.5)
    assert bool(model.notices) == (model.e_max is None)


def test_says_when_the_yield_has_no_maximum():
    model = relative_yield(linf=100, k=0.5, m=1.5, lc=70)
    assert (model.e_max, [notice.code for notice in model.notices]) == (None, ["no-yield-maximum"])


def test_refusals():
    with pytest.raises(InputError, match="first capture") as refusal:
        relative_yield(linf=30, k=0.5, m=1, lc=35)
    assert refusal.value.field == "lc"
    with pytest.raises(InputError, match="between 0 and 1"):
        RelativeYield(0.5, 2).yield_at([0.5, 1.1])


@pytest.mark.parametrize("lc", [0.01, 0.5, 10, 20])
@pytest.mark.parametrize("m", [0.5, 1, 2])
def test_emax_is_at_the_top_of_a_dense_curve(lc, m):
    curve, rates = relative_yield(linf=100, k=1, m=m, lc=lc), np.linspace(0, 1, 100_001)
    assert curve.e_max == pytest.approx(rates[curve.yield_at(rates).argmax()], abs=2e-5)
