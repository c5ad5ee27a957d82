import zipfile
from datetime import date
from pathlib import Path

import pytest

from fisatpy import InputError
from fisatpy.io._reading.errors import ReadError
from fisatpy.io._reading.reader import read

OASIS = "urn:oasis:names:tc:opendocument:xmlns"
SPREADSHEET = "application/vnd.oasis.opendocument.spreadsheet"
BLANK = "<table:table-cell/>"
ERROR = (
    '<table:table-cell office:value-type="string" office:string-value="" calcext:value-type="error">'
    "<text:p>#DIV/0!</text:p></table:table-cell>"
)


def cell(value):
    if isinstance(value, date):
        return f'<table:table-cell office:value-type="date" office:date-value="{value}"/>'
    if isinstance(value, int):
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'
    return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'


def row(*values, last=""):
    margin = '<table:table-cell table:number-columns-repeated="2"/>'
    return f"<table:table-row>{margin}{''.join(map(cell, values))}{last}</table:table-row>"


def ods(tmp_path, last):
    rows = f'<table:table-row table:number-rows-repeated="3">{BLANK}</table:table-row>'
    rows += row("Classe (mm)", date(2020, 1, 15), date(2020, 2, 15)) + row("10 - 15", 1, 2)
    rows += row("15 - 20", 3, last=last)
    spaces = " ".join(f'xmlns:{name}="{OASIS}:{name}:1.0"' for name in ("office", "table", "text"))
    with zipfile.ZipFile(tmp_path / "survey.ods", "w") as archive:
        archive.writestr("mimetype", SPREADSHEET)
        archive.writestr("META-INF/manifest.xml", f'<manifest:manifest xmlns:manifest="{OASIS}:manifest:1.0"/>')
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces} "
            'xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0">'
            "<office:body><office:spreadsheet>"
            f'<table:table table:name="Capa">{row("Made-up numbers", last=ERROR)}</table:table>'
            f'<table:table table:name="Fêmeas">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return tmp_path / "survey.ods"


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_the_table_behind_a_cover_is_read(tmp_path, suffix):
    imported = read(ods(tmp_path, BLANK) if suffix == "ods" else Path(__file__).parent / "files" / "made_up.xls")
    data = imported.dataset
    assert (imported.options.sheet, data.unit, data.dates) == ("Fêmeas", "mm", (date(2020, 1, 15), date(2020, 2, 15)))
    assert (data.mid_lengths.tolist(), data.counts.tolist()) == ([12.5, 17.5], [[1, 2], [3, 0]])


def test_an_error_in_an_ods_cell_is_not_a_zero(tmp_path):
    with pytest.raises(ReadError, match="E6 holds “#DIV/0!”"):
        read(ods(tmp_path, ERROR))


def test_an_error_cell_of_an_xls_file_is_not_taken_for_zero():
    with pytest.raises(InputError, match=r"C3.*#REF!"):
        read(Path(__file__).parent / "files" / "made_up_error.xls")
