"""A table of parameters such as one gathers from the literature. The studies and species are invented."""

from pathlib import Path

import numpy as np

from . import listing_entry, write_listing, write_table

SEED = 4
SPECIES = {"Species A": (21.0, 2.8), "Species B": (14.0, 2.5)}  # typical L∞ in cm, and φ'
STUDIES_OF_EACH = 10


def write_examples(folder: Path) -> None:
    rng = np.random.default_rng(SEED)
    lengths = [f"{name}, total length (cm)" for name in ("L∞", "Lc", "Lm", "Lr")]
    rows = [["Study", "Species", "Region", "Sex", lengths[0], "K (/yr)", "W∞ (g)", "M (/yr)", "F (/yr)", *lengths[1:]]]
    for species, (typical, phi_prime) in SPECIES.items():
        for number in range(STUDIES_OF_EACH):
            linf = typical * rng.lognormal(0, 0.12)
            k = 10 ** rng.normal(phi_prime, 0.06) / linf**2
            others = np.array([0.008 * linf**3, 1.5 * k, 1.8 * k, 0.45 * linf, 0.6 * linf, 0.3 * linf])
            reported = [f"{value:.3g}" if rng.random() < 0.7 else "" for value in others * rng.lognormal(0, 0.1, 6)]
            labels = [f"Study {len(rows)}", species, ("North", "South")[number // 5], "FM"[number % 2]]
            rows.append([*labels, f"{linf:.1f}", f"{k:.2f}", *reported])
    write_table(folder / "studies.csv", rows)
    description = "Simulated parameters from 20 invented studies of two invented species, with gaps."
    entry = listing_entry("studies", "Simulated studies", description, {"linf": 21, "k": 1.43})
    write_listing(folder / "studies.toml", [entry])
