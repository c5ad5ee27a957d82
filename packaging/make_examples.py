"""Writes the simulated examples into resources/examples. Run it with the project's Python after changing one."""

import csv
import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_lengths

FOLDER = Path(__file__).resolve().parent.parent / "resources" / "examples"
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
    def file(self) -> str:
        return f"{self.name}.csv"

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


def write_samples(example: Example, folder: Path) -> None:
    data = simulate_lengths(example.stock, example.plan, rng=np.random.default_rng(SEED))
    with (folder / example.file).open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow([f"Total length ({data.unit})", *data.sample_names])
        for length, counts in zip(data.mid_lengths, data.counts, strict=True):
            writer.writerow([f"{length:g}", *counts.astype(int)])


def index_entry(example: Example) -> str:
    stock, growth = example.stock, example.stock.growth
    texts = {key: getattr(example, key) for key in ("name", "file", "title", "description")}
    truth = {"linf": growth.linf, "k": growth.k, "t_anchor": growth.t_anchor, "c": growth.c, "ts": growth.ts}
    truth |= {"z": stock.z, "l50": stock.l50, "m": example.m, "temperature": example.temperature}
    return "\n".join(
        [
            "[[example]]",
            *(f"{key} = {json.dumps(text, ensure_ascii=False)}" for key, text in texts.items()),
            "",
            "[example.stock]",
            *(f"{key} = {float(value)}" for key, value in truth.items()),
        ]
    )


def write_examples(folder: Path) -> None:
    for example in EXAMPLES:
        write_samples(example, folder)
    index = "\n\n".join(["# Written by packaging/make_examples.py.", *map(index_entry, EXAMPLES)])
    (folder / "examples.toml").write_text(index + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    write_examples(FOLDER)
