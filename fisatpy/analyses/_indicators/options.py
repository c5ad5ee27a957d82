"""The options that the three pages share. One that is set on any of them is set on all."""

import math
from typing import Any

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._framework import ADVANCED, Known, Value, option
from fisatpy.methods.indicators._internal import USUAL_M_OVER_K, years_of
from fisatpy.project import Entry

from .years import year_label


def _has_several_samples(known: Known) -> bool:
    return len(known.data.dates) > 1


def _years(known: Known) -> dict[int, str]:
    first_month = known["first_month"]
    return {year: year_label(year, first_month) for year in years_of(known.data, first_month).tolist()}


def pool_years_option() -> Any:
    return option(
        N_("Pool all years"),
        N_("Treats all the samples as one year. Use it for a study of a year or two."),
        default=False,
        when=_has_several_samples,
        shared=True,
    )


def first_month_option() -> Any:
    return option(
        N_("First month"),
        N_("The month, from 1 to 12, in which each year starts."),
        at_least=1,
        at_most=12,
        default=1,
        when=lambda known: _has_several_samples(known) and not known["pool_years"],
        section=ADVANCED,
        shared=True,
    )


def year_option() -> Any:
    return option(
        N_("Year"),
        N_("The year whose values and lengths are shown. The tables hold every year."),
        choices=_years,
        blank=N_("the last"),
        when=lambda known: known.data.is_dated and not known["pool_years"],
        shared=True,
    )


def stock_m_over_k(entry: Entry) -> float | None:
    m, k = entry.stock.get("m"), entry.stock.get("k")
    return m / k if m and k else None


def m_over_k_option() -> Any:
    return option(
        "M/K",
        N_("Natural mortality over K. It is the stock's M over its K where it has both, and else 1.5."),
        at_least=0.1,
        at_most=10,
        suggest=lambda known: stock_m_over_k(known.entry),
        blank=N_("1.5, assumed"),
        shared=True,
    )


def is_stock_m_over_k(m_over_k: float | None, entry: Entry) -> bool:
    return m_over_k is not None and math.isclose(m_over_k, stock_m_over_k(entry) or 0)


def m_over_k_value(m_over_k: float | None, entry: Entry) -> Value:
    """Its label says where it came from."""
    if m_over_k is None:
        return Value("m_over_k", _("M/K, assumed"), USUAL_M_OVER_K)
    label = _("M/K of the stock") if is_stock_m_over_k(m_over_k, entry) else _("M/K, typed")
    return Value("m_over_k", label, m_over_k)


def m_over_k_notices(m_over_k: float | None) -> list[Notice]:
    message = _("M/K is assumed to be 1.5.")
    return (
        [Notice("m-over-k-assumed", message, advice=_("Type it, or give the stock both M and K."))]
        if m_over_k is None
        else []
    )
