"""The time to rerun each fit to increments, ages and weights: python benchmarks/growth_fits.py"""

from typing import Any

import numpy as np

from fisatpy.analyses import run
from fisatpy.data import Dataset, Increments, LengthAtAge, LengthWeight
from fisatpy.methods.growth import GrowthCurve

CURVE = GrowthCurve(50, 0.6, c=0.5, ts=0.1)
FEW, MANY = 300, 1_000_000


def jobs(rows: int) -> dict[str, tuple[str, Dataset, dict[str, Any]]]:
    rng = np.random.default_rng(1)
    first, start, dt = rng.uniform(10, 42, rows), 2020 + rng.random(rows), rng.uniform(0.1, 1.2, rows)
    elapsed = CURVE.growth_time(start + dt) - CURVE.growth_time(start)
    second = CURVE.linf - (CURVE.linf - first) * np.exp(-CURVE.k * elapsed * rng.normal(1, 0.1, rows))
    tags = Increments(l1=first, l2=second, dt=dt, t1=start)
    years = rng.uniform(0.3, 7, rows)
    ages = LengthAtAge(age=years, length=CURVE.length(years, -0.2) * rng.normal(1, 0.05, rows))
    grams, forks = 0.01 * first**3 * rng.lognormal(0, 0.1, rows), rng.normal(0.9 * first, 0.3)
    weights = LengthWeight(length=first, weight=grams, extras={"fork": forks})
    return {
        **{name: (name, tags, {}) for name in ("gulland-holt", "munro", "fabens", "appeldoorn")},
        "length-at-age": ("length-at-age", ages, {}),
        "length-at-age, seasonal": ("length-at-age", ages, {"seasonal": True}),
        **{name: (name, weights, {}) for name in ("length-weight", "length-length")},
    }


def main() -> None:
    small, large = jobs(FEW), jobs(MANY)
    print(f"{'analysis':<26}{FEW:>7,} rows{MANY:>12,} rows")
    for label, (name, data, options) in small.items():
        few = min(run(name, data, **options).seconds for _ in range(5))
        many = run(name, large[label][1], **options).seconds
        print(f"{label:<26}{few * 1e3:>9.1f} ms{many:>15.2f} s")


if __name__ == "__main__":
    main()
