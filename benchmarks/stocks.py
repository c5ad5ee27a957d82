"""The simulated samples that the benchmarks share."""

import numpy as np

from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_lengths


def monthly_samples(count: int) -> LengthFrequency:
    """L∞ 80 cm, K 0.5 and Z 1, in about 90 classes."""
    stock = SimulatedStock(growth=GrowthCurve(80, 0.5, 0.25), z=1, l50=20, l75=22)
    plan = SamplingPlan(dates=monthly_dates(2020, count), sample_size=3000, class_width=1, constant_effort=True)
    return simulate_lengths(stock, plan, rng=np.random.default_rng(1))
