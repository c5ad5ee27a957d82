"""Tables and reports to an Excel workbook."""

from collections.abc import Sequence
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Any

from fisatpy._base import InputError, Progress, _, no_progress
from fisatpy._version import VERSION
from fisatpy.report import Column, Report, Table, Value
from fisatpy.report._internal import Block, floor_text, limits_name, with_texts

from ._atomic import replacing_file
from ._sheet_names import sheet_name
from ._sheet_writer import MOST_COLUMNS, MOST_ROWS, SheetWriter
from ._tabulate import DATA_TABLE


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


def write_workbook(path: Path, subject: str, tables: Sequence[Table]) -> None:
    """Each of `tables` stands alone on a sheet, from cell A1, so that it can be read back."""
    write_parts(path, [Part(subject, tables)])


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
            if len(table) > MOST_ROWS or len(table.columns) > MOST_COLUMNS:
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
                SheetWriter(book, names.pop(0), []).add_summary(summary)
            if with_contents:
                _write_contents(book, names.pop(0), names, sheets)
            for index, (name, (part, content)) in enumerate(zip(names, sheets, strict=True)):
                progress(index / len(sheets))
                if isinstance(content, Table):
                    SheetWriter(book, name, [content], frozen=True).add_table(content)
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
    sheet = SheetWriter(book, name, [table])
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
    sheet = SheetWriter(book, name, tables)
    sheet.add([section.title], "title")
    sheet.add([_("{subject}; FiSATpy {version}").format(subject=subject, version=VERSION)])
    for message in (report.conclusion, report.refusal, *(notice.message for notice in report.notices)):
        if message:
            sheet.add([message], "notice")
    for table in tables:
        sheet.add([])
        sheet.add([table.title], "heading")
        sheet.add_table(table)
