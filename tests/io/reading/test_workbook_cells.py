import io
import re
import struct
from datetime import date, datetime, time
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook
from python_calamine import CalamineWorkbook

from fisatpy.io._reading.errors import ReadError
from fisatpy.io._reading.reader import read
from fisatpy.io._reading.sheet import Month, Sheet
from fisatpy.io._reading.workbooks import xlsx as _xlsx
from fisatpy.io._reading.workbooks import xlsx_quick

from .workbook_files import ods, opened, serial, unzipped, xlsb, xlsx, xlsx_rows, zipped

SPELLINGS = {
    "as Excel does": str,
    "prefixed": lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
    "single quotes": lambda xml: re.sub(r'="([^"]*)"', r"='\1'", xml),
    "address last": lambda xml: re.sub(r'<c (r="\w+") ([^>]*")', r"<c \2 \1", xml),
    "indented": lambda xml: re.sub(r"(</c>|</row>|<row [^>]*>|</si>)", "\\1\n  ", xml),
    "unnumbered rows": lambda xml: re.sub(r'<row r="\d+"', "<row", xml),
    "commented": lambda xml: xml.replace("</row>", '<!-- <c r="B2"><v>9</v></c> --></row>'),
    "strict": lambda xml: re.sub(r'xmlns="[^"]*"', 'xmlns="http://purl.oclc.org/ooxml/spreadsheetml/main"', xml),
    "utf-16": lambda xml: xml.encode("utf-16"),
}


def counts(last):
    return [["Length (cm)", "2024-01-15", "2024-02-15"], [11, 4, 1], [13, 18, 9], [15, 11, last]]


def cells(sheet):
    found = ((row, column) for row in range(sheet.rows) for column in range(sheet.columns))
    return {place: sheet.cell(*place) for place in found if sheet.cell(*place) != ""}


def refusal(content):
    with pytest.raises(ReadError) as refused:
        read(opened(content))
    return refused.value


def saved(rows, change=lambda sheet: None):
    book, content = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize("spelling", SPELLINGS)
@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        (' t="e"><f>1/0</f><v>#DIV/0!</v>', "#DIV/0!"),
        (' t="e"><v>#N/A</v>', "#N/A"),
        (' t="str"><f>200+10</f>', "value was not saved"),
        ('><f t="shared" si="0"/><v></v>', "value was not saved"),
    ],
)
def test_a_failed_cell_is_named_however_the_xml_is_spelt(spelling, cell, cause):
    error = refusal(xlsx(xlsx_rows(counts(cell)), respell=SPELLINGS[spelling]))
    assert (error.address, cause in str(error)) == ("C4", True)


@pytest.mark.parametrize(("cell", "total"), [("><f>3+4</f><v>7</v>", 50), (' t="str"><f>""</f><v></v>', 43)])
def test_a_formula_gives_its_saved_value(cell, total):
    assert read(opened(xlsx(xlsx_rows(counts(cell))))).dataset.total == total


def test_zeros_are_placeholders_if_the_writer_calculated_nothing():
    table, unfinished = counts("><f>3+4</f><v>0</v>"), '<calcPr fullCalcOnLoad="1"/>'
    assert refusal(xlsx(xlsx_rows(table), settings=unfinished)).address == "C4"
    assert read(opened(xlsx(xlsx_rows(table)))).dataset.total == 43
    table[1][1] = "><f>2+2</f><v>4</v>"
    assert read(opened(xlsx(xlsx_rows(table), settings=unfinished))).dataset.total == 43


def test_a_whole_column_of_formulas_with_no_values_is_not_passed_over():
    rows = [["Date", "Length", "Count"], *([date(2024, 1, 15), 10 + n, f"={n}*2"] for n in range(5))]
    assert refusal(saved(rows)).address == "C2"


@pytest.mark.parametrize(
    "cell",
    [
        '<t:table-cell o:value-type="error" o:string-value="#DIV/0!" t:formula="of:=1/0"/>',
        '<t:table-cell o:value-type="float" o:value="0" t:formula="of:=1/0"><p>#DIV/0!</p></t:table-cell>',
        '<t:table-cell o:value-type="float" o:value="0" t:formula="of:=C4"><p>Err:522</p></t:table-cell>',
        '<t:table-cell t:formula="of:=200+10"/>',
    ],
)
def test_failed_cells_of_an_ods_file(cell):
    assert refusal(ods(counts(cell))).address == "C4"


def test_an_ods_formula_may_give_empty_text():
    assert read(opened(ods(counts('<t:table-cell t:formula="of:=A9"><p></p></t:table-cell>')))).dataset.total == 43


def test_failed_cells_of_a_binary_workbook_even_beyond_its_last_value():
    assert "C4 holds “#REF!”" in str(refusal(xlsb(counts(b"\x17"))))
    table = [[*row[:2], b"\x07" if number else row[2]] for number, row in enumerate(counts(0))]
    assert opened(xlsb([*table, [b"\x24"]])).sheet().text(4, 0) == "#NUM!"
    assert refusal(xlsb(table)).address == "C2"


