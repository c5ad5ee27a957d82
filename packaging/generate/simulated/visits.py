"""The mark-recapture example."""

from pathlib import Path

import numpy as np

from . import listing_entry, write_listing, write_table

SEED = 1
STOCKED, ALIVE, VISITS, MEAN_CATCH = 800, 600, 12, 35


def write_examples(folder: Path) -> None:
    rng, marked, rows = np.random.default_rng(SEED), 0, []
    for caught in rng.poisson(MEAN_CATCH, VISITS):
        recaptured = rng.hypergeometric(marked, ALIVE - marked, caught)
        marked += caught - recaptured
        rows.append([caught, recaptured])
    write_table(folder / "pond.csv", [["Caught", "Recaptured"], *rows])
    description = (
        f"{VISITS} visits to a simulated pond. True values: {STOCKED} fish were stocked and {ALIVE} are alive."
    )
    entry = listing_entry("pond", "Marked fish in a pond (simulated)", description, {"n": ALIVE, "stocked": STOCKED})
    write_listing(folder / "visits.toml", [entry])
