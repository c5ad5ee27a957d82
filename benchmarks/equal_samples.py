"""How far equal samples bias Z where the pages warn and where they do not, and how well the two remedies work."""

from dataclasses import replace

import numpy as np
from accuracy_stocks import simulated_case

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.data import LengthFrequency
from fisatpy.methods.mortality._internal import hidden_decline
from fisatpy.methods.samples import raise_samples
from fisatpy.methods.simulation import monthly_dates, simulate_lengths

SEEDS = range(5000, 5600, 5)


def z_of(analysis: str, data: LengthFrequency, **options: float) -> float:
    try:
        return float(run(analysis, data, **options).values["z"] or 0)  # type: ignore[arg-type]
    except InputError:
        return 0.0


def main() -> None:
    ratios: dict[str, list[float]] = {name: [] for name in ("no warning", "warning", "raised", "likelihood")}
    false_alarms = 0
    for seed in SEEDS:
        case, rng = simulated_case(seed), np.random.default_rng(seed)
        stock = replace(case.stock, growth=replace(case.stock.growth, c=0), cohort_sd=0)
        plan, growth = replace(case.plan, dates=monthly_dates(2020)), {"linf": case.linf, "k": case.k}
        equal = simulate_lengths(stock, plan, rng=rng)
        catches = simulate_lengths(stock, replace(plan, constant_effort=True), rng=rng)
        false_alarms += bool(hidden_decline(catches))
        found = {"warning" if hidden_decline(equal) else "no warning": z_of("catch-curve", equal, **growth)}
        if "warning" in found:
            found["raised"] = z_of("catch-curve", raise_samples(equal, catches.sample_sizes), **growth)
            found["likelihood"] = z_of("growth-likelihood", equal, **growth)
        for name, z in found.items():
            ratios[name].append(z / stock.z)
    print("| Z | Stocks | Median of Z / truth | Within 20% |\n|---|--:|--:|--:|")
    for name, values in ratios.items():
        print(
            f"| {name} | {len(values)} | {np.median(values):.2f} | {np.mean(np.abs(np.array(values) - 1) < 0.2):.0%} |"
        )
    print(f"Warnings on samples that follow abundance: {false_alarms} of {len(SEEDS)}")


if __name__ == "__main__":
    main()