def test_an_xls_file_that_only_calamine_opens_says_that_it_went_unchecked(monkeypatch):
    monkeypatch.setattr("xlrd.open_workbook", None)
    imported = read(Path(__file__).parent / "files" / "made_up.xls")
    assert (imported.dataset.total, imported.notices[-1].code) == (6, "errors-unchecked")


def test_a_worksheet_of_excel_2():
    def record(kind, content):
        return struct.pack("<HH", kind, len(content)) + content

    records = [record(9, b"\x02\x00\x10\x00")]
    for row, values in enumerate(counts(7)):
        for column, value in enumerate(values):
            start, is_text = struct.pack("<HH3x", row, column), isinstance(value, str)
            content = bytes([len(value)]) + value.encode() if is_text else struct.pack("<d", value)
            records.append(record(3 + is_text, start + content))
    assert read(opened(b"".join(records) + record(10, b""))).dataset.total == 50


@pytest.mark.parametrize("content", [xlsx(xlsx_rows(counts(7))), xlsb(counts(7)), ods(counts(7))], ids=len)
def test_a_zip_whose_headers_disagree_on_the_time_is_sound(content):
    at_odds = re.sub(rb"(?s)(PK\x03\x04.{6})..", lambda found: found[1] + b"\1\1", content)
    assert read(opened(at_odds)).dataset.total == 50


def test_parts_named_as_on_windows():
    parts = unzipped(xlsx(xlsx_rows(counts(7))))
    assert read(opened(zipped({name.title().replace("/", "\\"): parts[name] for name in parts}))).dataset.total == 50


def test_what_is_no_readable_workbook_is_told_by_its_cause():
    with pytest.raises(ReadError, match="zip archive"):
        opened(zipped({"lengths.csv": "Length\n1\n"}))
    with pytest.raises(ReadError, match="Save a copy without"):
        opened(b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"))
    assert "damaged" in str(refusal(xlsx(xlsx_rows(counts(7)), respell=lambda xml: xml[:300])))


@pytest.mark.parametrize(
    ("code", "value", "expected"),
    [
        ("dd/mm/yyyy\\ hh:mm", 45306.75, date(2024, 1, 15)),
        ("[$-416]mmm\\-yy;@", 45292, Month(2024, 1, 1)),
        ("mmm-yy", 45306, date(2024, 1, 15)),
        ("d-mmm", 45292, date(2024, 1, 1)),
        ('0.0 "days"', 12.5, 12.5),
        ("0.0\\ \\c\\m", 12.5, 12.5),
        ("[Red]General", 12.5, 12.5),
        ("h:mm AM/PM", 0.5, "12:00:00"),
    ],
)
def test_only_the_format_tells_a_date(code, value, expected):
    cell = opened(xlsx(xlsx_rows([[f' s="1"><v>{value}</v>']]), formats=[code])).sheet().cell(0, 0)
    assert (cell, type(cell)) == (expected, type(expected))


def test_dates_counted_from_1904_or_written_out():
    rows = xlsx_rows([[f' s="1"><v>{serial(date(2024, 1, 15)) - 1462}</v>', ' t="d"><v>2024-01-15T08:00:00</v>']])
    sheet = opened(xlsx(rows, formats=["d/m/yy"], settings='<workbookPr date1904="true"/>')).sheet()
    assert list(cells(sheet).values()) == [date(2024, 1, 15)] * 2


@pytest.mark.parametrize("write", [xlsb, ods])
def test_months_are_told_in_other_workbooks(write):
    sheet = opened(write([["Month"], [date(2024, 1, 1)], [date(2024, 1, 15)]])).sheet()
    assert [type(sheet.cell(row, 0)) for row in (1, 2)] == [Month, date]


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_shared_texts_with_runs_and_escapes(spelling):
    texts = "<si><t>A &amp; B</t></si><si/><si><r><t>L</t></r><r><t>t</t></r><rPh><t>x</t></rPh></si>"
    rows = xlsx_rows([[f' t="s"><v>{number}</v>' for number in range(4)]])
    sheet = opened(xlsx(rows, texts=texts + "<si><t>F_x000D_</t></si>", respell=SPELLINGS[spelling])).sheet()
    assert cells(sheet) == {(0, 0): "A & B", (0, 2): "Lt", (0, 3): "F"}


def test_cells_with_no_address_and_rows_out_of_order():
    rows = '<row r="3"><c><v>3</v></c><c/><c><v>4</v></c></row><row r="1"><c r="B1"><v>1</v></c><c><v>2</v></c></row>'
    assert cells(opened(xlsx(rows)).sheet()) == {(0, 1): 1, (0, 2): 2, (2, 0): 3, (2, 2): 4}


VALUES = st.one_of(
    st.none(),
    st.integers(-5, 3000),
    st.floats(-1e6, 1e6).map(lambda value: round(value, 3)),
    st.dates(date(1900, 3, 1), date(2100, 1, 1)),
    st.sampled_from([datetime(2024, 1, 15, 23, 59), time(8, 30), '1"', '2" mesh', '<c r="A1">', "a & b", " Fêmea "]),
)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.lists(st.lists(VALUES, max_size=5), min_size=1, max_size=12), st.sampled_from(list(SPELLINGS)))
def test_every_spelling_gives_the_cells_that_calamine_finds(rows, spelling):
    content = saved(rows)
    found = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python(skip_empty_area=False)
    parts, name = unzipped(content), "xl/worksheets/sheet1.xml"
    if spelling not in ("single quotes", "address last", "unnumbered rows") or '<c r="A1">' not in str(rows):
        parts[name] = SPELLINGS[spelling](parts[name].decode())
    assert cells(opened(zipped(parts)).sheet()) == cells(Sheet("", found, on_rows=lambda _done: None))


