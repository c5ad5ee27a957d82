"""Catches of a Schaefer stock, with a fleet's CPUE and a survey."""

from pathlib import Path

import numpy as np

from . import listing_entry, write_listing, write_table

R, K = 0.4, 50_000
FIRST_YEAR, YEARS = 1990, 35
SEED = 2


def write_examples(folder: Path) -> None:
    rng = np.random.default_rng(SEED)
    pressure = np.interp(np.arange(YEARS), [0, 14, 21, 26, YEARS - 1], [0.2, 1.8, 1.8, 0.7, 0.8])
    biomass, rows = 0.9 * K, []
    for year, f_over_fmsy in enumerate(pressure):
        catch, status, se = f_over_fmsy * R / 2 * biomass, 2 * biomass / K, round(rng.uniform(0.1, 0.2), 2)
        cpue = round(0.002 * biomass * rng.lognormal(0, 0.15), 1) if year >= 4 else ""
        survey = [round(0.6 * biomass * rng.lognormal(0, se)), se] if year >= 12 and year % 2 == 0 else ["", ""]
        rows.append([FIRST_YEAR + year, round(catch * rng.lognormal(0, 0.1)), cpue, *survey])
        biomass = (biomass + R * biomass * (1 - biomass / K) - catch) * rng.lognormal(0, 0.05)
    write_table(folder / "catch-indices.csv", [["Year", "Catch (t)", "CPUE", "Survey", "Survey SE"], *rows])
    description = (
        f"{YEARS} years of a simulated stock that was overfished and is recovering, with CPUE and a survey. "
        f"True values: MSY = {R * K / 4:g} t, r = {R:g} per year, k = {K} t, last B/Bmsy = {status:.2f}."
    )
    entry = listing_entry("catch-indices", "Catches and indices (simulated)", description, {"msy": R * K / 4})
    write_listing(folder / "state_space.toml", [entry])
