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
    write_listing(folder / "studies.toml", [entry, _write_shrimp_studies(folder, rng)])


def _write_shrimp_studies(folder: Path, rng: np.random.Generator) -> str:
    lengths = [f"{name} (cm)" for name in ("L∞", "Lc", "Lr")]
    rows = [["Study", "Species", "Region", "Kind of length", *lengths, "K (/yr)", "W∞ (g)", "M (/yr)", "Z (/yr)"]]
    for species, linf in (("Shrimp A", 20.0), ("Shrimp B", 13.0)):
        for number in range(6):
            sizes = linf * np.array([1, 0.45, 0.3]) * rng.lognormal(0, 0.06, 3)
            others = np.array([1.5, 0.007 * sizes[0] ** 3, 2.0, 5.5]) * rng.lognormal(0, 0.1, 4)
            kind = ("total", "carapace")[number % 2]
            if kind == "carapace":
                sizes = (sizes - 0.8) / 4.2
            cells = [f"{value:.3g}" if rng.random() < 0.9 else "" for value in (*sizes, *others)]
            rows.append([f"Study {len(rows)}", species, ("North", "South")[number // 3], kind, *cells])
    write_table(folder / "shrimp-studies.csv", rows)
    description = "Simulated parameters from 12 invented studies, half in carapace length: TL = 0.8 + 4.2 CL, in cm."
    return listing_entry("shrimp-studies", "Simulated shrimp studies", description, {"linf": 20, "k": 1.5})
