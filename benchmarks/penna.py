"""The figures of docs/penna.md, on one core: python benchmarks/penna.py [unfished] [effort] [speed]"""

import sys
import time
import tracemalloc

import numpy as np

from fisatpy.methods.penna import PennaModel, PennaRun, simulate_penna


def simulate(model: PennaModel, steps: int, average_last: int) -> PennaRun:
    return simulate_penna(model, steps=steps, average_last=average_last, rng=np.random.default_rng(1))


def mean(run: PennaRun, name: str, decimals: int) -> str:
    return f"{getattr(run, name):,.{decimals}f} ± {getattr(run, f'{name}_se'):,.{decimals}f}"


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def unfished() -> None:
    """The unfished stock, in runs as long as those of Ribeiro (2012)."""
    decimals = {"k_mean": 4, "k_sd": 4, "maturity_length": 2, "maturity_age": 3, "population": 0, "biomass": 2}
    row("ω", *decimals, "oldest age")
    for mutation_rate in 0, 0.1, 0.5, 1:
        run = simulate(PennaModel(mutation_rate=mutation_rate), 100_000, 20_000)
        means = (mean(run, name, places) for name, places in decimals.items())
        row(mutation_rate, *means, np.flatnonzero(run.age_numbers)[-1])


def effort() -> None:
    """Catch against effort, in runs a fifth as long."""
    row("γ", "catch, ω = 0", "K, ω = 0", "catch, ω = 0.5", "K, ω = 0.5")
    for tenths in range(1, 11):
        cells = []
        for mutation_rate in 0, 0.5:
            model = PennaModel(
                mutation_rate=mutation_rate, effort=tenths / 10, selection_length=85, fishing_from=10_001
            )
            run = simulate(model, 20_000, 4_000)
            cells += [f"extinct at {run.extinct_at}" if run.extinct_at else mean(run, "catch", 2), f"{run.k_mean:.4f}"]
        row(tenths / 10, *cells)


def speed() -> None:
    row("capacity", "T", "steps", "seconds", "longest wait for progress (s)", "peak memory (MB)")
    for capacity, threshold, steps in (10**5, 1, 5000), (10**7, 1, 100), (10**5, 3, 500), (2 * 10**6, 3, 60):
        model = PennaModel(capacity=capacity, threshold=threshold, mutation_rate=0.5)
        times = progress_times(model, steps)
        tracemalloc.start()
        simulate(model, min(steps, 500), steps // 10)
        peak = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        row(
            f"{capacity:,}", threshold, steps, f"{times[-1] - times[0]:.2f}", f"{np.diff(times).max():.3f}", round(peak)
        )


def progress_times(model: PennaModel, steps: int) -> list[float]:
    times = [time.perf_counter()]
    simulate_penna(
        model,
        steps=steps,
        average_last=steps // 5,
        rng=np.random.default_rng(1),
        progress=lambda share: times.append(time.perf_counter()),
    )
    return times


if __name__ == "__main__":
    parts = {"unfished": unfished, "effort": effort, "speed": speed}
    for part in sys.argv[1:] or parts:
        parts[part]()
