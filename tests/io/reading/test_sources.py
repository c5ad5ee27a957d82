from datetime import date

import pytest
from openpyxl import Workbook
from openpyxl.styles import Font

from fisatpy import Cancelled
from fisatpy.io._reading import limits
from fisatpy.io._reading.errors import Question, ReadError
from fisatpy.io._reading.options import ReadOptions
from fisatpy.io._reading.reader import read
from fisatpy.io._reading.source import open_source, pasted_source

TABLE = [["Classe (mm)", date(2020, 1, 15), date(2020, 2, 15)], ["10 - 15", 1, 2], ["15 - 20", 3, None]]


def saved(tmp_path, rows, *, change=lambda sheet: None):
    book = Workbook()
    book.active.append(["Amostragens a bordo"])
    sheet = book.create_sheet("Fêmeas")
    for row in rows:
        sheet.append(row)
    change(sheet)
    book.save(tmp_path / "survey.xlsx")
    return tmp_path / "survey.xlsx"


def test_the_cover_is_passed_over_and_addresses_are_those_of_the_sheet(tmp_path):
    source = open_source(saved(tmp_path, TABLE, change=lambda sheet: sheet.move_range("A1:C3", rows=3, cols=2)))
    imported = read(source)
    assert (imported.name, imported.options.cells, imported.dataset.total) == ("survey (Fêmeas)", "C4:E6", 6)
    sheet = source.sheet(imported.options)
    assert (sheet.rows, sheet.columns, sheet.text(3, 3), sheet.text(5, 3)) == (6, 5, "2020-01-15", "3")
    assert read(source, ReadOptions(sheet="2")).dataset == read(source, ReadOptions(sheet="femeas")).dataset
    with pytest.raises(Question) as asked:
        read(source, ReadOptions(sheet="Machos"))
    assert asked.value.choices == ("Sheet", "Fêmeas")


def test_merged_dates_cover_their_rows(tmp_path):
    rows = [["Date", "TL"], [date(2020, 1, 15), 10], [None, 11], [date(2020, 2, 15), 12], [date(2020, 2, 15), 13]]
    path = saved(tmp_path, rows, change=lambda sheet: sheet.merge_cells("A2:A3"))
    assert read(path).dataset.sample_sizes.tolist() == [2, 2]


@pytest.mark.parametrize("content", ["#REF!", "=1+1"])
def test_a_failed_formula_is_not_a_zero(tmp_path, content):
    with pytest.raises(ReadError) as refusal:
        read(saved(tmp_path, [*TABLE, ["20 - 25", content, 1]]))
    assert content in str(refusal.value)
    assert (refusal.value.sheet, refusal.value.address) == ("Fêmeas", "B4")


def test_dates_that_excel_swapped_are_noticed(tmp_path):
    rows = [["L", *(date(2020, 1, month) for month in (3, 4, 5, 6))], [10.5, 1, 1, 1, 1], [11.5, 1, 1, 1, 1]]
    assert [notice.code for notice in read(saved(tmp_path, rows)).notices] == ["dates-swapped"]


def test_a_far_value_is_refused_but_far_formatting_is_not(tmp_path):
    with pytest.raises(ReadError, match="spans"):
        read(saved(tmp_path, TABLE, change=lambda sheet: sheet.cell(5000, 16_000, 1)), ReadOptions(sheet="2"))
    path = saved(tmp_path, TABLE, change=lambda sheet: setattr(sheet.cell(5000, 16_000), "font", Font(bold=True)))
    assert read(path).dataset.total == 6


@pytest.mark.parametrize("limit", ["MOST_BYTES", "MOST_UNPACKED_BYTES", "MOST_ROWS"])
def test_limits(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(ReadError, match="limit"):
        read(saved(tmp_path, TABLE))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither"),
        (b"<html><table><tr><td>1", "web page"),
        (b"Length,Count\n", "No table"),
        (b'Length,Note\n10,"open\n11,\n12,\n', "quotation mark"),
    ],
)
def test_files_that_hold_no_table(tmp_path, content, cause):
    (tmp_path / "data.xls").write_bytes(content)
    with pytest.raises(ReadError, match=cause):
        read(tmp_path / "data.xls")


def test_a_missing_file(tmp_path):
    with pytest.raises(ReadError, match="no file"):
        read(tmp_path / "absent.csv")


def test_a_long_list_with_identifiers_reports_progress_and_can_be_cancelled():
    rows = "".join(f"T{n},2020-01-15,{10 + n / 10_000:.4f}\n" for n in range(30_000))
    text = f"Tag,Date,Length\n{rows}T,2020-01-15,\nTotal,2020-01-15,99\n"
    shares = []
    assert read(pasted_source(text), progress=shares.append).dataset.total == 30_000
    assert shares == sorted(shares)
    assert 0 < shares[0] < shares[-1] == 1

    def cancel(share):
        raise Cancelled

    with pytest.raises(Cancelled):
        read(pasted_source(text), progress=cancel)
