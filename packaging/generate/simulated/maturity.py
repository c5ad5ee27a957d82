"""An example with the stage and the gonad weight of each animal."""

from pathlib import Path

import numpy as np

from fisatpy.methods.simulation import monthly_dates

from . import listing_entry, write_listing, write_table

SEED = 1
MATURITY = {"F": (24.0, 30.0), "M": (20.0, 25.0)}  # L50 and L95
PEAK_MONTH, EXAMINED_EACH_MONTH = 11, 80
# Each adult stage: how many months after the peak it is commonest, and the GSI of its females.
STAGES = {"developing": (-3, 3.5), "ripe": (0, 11.0), "spent": (2.5, 1.8), "resting": (6, 1.0)}
IMMATURE_GSI, MALE_SHARE_OF_GSI = 0.4, 0.45


def _fish(month: int, rng: np.random.Generator) -> list[str]:
    sex, length = str(rng.choice(list(MATURITY))), round(12 + 33 * rng.beta(1.6, 2.2), 1)
    l50, l95 = MATURITY[sex]
    stage, index = "immature", IMMATURE_GSI
    if rng.random() < 1 / (1 + 19 ** ((l50 - length) / (l95 - l50))):
        lags = np.array([lag for lag, _index in STAGES.values()])
        odds = np.exp(3 * np.cos(2 * np.pi * (month - PEAK_MONTH - lags) / 12))
        stage = str(rng.choice(list(STAGES), p=odds / odds.sum()))
        index = STAGES[stage][1]
    gonad_share = index / 100 * (MALE_SHARE_OF_GSI if sex == "M" else 1) * rng.lognormal(0, 0.2)
    weight = 0.01 * length**3 * rng.lognormal(0, 0.07) / (1 - gonad_share)
    return [f"{length:.1f}", sex, stage, f"{weight:.1f}", f"{weight * gonad_share:.2f}"]


def write_examples(folder: Path) -> None:
    rng = np.random.default_rng(SEED)
    rows = [
        [day.isoformat(), *_fish(day.month, rng)] for day in monthly_dates(2023) for _ in range(EXAMINED_EACH_MONTH)
    ]
    headers = ["Date", "Total length (cm)", "Sex", "Stage", "Weight (g)", "Gonad weight (g)"]
    write_table(folder / "maturity.csv", [headers, *rows])
    (female_l50, female_l95), (male_l50, male_l95) = MATURITY.values()
    description = (
        f"One row for each of {len(rows)} simulated fish. True values: females L50 = {female_l50:g} cm, "
        f"L95 = {female_l95:g} cm; males L50 = {male_l50:g} cm, L95 = {male_l95:g} cm; most are ripe in November; "
        "W = 0.01 L³ without the gonads."
    )
    title = "Maturity stages and gonad weights (simulated)"
    write_listing(folder / "maturity.toml", [listing_entry("maturity", title, description, {}, layout="maturity")])
