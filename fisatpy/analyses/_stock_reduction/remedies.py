"""Where no run is viable: changes of the options that have been tried, and give a result."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fisatpy._base import N_, Progress, _, part_of
from fisatpy.methods.stock_reduction import YearlyCatches
from fisatpy.methods.stock_reduction._internal import FEWEST_RUNS, R_RANGES, Attempt, Range, attempt_reduction, k_range

from .options import MOST_PAIRS, RESILIENCES, Options, rounded

_LABELS = {
    "pairs": N_("Draw {pairs} pairs"),
    "middle": N_("Drop the middle window"),
    "last": N_("Last window {last_min:g} to {last_max:g}"),
    "k": N_("Widen the range of k"),
    "resilience": N_("Resilience: {resilience}"),
    "windows": N_("Keep only the first window"),
    "all": N_("Open the windows and the range of k"),
}
_OPEN_WINDOWS = {"use_middle": False, "last_min": 0.01, "last_max": 1.0}
_WINDOW_STEP, _K_FACTOR = 0.2, 4


@dataclass(frozen=True, eq=False)
class Remedy:
    kind: str
    changes: Mapping[str, Any]

    @property
    def label(self) -> str:
        resilience = _(RESILIENCES[self.changes["resilience"]]) if self.kind == "resilience" else ""
        return _(_LABELS[self.kind]).format(**{**self.changes, "resilience": resilience})


def tried(series: YearlyCatches, options: Options, progress: Progress) -> Attempt:
    rng = np.random.default_rng(options.seed)
    return attempt_reduction(series, options.ranges, options.pairs, options.extend_k, rng, progress)


def working_remedies(
    series: YearlyCatches, options: Options, fates: Mapping[str, int], most: int, progress: Progress
) -> tuple[Remedy, ...]:
    """Each was run exactly as its button will run it. Those that give up several priors are the last resort."""
    found: list[Remedy] = []
    last_resorts = [Remedy("windows", _OPEN_WINDOWS), Remedy("all", {**_OPEN_WINDOWS, **_wide_k(series, options)})]
    candidates = [*_single_changes(series, options, fates), *last_resorts]
    for done, remedy in enumerate(candidates):
        if len(found) == most or (found and remedy in last_resorts):
            break
        if remedy.kind not in (each.kind for each in found):
            changed, changes = _applied(series, options, remedy.changes)
            if tried(series, changed, part_of(progress, done / len(candidates), (done + 1) / len(candidates))).fit:
                found.append(Remedy(remedy.kind, changes))
    return tuple(found)


def advice(remedies: Sequence[Remedy]) -> str:
    if not remedies:
        return _("No usual change of the priors gives a result. Check the catches for a mistyped figure.")
    message = _("Tried, and each gives a result: {remedies}. Choose one that is true of this stock, and report it.")
    return message.format(remedies="; ".join(f"“{remedy.label}”" for remedy in remedies))


def _single_changes(series: YearlyCatches, options: Options, fates: Mapping[str, int]) -> Iterator[Remedy]:
    """From the one that assumes least."""
    if options.pairs < MOST_PAIRS and fates["viable"] * MOST_PAIRS / options.pairs >= FEWEST_RUNS:
        yield Remedy("pairs", {"pairs": MOST_PAIRS})
    if options.use_middle:
        yield Remedy("middle", {"use_middle": False})
    low, high = options.last_min, options.last_max
    for _step in range(2 if fates["above_last"] + fates["below_last"] else 0):
        if fates["above_last"] >= fates["below_last"]:
            high = min(round(high + _WINDOW_STEP, 4), 1.0)
        else:
            low = min(max(round(low - _WINDOW_STEP, 4), 0.01), low)
        yield Remedy("last", {"last_min": low, "last_max": high})
    classes = list(RESILIENCES)
    if (options.r_min, options.r_max) == R_RANGES[options.priors][options.resilience]:
        for place in classes.index(options.resilience) + 1, classes.index(options.resilience) - 1:
            if 0 <= place < len(classes):
                yield Remedy("resilience", {"resilience": classes[place]})
    yield Remedy("k", _wide_k(series, options))


def _wide_k(series: YearlyCatches, options: Options) -> dict[str, float]:
    """It holds the proposed range too, in case the one typed is in another unit."""
    low, high = _proposed_k(series, options)
    ends = rounded((min(low, options.k_min) / _K_FACTOR, max(high, options.k_max) * _K_FACTOR))
    return {"k_min": ends[0], "k_max": ends[1]}


def _proposed_k(series: YearlyCatches, options: Options) -> Range:
    r, last = (options.r_min, options.r_max), (options.last_min, options.last_max)
    return rounded(k_range(series, options.priors, r, last))


def _applied(series: YearlyCatches, options: Options, changes: Mapping[str, Any]) -> tuple[Options, dict[str, Any]]:
    """The options after the changes, where priors that were as proposed follow; and the changes that make them so."""
    changed, following = replace(options, **changes), dict[str, Any]()
    if "resilience" in changes:
        following["r_min"], following["r_max"] = R_RANGES[options.priors][changed.resilience]
    before, after = _proposed_k(series, options), _proposed_k(series, replace(changed, **following))
    for name, old, new in zip(("k_min", "k_max"), before, after, strict=True):
        if name not in changes and getattr(options, name) == old:
            following[name] = new
    followed, changes = replace(changed, **following), {**dict.fromkeys(following), **changes}
    if followed.k_min >= followed.k_max:  # one end was typed, and the other would pass it
        kept: dict[str, Any] = {"k_min": options.k_min, "k_max": options.k_max}
        return replace(followed, **kept), changes | kept
    return followed, changes
