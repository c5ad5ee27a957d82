from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.data import Animals, LengthFrequency, regroup
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.samples import check_adequacy
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_lengths

STOCK = SimulatedStock(growth=GrowthCurve(60, 0.5), z=1, l50=12, l75=14)
PLAN = SamplingPlan(dates=monthly_dates(2020), sample_size=300, class_width=2)


def simulate(stock=STOCK, **plan):
    return simulate_lengths(stock, replace(PLAN, **plan), rng=np.random.default_rng(1))


def faults(data, known_max_length=60):
    findings = check_adequacy(data, known_max_length=known_max_length).findings
    return {topic: finding.verdict for topic, finding in findings.items() if finding.verdict != "good"}


@pytest.mark.parametrize(
    ("plan", "expected"),
    [
        ({}, {}),
        ({"sample_size": 40}, {"sizes": "poor", "total": "doubtful"}),
        ({"dates": monthly_dates(2020, 3), "sample_size": 500}, {"samples": "poor", "months": "poor"}),
        ({"dates": monthly_dates(2020) + monthly_dates(2022)}, {"gap": "poor"}),
        ({"class_width": 0.25}, {"width": "doubtful"}),
        ({"class_width": 4}, {"classes": "doubtful"}),
        ({"dates": [date(year, 7, 1) for year in range(2000, 2010)]}, {"months": "unknown", "gap": "poor"}),
    ],
)
def test_each_fault_of_a_plan_is_found_and_no_other(plan, expected):
    assert faults(simulate(**plan)) == expected


def test_missing_sizes_are_found():
    assert faults(simulate(replace(STOCK, l50=45, l75=46), class_width=1)) == {"small": "poor"}
    truncated = simulate(replace(STOCK, escape_l50=27), class_width=0.75)
    assert faults(truncated) == {"large": "poor"}
    assert faults(truncated, None) == {"large": "doubtful"}
    assert faults(simulate(), None) == {"large": "unknown"}


def test_raised_counts_do_not_pass_for_large_samples():
    data = simulate(sample_size=90)
    assert faults(replace(data, counts=data.counts * 50)) == {
        "counts": "doubtful",
        "sizes": "unknown",
        "total": "unknown",
    }


def test_remedies_are_offered_only_where_they_work():
    weekly = [date(2020, 1, 1) + timedelta(weeks=week) for week in range(52)]
    assert check_adequacy(simulate(dates=weekly, sample_size=30)).pooling_helps
    assert not check_adequacy(simulate(sample_size=30)).pooling_helps
    assert check_adequacy(simulate(class_width=0.25)).regrouping_helps
    assert not check_adequacy(simulate(class_width=10)).regrouping_helps


def test_an_undated_sample_is_judged():
    lone = replace(simulate(dates=monthly_dates(2020, 1), sample_size=3000), dates=(None,))
    assert faults(lone) == {"samples": "poor", "months": "unknown", "gap": "unknown"}


def test_a_maximum_in_another_unit_is_refused():
    with pytest.raises(InputError, match="unit"):
        check_adequacy(simulate(), known_max_length=600)


def measured(lengths):
    zeros = np.zeros(len(lengths), int)
    animals = Animals(sample=zeros, length=lengths, count=zeros + 1, sex=zeros - 1)
    return LengthFrequency(
        mid_lengths=[250], class_width=500, dates=(None,), counts=[[len(lengths)]], animals=animals, unit="mm"
    )


@pytest.mark.parametrize(
    ("shortest", "step", "width", "verdict"),
    [(20, 1, 10, "good"), (100, 1, 5, "good"), (100, 10, 10, "doubtful"), (230, 1, 5, "poor")],
)
def test_the_suggested_width_leaves_enough_classes_if_the_ruler_allows(shortest, step, width, verdict):
    data = regroup(measured(np.arange(shortest, 251.0, step)), 20)
    first = check_adequacy(data)
    assert (first.suggested_width, first.regrouping_helps) == (width, True)
    assert run("regroup", data).result.options["new_width"] == width
    second = check_adequacy(regroup(data, width))
    assert (second.findings["classes"].verdict, second.regrouping_helps) == (verdict, False)


def test_the_page_says_to_pool_small_samples_even_if_they_were_raised():
    def says_pool(data):
        return "pooling-helps" in [notice.code for notice in run("data-check", data, unit="cm").report.notices]

    weekly = [date(2020, 1, 1) + timedelta(weeks=week) for week in range(52)]
    small = simulate(dates=weekly, sample_size=30)
    assert says_pool(small)
    assert says_pool(replace(small, counts=small.counts * 12.5))
    assert not says_pool(simulate(dates=weekly))
    assert not says_pool(simulate(dates=weekly[:4], sample_size=30))
