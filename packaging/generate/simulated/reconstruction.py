"""A catch series with gaps, and the monthly climate that drives it."""

from pathlib import Path

import numpy as np

from . import listing_entry, write_listing, write_table

SEED = 3
YEARS = np.arange(1970, 2021)
UNKNOWN = (*range(1970, 1975), 1983, *range(1996, 2001))
MISREPORTED = 2008
NO_RAIN_GAUGE = (1970, 1971, *range(1986, 1990), 2003)


def write_examples(folder: Path) -> None:
    rng = np.random.default_rng(SEED)
    season, shape = np.cos(2 * np.pi * (np.arange(1, 13) - 4.5) / 12), (len(YEARS), 12)
    rain = np.round(120 * np.exp(season) * rng.lognormal(0, 0.25, (len(YEARS), 1)) * rng.lognormal(0, 0.2, shape))
    sst = np.round(27 + 1.2 * season + rng.normal(0, 0.3, (len(YEARS), 1)) + rng.normal(0, 0.2, shape), 1)
    months: list[list[object]] = [["Year", "Month", "Temperature (°C)", "Rainfall (mm)"]]
    months += [[int(YEARS[y]), m + 1, float(sst[y, m]), int(rain[y, m])] for y, m in np.ndindex(shape)]
    write_table(folder / "climate.csv", months)
    write_table(folder / "climate-gaps.csv", [[*row[:3], ""] if row[0] in NO_RAIN_GAUGE else row for row in months])

    wider = np.round((700 + 2000 * np.exp(-(((YEARS - 1994) / 14) ** 2))) * rng.lognormal(0, 0.1, len(YEARS)))
    wet = np.round(rain[:, 1:7].mean(axis=1), 1)
    root = np.exp(1.6 + 0.025 * np.sqrt(wider) + 0.04 * np.sqrt(wet)) * rng.gamma(400, 1 / 400, len(YEARS))
    catch = np.round(root**2 * np.where(YEARS == MISREPORTED, 0.35, 1))
    rows: list[list[object]] = [["Year", "Catch (t)", "all_shrimp", "rain_wet", "sst_mean"]]
    for i, year in enumerate(YEARS.tolist()):
        reported = "" if year in UNKNOWN else int(catch[i])
        rows.append([year, reported, int(wider[i]), float(wet[i]), round(float(sst[i].mean()), 2)])
    write_table(folder / "catch-gaps.csv", rows)

    gaps = (
        f"Simulated shrimp catches with {len(UNKNOWN)} unknown years, and {MISREPORTED} under-reported. True model: "
        "ln √catch = 1.6 + 0.025 √all_shrimp + 0.04 √rain_wet, with gamma errors."
    )
    climate = (
        "Simulated monthly sea temperature (°C) and rainfall (mm) for the catches with gaps; wettest in April and May."
    )
    no_gauge = "The simulated monthly climate, without the rainfall of 1970–1971, 1986–1989 and 2003."
    entries = [
        listing_entry("catch-gaps", "Catches with gaps (simulated)", gaps, {}),
        listing_entry("climate", "Monthly climate (simulated)", climate, {}),
        listing_entry("climate-gaps", "Monthly climate with gaps (simulated)", no_gauge, {}),
    ]
    write_listing(folder / "reconstruction.toml", entries)
