"""Each notice of the reader, with a table that gives it and the nearest one that does not."""

import io
import struct
from datetime import date
from pathlib import Path

import pytest
from openpyxl import Workbook

from fisatpy.io._reading.companions import with_companions
from fisatpy.io._reading.options import ReadOptions
from fisatpy.io._reading.reader import read
from fisatpy.io._reading.source import Source, pasted_source

GRID = "Mid-length;Jan 2020;Feb 2020|11;1;2|13;3;4|15;5;6"
YEARS = "Year;Catch|2001;10|2002;12|2003;9"
LENGTHS = "Length|10.1|12.3|11.4|13.9|12.2"
MONTHS = "Year;Month;Catch|2001;1;5|2001;2;6|2002;1;7|2002;2;8"
DATES = "Mid-length;2020-01-15;2020-02-15;2020-03-15;2020-04-15|11;1;2;3;4|13;3;4;5;6"

# The code, the table, and what mends it: a change of text, or an option.
MENDED = [
    ("all-one-sex", "Sex;Length;Weight|F;10.5;11|F;11.5;15|F;12.5;19", ("F;11", "M;11")),
    ("catches-added", "Year;Port;Catch|2001;A;5|2001;B;6|2002;A;7|2002;B;9", {"site": "A"}),
    ("cells-shifted", "L\tDec 2020\tJan 2021|11\t1\t\t2|13\t3\t0|15\t5\t6", ("\t\t", "\t")),
    ("class-label-assumed", "Length;Jan 2020;Feb 2020|10;1;2|12;3;4|14;5;6", ("Length", "Mid-length")),
    ("class-width-assumed", LENGTHS, {"class_width": 1}),
    ("classes-restored", "Length;Jan 2020;Feb 2020|2-4;1;2|04-Jun;3;4|6-8;5;6", ("04-Jun", "4-6")),
    ("column-assumed", YEARS.replace("Catch", "Shrimp"), ("Shrimp", "Catch")),
    ("column-ignored", "Year;Catch;SST|2001;10;25|2002;12;warm|2003;9;26", ("warm", "27")),
    ("date-assumed", GRID.replace("Feb 2020", "Feb 99"), ("Feb 99", "Feb 1999")),
    ("date-gap", DATES.replace("2020-04", "2002-04"), ("2002", "2020")),
    ("date-order-assumed", "Mid-length;05/01/2020;05/02/2020;05/03/2020|11;1;2;3|13;3;4;5", {"day_first": True}),
    ("dates-filled", "Date;Length|2020-01-15;10.2|;11.5|;12.1", ("|;", "|2020-01-15;")),
    ("decimal-assumed", "Year,Catch|2001,1.234|2002,2.345", ("2.345", "2.34")),
    ("decimal-mixed", "Sex;Length|F;10.5|F;11,5|F;12.5", ("11,5", "11.5")),
    ("effort-derived", "Year;Catch;CPUE|2001;10;2|2002;12;3", ("CPUE", "Effort")),
    ("groups-joined", "Sex;Length|F;10.5|M;11.5|F;12.5", {"sex": "F"}),
    ("incomplete-years", MONTHS.replace("2;8", "2;"), ("2002;2;", "2002;2;8")),
    ("labels-filled", "Site;Length|Bay;10.2|;11.5|;12.1", ("|;", "|Bay;")),
    ("layout-assumed", LENGTHS.replace("Length", "Pituus"), ("Pituus", "Length")),
    ("left-out", "Length;Notes|10.1;torn fin|12.3;|11.4;", ("torn fin", "")),
    ("missing-class", f"{GRID}|19;1;1", ("19", "17")),
    ("missing-counts", GRID.replace("3;4", "3;NA"), ("NA", "0")),
    ("missing-values", YEARS.replace("12", "-99"), {"missing": "-99"}),
    ("not-counts", "Mid-length;Jan 2020;Feb 2020|11;40;30|13;60;70", ("70", "90")),
    ("notes-ignored", f"{YEARS}|Source: the harbour", ("|Source: the harbour", "")),
    ("open-class", "Length;Jan 2020;Feb 2020|10-12;1;2|12-14;3;4|14+;5;6", ("14+", "14-16")),
    ("other-table", f"{YEARS}||Year;Landings|2004;5|2005;6", ("|Year;Landings|", "")),
    ("outlying-length", f"{LENGTHS}|121", ("121", "12.1")),
    ("rows-skipped", "Age;Length|1;10|2;|3;19", ("2;|", "2;15|")),
    ("samples-joined", GRID.replace("Feb 2020", "2020-01"), ("2020-01", "2020-02")),
    ("shares-converted", "Length;Examined;% mature|10.5;20;10|11.5;20;15", ("% mature", "Mature")),
    ("time-unit-assumed", "Age;Length|1;10|2;15|3;19", ("Age", "Age (years)")),
    ("total-differs", f"{GRID}|Total;9;13", ("9;13", "9;12")),
    ("totals-ignored", f"{GRID}|Total;9;12", ("Total", "17")),
    ("uneven-classes", "Mid-length;Count|11;1|12;2|13;3|14;4|15;5|17;3|19;2|21;1", ("17;3|19;2|21", "16;3|17;2|18")),
    ("unit-assumed", f"Measured in mm|{GRID}", ("Mid-length", "Mid-length (mm)")),
    ("unit-overridden", (LENGTHS.replace("Length", "Length (mm)"), {"unit": "cm"}), ("(mm)", "(cm)")),
    ("unit-unknown", LENGTHS.replace("Length", "Length (in)"), ("(in)", "(cm)")),
    ("units-converted", "Length;Unit|10.5;cm|115;mm|12.5;cm", ("115;mm", "11.5;cm")),
    ("year-assumed", "Survey of 2020|" + GRID.replace(" 2020", ""), {"first_year": 2020}),
    ("zero-gonads", ("Length;Gonad weight|10.2;0|12.1;2.5", {"layout": "maturity"}), (";0|", ";0.4|")),
    ("zero-weights", "Length;Weight|10.2;0|12.1;19|14.3;30", (";0|", ";11|")),
]


