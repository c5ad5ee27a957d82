"""Growth on simulated stocks as rough as the sea, scored as real stocks are: python benchmarks/rough_growth.py [STOCKS]

A real stock's truth is the curve through the ages of its catch, which the gear flattens. So each method is scored
against that curve, as well as against the one that the animals really follow.
"""

import math
import sys
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import numpy as np
from accuracy_stocks import rough_case

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.analyses._growth.likelihood.notices import cannot_give_growth
from fisatpy.methods.growth import length_at_age, likelihood_fit
from fisatpy.methods.growth._likelihood.other_evidence import OtherEvidence
from fisatpy.methods.simulation import simulate_ages

_FIRM_K = 2  # the upper limit over the lower, where the ages settle K


def fitted(seed: int) -> dict[str, Any]:
    case, rng = rough_case(seed), np.random.default_rng(seed)
    data = case.data
    alone = likelihood_fit(data, seasonal=True, pulses=1, rng=rng)
    found = {"Likelihood": (alone.linf.value, alone.k.value, alone.k.low, alone.k.high)}
    aged = OtherEvidence(data, linf=None, k=None, aged=simulate_ages(case.stock, case.plan, 30, rng=rng), tags=None)
    fit = aged.joined_to(alone, rng)
    found["With 30 aged"] = fit.linf.value, fit.k.value, fit.k.low, fit.k.high
    elefan = run("elefan", data).values
    found["ELEFAN"] = elefan["linf"], elefan["k"], math.nan, math.nan  # type: ignore[assignment]
    truths = {"the animals": (case.linf, case.k)}
    try:
        ages = length_at_age(simulate_ages(case.stock, case.plan, 3_000, rng=rng))
        if ages.k.low and ages.k.high and ages.k.high < _FIRM_K * ages.k.low:
            truths["the catch's ages"] = ages.linf.value, ages.k.value
    except InputError:
        pass
    quartile = float(np.interp(data.total / 4, np.append(0, np.cumsum(data.pooled_counts)), data.edges))
    return {"found": found, "truths": truths, "quartile": quartile, "warned": cannot_give_growth(alone), "k": case.k}


def row(stocks: list[dict[str, Any]], method: str, truth: str) -> str:
    stocks = [stock for stock in stocks if truth in stock["truths"]]
    linf, k, low, high = np.array([stock["found"][method] for stock in stocks]).T
    true_linf, true_k = np.array([stock["truths"][truth] for stock in stocks]).T
    start = np.array([stock["quartile"] for stock in stocks])
    growth = (linf - start) * np.expm1(-k) / ((true_linf - start) * np.expm1(-true_k)) - 1
    held = "–" if np.isnan(low).all() else f"{np.mean((low <= true_k) & (true_k <= high)):.0%}"
    errors = f"{np.median(np.abs(growth)):.0%} | {np.median(growth):+.0%} | {np.median(np.abs(k / true_k - 1)):.0%}"
    return f"| {method} | {truth} | {len(stocks)} | {errors} | {held} |"


def main() -> None:
    with ProcessPoolExecutor() as pool:
        stocks = list(pool.map(fitted, range(int(sys.argv[1]) if sys.argv[1:] else 100)))
    print("| Method | Against | Stocks | Growth error | Bias | K error | K held |\n|---|---|--:|--:|--:|--:|--:|")
    for truth in ("the catch's ages", "the animals"):
        for method in stocks[0]["found"]:
            print(row(stocks, method, truth))
    parts = {
        "warned": [stock for stock in stocks if stock["warned"]],
        "not warned": [stock for stock in stocks if not stock["warned"]],
        "K from 0.8": [stock for stock in stocks if stock["k"] >= 0.8],
    }
    for name, part in parts.items():
        print(row(part, "Likelihood", "the animals").replace("Likelihood", f"Likelihood, {name}"))


if __name__ == "__main__":
    main()
