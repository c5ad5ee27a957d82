"""Missing-value codes, bad rows, totals, titles and what Excel does to typed cells."""

from datetime import date

import pytest

from fisatpy.io._reading.errors import Question, ReadError
from fisatpy.io._reading.options import ReadOptions
from fisatpy.io._reading.reader import read

from .tables import days, messages, paste, workbook


@pytest.mark.parametrize("code", ["-9", "-99", "-999", "-999.0", "-9,0", "-9999"])
def test_the_usual_codes_are_missing_values(code):
    imported = paste(f"Length;Weight|10;12|{code};30|14;{code}|15;41")
    assert imported.dataset.length.tolist() == [10, 14, 15]
    assert imported.dataset.weight.tolist() == pytest.approx([12, float("nan"), 41], nan_ok=True)
    assert messages(imported, "missing-values")


def test_codes_in_a_workbook_and_across():
    rows = [["Date", "Length"], ["2020-01-15", 12], [-999, 13], ["2020-01-15", -9]]
    assert read(workbook(a=rows)).dataset.total == 1
    assert paste("Stock;2001;2002;2003|cod;5;7;-99").dataset.catch.tolist() == [5, 7]


def test_declared_codes():
    text = "Length|10|999|n.m.|12|99,9"
    assert paste(text, missing="999; n.m.; 99,9", separator="none").dataset.animals.length.tolist() == [10, 12]


def test_minus_nine_may_be_a_number_or_a_slip():
    assert paste("Year;Month;Temp|2020;1;-9|2020;2;-4").dataset.temperature.tolist() == [-9, -4]
    assert paste("Year;Month;Temp|2020;1;-9|2020;2;4", missing="none").dataset.temperature.tolist() == [-9, 4]
    grid = "Length;Jan 2020;Feb 2020|10;1;{}|11;3;-9|12;5;{}"
    with pytest.raises(ReadError, match="C3"):
        paste(grid.format(2, 4))
    assert paste(grid.format(2, 4), missing="-9").dataset.total == 15
    assert paste(grid.format(-9, -9)).dataset.total == 9


BAD = "Date;Length|" + "|".join(["2020-01-15;12"] * 6 + ["2020-01-15;1o", "2020-01-15;1..2", "2020-31-31;14"])


def test_bad_rows_are_listed_and_can_be_skipped():
    with pytest.raises(ReadError, match="these 2 rows: 8, 9") as refused:
        paste(BAD, skip_rows="10")
    assert (refused.value.rows, refused.value.can_skip) == ((7, 8), True)
    assert paste(BAD, skip_rows="8-9, 10").dataset.total == 6
    imported = paste(BAD, skip_rows="unreadable")
    assert imported.dataset.total == 6
    assert all(text in messages(imported, "rows-skipped") for text in ("(8, 9)", "1o", "(10)", "2020-31-31"))


def test_impossible_records_can_be_skipped():
    text = "L1;L2;dt (years)|10;14;1|12;15;-1|20;22;1|15;19;1"
    assert paste(text, skip_rows="unreadable").dataset.l1.tolist() == [10, 20, 15]


@pytest.mark.parametrize(
    ("text", "total"),
    [
        ("Length;Jan 2020;Feb 2020|10;1;2|11;3;4|12;5;7|TOATL;9;13|Juveniles;44.4;46.2", 22),
        ("Length;Jan 2020;Feb 2020;Gesamt|10;1;2;3|11;3;4;7|12;5;7;12", 22),
        ("Length;Jan 2020;Feb 2020;2020;Jan 2021|10;1;2;3;1|11;3;4;7;1|12;5;7;12;1", 25),
        ("Length;Jan 2020;;|;North;South;Both|10;1;2;3|11;3;4;7|12;5;7;12", 22),
        ("Date;10;11;12;Summe|2020-01-15;1;3;5;9|2020-02-15;2;4;7;13|2020-03-15;1;1;1;3|Summe;4;8;13;25", 25),
        ("Date;10;11|Jan 2020;1;3|Feb 2020;2;4|Verano;3;7|Jul 2020;1;1|Aug 2020;5;2|Invierno;6;3", 19),
        ("Length;Count|10;1|11;3|12;5|Zusammen;9", 9),
        ("Sex;Length;Count|F;10;1|F;11;3|M;10;2|M;11;5|Both;10;3|Both;11;8", 11),
    ],
)
def test_a_total_is_known_by_its_sum(text, total):
    imported = paste(text)
    assert imported.dataset.total == total
    assert messages(imported, "totals-ignored")


def test_a_word_that_is_no_total_is_still_refused():
    with pytest.raises(ReadError, match="eleven"):
        paste("Length;Jan 2020;Feb 2020|10;1;2|eleven;3;4|12;5;7")


@pytest.mark.parametrize(
    "title", ["Length of the catch;;", ";Longitud de la captura;|;Todo el litoral;", "Size (cm);;|;;"]
)
@pytest.mark.parametrize("header", ["LONG T (cm)", "cm", ""])
def test_a_title_is_not_the_header(title, header):
    imported = paste(f"{title}|{header};1991;1992|10;;|11;2;|12;8;3|13;1;4")
    assert (days(imported), imported.dataset.total) == (["1991-07-01", "1992-07-01"], 18)


