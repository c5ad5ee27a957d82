"""Modal progression on 25 samples of about 90 classes: python benchmarks/modes.py"""

import time
from typing import Any

from stocks import monthly_samples

from fisatpy.analyses._internal import ANALYSES, Context, execute
from fisatpy.project import Entry, Project

JOBS: list[tuple[str, str, dict[str, Any], dict[str, Any]]] = [
    ("bhattacharya", "drag a run", {}, {"runs": (1, 20.5, 30.5)}),
    ("normsep", "show another sample", {}, {"shown": 5}),
    ("normsep", "refit one sample by BIC", {"sample": 1}, {"sample": 5}),
    ("normsep", "refit all with 3 components", {}, {"components": 3}),
    ("link-means", "change the cohort", {}, {"cohort": 2}),
]


def milliseconds(name: str, entry: Entry) -> float:
    """The least processor time of five runs."""
    times = []
    for _repeat in range(5):
        start = time.thread_time()
        execute(ANALYSES[name], Context(entry, Project((entry,))))
        times.append(time.thread_time() - start)
    return 1e3 * min(times)


def main() -> None:
    fresh = Entry("stock", monthly_samples(25))
    print(f"{'analysis':<14}{'opening':>10}{'rerun':>10}")
    for name, what, first, then in JOBS:
        entry = fresh.with_settings(name, first)
        result = execute(ANALYSES[name], Context(entry, Project((entry,)))).result
        again = entry.with_result(result).with_settings(name, then)
        print(f"{name:<14}{milliseconds(name, entry):>7.0f} ms{milliseconds(name, again):>7.0f} ms  {what}")


if __name__ == "__main__":
    main()
