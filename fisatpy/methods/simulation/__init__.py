"""Samples from a stock whose parameters are known, for examples and for testing methods."""

from ._lengths import simulate_ages, simulate_lengths
from ._plan import SamplingPlan, monthly_dates
from ._stock import SimulatedStock

__all__ = ["SamplingPlan", "SimulatedStock", "monthly_dates", "simulate_ages", "simulate_lengths"]
