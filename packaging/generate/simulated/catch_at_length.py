"""A year's catch at length from a steady stock, with a known F."""

from pathlib import Path

import numpy as np

from . import listing_entry, write_listing, write_table

LINF, K, M, A, B = 60, 0.3, 0.4, 0.01, 3
F, L50, L75 = 0.6, 22, 25
RECRUITS = 5_000_000
EDGES = np.arange(10, 54, 2)  # the last class holds all longer animals too


def write_examples(folder: Path) -> None:
    mids = EDGES[:-1] + 1
    f = F / (1 + 3.0 ** ((L50 - mids) / (L75 - L50)))
    dt = -np.diff(np.log(LINF - EDGES)) / K
    survivors = RECRUITS * np.exp(-np.cumsum([0, *((f + M) * dt)[:-1]]))
    catch = -np.diff(survivors, append=0) * f / (f + M)
    rows = zip(mids.tolist(), np.round(catch).astype(int).tolist(), strict=True)
    write_table(folder / "catch-at-length.csv", [["Total length (cm)", "Count"], *rows])
    description = (
        f"A year's whole catch from a simulated steady stock. True values: L∞ = {LINF} cm, K = {K} and M = {M} per "
        f"year, W = {A} L^{B}, {RECRUITS:,} recruits at {EDGES[0]} cm, and an F that rises to {F} per year "
        f"(E = {F / (F + M):g}), with half of that at {L50} cm."
    )
    truth = {"linf": LINF, "k": K, "m": M, "z": F + M, "a": A, "b": B, "l50": L50, "l75": L75}
    entry = listing_entry("catch-at-length", "Catch at length (simulated)", description, truth)
    write_listing(folder / "catch_at_length.toml", [entry])
