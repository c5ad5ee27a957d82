"""Catch and effort."""

from pathlib import Path

import numpy as np

from . import listing_entry, write_listing, write_table

MSY, BEST_EFFORT = 800, 2000


def write_examples(folder: Path) -> None:
    rng = np.random.default_rng(1)
    effort = np.round(np.linspace(500, 2900, 16) * rng.lognormal(0, 0.08, 16))
    catch = MSY * (1 - (1 - effort / BEST_EFFORT) ** 2) * rng.lognormal(0, 0.06, 16)
    rows = zip(range(2008, 2024), catch.round().astype(int), effort.astype(int), strict=True)
    write_table(folder / "catch-effort.csv", [("Year", "Catch (t)", "Effort"), *rows])
    description = "16 years of a simulated Schaefer stock at equilibrium. "
    description += f"True values: MSY = {MSY} t at an effort of {BEST_EFFORT}."
    entry = listing_entry("catch-effort", "Catch and effort (simulated)", description, {"msy": MSY})
    write_listing(folder / "production.toml", [entry])
