"""Length-frequency examples."""

from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np

from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_lengths

from . import listing_entry, write_listing, write_table

SEED = 1


@dataclass(frozen=True)
class Example:
    """`m` and `temperature` play no part in the simulation: they are plausible values for the later steps."""

    name: str
    title: str
    story: str
    stock: SimulatedStock
    plan: SamplingPlan
    m: float
    temperature: float

    @property
    def description(self) -> str:
        stock, growth, unit = self.stock, self.stock.growth, self.plan.unit
        season = f"C = {growth.c:g}, WP = {growth.winter_point:g}, " if growth.c else ""
        return (
            f"{self.story} True values: L∞ = {growth.linf:g} {unit}, K = {growth.k:g} per year, {season}"
            f"Z = {stock.z:g} per year, L50 = {stock.l50:g} {unit}."
        )


EXAMPLES = (
    Example(
        name="fish",
        title="Fish with one cohort a year (simulated)",
        story="12 monthly samples of a simulated fish that recruits once a year.",
        stock=SimulatedStock(
            growth=GrowthCurve(50, 0.6, t_anchor=0.25), z=1.5, l50=12, l75=13.5, linf_cv=0.04, k_cv=0.04, cohort_sd=0.1
        ),
        plan=SamplingPlan(dates=monthly_dates(2023), sample_size=500, class_width=2, unit="cm", constant_effort=True),
        m=0.9,
        temperature=20,
    ),
    Example(
        name="shrimp",
        title="Shrimp with seasonal growth and two cohorts a year (simulated)",
        story="24 monthly samples of a simulated shrimp that grows slowly in winter and recruits twice a year.",
        stock=SimulatedStock(
            growth=GrowthCurve(200, 1.6, t_anchor=0.85, c=0.5, ts=0.05),
            z=4,
            l50=70,
            l75=78,
            linf_cv=0.04,
            k_cv=0.04,
            pulse_sd=0.035,
            second_pulse=0.3,
            second_pulse_share=0.3,
            cohort_sd=0.1,
        ),
        plan=SamplingPlan(
            dates=monthly_dates(2023, 24), sample_size=400, class_width=5, unit="mm", constant_effort=True
        ),
        m=2.4,
        temperature=22,
    ),
)


def write_examples(folder: Path) -> None:
    entries = []
    for example in EXAMPLES:
        stock, growth = example.stock, example.stock.growth
        data = simulate_lengths(stock, example.plan, rng=np.random.default_rng(SEED))
        rows = (
            [f"{length:g}", *counts.astype(int)] for length, counts in zip(data.mid_lengths, data.counts, strict=True)
        )
        write_table(folder / f"{example.name}.csv", [[f"Total length ({data.unit})", *data.sample_names], *rows])
        truth = asdict(growth) | {"z": stock.z, "l50": stock.l50, "m": example.m, "temperature": example.temperature}
        entries.append(listing_entry(example.name, example.title, example.description, truth))
    write_listing(folder / "lengths.toml", entries)
