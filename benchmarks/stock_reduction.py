"""Times the stock reduction analysis of 60 simulated stocks of 66 years, with its memory (Linux only)."""

import multiprocessing
import os
import re
import time
from pathlib import Path

import numpy as np

from fisatpy._parallel import all_cores
from fisatpy.analyses._internal import ANALYSES, Context, execute
from fisatpy.data import CatchSeries
from fisatpy.project import Entry, Project

STOCKS, YEARS = 60, 66


def simulated_stock(rng: np.random.Generator, r: float) -> tuple[CatchSeries, float, float]:
    """The catches, k, and the biomass at the start of the last year."""
    k = 10 ** rng.uniform(3, 5)
    course = [0.1, rng.uniform(1, 1.7), rng.uniform(0.5, 1.8)]
    biomass, catches = 0.85 * k, []
    for pressure in np.interp(np.arange(YEARS), [0, int(rng.integers(25, 50)), YEARS - 1], course):
        catches.append(pressure * r / 2 * biomass * rng.lognormal(0, 0.15))
        last = biomass
        biomass += r * biomass * (1 - biomass / k) * rng.lognormal(0, 0.1) - catches[-1]
    return CatchSeries(year=np.arange(1946, 1946 + YEARS, dtype=np.float64), catch=np.array(catches)), k, last


def peak_megabytes(process: int | None) -> float:
    return int(re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{process}/status").read_text())[0]) / 1000


def main() -> None:
    rng, project = np.random.default_rng(1), Project()
    for number in range(1, STOCKS + 1):
        project = project.added(Entry(f"Stock {number}", simulated_stock(rng, rng.uniform(0.3, 0.7))[0]))
    start = time.perf_counter()
    with all_cores() as executor:
        run = execute(ANALYSES["sra-batch"], Context(project.entries[0], project, executor=executor))
        workers = [child.pid for child in multiprocessing.active_children()]
        megabytes = sum(peak_megabytes(process) for process in (os.getpid(), *workers))
    seconds = time.perf_counter() - start
    print(f"{run.values['assessed']} of {STOCKS} stocks assessed in {seconds:.1f} s on {len(workers)} workers")
    print(f"{megabytes:.0f} MB: the peaks of all the processes, added up")


if __name__ == "__main__":
    main()
