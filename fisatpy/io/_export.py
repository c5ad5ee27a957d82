"""A dataset to a file that reads back as the same dataset."""

import csv
import os
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from io import BytesIO
from pathlib import Path
from typing import Any, Literal

from fisatpy._base import InputError, Notice, _, may_be_thousands
from fisatpy.data import Dataset, LengthFrequency
from fisatpy.report import Table
from fisatpy.report._internal import table_in_unit

from ._atomic import replacing_file
from ._cell_text import number_text
from ._reading import Decimal, read
from ._sheet_writer import MOST_COLUMNS, MOST_ROWS, SheetWriter
from ._tabulate import animal_table, dataset_table

CsvSeparator = Literal["comma", "semicolon", "tab"]
CSV_SEPARATORS: dict[CsvSeparator, str] = {"comma": ",", "semicolon": ";", "tab": "\t"}
DECIMAL_MARKS: dict[Decimal, str] = {"point": ".", "comma": ","}


def write_dataset(
    path: str | os.PathLike[str], data: Dataset, *, decimal: Decimal = "point", separator: CsvSeparator | None = None
) -> tuple[Notice, ...]:
    """Write a dataset to an .xlsx or .csv file, then check that it reads back.

    Single animals are written one to a row if reading them gives the same classes. Otherwise the classes are written,
    and a workbook holds the animals on a second sheet.

    Parameters
    ----------
    path : str or path
    data : Dataset
    decimal : {"point", "comma"}, optional
        The decimal mark of a .csv file.
    separator : {"comma", "semicolon", "tab"}, optional
        By default a comma, or a semicolon with decimal commas, as Excel expects.

    Returns
    -------
    tuple of Notice
        They tell of anything that does not come back.

    Examples
    --------
    >>> data = read(example_source("fish")).dataset
    >>> write_dataset("fish.csv", data, decimal="comma")
    ()
    >>> read("fish.csv").dataset == data
    True
    """
    path = Path(path)
    separator = separator or ("semicolon" if decimal == "comma" else "comma")
    if decimal not in DECIMAL_MARKS or separator not in CSV_SEPARATORS:
        raise InputError(_("A .csv file takes a point or a comma for decimals, and commas, semicolons or tabs."))
    write_csv = partial(_write_csv, separator=CSV_SEPARATORS[separator], point=DECIMAL_MARKS[decimal])
    if path.suffix.lower() not in (".xlsx", ".csv"):
        raise InputError(
            _("Data are saved as .xlsx or .csv. Give “{name}” one of those endings.").format(name=path.name)
        )
    tables, notices = [dataset_table(data)], []
    with replacing_file(path) as scratch:
        write = _write_xlsx if path.suffix.lower() == ".xlsx" else write_csv
        if isinstance(data, LengthFrequency) and data.animals:
            animals = animal_table(data)
            if write is write_csv or len(animals) <= MOST_ROWS:
                write(scratch, [table_in_unit(animals, data.unit)])
                if _read_back(scratch) == data:
                    return ()
                tables.append(animals)
            notices.append(_animals_notice(on_second_sheet=write is _write_xlsx and len(tables) > 1))
            data = replace(data, animals=None)
        write(scratch, [table_in_unit(table, data.unit) for table in tables])
        if (found := _read_back(scratch)) != data:
            notices.append(_difference_notice(data, found))
    return tuple(notices)


def _read_back(path: Path) -> Dataset | None:
    try:
        return read(path).dataset
    except InputError:
        return None


def _animals_notice(*, on_second_sheet: bool) -> Notice:
    if on_second_sheet:
        message = _("The first sheet holds the classes. For the single animals, open the second sheet.")
    else:
        message = _("The file holds the classes, without the single animals' lengths and sexes.")
    return Notice("animals-apart", message)


def _difference_notice(data: Dataset, found: Dataset | None) -> Notice:
    if found is None:
        message = _("The file holds every value, but opening it again will need your answers in the import window.")
    elif type(found) is not type(data):
        message = _("The file holds every value. When you open it again, choose the layout “{kind}”.")
    else:
        message = _("The file holds every value, but some will not open again as they are now. Keep the project too.")
    return Notice("reads-back-changed", message.format(kind=_(data._title)))


def _write_xlsx(path: Path, tables: Sequence[Table]) -> None:
    from openpyxl import Workbook

    if len(tables[0]) > MOST_ROWS or len(tables[0].columns) > MOST_COLUMNS:
        raise InputError(_("These data are too large for an Excel sheet. Save them as .csv."))
    book, packed = Workbook(write_only=True), BytesIO()
    for table in tables:
        SheetWriter(book, table.title, [table], frozen=True).add_table(table)
    book.save(packed)
    path.write_bytes(packed.getbuffer())


def _write_csv(path: Path, tables: Sequence[Table], *, separator: str, point: str) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, delimiter=separator)
        writer.writerow(_csv_cell(column.header, point) for column in tables[0].columns)
        writer.writerows([_csv_cell(value, point) for value in row] for row in tables[0].rows())


def _csv_cell(value: Any, point: str) -> str:
    if isinstance(value, str):
        return "'" + value if value.lstrip().startswith(("=", "+", "-", "@")) else value
    if value is None or isinstance(value, date):
        return str(value or "")
    text = number_text(float(value), point)
    return text + "0" if may_be_thousands(text) else text
