"""Why there is no result, or how far to trust one."""

import math
from collections.abc import Mapping, Sequence

from fisatpy._base import Notice, _, format_number, years_text
from fisatpy.methods._interval import Interval

from ._priors import Priors
from ._series import YearlyCatches

_FEW_PAIRS, _FEW_RUNS = 100, 1000
_SHORT_SERIES = 15
_R_QUANTILE = 0.75
_UNMOVED = 0.1  # of the prior range of ln r


def rejection_message(fates: Mapping[str, int], series: YearlyCatches, priors: Priors) -> str:
    """Blames the window that lets through the smallest share of the runs that reach it."""
    total, viable = sum(fates.values()), fates["viable"]
    opening = _("Too few runs are viable: {viable} of {total}.").format(viable=viable, total=total)
    if total - fates["collapsed"] < total / 1000:
        cause = _("The catches empty the stock in nearly every run.")
        return f"{opening} {cause}"
    at_last = viable + fates["below_last"] + fates["above_last"]
    at_middle = at_last + fates["below_middle"] + fates["above_middle"]
    if priors.middle and (not at_last or (viable + 1) / (at_last + 1) > at_last / at_middle):
        name, window, year = "middle", priors.middle, priors.middle_year
        cause = _(
            "The middle window (B/k {low:g} to {high:g} in {year}) rejects them: {above} runs pass above it and "
            "{below} below."
        )
    else:
        name, window, year = "last", priors.last, int(series.years[-1])
        cause = _(
            "The last window (B/k {low:g} to {high:g} in {year}) rejects them: {above} runs end above it and "
            "{below} below."
        )
    cause = cause.format(
        low=window[0], high=window[1], year=year, above=fates[f"above_{name}"], below=fates[f"below_{name}"]
    )
    if name == "middle" and viable < at_last / 2:
        also = _("The last window then rejects {share:.0%} of those left.").format(share=1 - viable / at_last)
        cause = f"{cause} {also}"
    return f"{opening} {cause}"


def sampling_doubts(
    series: YearlyCatches, priors: Priors, viable_pairs: int, viable_runs: int, k_floor: float
) -> list[Notice]:
    notices = []
    if viable_pairs < _FEW_PAIRS or viable_runs < _FEW_RUNS:
        message = _("Only {count} pairs of r and k are viable: the priors barely fit the catches.")
        notices.append(Notice("few-viable", message.format(count=viable_pairs), advice=_("Check the windows.")))
    if k_floor < priors.k[0]:
        message = _("Viable pairs crowded against the lowest k, so it was halved to {k}.")
        notices.append(Notice("k-extended", message.format(k=format_number(k_floor))))
    if len(series.years) < _SHORT_SERIES:
        message = _("With only {count} years of catches, the result is little more than the priors.")
        notices.append(Notice("short-series", message.format(count=len(series.years))))
    return notices


def catch_doubts(series: YearlyCatches) -> list[Notice]:
    notices = []
    if series.interpolated.any():
        message = _("The catches of {years} are interpolated, not reported.")
        notices.append(Notice("interpolated", message.format(years=years_text(series.years[series.interpolated]))))
    if not series.catches.all():
        message = _("The catch is zero in {years}.")
        notices.append(
            Notice(
                "zero-catch",
                message.format(years=years_text(series.years[series.catches == 0])),
                advice=_("If it is really unknown, leave it blank in the data."),
            )
        )
    return notices


def r_prior_doubts(priors: Priors, r: float) -> list[Notice]:
    """r is a fixed quantile of the range that viable pairs occupy, and they usually occupy all of the prior's."""
    low, high = priors.r
    width = math.log(high / low)
    unaided = low * math.exp(_R_QUANTILE * width)
    if abs(math.log(r / unaided)) > _UNMOVED * width:
        return []
    message = _(
        "r repeats its prior: the range {low:g} to {high:g} gives {r} without any catches. "
        "So r, k, Bmsy and Fmsy are assumed, not found. MSY depends on it less."
    )
    return [Notice("r-repeats-prior", message.format(low=low, high=high, r=format_number(unaided, 2)))]


def window_doubt(priors: Priors, status: Interval, free_ending: Sequence[float], last_rejects: float) -> Notice:
    low, high = (2 * end for end in priors.last)
    if high <= 1:
        opening = _("The last window assumes B/Bmsy {low:.2f} to {high:.2f}, so “overfished” is assumed, not found.")
    elif low >= 1:
        opening = _(
            "The last window assumes B/Bmsy {low:.2f} to {high:.2f}, so “not overfished” is assumed, not found."
        )
    else:
        opening = _("The status rests on the last window, which assumes B/Bmsy {low:.2f} to {high:.2f}.")
    detail = _(
        "The result's interval fills {filled:.0%} of that window. Without it, runs would end at {low:.2f} to "
        "{high:.2f}; it rejects {rejected:.0%} of them."
    ).format(
        filled=(status.high - status.low) / (high - low),
        low=2 * free_ending[0],
        high=2 * free_ending[1],
        rejected=min(last_rejects, 0.99),  # 100% would leave no run
    )
    return Notice("status-follows-window", f"{opening.format(low=low, high=high)} {detail}")