@pytest.mark.parametrize("spelling", ["as Excel does", "prefixed", "indented"])
def test_the_quick_way_serves_usual_files_across_its_blocks(monkeypatch, spelling):
    monkeypatch.setattr(_xlsx, "read_rows", None)
    monkeypatch.setattr(xlsx_quick, "_BLOCK", 300)
    monkeypatch.setattr(xlsx_quick, "_MOST_REMEMBERED", 10)
    table = [[f' s="1"><v>{n}</v>', f' t="s"><v>{n}</v>', n if n > 50 else None] if n % 9 else [] for n in range(1, 80)]
    texts = "".join(f"<si><t>T{n}</t></si>" for n in range(80))
    sheet = opened(xlsx(xlsx_rows([[' s="1"><v>0</v>'], *table]), texts=texts, respell=SPELLINGS[spelling])).sheet()
    expected = [[str(n), f"T{n}", str(n) if n > 50 else ""] if n % 9 else [""] * 3 for n in range(1, 80)]
    assert [[sheet.text(row, column) for column in range(3)] for row in range(1, 80)] == expected


ANIMALS = [["Date", "N", "Length (cm)"], ["2024-01-15", 2, 15.7], [None, None, 12.1], ["2024-02-15", 3, 9.4]]
ANIMALS += [[None, None, 16.6], [None, None, 13.2]]


def merging(*ranges):
    return lambda sheet: [sheet.merge_cells(cells) for cells in ranges]


def test_a_merged_sample_size_is_not_a_count_for_each_row():
    spanned = '<t:table-cell t:number-rows-spanned="{}" o:value-type="float" o:value="{}"/>'
    in_ods = [[day, spanned.format(n, n) if isinstance(n, int) else n, length] for day, n, length in ANIMALS]
    for content in (
        saved(ANIMALS, merging("A2:A3", "B2:B3", "A4:A6", "B4:B6")),
        xlsb(ANIMALS, merged=[(1, 2, 0, 0), (1, 2, 1, 1), (3, 5, 0, 0), (3, 5, 1, 1)]),
        ods(in_ods),
        saved(ANIMALS),
        saved([*ANIMALS, ["Total", 5, 67]]),
    ):
        assert read(opened(content)).dataset.sample_sizes.tolist() == [2, 3]
    assert opened(ods(in_ods)).sheet().merged == [(1, 1, 2, 1), (3, 1, 5, 1)]


@pytest.mark.parametrize(("merged", "address"), [("B2:B3", "B2"), ("B3:C3", "B3")])
def test_any_other_merged_count_is_refused(merged, address):
    error = refusal(saved(counts(7), merging(merged)))
    assert (error.address, "merged" in str(error)) == (address, True)


TRIPS = [["Date", "Catch (kg)", "Effort"], *([f"{2020 + n // 2}-0{1 + n % 2}-15", 100, 10] for n in range(6))]


@pytest.mark.parametrize("merged", ["B2:B3", "C2:C3"])
def test_a_merged_catch_or_effort_is_not_added_twice(merged):
    error = refusal(saved(TRIPS, merging(merged)))
    assert (error.address, "merged" in str(error)) == (merged[:2], True)


def test_a_lone_month_is_its_15th():
    rows = xlsx_rows([["Length", ' s="1"><v>45292</v>'], [11, 4], [13, 9]])
    assert read(opened(xlsx(rows, formats=["mmm-yy"]))).dataset.dates == (date(2024, 1, 15),)
    assert read(opened(xlsx(rows, formats=["d/m/yy"]))).dataset.dates == (date(2024, 1, 1),)


def test_hidden_rows_are_read_with_a_notice():
    contents = [xlsb(counts(7), hidden=[2]), ods(counts(7), hidden=[2])]
    rows = xlsx_rows(counts(7)).replace('<row r="3"', '<row r="3" hidden="true"')
    for content in *contents, *(xlsx(rows, respell=respell) for respell in SPELLINGS.values()):
        imported = read(opened(content))
        assert imported.dataset.total == 50
        assert [(notice.code, "(3)" in notice.message) for notice in imported.notices] == [("hidden-rows", True)]


def test_a_hidden_column_is_named_only_if_it_was_read():
    def hide(sheet):
        sheet.column_dimensions["C"].hidden = sheet.column_dimensions["F"].hidden = True
        sheet.row_dimensions[9].hidden = True

    (notice,) = read(opened(saved(counts(7), hide))).notices
    assert (notice.code, notice.message[-3:]) == ("hidden-columns", " C.")
