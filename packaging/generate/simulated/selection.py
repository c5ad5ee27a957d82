"""Gillnet and covered-codend experiments with known selection curves."""

from pathlib import Path

import numpy as np

from . import listing_entry, write_listing, write_table

SEED = 9
MESHES_MM, FACTOR, SD = (50, 60, 70, 80), 3.2, 2.2
L50, L75 = 14.0, 15.5


def write_examples(folder: Path) -> None:
    rng = np.random.default_rng(SEED)
    lengths = np.arange(10.5, 33)
    met = 400 * np.exp(-0.5 * ((lengths - 19) / 8) ** 2)
    nets = [rng.poisson(met * np.exp(-0.5 * ((lengths - FACTOR * mesh / 10) / SD) ** 2)) for mesh in MESHES_MM]
    headers = ["Mid-length (cm)", *(f"Mesh {mesh} mm" for mesh in MESHES_MM)]
    write_table(folder / "gillnets.csv", [headers, *zip(lengths, *nets, strict=True)])

    lengths = np.arange(7.5, 25)
    entered = rng.poisson(150 * np.exp(-0.5 * ((lengths - 15) / 4) ** 2))
    kept = rng.binomial(entered, 1 / (1 + 3 ** ((L50 - lengths) / (L75 - L50))))
    rows = zip(lengths, kept, entered - kept, strict=True)
    write_table(folder / "codend.csv", [["Mid-length (cm)", "Codend", "Cover"], *rows])

    gillnets = (
        f"Simulated catches of four gillnets. True values: selection factor {FACTOR}, standard deviation {SD} cm."
    )
    codend = f"Simulated counts in a codend and its cover. True values: L50 = {L50} cm and L75 = {L75} cm."
    entries = [
        listing_entry("gillnets", "Gillnet catches (simulated)", gillnets, {"selection_factor": FACTOR, "sd": SD}),
        listing_entry("codend", "Covered codend (simulated)", codend, {"l50": L50, "l75": L75}),
    ]
    write_listing(folder / "selection.toml", entries)
