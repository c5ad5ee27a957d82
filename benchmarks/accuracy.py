"""How close each growth method comes to the truth, on the simulated stocks of accuracy_stocks.py.

    python benchmarks/accuracy.py FOLDER [--seeds 0 99] [--methods elefan shepherd] [--processes 2]

Each method runs with its defaults, and is told of a season or a second pulse where the user would know of one and the
method can use it. FOLDER keeps the results, so a run can be resumed; delete a method's file after changing the method.
"""

import argparse
import json
import math
import multiprocessing
import os
import statistics
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from accuracy_stocks import Case, simulated_case

from fisatpy import InputError
from fisatpy.analyses import run

RESAMPLES, THOROUGHNESS = 40, 0.2
PARAMETERS = ("linf", "k")

Record = dict[str, Any]


def modal_progression(case: Case) -> Mapping[str, Any]:
    actions = run("link-means", case.data).report.actions
    return run("fabens", next(action.dataset for action in actions if action.analysis == "fabens")).values


METHODS: dict[str, Callable[[Case], Mapping[str, Any]]] = {
    "growth-likelihood": lambda case: (
        run("growth-likelihood", case.data, seasonal=case.seasonal, pulses=case.pulses).values
    ),
    "elefan": lambda case: run("elefan", case.data, seasonal=case.seasonal).values,
    "elefan-bootstrap": lambda case: (
        run(
            "elefan-bootstrap", case.data, seasonal=case.seasonal, resamples=RESAMPLES, thoroughness=THOROUGHNESS
        ).values
    ),
    "shepherd": lambda case: run("shepherd", case.data).values,
    "powell-wetherall": lambda case: run("powell-wetherall", case.data).values,
    "modal-progression": modal_progression,
}

GROUPS: dict[str, Callable[[Record], bool]] = {
    "All stocks": lambda record: True,
    "Assumptions met": lambda record: record["assumptions_met"],
    "Assumptions broken": lambda record: not record["assumptions_met"],
    "Fast growth (K from 0.8)": lambda record: record["pace"] == "fast",
    "Medium growth (K 0.3 to 0.8)": lambda record: record["pace"] == "medium",
    "Slow growth (K under 0.3)": lambda record: record["pace"] == "slow",
}


def attempt(job: tuple[str, int]) -> Record:
    method, seed = job
    case = simulated_case(seed)
    values, refusal, start = {}, None, time.perf_counter()
    try:
        values = dict(METHODS[method](case))
    except InputError as error:
        refusal = str(error)
    return {
        "method": method,
        "seed": seed,
        "scenario": case.scenario,
        "assumptions_met": case.assumptions_met,
        "pace": case.pace,
        "truth": {"linf": case.linf, "k": case.k, "z": case.z},
        "values": values,
        "refusal": refusal,
        "seconds": time.perf_counter() - start,
    }


def cached(folder: Path, method: str, seeds: range) -> dict[int, Record]:
    path = folder / f"{method}.jsonl"
    records = map(json.loads, path.read_text(encoding="utf-8").splitlines() if path.exists() else [])
    return {record["seed"]: record for record in records if record["seed"] in seeds}


def fill_cache(folder: Path, methods: Sequence[str], seeds: range, processes: int) -> None:
    jobs = [(method, seed) for method in methods for seed in sorted({*seeds} - cached(folder, method, seeds).keys())]
    if not jobs:
        return
    folder.mkdir(parents=True, exist_ok=True)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # one core for each spawned process
    with multiprocessing.get_context("spawn").Pool(processes) as pool:
        for record in pool.imap_unordered(attempt, jobs):
            with (folder / f"{record['method']}.jsonl").open("a", encoding="utf-8") as file:
                file.write(json.dumps(record) + "\n")


def error(record: Record, name: str) -> float:
    estimate = record["values"].get(name)
    return math.inf if estimate is None else abs(estimate / record["truth"][name] - 1)


def interval(record: Record, name: str) -> tuple[float, float] | None:
    """The limits, as multiples of the truth."""
    low, high = record["values"].get(f"{name}_low"), record["values"].get(f"{name}_high")
    return None if low is None or high is None else (low / record["truth"][name], high / record["truth"][name])


def scores(records: Sequence[Record], name: str) -> list[str]:
    """The median error, how often the interval holds the truth, and its median width."""
    median = statistics.median(error(record, name) for record in records)
    cells = [f"{median:.1%}" if math.isfinite(median) else "–"]
    intervals = [limits for record in records if (limits := interval(record, name))]
    if not intervals:
        return [*cells, "–", "–"]
    held = sum(low <= 1 <= high for low, high in intervals) / len(records)
    return [*cells, f"{held:.0%}", f"{statistics.median(high - low for low, high in intervals):.0%}"]


def table(results: Mapping[str, Sequence[Record]]) -> str:
    header = ["Method", "Stocks", "Refused", "L∞ error", "L∞ held", "L∞ width", "K error", "K held", "K width"]
    rows = [[*header, "Seconds"], ["---", *["--:"] * len(header)]]
    for method, records in results.items():
        if records:
            counts = [str(len(records)), str(sum(record["refusal"] is not None for record in records))]
            seconds = f"{statistics.median(record['seconds'] for record in records):.2f}"
            rows.append([method, *counts, *(cell for name in PARAMETERS for cell in scores(records, name)), seconds])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="where the results are kept")
    parser.add_argument("--seeds", type=int, nargs=2, default=(0, 99), metavar=("FIRST", "LAST"))
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=list(METHODS))
    parser.add_argument("--processes", type=int, default=1)
    parser.add_argument("--cached-only", action="store_true", help="print what FOLDER holds, and run nothing")
    arguments = parser.parse_args()
    seeds = range(arguments.seeds[0], arguments.seeds[1] + 1)
    if not arguments.cached_only:
        fill_cache(arguments.folder, arguments.methods, seeds, arguments.processes)
    results = {method: cached(arguments.folder, method, seeds).values() for method in arguments.methods}
    print(
        f"Seeds {seeds.start} to {seeds.stop - 1}. Error (absolute) and width (of the 95% interval) are medians,\n"
        "as shares of the truth. Held is how often the interval holds the truth. A refusal counts as the largest\n"
        "error, and a refusal or a missing interval as a miss. Seconds are the median for one stock on one core.\n"
        f"The bootstrap takes {RESAMPLES} resamples at a thoroughness of {THOROUGHNESS}. Modal progression is the\n"
        "links that link-means proposes, unedited, fitted by fabens."
    )
    for title, belongs in GROUPS.items():
        print(f"\n### {title}\n")
        print(table({method: list(filter(belongs, records)) for method, records in results.items()}))


if __name__ == "__main__":
    main()
