"""One sheet for each month."""

import pytest

from fisatpy.io._reading.errors import Question, ReadError
from fisatpy.io._reading.options import ReadOptions
from fisatpy.io._reading.reader import read
from fisatpy.io._reading.splitting import read_split

from .tables import days, messages, workbook


def lengths(*values, header="Length (cm)"):
    return [[header], *([value] for value in values)]


def read_all(sheets, **options):
    return read(workbook(**sheets), ReadOptions(sheet="all", **options))


def test_the_names_are_the_dates_and_a_summary_is_not_counted_again():
    sheets = {"Jan 2023": lengths(10.2, 11.4), "Summary": lengths(10.2, 11.4, 52), "Lengths 2023-02": lengths(52)}
    imported = read_all(sheets)
    assert days(imported) == ["2023-01-15", "2023-02-15"]
    assert imported.dataset.animals.length.tolist() == [10.2, 11.4, 52]
    assert "Summary" in messages(imported, "sheet-assumed")
    assert "sheet to all" in messages(read(workbook(**sheets)), "sheet-assumed")
    assert days(read_all(sheets, pool="year")) == ["2023-07-01"]


def test_months_without_a_year():
    sheets = {"Nov": lengths(10, 11), "Dez": lengths(12, 13), "Jan": lengths(14, 15)}
    with pytest.raises(Question, match="first_year"):
        read_all(sheets)
    assert days(read_all(sheets, first_year=2021)) == ["2021-11-15", "2021-12-15", "2022-01-15"]


def test_counts_line_up_by_class():
    head = ["Length", "Count"]
    sheets = {"Jan 2023": [head, [10.5, 1], [11.5, 2]], "Feb 2023": [head, [11.5, 3], [12.5, 4]]}
    assert read_all(sheets).dataset.counts.tolist() == [[1, 0], [2, 3], [0, 4]]
    with pytest.raises(ReadError, match="Feb 2023"):
        read_all(sheets | {"Feb 2023": [head, [11, 3], [12, 4]]})


def test_one_sheet_shows_the_order_of_dates_for_all():
    head = ["Date", "Sex", "Length"]
    sheets = {"a": [head, ["03/02/2023", "F", 10], ["03/02/2023", "F", 11]], "b": [head, ["25/03/2023", "M", 12]]}
    assert days(read_all(sheets)) == ["2023-02-03", "2023-03-25"]
    parts = read_split(workbook(**sheets), "sex", ReadOptions(sheet="all", day_first=True))
    assert [part.dataset.total for part in parts] == [2, 1]


def test_sheets_that_disagree_are_refused():
    with pytest.raises(ReadError, match="mm"):
        read_all({"Jan 2023": lengths(10, 11), "Feb 2023": lengths(100, 110, header="Length (mm)")})
    with pytest.raises(ReadError, match="Sheet “Feb 2023”: Cell A3") as refused:
        read_all({"Jan 2023": lengths(10, 11), "Feb 2023": lengths(10, "1o", 12)})
    assert refused.value.sheet == "Feb 2023"
    head = ["Species", "Length"]
    with pytest.raises(Question, match="cod, ling"):
        read_all({"Jan 2023": [head, ["cod", 10]], "Feb 2023": [head, ["ling", 12]]})


def test_weights_are_joined_with_their_dates():
    head = ["Length", "Weight"]
    sheets = {"Jan 2023": [head, [10, 9], [11, 12]], "Feb 2023": [head, [12, 17]]}
    assert days(read_all(sheets)) == ["2023-01-15", "2023-02-15"]
    data = read_all(sheets, layout="length-weight").dataset
    assert (data.weight.tolist(), data.date.round(2).tolist()) == ([9, 12, 17], [2023.04, 2023.04, 2023.12])


def test_maturity_is_joined_with_its_months_and_sexes():
    head = ["Sex", "Length", "Stage"]
    sheets = {
        "Jan 2023": [head, ["F", 10, "Ripe"], ["F", 11, "Spent"]],
        "Feb 2023": [head, ["M", 12, "RIPE"], ["", 9, "Spent"]],
    }
    data = read_all(sheets, layout="maturity").dataset
    assert (data.sex, data.stage) == (("F", "F", "M", ""), ("Ripe", "Spent", "Ripe", "Spent"))
    assert data.date.round(2).tolist() == [2023.04, 2023.04, 2023.12, 2023.12]


def test_the_year_of_a_sheet_is_no_spawning_month():
    undated, monthly = [["Length", "Stage"], [10, "I"], [12, "II"]], [["Month", "Length", "Stage"], [2, 10, "I"]]
    assert read_all({"2022": undated, "2023": undated}, layout="maturity").dataset.date is None
    data = read_all({"2022": monthly, "2023": monthly}, layout="maturity").dataset
    assert data.date.round(2).tolist() == [2022.12, 2023.12]


def test_the_catches_of_months_add_up_but_not_those_of_other_sheets():
    def trips(month):
        return [["Date", "Catch (kg)", "Effort"], [f"{month}-03", 10, 1], [f"{month}-20", 5, 2]]

    imported = read_all({month: trips(month) for month in ("2022-12", "2023-01", "2023-02")})
    data = imported.dataset
    assert (data.catch.tolist(), data.effort.tolist(), data.catch_unit) == ([15, 30], [3, 6], "kg")
    assert "2022" in messages(imported, "incomplete-years")
    assert read_all({"new": trips("2023-01"), "old": trips("2021-01")}).dataset.year.tolist() == [2021, 2023]
    with pytest.raises(ReadError, match="“Cod” and “Ling” both hold 2023"):
        read_all({"Cod": trips("2023-01"), "Ling": trips("2023-02")})


def test_catch_at_age_takes_the_year_of_its_sheet():
    table = [["Age", "Count"], [1, 9], ["2+", 4]]
    data = read_all({"2021": table, "2022": table}).dataset
    assert (data.year.tolist(), data.is_plus_group.tolist()) == ([2021, 2021, 2022, 2022], [False, True] * 2)
    with pytest.raises(ReadError, match="“Alder” has no year"):
        read_all({"Alder": table, "Birch": table})


def test_experiments_are_not_joined():
    visits = [["Caught", "Recaptured"], [35, 0], [32, 4]]
    with pytest.raises(ReadError, match="another experiment"):
        read_all({"Pond 1": visits, "Pond 2": visits})