def pasted(text):
    return pasted_source(text.replace("|", "\n"))


def codes(source, **options):
    return {notice.code for notice in read(source, ReadOptions(**options)).notices}


@pytest.mark.parametrize(("code", "table", "mending"), MENDED, ids=[case[0] for case in MENDED])
def test_a_table(code, table, mending):
    text, options = (table, {}) if isinstance(table, str) else table
    assert code in codes(pasted(text), **options)
    if isinstance(mending, dict):
        assert code not in codes(pasted(text), **options, **mending)
    else:
        assert code not in codes(pasted(text.replace(*mending)), **options)


def workbook(*tables, hide_row=None, hide_column=None):
    book, content = Workbook(), io.BytesIO()
    book.remove(book.active)
    for number, rows in enumerate(tables, 1):
        sheet = book.create_sheet(f"2020-0{number}")
        for row in rows:
            sheet.append(row)
        if hide_row:
            sheet.row_dimensions[hide_row].hidden = True
        if hide_column:
            sheet.column_dimensions[hide_column].hidden = True
    book.save(content)
    return Source("book", content.getvalue())


ROWS = [["Length"], [10.2], [11.4]]


def test_hidden_cells_are_named_only_if_they_were_read():
    hidden = {"hidden-rows", "hidden-columns"}
    assert hidden <= codes(workbook(ROWS, hide_row=2, hide_column="A"))
    assert not hidden & codes(workbook(ROWS, hide_row=5, hide_column="B"))


def test_several_sheets():
    book, about_sheets = workbook(ROWS, ROWS), {"sheet-assumed", "sheets-joined"}
    assert codes(book) & about_sheets == {"sheet-assumed"}
    assert codes(book, sheet="all") & about_sheets == {"sheets-joined"}
    assert not codes(book, sheet="2020-02") & about_sheets


def test_dates_that_excel_may_have_swapped():
    def dated(last):
        return workbook([["Date", "Length"], [date(2020, 1, 2), 10.2], [last, 11.4]])

    assert "dates-swapped" in codes(dated("13/02/2020"))
    assert "dates-swapped" not in codes(dated(date(2020, 2, 13)))


def test_an_encoding_that_is_not_stated():
    text = "Estação;Comprimento\nBaía;10,2\nBaía;11,4\n"
    assert "encoding-assumed" in codes(Source("text", text.encode("cp1252")))
    assert "encoding-assumed" not in codes(Source("text", text.encode()))


def test_an_xls_cell_that_may_be_a_formula():
    content = (Path(__file__).parents[1] / "io" / "reading" / "files" / "made_up_error.xls").read_bytes()

    def with_record(kind):
        error, other = (struct.pack("<6H", *each) for each in ((0x205, 8, 2, 2, 17, 0x117), (kind, 8, 2, 2, 17, 0)))
        return Source("book", content.replace(error, other))

    empty_text, blank = 0x204, 0x201
    assert "errors-unchecked" in codes(with_record(empty_text))
    assert "errors-unchecked" not in codes(with_record(blank))


def test_a_companion_that_cannot_be_read():
    def found(weight):
        source = pasted(f"Date;Length;Weight|2020-01-15;10.2;9|2020-01-15;12.1;{weight}|2020-01-15;14.3;30")
        return {notice.code for notice in with_companions(source, read(source))[0].notices}

    assert "companion-unread" in found("heavy")
    assert "companion-unread" not in found(19)
