import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import fisatpy.analyses
from fisatpy import Notice
from fisatpy._base.notice_codes import RANKS, by_rank
from fisatpy.analyses._analysis_search import dataset_for
from fisatpy.analyses._framework import Action
from fisatpy.analyses._framework.analysis import ANALYSES
from fisatpy.analyses._framework.finished_run import Run
from fisatpy.analyses._remedies import remedies
from fisatpy.analyses._remedy_lists import (
    BEYOND_THE_PROGRAM,
    BY_ACTION,
    BY_COMMAND,
    BY_FIELD,
    BY_NEAREST_BOUND,
    BY_THE_ANALYSIS,
    ON_THE_PLOT,
)
from fisatpy.data import LengthAtAge
from fisatpy.project import Result
from fisatpy.project._parameters import PARAMETERS
from fisatpy.report import Report, Value

WITH_A_BUTTON = " ".join(
    [*(codes for codes, _ in BY_ACTION), *BY_FIELD, BY_NEAREST_BOUND, *BY_COMMAND.values(), BY_THE_ANALYSIS]
).split()
WITHOUT = f"{ON_THE_PLOT} {BEYOND_THE_PROGRAM}".split()
AGES = np.repeat(np.arange(1.0, 7), 3)
AGED = LengthAtAge(age=AGES, length=-50 * np.expm1(-0.6 * AGES) + np.tile([-1, 0, 1], 6), unit="cm")


def offered(desk, page, code, *, options=None, values=(), actions=(), reads=None):
    """The captions beside this notice, on a page that shows these options."""
    report = Report(values=values, notices=[Notice(code, "")], actions=actions)
    run = Run(report, Result(page, options or {}, None, (), reads=reads), 0.0)
    (found,) = remedies(run, desk.entry, desk.project, options or ()).values()
    return [each.label for each in found]


def test_every_grave_or_doubtful_notice_has_a_remedy_or_is_declared_to_have_none():
    assert {code for code, rank in RANKS.items() if rank != "note"} - {*WITH_A_BUTTON, *WITHOUT} == set()
    assert {*WITH_A_BUTTON} & {*WITHOUT} == set()


def test_remedies_name_real_notices_pages_and_fields():
    assert {*WITH_A_BUTTON, *WITHOUT} <= RANKS.keys()
    assert {action.analysis for _, action in BY_ACTION} - {None} <= ANALYSES.keys()
    fields = {option.name for analysis in ANALYSES.values() for option in analysis.options if not option.hidden}
    assert set(" ".join(BY_FIELD.values()).split()) <= fields | PARAMETERS.keys()
    source = "".join(path.read_text("utf-8") for path in Path(fisatpy.analyses.__file__).parent.rglob("*.py"))
    assert set(BY_THE_ANALYSIS.split()) <= set(re.findall(r'answers=\["([\w-]+)"', source))


def test_a_pages_own_remedy_comes_first_and_none_leads_to_the_page_itself(desk, fish):
    actions = [Action("Other"), Action("Mine", answers=["equal-samples"])]
    labels = [offered(desk(fish), page, "equal-samples", actions=actions) for page in ("catch-curve", "raise-samples")]
    assert labels == [["Mine", "Raise to catch"], ["Mine"]]


def test_ages_are_asked_for_then_offered_and_once_used_are_not_offered_again(desk, fish):
    own, fitted = desk(fish), [Value("k", "K", 0.5, stock="k")]
    assert offered(own, "growth-likelihood", "growth-uncertain", values=fitted) == ["Add ages or tags…"]
    key = own.add(AGED, "otoliths", beside=True)
    assert offered(own, "growth-likelihood", "growth-uncertain", values=fitted) == ["Use ages"]
    assert offered(own, "growth-likelihood", "growth-uncertain", values=fitted, options={"aged": key}) == []
    assert offered(own, "assessment", "growth-uncertain") == ["Use ages"]
    lengths, own.key = own.key, key
    own.use("length-at-age")
    own.key = lengths
    assert offered(own, "assessment", "growth-uncertain") == []
    assert offered(own, "elefan", "rival-curve", values=fitted) == ["Use ages"]


def test_monthly_samples_are_not_offered_pooling_by_month(desk, fish):
    assert offered(desk(fish), "data-check", "check-sizes") == []
    daily = replace(fish, dates=tuple(fish.dates[0].replace(day=1 + n) for n in range(len(fish.dates))))
    assert offered(desk(daily), "data-check", "check-sizes") == ["Pool by month"]


def test_a_stock_parameter_is_offered_only_where_the_page_reads_it(desk, fish):
    own = desk(fish)
    own.type(linf=50, k=0.6)
    reads = own.run("catch-curve").result.reads
    assert offered(own, "catch-curve", "linf-below-lengths", reads=reads) == ["Set “L∞”"]
    assert offered(own, "length-at-age", "linf-below-lengths") == []


@pytest.mark.parametrize(("linf", "k", "field"), [(80.0, 0.5, "linf_max"), (50.0, 0.1, "k_min")])
def test_the_limit_to_widen_is_the_one_that_was_reached(desk, fish, linf, k, field):
    bounds = {"linf_min": 40, "linf_max": 80, "k_min": 0.1, "k_max": 2}
    found = offered(
        desk(fish), "elefan", "best-on-bound", options=bounds, values=[Value("linf", "", linf), Value("k", "", k)]
    )
    assert found == [f"Set “{option.label}”" for option in ANALYSES["elefan"].options if option.name == field]


def test_a_page_turns_to_the_one_dataset_that_fits_and_does_not_guess_among_two(desk, fish):
    own, page = desk(fish), ANALYSES["length-at-age"]
    own.add(AGED, "another stock's")
    assert dataset_for(page, own.entry, own.project) is None
    first = own.add(AGED, "otoliths", beside=True)
    assert dataset_for(page, own.entry, own.project).key == first
    second = own.add(AGED, "scales", beside=True)
    assert dataset_for(page, own.entry, own.project) is None
    assert dataset_for(page, own.entry, own.project, seen=[first, second, own.key]).key == second


def test_the_gravest_notice_comes_first():
    codes = ["lm-assumed", "from-a-later-version", "few-samples", "m-exceeds-z"]
    ranked = [notice.code for notice in by_rank(Notice(code, "") for code in codes)]
    assert ranked == ["m-exceeds-z", "from-a-later-version", "few-samples", "lm-assumed"]
