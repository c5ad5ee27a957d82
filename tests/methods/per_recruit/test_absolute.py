from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fisatpy._base.feedback import InputError
from fisatpy.methods.per_recruit import YieldPerRecruit, relative_yield

MODEL = YieldPerRecruit(winf=900, k=0.5, m=0.7, tc=0.9, tr=0.3, t0=-0.2, tm=1.6)


def brute_force(model, f):
    step = 2e-4
    age = np.arange(model.tr + step / 2, 45, step)
    length, lc = (1 - np.exp(-model.k * (t - model.t0)) for t in (age, model.tc))
    selected = 1 / (1 + 3 ** ((lc - length) / model.spread)) if model.spread else age > model.tc
    z = model.m + f * selected
    alive = np.exp(-(np.cumsum(z) - z / 2) * step) * step
    mass = alive * model.winf * length**model.b
    caught = alive @ selected
    return np.array(
        [
            mass @ selected,
            mass.sum(),
            mass[age > model.tm].sum(),
            (alive * age) @ selected / caught,
            mass @ selected / caught,
        ]
    )


@pytest.mark.parametrize("tr", [0.3, 1.2])
def test_the_knife_edge_is_beverton_and_holts_formula(tr):
    """Beverton and Holt (1957)."""
    model, f = replace(MODEL, tr=tr), np.array([0, 0.4, 3, 80])
    z, h = f + 0.7, np.exp(-0.5 * 1.1)
    series = 1 / z - 3 * h / (z + 0.5) + 3 * h**2 / (z + 1) - h**3 / (z + 1.5)
    assert model.at(f).yield_per_recruit == pytest.approx(f * np.exp(-0.7 * (0.9 - tr)) * 900 * series, rel=1e-8)
    assert model.at(f).mean_age == pytest.approx(0.9 + 1 / z)
    assert ("capture-before-recruitment" in {notice.code for notice in model.notices}) == (tr > 0.9)


@pytest.mark.parametrize("spread", [0, 0.01, 0.15])
@pytest.mark.parametrize("b", [2.4, 3.3])
def test_against_integration_over_age(b, spread):
    model = replace(MODEL, b=b, spread=spread)
    now, fished, unfished = model.at(1.3), brute_force(model, 1.3), brute_force(model, 0)
    assert [now.biomass, now.total_biomass, now.mean_age, now.mean_weight] == pytest.approx(
        fished[[0, 1, 3, 4]], rel=1e-5
    )
    assert [now.biomass_share, now.total_biomass_share, now.spr] == pytest.approx((fished / unfished)[:3], rel=1e-5)


def test_the_relative_ogive_against_integration_over_age():
    relative = relative_yield(linf=50, k=0.5, m=0.7, lc=20, l75=23)
    model = replace(MODEL, winf=1, t0=0, tr=0, tc=-np.log(0.6) / 0.5, spread=0.06)
    assert relative.yield_at(0.5) == pytest.approx(0.7 * brute_force(model, 0.7)[0], rel=1e-5)
    assert relative.biomass_at(relative.e_05) == pytest.approx(0.5)


@pytest.mark.parametrize("tr", [0.3, 1.2])
def test_the_ogive_tends_to_the_knife_edge(tr):
    knife = replace(MODEL, tr=tr)
    for name, expected in vars(knife.at(1.3)).items():
        errors = [abs(getattr(replace(knife, spread=s).at(1.3), name) / expected - 1) for s in (1e-2, 1e-4, 1e-6)]
        assert errors[0] > errors[1] > errors[2]
        assert errors[2] < 1e-4


def test_the_relative_ogive_tends_to_the_knife_edge():
    knife, steep = (relative_yield(linf=50, k=0.5, m=0.7, lc=20, l75=l75) for l75 in (None, 20.001))
    e = np.linspace(0, 0.99, 12)
    assert steep.yield_at(e) == pytest.approx(knife.yield_at(e), rel=1e-4)
    assert steep.biomass_at(e) == pytest.approx(knife.biomass_at(e), rel=1e-4)
    assert [steep.e_max, steep.e_01, steep.e_05] == pytest.approx([knife.e_max, knife.e_01, knife.e_05], rel=1e-4)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    k=st.floats(0.05, 5),
    ratio=st.floats(0.2, 10),
    lc=st.floats(1e-6, 0.99),
    b=st.floats(1, 5),
    spread=st.just(0) | st.floats(1e-6, 0.5),
)
def test_no_biomass_is_negative(k, ratio, lc, b, spread):
    model = YieldPerRecruit(winf=1, k=k, m=ratio * k, tc=-np.log1p(-lc) / k, b=b, tm=1 / k, spread=spread)
    for values in vars(model.at([0, 0.1, 3, 100])).values():
        assert (np.isfinite(values) & (values >= 0)).all()
    relative = relative_yield(linf=1, k=k, m=ratio * k, lc=lc, l75=lc + spread if spread else None)
    shares = relative.biomass_at(np.linspace(0, 1, 21))
    assert (shares >= 0).all()
    assert (np.diff(shares) <= 0).all()


@pytest.mark.parametrize("spread", [0, 0.05])
def test_reference_points(spread):
    model, f = replace(MODEL, spread=spread, b=2.8), np.linspace(0, 4, 4001)
    yields = model.at(f).yield_per_recruit
    slopes = np.gradient(yields, f, edge_order=2)
    assert model.f_max == pytest.approx(f[yields.argmax()], abs=1e-3)
    assert model.f_01 == pytest.approx(f[(slopes < slopes[0] / 10).argmax()], abs=2e-3)


def test_late_capture_has_no_fmax():
    model = replace(MODEL, tc=3)
    assert model.f_max is None
    assert [notice.code for notice in model.notices] == ["no-yield-maximum"]


@pytest.mark.parametrize("spread", [0, 0.002, 0.08])
def test_the_grid_agrees_with_single_points(spread):
    model, f, ages = replace(MODEL, spread=spread, b=2.6), [0, 0.5, 13], [0.1, 0.9, 4]
    grid = model.grid(f, ages)
    for row, tc in enumerate(ages):
        for name, expected in vars(replace(model, tc=tc).at(f)).items():
            assert getattr(grid, name)[row] == pytest.approx(expected, rel=1e-3)


def test_heavy_fishing_does_best_at_the_optimum_length():
    ages = np.linspace(1, 4, 600)
    best = ages[MODEL.grid([500], ages).yield_per_recruit.argmax()]
    assert 1 - np.exp(-0.5 * (best + 0.2)) == pytest.approx(3 / (3 + 1.4), abs=2e-3)


@pytest.mark.parametrize(("field", "value"), [("tc", -1), ("tc", 1e4), ("tr", np.nan), ("winf", 0)])
def test_impossible_values_are_refused(field, value):
    with pytest.raises(InputError) as refusal:
        replace(MODEL, **{field: value})
    assert refusal.value.field == field
