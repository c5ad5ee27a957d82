from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from fisatpy._base.feedback import InputError
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.recruitment import fit_pulses, recruitment_pattern
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_lengths

PLAN = SamplingPlan(dates=monthly_dates(2023), sample_size=500, class_width=1)


def simulate(growth, **pulses):
    stock = SimulatedStock(growth=growth, z=2, l50=10, l75=11.5, linf_cv=0.04, k_cv=0.04, **pulses)
    return simulate_lengths(stock, PLAN, rng=np.random.default_rng(1))


def months_apart(one, other):
    return 12 * abs((one - other + 0.5) % 1 - 0.5)


@pytest.mark.parametrize("c", [0, 0.6])
@pytest.mark.parametrize("anchor", [0.0, 0.3, 0.55, 0.8])
def test_one_pulse_is_found_in_its_month(anchor, c):
    growth = GrowthCurve(50, 0.8, anchor, c, 0.1)
    pattern = recruitment_pattern(simulate(growth), growth)
    (pulse,) = fit_pulses(pattern).pulses
    assert months_apart(pulse.peak, anchor) < 0.5
    assert (pattern.percents.min(), pattern.percents.sum()) == (0, pytest.approx(100))
    assert "second-pulse-unsupported" in [notice.code for notice in fit_pulses(pattern, count=2).notices]


@pytest.mark.parametrize("c", [0, 0.6])
@pytest.mark.parametrize(("first", "second"), [(0.2, 0.7), (0.98, 0.4)])
def test_two_pulses_are_found_with_their_shares(first, second, c):
    growth = GrowthCurve(50, 0.8, first, c, 0.1)
    pattern = recruitment_pattern(simulate(growth, second_pulse=second, second_pulse_share=0.35), growth)
    larger, smaller = fit_pulses(pattern).pulses
    assert months_apart(larger.peak, first) < 0.5
    assert months_apart(smaller.peak, second) < 0.5
    # Seasonal growth biases the shares, as the help page says.
    assert smaller.share == pytest.approx(0.35, abs=0.15 if c else 0.03)


def test_t0_moves_the_months_and_sample_sizes_do_not():
    growth = GrowthCurve(50, 0.8, 0.3)
    data = simulate(growth)
    percents = recruitment_pattern(data, growth).percents
    assert recruitment_pattern(data, growth, t0=-0.25).percents == pytest.approx(np.roll(percents, 3))
    raised = replace(data, counts=data.counts * np.arange(1, 13), animals=None)
    assert recruitment_pattern(raised, growth).percents == pytest.approx(percents)


def test_steady_recruitment_and_a_wrong_linf_are_reported():
    growth = GrowthCurve(50, 0.8)
    data = simulate(growth, pulse_sd=1)
    assert [notice.code for notice in recruitment_pattern(data, growth).notices] == ["weak-pattern"]
    with pytest.raises(InputError, match="below L∞"):
        recruitment_pattern(data, GrowthCurve(0.5, 0.8))


@pytest.mark.parametrize(("c", "warns"), [(0, False), (0.1, False), (0.6, True)])
def test_the_split_is_doubted_where_seasonal_growth_bends_it(c, warns):
    growth = GrowthCurve(50, 0.8, 0.0, c, 0.1)
    pattern = recruitment_pattern(simulate(growth, second_pulse=0.45, second_pulse_share=0.35), growth)
    assert (abs(fit_pulses(pattern, count=2).pulses[1].share - 0.35) > 0.05) == warns
    assert ("seasonal-split" in [notice.code for notice in pattern.notices]) == warns


def test_yearly_totals_are_not_called_part_of_a_year():
    growth = GrowthCurve(50, 0.8)
    yearly = replace(simulate(growth), dates=tuple(date(2000 + n, 7, 1) for n in range(12)))
    assert [notice.code for notice in recruitment_pattern(yearly, growth).notices] == ["one-season"]
