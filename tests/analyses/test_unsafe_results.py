"""A number that must not be published never looks like one that may."""

from pathlib import Path

import numpy as np
import pytest

from fisatpy import Notice
from fisatpy.analyses import run
from fisatpy.analyses._assessment.wording import with_reservation
from fisatpy.analyses._remedies import remedies
from fisatpy.analyses._reporting.chapters import gather_chapters
from fisatpy.analyses._reporting.composing import compose
from fisatpy.analyses._reporting.outline import outline_of
from fisatpy.data import CatchAtAge, CatchSeries, LengthAtAge
from fisatpy.io import load_project
from fisatpy.report import Column, Table, Value
from fisatpy.report._digits import for_reading, limits_text, shown_text, value_texts
from fisatpy.report._document import Paragraph, TextTable

AGES = np.repeat([1.0, 2, 3, 4], 3)
NEARLY_STRAIGHT = LengthAtAge(age=AGES, length=-90 * np.expm1(-0.12 * AGES) + np.tile([-3, 0, 3], 4), unit="cm")
UNSAFE = "This verdict is unsafe"


def printed(project):
    blocks = compose(outline_of(project, gather_chapters(project))).blocks
    return " ".join(repr(block) for block in blocks if isinstance(block, Paragraph | TextTable))


@pytest.mark.parametrize(
    ("value", "texts"),
    [
        (Value("linf", "", 203.8, low=-105.0, high=513.0), ("204", "undetermined")),
        (Value("z_chapman_robson", "", 0.526, low=-0.07, high=1.13), ("0.53", "undetermined")),
        (Value("k", "", 0.5, low=0.0, high=1.1), ("0.50", "0 – 1.1")),
        (Value("wp", "", 0.153, low=-0.33, high=0.62), ("0.15", "undetermined")),
        (Value("wp", "", 0.05, low=-0.07, high=0.18), ("0.050", "-0.070 – 0.18")),
        (Value("t0", "", 0.06, low=-0.39, high=0.51), ("0.060", "-0.39 – 0.51")),
        (Value("f", "", 0.51, low=-0.05, high=0.93), ("0.51", "-0.050 – 0.93")),
    ],
)
def test_impossible_limits_and_those_of_most_of_a_year_are_undetermined(value, texts):
    assert value_texts(value) == texts
    assert (limits_text(value) == "undetermined") == (texts[1] == "undetermined")


def test_a_table_of_limits_says_so_too_and_copes_with_gaps():
    cells = {"k": [0.09, None], "k_low": [-0.08, -1.0], "k_high": [0.26, 1.0]}
    table = for_reading(Table("", "", [Column(name, name, values) for name, values in cells.items()]))
    assert [shown_text(column, 0) for column in table.columns] == ["0.09", "undetermined", "undetermined"]


def test_scripts_keep_the_limits_that_the_report_does_not_print(desk):
    own = desk(NEARLY_STRAIGHT)
    values = own.use("length-at-age").values
    assert values["linf_low"] < 0 < values["linf"]
    text = printed(own.project)
    assert "(undetermined)" in text
    assert f"{values['linf_low']:.0f}" not in text


@pytest.mark.parametrize(
    ("verdict", "code", "is_unsafe"),
    [
        ("overfishing", "poorly-determined", True),
        ("not-overfishing", "equal-samples", True),
        ("unclear", "poorly-determined", False),
        ("overfishing", "poor-fit", False),
        ("overfishing", "stale", False),
    ],
)
def test_a_firm_verdict_owns_up_to_a_grave_notice(verdict, code, is_unsafe):
    assert (UNSAFE in with_reservation("Verdict.", verdict, [Notice(code, "")])) == is_unsafe


def test_an_assessment_on_undetermined_growth_says_so(desk, fish):
    own = desk(fish)
    own.key = own.add(NEARLY_STRAIGHT, "otoliths", beside=True)
    own.use("length-at-age")
    own.type(z=3.0, m=0.2, lc=12)
    own.key = 1
    assessed = own.run("assessment", method="growth")
    assert assessed.values["verdict"] == "overfishing"
    assert UNSAFE in assessed.report.conclusion
    assert assessed.report.tables[0].columns[1].values[0].endswith("(undetermined)")
    assert "spread-assumed" in [notice.code for notice in assessed.report.notices]


def test_a_notice_of_another_page_leads_to_its_field_there(desk, fish):
    own = desk(fish)
    own.type(linf=49, k=0.6, m=0.9)
    own.use("catch-curve", to_length=47)
    found = remedies(own.run("assessment", method="growth"), own.entry, own.project, ())
    (first, *_others) = next(each for notice, each in found.items() if notice.code == "range-near-linf")
    assert (first.action.analysis, first.field) == ("catch-curve", "to_length")


def test_counts_that_fall_on_a_line_by_luck_give_the_stock_no_interval(desk):
    own = desk(CatchAtAge(age=[1.0, 2, 3, 4], count=[16, 8, 4, 2]))
    assert own.use("age-catch-curve").values["z_limits"] == "regression"
    assert own.entry.stock.estimates["z"].low is None


def test_chapman_robson_is_not_offered_in_silence_when_its_interval_includes_zero():
    report = run("age-catch-curve", CatchAtAge(age=[1.0, 2, 3], count=[2, 1, 1]), adopt="chapman-robson").report
    assert report.value_dict()["z_chapman_robson_low"] < 0
    assert "z-imprecise" in [notice.code for notice in report.notices]


def test_an_assessment_of_catches_with_a_gap_offers_the_ways_across_it(desk):
    years = np.arange(1980.0, 2005)
    report = desk(CatchSeries(year=years, catch=np.where(years == 1990, np.nan, years - 1900))).assess().report
    assert "1990" in report.refusal
    assert [action.label for action in report.actions[:2]] == ["Reconstruct the catches", "Interpolate the gaps"]


def test_a_weak_point_of_the_data_is_printed_with_why_it_matters(fish):
    notices = {each.code: each for each in run("data-check", fish.select_samples([0, 1, 2])).report.notices}
    assert notices["check-months"].finding.endswith("or a slow season.")
    assert notices["check-months"].advice == "Aim for 9 months."


def test_the_reader_s_notices_in_a_released_project_keep_their_advice_apart():
    project = load_project(Path(__file__).parents[1] / "io" / "formats" / "format-1.fisat").project
    notices = [notice for entry in project.entries for notice in entry.notices]
    assert "Set sex to read only one." in [notice.advice for notice in notices]
    assert all(notice.finding and ". Set " not in notice.finding for notice in notices)
