"""Tables and reports to an Excel workbook."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from io import BytesIO
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from fisatpy._base import InputError, Progress, _, no_progress
from fisatpy._version import VERSION
from fisatpy.report import Column, Report, Table, Value
from fisatpy.report._internal import SIGNS, TINTS, Block, Light, floor_text, light_of, limits_name, with_texts

from ._atomic import replacing_file
from ._sheet_names import sheet_name
from ._summary_sheet import write_summary
from ._tabulate import DATA_TABLE
from ._xml_text import xml_text

_NARROWEST, _WIDEST = 10, 45
_MOST_ROWS, _MOST_COLUMNS = 1_048_000, 16_384


@dataclass(frozen=True)
class Section:
    """One analysis, which gets one sheet."""

    title: str
    options: Table
    report: Report


@dataclass(frozen=True)
class Part:
    """The sheets about one subject. With a `number`, their names start with it and with what fits of the subject."""

    subject: str
    tables: Sequence[Table]
    sections: Sequence[Section] = ()
    number: int | None = None


def write_workbook(path: Path, subject: str, tables: Sequence[Table], sections: Sequence[Section] = ()) -> None:
    """Each of `tables` stands alone on a sheet, from cell A1, so that it can be read back."""
    write_parts(path, [Part(subject, tables, sections)])


def write_parts(
    path: Path,
    parts: Sequence[Part],
    *,
    summary: Sequence[Block] = (),
    with_contents: bool = False,
    progress: Progress = no_progress,
) -> None:
    from openpyxl import Workbook

    sheets: list[tuple[Part, Table | Section]] = []
    for part in parts:
        sheets += [(part, table) for table in part.tables]
        sheets += [(part, section) for section in part.sections]
        for table in (*part.tables, *(table for section in part.sections for table in section.report.tables)):
            if len(table) > _MOST_ROWS or len(table.columns) > _MOST_COLUMNS:
                raise InputError(_("The table “{title}” is too large for an Excel sheet.").format(title=table.title))
    names = [_("Summary")] * bool(summary) + [_("Contents")] * with_contents
    for part, content in sheets:
        names.append(sheet_name(content.title, names, part.number, part.subject))
    with replacing_file(path) as scratch:
        book = Workbook(write_only=True)
        book.properties.creator = f"FiSATpy {VERSION}"
        # Packed in memory, because openpyxl leaves its files open when a write fails.
        packed = BytesIO()
        try:
            if summary:
                _Sheet(book, names.pop(0), []).add_summary(summary)
            if with_contents:
                _write_contents(book, names.pop(0), names, sheets)
            for index, (name, (part, content)) in enumerate(zip(names, sheets, strict=True)):
                progress(index / len(sheets))
                if isinstance(content, Table):
                    _Sheet(book, name, [content], frozen=True).add_table(content)
                else:
                    _write_section(book, name, part.subject, content)
        finally:
            book.save(packed)  # also after Cancel, since only this removes openpyxl's temporary files
        scratch.write_bytes(packed.getbuffer())


def _write_contents(book: Any, name: str, names: Sequence[str], sheets: Sequence[tuple[Part, Table | Section]]) -> None:
    columns = [
        Column("sheet", _("Sheet"), names),
        Column("dataset", _("Dataset"), [part.subject for part, content in sheets]),
        Column("title", _("Contents"), [content.title for part, content in sheets]),
    ]
    table = Table("contents", name, columns)
    sheet = _Sheet(book, name, [table])
    sheet.add([f"FiSATpy {VERSION}"], "title")
    sheet.add([column.header for column in columns], "header")
    for target, *rest in table.rows():
        sheet.add([sheet.link(target), *rest])


def values_table(values: Sequence[Value]) -> Table:
    names = [limits_name(value) for value in values]
    low, high = (_("Lower limit"), _("Upper limit")) if any(names) else (_("95% low"), _("95% high"))
    kinds = [
        name or (_("95% interval") if any(names) and (value.low, value.high) != (None, None) else "")
        for name, value in zip(names, values, strict=True)
    ]
    texts = {part: [floor_text(each.name, getattr(each, part)) for each in values] for part in ("value", "low", "high")}
    columns = [
        Column("label", _("Result"), [value.label for value in values]),
        Column("value", _("Value"), [value.value for value in values]),
        Column("unit", _("Unit"), [value.unit for value in values]),
        Column("low", low, [value.low for value in values]),
        Column("high", high, [value.high for value in values]),
        Column("se", _("Standard error"), [value.se for value in values]),
        Column("limits", _("Kind of limits"), kinds),
    ]
    columns = [with_texts(column, texts[column.name]) if column.name in texts else column for column in columns]
    return Table("values", _("Results"), [c for c in columns if any(cell not in (None, "") for cell in c.values)])


def _write_section(book: Any, name: str, subject: str, section: Section) -> None:
    report = section.report
    tables = [values_table(report.values), section.options, *(t for t in report.tables if t.name != DATA_TABLE)]
    tables = [table for table in tables if len(table)]
    sheet = _Sheet(book, name, tables)
    sheet.add([section.title], "title")
    sheet.add([_("{subject}; FiSATpy {version}").format(subject=subject, version=VERSION)])
    for message in (report.conclusion, report.refusal, *(notice.message for notice in report.notices)):
        if message:
            sheet.add([message], "notice")
    for table in tables:
        sheet.add([])
        sheet.add([table.title], "heading")
        sheet.add_table(table)


class _Sheet:
    def __init__(self, book: Any, title: str, tables: Sequence[Table], *, frozen: bool = False) -> None:
        from openpyxl.styles import Font, PatternFill
        from openpyxl.utils import get_column_letter

        self._sheet = book.create_sheet(sheet_name(title, book.sheetnames))
        self._fonts = {
            "title": Font(bold=True, size=14),
            "heading": Font(bold=True, size=12),
            "header": Font(bold=True),
            "notice": Font(italic=True, color="9C5700"),
            "link": Font(underline="single", color="0563C1"),
        }
        self._header_fill = PatternFill("solid", fgColor="DDEBF7")
        if frozen:
            self._sheet.freeze_panes = "B2"
        widths: dict[int, int] = {}
        for table in tables:
            for number, column in enumerate(table.columns, 1):
                widths[number] = max(widths.get(number, 0), _width(column))
        for number, width in widths.items():
            self._sheet.column_dimensions[get_column_letter(number)].width = width

    def add_table(self, table: Table) -> None:
        self.add([column.header for column in table.columns], "header")
        lit = [(place, column) for place, column in enumerate(table.columns) if column.lights]
        for number, row in enumerate(table.rows()):
            for place, column in lit:
                if row[place] is not None and (light := light_of(column, number)):
                    row[place] = self._lit(row[place], light)
            self.add(row)

    def add_summary(self, blocks: Sequence[Block]) -> None:
        write_summary(self._sheet, blocks, lambda text: self._cell(text, ""))

    def add(self, row: Iterable[Any], style: str = "") -> None:
        self._sheet.append([self._cell(value, style) for value in row])

    def link(self, target: str) -> Any:
        from openpyxl.utils import quote_sheetname
        from openpyxl.worksheet.hyperlink import Hyperlink

        cell = self._cell(target, "link")
        cell.hyperlink = Hyperlink("", location=f"{quote_sheetname(target)}!A1")
        return cell

    def _lit(self, value: float | str, light: Light) -> Any:
        """A number's sign is in its format, so that the cell stays a number."""
        from openpyxl.cell import WriteOnlyCell
        from openpyxl.styles import PatternFill

        if isinstance(value, str):
            cell = self._cell(f"{value} {SIGNS[light]}", "")
        else:
            cell = WriteOnlyCell(self._sheet, repr(value))
            cell.data_type, cell.number_format = "n", f'0.00" {SIGNS[light]}"'
        cell.fill = PatternFill("solid", fgColor=TINTS[light])
        return cell

    def _cell(self, value: Any, style: str) -> Any:
        from openpyxl.cell import WriteOnlyCell

        if isinstance(value, date):
            # Excel has no dates before 1900.
            return value if value.year >= 1900 else value.isoformat()
        if isinstance(value, float) and float(f"{value:.6g}") != value:
            cell = WriteOnlyCell(self._sheet, repr(value))  # openpyxl writes 16 digits, and some need 17
            cell.data_type = "n"
            if math.isfinite(value) and not value.is_integer():
                cell.number_format = _number_format(value)
            return cell
        if not isinstance(value, str):
            return value
        cell = WriteOnlyCell(self._sheet, xml_text(value))
        cell.data_type = "s"  # or text that starts with "=" would become a formula
        if value.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True
        if style:
            cell.font = self._fonts[style]
        if style == "header":
            cell.fill = self._header_fill
        return cell


def _number_format(value: float) -> str:
    """Shows about four digits of a long fraction; the cell keeps them all."""
    magnitude = math.floor(math.log10(abs(value)))
    return "0.000E+00" if magnitude < -4 else "0." + "0" * max(3 - magnitude, 2)


def _width(column: Column) -> int:
    """In characters. Text that is too long is only cut short, but Excel shows a number that does not fit as ###."""
    if isinstance(column.values, np.ndarray) and column.values.dtype.kind in "iuf":
        numbers, texts = column.values.astype(float), []
    else:
        numbers = np.array([cell for cell in column.values if isinstance(cell, Real)], float)
        texts = [cell for cell in column.values if isinstance(cell, str)]
    numbers = numbers[np.isfinite(numbers)]
    shown = [f"{numbers.min():.2f}", f"{numbers.max():.2f}"] if len(numbers) else []
    return min(max(_NARROWEST, *map(len, (column.header, *texts, *shown))) + 2, _WIDEST)
