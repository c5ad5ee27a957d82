"""Catches that add up to years, their effort, and catch at age."""

import pytest

from fisatpy.io._reading.errors import Question, ReadError

from .tables import messages, paste

MONTHS = "Jan;Feb;Mar;Apr;May;Jun;Jul;Aug;Sep;Oct;Nov;Dec"


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Date;Catch|2001-02-14;5|2001-02-14;7|2001-06-01;3|2002-03-05;20", {}),
        ("Data;Captura|36936;5|36940;10|37320;20", {"pool": "year"}),
        ("Year;Month;Catch|2001;1;5|2001;2;10|2002;1;8|2002;2;12", {}),
        ("Year;Month;Catch|2001;Jan;5|;Feb;10|2002;Jan;8|;Feb;12", {}),
        ("Year;Trip;Catch|2001;1;5|2001;2;10|2002;3;20", {}),
        ("Year;Port;Catch|2001;North;5|2002;North;8|2001;South;10|2002;South;12", {}),
        ("Year;Fleet;Catch|2001;1;5|2001;2;10|2002;1;8|2002;2;12", {}),
        ("Year;Port;Catch|2001;a;5|2001;b;10|2001;Chile;15|2002;a;8|2002;b;12|2002;Chile;20", {}),
        ("Year;Kind;Catch|2001;a;5|2001;b;10|2002;a;8|2002;b;12", {"where": "Kind=all"}),
        ("Year;Catch|2001;5|2001;10|2002;20", {"pool": "year"}),
        ("Year;Traps;Seine;Both|2001;5;10;15|2002;8;12;20", {"catch_column": "all"}),
        (f"Landings (t)|Year;{MONTHS};Total|2001;4{';1' * 11};15|2002;9{';1' * 11};20", {}),
        ("Port;2000;2001;2002|North;;5;8|South;;10;12", {}),
    ],
)
def test_catches_add_up_to_years(text, options):
    imported = paste(text, **options)
    assert (imported.dataset.year.tolist(), imported.dataset.catch.tolist()) == ([2001, 2002], [15, 20])
    assert messages(imported, "catches-added")


def test_what_may_not_be_added_is_asked():
    with pytest.raises(Question, match="comes twice"):
        paste("Year;Port;Catch|2001;a;5|2001;a;5|2001;b;10")
    with pytest.raises(Question, match="Kind"):
        paste("Year;Kind;Catch|2001;a;5|2001;b;10|2002;a;8|2002;b;12")


def test_years_that_are_not_whole_are_named():
    months = "|".join(f"{2001 + n // 12};{1 + n % 12};5" for n in range(27))
    assert "2003" in messages(paste("Year;Month;Catch|" + months), "incomplete-years")
    assert "2002" in messages(paste("Year;Port;Catch|2001;a;5|2001;b;1|2002;a;8|2002;b;"), "incomplete-years")


def test_effort_adds_up_only_where_it_is_alike():
    trips = paste("Date;Catch;Effort;CPUE|2001-02-14;6;2;3|2001-03-14;4;3;1.3|2002-02-14;8;2;4|2002-05-14;4;;")
    assert (trips.dataset.effort.tolist(), trips.dataset.extras) == ([5, 3], {})
    fleets = "Year;Fleet;Catch;Effort|2001;trap;5;100|2001;seine;10;2|2002;trap;8;150|2002;seine;12;3"
    assert paste(fleets).dataset.effort is None
    assert paste(fleets, where="Fleet=seine").dataset.effort.tolist() == [2, 3]


@pytest.mark.parametrize("header", ["CPUE", "cpue (kg/h)", "Captura por unidade de esforço"])
def test_catch_with_cpue_gives_effort(header):
    assert paste(f"Year;Catch;{header}|2001;50;5|2002;60;4").dataset.effort.tolist() == [10, 15]


def test_other_rates_give_no_effort():
    assert paste("Year;Catch;Price per kg|2001;50;5|2002;60;4").dataset.effort is None
    assert paste("Year;Catch;CPUE a;CPUE b|2001;50;5;1|2002;60;4;2").dataset.effort is None


