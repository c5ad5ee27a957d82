"""The time of one rerun of each page that runs by itself: python benchmarks/quick_pages.py [TAB...]

Length frequencies are 25 samples of about 90 classes; other kinds of data are the page's example.
"""

import statistics
import sys
from dataclasses import replace

from stocks import monthly_samples

from fisatpy.analyses._internal import ANALYSES, Context, execute, ready_example
from fisatpy.project import Estimate, Project

TRUTH = {"linf": 80, "k": 0.5, "z": 1, "m": 0.6, "lc": 20, "l75": 22}


def main() -> None:
    samples = monthly_samples(25)
    for analysis in ANALYSES.values():
        if analysis.slow or (sys.argv[1:] and analysis.tab not in sys.argv[1:]):
            continue
        entry = ready_example(analysis)
        if analysis.example == "fish" and not analysis.example_options:
            stock = entry.stock.updated({name: Estimate(value) for name, value in TRUTH.items()})
            entry = replace(entry, data=samples, stock=stock)
        project = Project().added(entry)
        first, *later = (execute(analysis, Context(project.entries[0], project)).seconds for _ in range(6))
        print(
            f"{analysis.tab:<16}{analysis.name:<24}{statistics.median(later) * 1e3:8.1f} ms (first {first * 1e3:.0f})"
        )


if __name__ == "__main__":
    main()