@pytest.mark.parametrize("options", [{}, {"length_column": "Length"}])
def test_a_record_is_not_the_header(options):
    rows = "|".join(f"Length survey;2019;{6 + n % 2};{20 + n}.5;-999" for n in range(6))
    assert paste("Source;Year;Month;Length;LengthType|" + rows, **options).dataset.total == 6


MANGLED = [date(2026, 6, 4), date(2026, 8, 6), date(2026, 10, 8), date(2026, 12, 10), date(2014, 12, 1), "14-16"]


@pytest.mark.parametrize(
    "labels",
    [
        MANGLED,
        [date(2026, 4, 6), date(2026, 6, 8), date(2026, 8, 10), date(2026, 10, 12), date(2026, 12, 14), "14-16"],
        ["04-Jun", "06-Aug", "08-Oct", "10-Dec", "Dec-14", "14-16"],
        ["04/06/2026", "06/08/2026", "08/10/2026", "10/12/2026", "01/12/2014", "14-16"],
        MANGLED[:4],
    ],
)
def test_classes_that_excel_turned_into_dates(labels):
    counts = list(range(3, 3 + len(labels)))
    across = [["Date", *labels], ["2024-01-15", *counts], ["2024-02-15", *counts]]
    down = [["Length", "2024-01-15", "2024-02-15"], *zip(labels, counts, counts, strict=True)]
    for rows in across, down, [["Class", "Count"], *zip(labels, counts, strict=True)]:
        imported = read(workbook(a=rows))
        assert imported.dataset.mid_lengths.tolist() == [5, 7, 9, 11, 13, 15][: len(labels)]
        assert imported.dataset.counts[:, 0].tolist() == counts
        assert messages(imported, "classes-restored")


def test_a_class_that_became_a_month():
    rows = [["Class", "Count"], [date(2014, 12, 1), 3], ["14-16", 4], ["16-18", 5]]
    assert read(workbook("mmm-yy", a=rows)).dataset.mid_lengths.tolist() == [13, 15, 17]


def test_months_stored_as_their_first_day():
    book = workbook(a=[["Length", date(2015, 1, 1), date(2015, 2, 1)], [11, 4, 1], [13, 8, 9]])
    assert (days(read(book)), bool(messages(read(book), "date-assumed"))) == (["2015-01-01", "2015-02-01"], True)
    assert days(read(book, ReadOptions(exact_dates=False))) == ["2015-01-15", "2015-02-15"]
    book = workbook("mmm-yy", a=[["Length", date(2015, 1, 1), date(2015, 2, 1)], [11, 4, 1], [13, 8, 9]])
    assert (days(read(book)), bool(messages(read(book), "date-assumed"))) == (["2015-01-15", "2015-02-15"], True)
    assert days(read(book, ReadOptions(exact_dates=True))) == ["2015-01-01", "2015-02-01"]
    yearly = workbook(a=[["Length", date(2015, 7, 1), date(2016, 7, 1)], [11, 4, 1], [13, 8, 9]])
    assert days(read(yearly)) == ["2015-07-01", "2016-07-01"]


def test_year_day_month():
    text = "Length;2018-25-02;2018-{}-05;2018-06-08|10;1;2;3|11;3;4;5"
    assert days(paste(text.format(14))) == ["2018-02-25", "2018-05-14", "2018-08-06"]
    with pytest.raises(Question, match="day_first"):  # one such date may be a slip
        paste(text.format("04"))
    assert days(paste(text.format("04"), day_first=True))[1] == "2018-05-04"
    assert days(paste("Length;2018-02-03;2018-04-05|10;1;2|11;3;4", day_first=True))[0] == "2018-02-03"


def test_lbspr_tables():
    text = "2.5,1,2,4|7.5,2,3,4|12.5,5,7,4|17.5,15,11,9"
    with pytest.raises(Question, match="first_year"):
        paste(text)
    imported = paste(text, first_year=2010)
    assert (days(imported)[-1], imported.dataset.counts[0].tolist()) == ("2012-07-01", [1, 2, 4])
    assert paste("LMids,2010,2011|2,1,2|4,2,3|6,5,7").dataset.mid_lengths.tolist() == [2, 4, 6]
    assert paste("21.3,25.1|18.2,22.7|30.4,|19.9,", first_year=2010).dataset.sample_sizes.tolist() == [4, 2]


@pytest.mark.parametrize("classes", ["f20 f22 f24 m20 m22 m24", "20 22 24 20 22 24"])
def test_stock_synthesis_tables(classes):
    rows = ["2001 7 1 3 0 50 1 2 3 4 5 6", "#2002 7 1 3 0 50 9 9 9 9 9 9", "-2003 7 1 3 0 50 9 9 9 9 9 9"]
    rows += ["2001 7 2 3 0 20 1 1 1 1 1 1", "-9999 0 0 0 0 0 0 0 0 0 0 0", "2005 7 1 3 0 50 9 9 9 9 9 9"]
    text = "|".join([f"#_yr month fleet sex part Nsamp {classes}", *rows])
    data = paste(text).dataset
    assert (data.mid_lengths.tolist(), data.counts.ravel().tolist()) == ([21, 23, 25], [7, 9, 11])
    assert paste(text, sex="M", where="fleet=1").dataset.counts.ravel().tolist() == [4, 5, 6]
