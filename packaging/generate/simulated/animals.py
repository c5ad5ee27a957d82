"""An example with one row for each animal."""

from pathlib import Path

import numpy as np

from fisatpy.data import decimal_year
from fisatpy.methods.simulation import monthly_dates

from . import listing_entry, write_listing, write_table

SEED = 1
GROWTH = {"F": (42.0, 0.7), "M": (34.0, 0.9)}
WEIGHT = {"F": 0.0105, "M": 0.0095, "": 0.01}  # a of W = a L³
Z, L50, L75, BIRTH = 1.3, 13.0, 14.5, 0.3
MEASURED_EACH_MONTH = 250
SEXED_FROM = 12.0


def _sample(time: float, rng: np.random.Generator) -> list[tuple[float, str]]:
    met = 20 * MEASURED_EACH_MONTH
    cohort_ages = (time - BIRTH) % 1 + np.arange(8)
    survivors = np.exp(-Z * cohort_ages)
    ages = rng.choice(cohort_ages, met, p=survivors / survivors.sum()) + rng.normal(0, 0.05, met)
    sexes = rng.choice(list(GROWTH), met)
    linf, k = np.array([GROWTH[sex] for sex in sexes]).T
    lengths = linf * rng.normal(1, 0.04, met) * (1 - np.exp(-k * ages))
    caught = (lengths > 0) & (rng.random(met) < 1 / (1 + 3 ** ((L50 - lengths) / (L75 - L50))))
    measured = np.flatnonzero(caught)[:MEASURED_EACH_MONTH]
    return [(lengths[i], sexes[i] if lengths[i] >= SEXED_FROM else "") for i in measured]


def write_examples(folder: Path) -> None:
    rng, scales = np.random.default_rng(SEED), np.random.default_rng(SEED + 1)
    rows = [
        [day.isoformat(), f"{length:.1f}", sex, f"{WEIGHT[sex] * length**3 * scales.lognormal(0, 0.08):.4g}"]
        for day in monthly_dates(2023)
        for length, sex in _sample(decimal_year(day), rng)
    ]
    write_table(folder / "sexes.csv", [["Date", "Total length (cm)", "Sex", "Weight (g)"], *rows])
    (female_linf, female_k), (male_linf, male_k) = GROWTH.values()
    description = (
        f"One row for each of {len(rows)} simulated fish; those under {SEXED_FROM:g} cm are not sexed. True values: "
        f"females L∞ = {female_linf:g} cm, K = {female_k:g} per year; males L∞ = {male_linf:g} cm, "
        f"K = {male_k:g} per year; sex ratio 1:1, Z = {Z:g} per year, L50 = {L50:g} cm, L75 = {L75:g} cm; "
        f"W = {WEIGHT['F']:g} L³ in females and {WEIGHT['M']:g} L³ in males."
    )
    title = "Females and males, one row for each fish (simulated)"
    write_listing(
        folder / "animals.toml", [listing_entry("sexes", title, description, {"z": Z, "l50": L50, "l75": L75})]
    )
