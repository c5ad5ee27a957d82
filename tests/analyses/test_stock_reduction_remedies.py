"""A stock reduction without a result offers only changes that give one."""

import numpy as np
import pytest

from fisatpy.analyses._examples import example_entry
from fisatpy.analyses._framework.analysis import ANALYSES, Context
from fisatpy.analyses._framework.running import execute
from fisatpy.methods._interval import evenly_weighted
from fisatpy.methods.stock_reduction import Priors, yearly_catches
from fisatpy.methods.stock_reduction._sampling import Sampler, _joined
from fisatpy.project import Project

ENTRY = example_entry("catches")


def finished(settings, analysis="sra"):
    project = Project().added(ENTRY.with_settings("sra", {"pairs": 1500, "years_ahead": 0, **settings}))
    return execute(ANALYSES[analysis], Context(project.entries[0], project))


@pytest.mark.parametrize(
    "settings",
    [
        {"middle_min": 0.99, "middle_max": 1},
        {"k_min": 10, "k_max": 100},
        {"last_min": 0.995, "last_max": 1, "use_middle": False},
        {"k_min": 10, "k_max": 100, "middle_min": 0.99, "middle_max": 1, "last_min": 0.995, "last_max": 1},
    ],
)
def test_every_remedy_offered_gives_a_result(settings):
    report = finished(settings).report
    remedies = [action for action in report.actions if action.label in report.refusal]
    assert remedies
    for action in remedies:
        assert not finished({**settings, **action.changes}).report.refusal, action.label


def test_a_batch_offers_a_failed_stock_its_remedy():
    settings = {"middle_min": 0.99, "middle_max": 1}
    (action,) = finished(settings, "sra-batch").report.actions
    assert action.analysis == "sra"
    assert not finished({**settings, **action.changes}).report.refusal


def test_the_chances_are_those_of_the_draws_kept():
    run = finished({})
    draws, values = run.result.outcome["fit"]["all_draws"], run.values
    assert values["chance_overfished_all"] == pytest.approx(np.mean(draws["b_over_bmsy"] < 1), abs=0.04)
    assert values["chance_overfishing_all"] == pytest.approx(np.mean(draws["f_over_fmsy"] > 1), abs=0.04)
    assert 100 * values["chance_overfished"] == pytest.approx(values["percent_overfished"] + values["percent_both"])
    assert 100 * values["chance_overfishing"] == pytest.approx(values["percent_overfishing"] + values["percent_both"])


def test_extra_draws_do_not_tilt_the_estimate_from_all_runs():
    priors = Priors(r=(0.2, 0.8), k=(5000, 80_000), first=(0.2, 0.6), last=(0.2, 0.6))
    sampler = Sampler(yearly_catches(ENTRY.data), priors, np.random.default_rng(1), lambda share: None)
    even, crowded = sampler._draw(5000, priors.r, priors.k), sampler._draw(3000, (0.3, 0.5), (18_000, 40_000))
    found = _joined([even, crowded])
    assert np.median(found.r) > 1.15 * np.median(even.r)
    assert np.median(found.r[evenly_weighted(sampler.weights(found))]) == pytest.approx(np.median(even.r), rel=0.04)
