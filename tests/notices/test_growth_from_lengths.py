from dataclasses import replace
from functools import cache

import numpy as np

from fisatpy.analyses._growth.elefan.search import Outcome as SearchOutcome
from fisatpy.analyses._growth.resampling.sensitivity import Outcome as SensitivityOutcome
from fisatpy.methods.growth import ElefanBootstrap, GrowthCurve, SettingFit, elefan_score, restructure

from .cases import Case, Knob, cases
from .inputs import classes, entry, example, mid_months, page, page_showing, scaled, steady, with_cell, with_count


def fish_in(months):
    fish = example("fish")
    return replace(fish, dates=mid_months(months), counts=fish.counts[:, [(month - 1) % 12 for month in months]])


@cache
def scored(k=0.6, rn=0.5, linf=50):
    return replace(elefan_score(restructure(example("fish")), GrowthCurve(linf, k, 0.25)), rn=rn)


@cases(
    Case("few-samples", months=Knob((1, 7), (1, 5, 9))),
    Case("one-season", months=Knob((1, 2, 3), (1, 5, 9))),
    Case("one-season", months=Knob((7, 19, 31), (7, 15, 23))),
    Case("linf-below-lengths", linf=Knob(33, 42)),
    Case("linf-below-capture", linf=Knob(9, 20)),
    Case("implausible-life", max_age=Knob(30, 6)),
)
def test_a_curve_set_by_eye(months=(1, 5, 9), linf=50, **options):
    return page("elefan-score", fish_in(months), linf=linf, k=0.6, t_anchor=0.25, **options)


@cases(
    Case("best-on-bound", name="k-scan", linf=50, k_min=0.4, k_max=Knob(0.55, 0.8)),
    Case("best-on-bound", name="shepherd", linf_min=50, linf_max=50, k_min=0.4, k_max=Knob(0.55, 0.8)),
    Case("one-cohort", name="shepherd", linf_steps=2, k_min=Knob(2.4, 2), k_max=Knob(3, 2.2)),
)
def test_a_grid(name, **options):
    return page(name, example("fish"), k_steps=9, **options)


@cases(
    Case("runner-up-shown", rank=Knob(2, 1)),
    Case("rival-curve", second_k=1.0, second_rn=Knob(0.49, 0.45)),
    Case("rival-curve", second_rn=0.49, second_k=Knob(0.8, 0.7)),
    Case("moves-with-window", k_in_other_window=Knob(0.8, 0.7)),
    Case("best-on-bound", on_bounds=Knob(("linf_max",), ())),
)
def test_the_search(second_k=0.65, second_rn=0.4, k_in_other_window=0.6, on_bounds=(), **options):
    fits, tried = (scored(), scored(second_k, second_rn)), np.array([[50, 0.6, 0.5]])
    outcome = SearchOutcome(fits, on_bounds, tried, (7,), (scored(k_in_other_window),))
    return page_showing("elefan", outcome, entry(fish_in((1, 5, 9))), **options)


@cases(
    Case("incomplete", waiting=Knob(1, 0)),
    Case("resamples-failed", failed=Knob(1, 0)),
    Case("few-resamples", count=Knob(199, 200)),
    Case("draws-on-bound", linf_max=Knob(52, 55)),
    Case("several-clusters", second_group=Knob(2, 1.05)),
    Case("raised-counts", factor=37.5, measured=Knob(None, 300)),
)
def test_the_bootstrap(count=20, waiting=0, failed=0, second_group=1, factor=1, **options):
    draws = np.linspace([52, 0.55, 0.25, 0, 0, 0.3], [48, 0.65, 0.25, 0, 0, 0.3], count)
    draws[::3, 1] *= second_group
    places = np.arange(count + failed + waiting)
    outcome = ElefanBootstrap(draws, places < count + failed, places < count)
    return page_showing("elefan-bootstrap", outcome, entry(scaled(fish_in((1, 5, 9)), factor)), **options)


@cases(Case("sampling-error-only", is_bootstrap=Knob(True, False)))
def test_only_the_bootstrap_has_a_resampling_spread(is_bootstrap):
    name, options = ("elefan-bootstrap", {"resamples": 2}) if is_bootstrap else ("elefan", {})
    return page(name, fish_in((1, 5, 9)), thoroughness=0.1, k_max=2, **options)


@cases(
    Case("moves-with-settings", other_k=Knob(0.8, 0.7)),
    Case("moves-with-settings", other_linf=Knob(59, 56)),
    Case("firm-across-settings", other_k=Knob(0.7, 0.8)),
    Case("firm-across-settings", on_bounds=Knob((), ("k_max",))),
    Case("best-on-bound", on_bounds=Knob(("k_max",), ())),
    Case("settings-skipped", skipped=Knob(1, 0)),
)
def test_sensitivity(other_k=0.6, other_linf=50, on_bounds=(), skipped=0):
    fits = SettingFit(2, 5, scored()), SettingFit(2, 7, scored(other_k, linf=other_linf), on_bounds)
    outcome = SensitivityOutcome((*fits, *[SettingFit(8, 7)] * skipped))
    return page_showing("elefan-sensitivity", outcome, entry(example("fish")))


@cases(
    Case("raised-counts", factor=Knob(37.5, 1)),
    Case("linf-below-lengths", longest=Knob(59, 47)),
    Case("linf-beyond-lengths", l50=3, z=Knob(12, 4)),
)
def test_powell_wetherall(factor=1, longest=0, z=1.5, l50=12):
    data = classes(np.append(steady(z=z, l50=l50, animals=20_000).pooled_counts, np.zeros(6)))
    return page("powell-wetherall", scaled(with_count(data, longest, 1), factor))


@cases(Case("sensitive-to-points", name=Knob("powell-wetherall", "maximum-length")))
def test_only_powell_wetherall_rests_on_a_choice_of_points(name):
    return page(name, example("fish"))


@cases(
    Case("uneven-samples", first_sample=Knob(6, 4)),
    Case("far-extrapolation", among=Knob(25, 24)),
)
def test_maximum_length(first_sample=1, **options):
    fish = example("fish")
    sizes = with_cell(np.full(12, 300), 0, 300 * first_sample)
    return page("maximum-length", scaled(fish, sizes / fish.sample_sizes), **options)