@pytest.mark.parametrize(
    ("text", "column"),
    [
        (";Traps;;Seine;|Year;Catch;Effort;Catch;Effort|2001;1;90;50;10|2002;2;80;60;15", "Seine Catch"),
        (";Catch;;Effort;|Year;Traps;Seine;Traps;Seine|2001;1;50;90;10|2002;2;60;80;15", "C"),
        ("Year;catch_trap;catch_seine;effort_seine;effort_trap|2001;1;50;10;90|2002;2;60;15;80", "catch_seine"),
        ("Year;Catch;Effort;Catch;Effort|2001;1;90;50;10|2002;2;80;60;15", "D"),
        ("Year;Catch 1;CPUE 1;Catch 2;CPUE 2|2001;1;9;50;5|2002;2;8;60;4", "Catch 2"),
    ],
)
def test_each_fleet_has_its_own_effort(text, column):
    data = paste(text, catch_column=column).dataset
    assert (data.catch.tolist(), data.effort.tolist()) == ([50, 60], [10, 15])


def test_a_fleet_is_not_given_the_effort_of_another():
    text = "Year;Catch trap;Catch seine;Effort seine|2001;1;50;10|2002;2;60;15"
    assert paste(text, catch_column="Catch trap").dataset.effort is None


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Season;0;1;2|1991/92;9;5;2|1992/93;8;4;1", {}),
        ("Age;1991-1992;1992-1993|0;9;8|1;5;4|2;2;1", {}),
        ("Age;91/92;92/93|0;9;8|1;5;4|2;2;1", {}),
        ("age;year91;year92|0;9;8|1;5;4|2;2;1", {}),
        ("Year;Age 0;Age 1;Age 2|91;9;5;2|92;8;4;1", {}),
        ("Season;Age;Count|1991/92;0;9|1991/92;1;5|1991/92;2;2|1992/93;0;8|1992/93;1;4|1992/93;2;1", {}),
        ("Year;Sex;0;1;2|1991;1;4;2;1|1991;2;5;3;1|1992;1;8;4;0|1992;2;0;0;1", {}),
        ("Year;Quarter;a0;a1;a2|1991;1;4;2;1|1991;2;5;3;1|1992;1;8;4;0|1992;2;0;0;1", {}),
        ("Sex;Age;1991;1992|F;0;4;8|F;1;2;4|F;2;1;0|M;0;5;0|M;1;3;0|M;2;1;1", {}),
        (";1991;;1992;|Age;F;M;F;M|0;4;5;8;0|1;2;3;4;0|2;1;1;0;1", {}),
        (";1991;;1992;|Age;F;M;F;M|0;9;5;8;0|1;5;3;4;0|2;2;1;1;1", {"sex": "F"}),
        ("#_yr;fleet;sex;ageerr;Nsamp;f0;f1;f2;m0;m1;m2|1991;1;3;1;50;4;2;1;5;3;1|1992;1;3;1;50;8;4;0;0;0;1", {}),
        ("Age;91;92|0;9;8|1;5;4|2;2;1", {"layout": "catch-at-age"}),
        ("Year;River;0;1;2|1991;a;4;2;1|1991;b;5;3;1|1992;a;8;4;0|1992;b;0;0;1", {"site": "all"}),
    ],
)
def test_catch_at_age(text, options):
    data = paste(text, **options).dataset
    assert (data.years, data.age.tolist()) == ((1991, 1992), [0, 1, 2] * 2)
    assert data.count.tolist() == [9, 5, 2, 8, 4, 1]


def test_ages_of_sexes_are_joined_and_those_of_rivers_asked_about():
    text = "{};Age;Number|F;1;9|F;2;4|M;1;7|M;2;3"
    assert paste(text.format("Sex")).dataset.count.tolist() == [16, 7]
    assert paste("Age;Males;Females|1;9;7|2;4;3").dataset.count.tolist() == [16, 7]
    with pytest.raises(Question, match="site"):
        paste(text.format("River"))


def test_counts_under_a_mistyped_year_are_refused():
    with pytest.raises(ReadError, match="199z"):
        paste("Age;1991;199z;1993|1;9;8;7|2;5;4;3")
