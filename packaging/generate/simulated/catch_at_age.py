"""Catch at age from Baranov's equation, with a known F and M."""

from pathlib import Path

import numpy as np

from . import listing_entry, write_listing, write_table

SEED = 5
F, M = 0.5, 0.2
SELECTIVITY = np.array([0.1, 0.5, 1, 1, 1, 1, 1, 1])  # ages 1 to 8+
YEARS = range(2012, 2024)
RECRUITS = 100_000
YEARS_TO_SETTLE = 30


def write_examples(folder: Path) -> None:
    rng = np.random.default_rng(SEED)
    z = F * SELECTIVITY + M
    numbers = np.zeros(len(z))
    rows: list[list[object]] = [["Year", *(f"Age {age}" for age in range(1, len(z))), f"Age {len(z)}+"]]
    for year in range(YEARS.start - YEARS_TO_SETTLE, YEARS.stop):
        survivors = numbers * np.exp(-z)
        numbers = np.array([RECRUITS * rng.lognormal(0, 0.25), *survivors[:-2], survivors[-2:].sum()])
        if year in YEARS:
            rows.append([year, *np.round(numbers * (z - M) / z * -np.expm1(-z)).astype(int).tolist()])
    write_table(folder / "catch-at-age.csv", rows)
    description = (
        f"Simulated numbers caught in 12 years at ages 1 to 8+, with varying recruitment. True values: M = {M} and "
        f"F = {F} per year from age 3, with a tenth of that F at age 1 and half at age 2."
    )
    entry = listing_entry("catch-at-age", "Catch at age (simulated)", description, {"z": F + M, "m": M, "f": F})
    write_listing(folder / "catch_at_age.toml", [entry])
