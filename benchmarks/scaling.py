"""How the time of an analysis grows at ten times the samples: python benchmarks/scaling.py"""

from typing import Any

from stocks import monthly_samples

from fisatpy.analyses import run

LIMITS = {"linf_min": 65, "linf_max": 110}  # the defaults would follow the largest animal, and so differ
JOBS: dict[str, dict[str, Any]] = {
    "summary": {},
    "elefan-score": {"linf": 80, "k": 0.5, "t_anchor": 0.25},
    "k-scan": {"linf": 80},
    "response-surface": LIMITS,
    "elefan": {"seasonal": True, **LIMITS},
    "catch-curve": {"linf": 80, "k": 0.5},
    "growth-likelihood": {},
}


def main() -> None:
    small, large = monthly_samples(25), monthly_samples(250)
    print(f"classes: {len(small.mid_lengths)} and {len(large.mid_lengths)}")
    print(f"{'analysis':<20}{'25 samples':>12}{'250 samples':>13}{'ratio':>7}")
    for name, options in JOBS.items():
        few, many = (min(run(name, data, **options).seconds for _ in range(2)) for data in (small, large))
        print(f"{name:<20}{few * 1e3:>9.1f} ms{many * 1e3:>10.1f} ms{many / few:>7.1f}")


if __name__ == "__main__":
    main()
