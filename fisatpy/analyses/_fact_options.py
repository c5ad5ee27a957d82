"""Options for the facts of a stock that follow from its other data where they were not typed."""

from typing import Any

from fisatpy._base import N_
from fisatpy.data import LengthAtAge
from fisatpy.methods.per_recruit._internal import age_at_length

from ._framework import Known, measured_datasets, stock_option


def oldest_aged(known: Known) -> float | None:
    ages = [
        float((data.age if data.count is None else data.age[data.count > 0]).max(initial=0))
        for entry in measured_datasets(known, LengthAtAge)
        if isinstance(data := entry.data, LengthAtAge)
    ]
    return max(ages, default=0) or None


def _age_at_lm(known: Known) -> float | None:
    lm, linf, k = known.entry.stock.get("lm"), known["linf"], known["k"]
    if not (lm and linf and k) or lm >= linf:
        return None
    age = float(age_at_length(lm, linf=linf, k=k, t0=known.entry.stock.get("t0") or 0.0))
    return age if 0 < age <= (known["max_age"] or 500) else None


def max_age_option() -> Any:
    help_text = N_("Age of the oldest animals. By default, the oldest among the stock's aged animals.")
    return stock_option("max_age", help=help_text, suggest=oldest_aged)


def maturity_age_option() -> Any:
    """It comes after the options linf, k and max_age."""
    help_text = N_("Age at which half of the animals are mature. By default, the age at Lm.")
    return stock_option("maturity_age", help=help_text, suggest=_age_at_lm)
