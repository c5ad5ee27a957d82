"""Examples of tagged, aged and weighed animals."""

from datetime import date, timedelta
from pathlib import Path

import numpy as np

from fisatpy.data import decimal_year
from fisatpy.methods.growth import GrowthCurve

from . import listing_entry, write_listing, write_table

SEED = 1
CURVE = GrowthCurve(50, 0.6, c=0.5, ts=0.1)
T0, A, B = -0.2, 0.008, 3.1
FORK_INTERCEPT, FORK_SLOPE = -0.4, 0.92


def _tags(rng: np.random.Generator) -> list[list[str]]:
    rows = [["Release date", "Release length (cm)", "Recapture date", "Recapture length (cm)"]]
    for day, days_free, first in zip(
        rng.integers(365, size=120), rng.integers(45, 420, 120), rng.uniform(12, 42, 120), strict=True
    ):
        released = date(2022, 1, 1) + timedelta(int(day))
        caught = released + timedelta(int(days_free))
        expected = CURVE.length(decimal_year(caught), CURVE.birth(decimal_year(released), first))
        rows.append([released.isoformat(), f"{first:.1f}", caught.isoformat(), f"{rng.normal(expected, 0.4):.1f}"])
    return rows


def _ages(rng: np.random.Generator) -> list[list[str]]:
    ages = np.round(0.3 + 6.5 * rng.beta(1, 1.8, 200), 2)
    lengths = rng.normal(CURVE.length(ages, T0), 1.5)
    return [["Age (years)", "Total length (cm)"], *([f"{a:g}", f"{b:.1f}"] for a, b in zip(ages, lengths, strict=True))]


def _weights(rng: np.random.Generator) -> list[list[str]]:
    totals = rng.uniform(10, 46, 150)
    forks = rng.normal(FORK_INTERCEPT + FORK_SLOPE * totals, 0.3)
    weights = A * totals**B * rng.lognormal(0, 0.08, len(totals))
    rows = ([f"{cell:.1f}" for cell in row] for row in zip(totals, forks, weights, strict=True))
    sexed = ([*row, "FM"[number % 2]] for number, row in enumerate(rows))
    return [["Total length (cm)", "Fork length (cm)", "Weight (g)", "Sex"], *sexed]


def write_examples(folder: Path) -> None:
    rng = np.random.default_rng(SEED)
    for name, simulate in {"tags": _tags, "ages": _ages, "weights": _weights}.items():
        write_table(folder / f"{name}.csv", simulate(rng))
    truth = {"linf": CURVE.linf, "k": CURVE.k, "c": CURVE.c, "ts": CURVE.ts}
    curve = f"L∞ = {CURVE.linf:g} cm, K = {CURVE.k:g} per year, C = {CURVE.c:g}, WP = {CURVE.winter_point:g}"
    entries = [
        listing_entry(
            "tags",
            "Tagged fish with seasonal growth (simulated)",
            f"Simulated fish, each measured at release and at recapture. True values: {curve}.",
            truth,
        ),
        listing_entry(
            "ages",
            "Lengths at age (simulated)",
            f"Simulated fish of known age, born on 1 January. True values: {curve}, t0 = {T0:g} years.",
            truth | {"t0": T0},
        ),
        listing_entry(
            "weights",
            "Lengths and weights (simulated)",
            f"Simulated fish, each with two lengths and a weight. True values in both sexes: a = {A:g}, b = {B:g}, "
            f"fork length = {FORK_INTERCEPT:g} + {FORK_SLOPE:g} × total length.",
            {"linf": CURVE.linf, "a": A, "b": B},
        ),
    ]
    write_listing(folder / "growth.toml", entries)
