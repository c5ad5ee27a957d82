from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, simulate_lengths

CLONES = SimulatedStock(growth=GrowthCurve(50, 0.6, t_anchor=0.25), z=1, l50=1, l75=1, linf_cv=0, k_cv=0, pulse_sd=0)
PLAN = SamplingPlan(dates=(date(2021, 1, 1),), sample_size=100_000, class_width=0.1)
FIRST, SECOND = 50 * -np.expm1(-0.6 * np.array([0.75, 1.75]))


def simulate(stock=CLONES, plan=PLAN):
    return simulate_lengths(stock, plan, rng=np.random.default_rng(1))


def declines(stock):
    counts = simulate(stock).pooled_counts
    return -np.diff(np.log(counts[counts > 0][:3]))


def test_z_rises_from_the_given_age():
    assert declines(replace(CLONES, extra_z=0.7, extra_z_age=1.75)) == pytest.approx([1, 1.7], abs=0.05)


def test_three_quarters_escape_at_their_length():
    stock = replace(CLONES, escape_l50=SECOND - 1, escape_l75=SECOND)
    assert declines(stock)[0] == pytest.approx(1 + np.log(4), abs=0.05)


def test_measurement_error_spreads_a_cohort():
    data = simulate(replace(CLONES, z=30), replace(PLAN, measurement_sd=1.5))
    assert np.average((data.mid_lengths - FIRST) ** 2, weights=data.pooled_counts) == pytest.approx(1.5**2, rel=0.03)


def test_a_share_of_the_lengths_is_rounded():
    data = simulate(replace(CLONES, z=30), replace(PLAN, rounded_share=0.3, rounded_to=5))
    assert data.edges[-2] == 20
    assert data.pooled_counts[-1] / data.total == pytest.approx(0.3, abs=0.01)


@pytest.mark.parametrize(
    ("subject", "name", "value"),
    [
        (CLONES, "escape_l50", 0.5),
        (CLONES, "escape_l75", 30),
        (CLONES, "extra_z", -1),
        (PLAN, "measurement_sd", -1),
        (PLAN, "rounded_share", 2),
        (PLAN, "rounded_to", 0),
    ],
)
def test_impossible_settings_are_refused(subject, name, value):
    with pytest.raises(InputError) as refusal:
        replace(subject, **{name: value})
    assert refusal.value.field == name
