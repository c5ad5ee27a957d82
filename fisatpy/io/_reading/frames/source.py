"""A DataFrame as a source of one sheet."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from fisatpy._base import Notice, Progress, _, no_progress
from fisatpy.io._reading.errors import Question, ReadError
from fisatpy.io._reading.imported import Imported
from fisatpy.io._reading.limits import check_sheet_size
from fisatpy.io._reading.options import ReadOptions
from fisatpy.io._reading.sheet import GrowingColumn, Sheet
from fisatpy.io._reading.source import Source

from .axes import axes_of

_NAME = "DataFrame"


def is_frame(thing: object) -> bool:
    """Whoever has a DataFrame has loaded pandas, so this need not."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(thing, pandas.DataFrame | pandas.Series)


class FrameSource(Source):
    """The cells that a DataFrame or a Series would have if it were saved, with its index on the left."""

    def __init__(self, table: Any, options: ReadOptions) -> None:
        frame = table if table.ndim == 2 else table.to_frame()
        if frame.empty:
            raise ReadError(_("“{name}” is empty.").format(name=_NAME))
        check_sheet_size(*frame.shape)
        self.name, self.sheet_names, self._workbook = _NAME, (_NAME,), None
        self._index, self._axes = frame.index, axes_of(frame, options)
        self._top = max(map(len, self._axes.headers))
        columns = []
        for header, values in zip(self._axes.headers, self._axes.columns, strict=True):
            column = GrowingColumn(0)
            column.extend([""] * (self._top - len(header)) + header)
            column.codes.append(column.encode(values.cells)[values.codes].astype(np.int32))
            columns.append(column)
        self._sheet = Sheet.of_columns(_NAME, columns)

    def sheet(self, options: ReadOptions = ReadOptions(), *, progress: Progress = no_progress) -> Sheet:  # noqa: B008
        return self._sheet

    def text_format(self, options: ReadOptions) -> None:
        return None

    @contextmanager
    def explaining(self) -> Iterator[None]:
        """A refusal names its cell as a spreadsheet would; this adds where that is in the DataFrame."""
        try:
            yield
        except ReadError as error:
            if error.cell and 0 <= (place := error.cell[0] - self._top) < len(self._index):
                message = _("In the DataFrame, that is in the row with the index {label}, at iloc[{place}].")
                error.reword(f"{error} {message.format(label=self._index[[place]].tolist()[0], place=place)}")
            elif not isinstance(error, Question) or re.fullmatch(r"layout|\w+_column", error.field or ""):
                error.reword(" ".join(dict.fromkeys([str(error), *self._axes.advice])))
            raise

    def explained(self, imported: Imported) -> Imported:
        if self._axes.has_lengths_across and imported.options.layout not in ("classes-across", "gillnet-catch"):
            raise ReadError(_("The columns are length classes, so the index must give their dates or mesh sizes."))
        numbering = _("Row {row} is the first of the DataFrame.").format(row=self._top + 1)
        notices = [
            Notice(notice.code, f"{notice.message} {numbering}") if notice.code == "rows-skipped" else notice
            for notice in imported.notices
        ]
        return replace(imported, notices=(*self._axes.notices, *notices))
