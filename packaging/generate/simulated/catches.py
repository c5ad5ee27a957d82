"""A catch series from a Schaefer stock."""

from pathlib import Path

import numpy as np

from . import listing_entry, write_listing, write_table

R, K = 0.5, 20_000
FIRST_YEAR, YEARS = 1980, 40
SEED = 1


def write_examples(folder: Path) -> None:
    rng = np.random.default_rng(SEED)
    pressure = np.interp(np.arange(YEARS), [0, 18, 28, YEARS - 1], [0.5, 1.5, 1.5, 0.8])
    biomass, rows = 0.55 * K, []
    for year, f_over_fmsy in enumerate(pressure, FIRST_YEAR):
        catch, status = f_over_fmsy * R / 2 * biomass * rng.lognormal(0, 0.08), 2 * biomass / K
        rows.append([year, round(catch)])
        biomass += R * biomass * (1 - biomass / K) * rng.lognormal(0, 0.1) - catch
    write_table(folder / "catches.csv", [["Year", "Catch (t)"], *rows])
    description = (
        f"{YEARS} years of catches from a simulated stock that was overfished and is recovering. True values: "
        f"MSY = {R * K / 4:g} t, r = {R:g} per year, k = {K} t, last B/Bmsy = {status:.2f}."
    )
    entry = listing_entry("catches", "Yearly catches of one stock (simulated)", description, {"msy": R * K / 4})
    write_listing(folder / "catches.toml", [entry])
