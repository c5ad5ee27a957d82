"""A file or a paste, loaded once and read as often as the options change."""

import os
import threading
from pathlib import Path

from fisatpy._base import Progress, _, list_briefly, no_progress

from .decoding import TextFormat, detect_format, load_text
from .errors import Question, ReadError
from .limits import check_file_size
from .options import ReadOptions, Separator
from .sheet import Sheet
from .spelling import fold_text
from .workbooks import Workbook, is_workbook

SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".csv", ".tsv", ".txt", ".dat", ".prn")


class Source:
    """A loaded file or paste, as `open_source` makes it. It holds no file open.

    Attributes
    ----------
    name : str
    sheet_names : tuple of str
        Text has one sheet, named like the source.

    Examples
    --------
    >>> source = Source("ages", b"Age,Length\\n1,12\\n2,20\\n")
    >>> source.sheet_names, read(source).dataset.kind
    (('ages',), 'length-at-age')
    """

    def __init__(self, name: str, content: bytes, *, separator: Separator | None = None) -> None:
        if not content or content.isspace():
            raise ReadError(_("“{name}” is empty.").format(name=name))
        self.name = name
        self._workbook = Workbook(content) if is_workbook(content) else None
        self._content = b"" if self._workbook else content
        self._separator = separator
        self.sheet_names: tuple[str, ...] = self._workbook.names if self._workbook else (name,)
        self._sheets: dict[object, Sheet] = {}
        self._formats: dict[object, TextFormat] = {}
        self._loading = threading.Lock()

    @property
    def is_text(self) -> bool:
        return self._workbook is None

    def sheet(self, options: ReadOptions = ReadOptions(), *, progress: Progress = no_progress) -> Sheet:  # noqa: B008
        """The cells of `options.sheet`, or of the first sheet. The first call for a sheet loads it."""
        name, form = self.sheets_to_try(options.sheet)[0], self.text_format(options)
        key = form or name
        if (sheet := self._sheets.get(key)) is not None:
            return sheet
        with self._loading:
            if key not in self._sheets:
                if self._workbook:
                    self._sheets[key] = self._workbook.load(name, progress)
                elif form:
                    sheet = load_text(name, self._content, form, progress)
                    sheet.separator = form.separator
                    self._sheets = {key: sheet}
            return self._sheets[key]

    def text_format(self, options: ReadOptions) -> TextFormat | None:
        key = options.encoding, options.separator or self._separator
        if self.is_text and key not in self._formats:
            self._formats[key] = detect_format(self._content, *key)
        return self._formats.get(key)

    def sheets_to_try(self, wanted: str | None) -> list[str]:
        names = list(self.sheet_names)
        if not self._workbook:
            return names
        if wanted is None and names:
            return sorted(names, key=self._workbook.hidden.__contains__)
        for spell in str, fold_text, lambda name: str(names.index(name) + 1) if name in names else name:
            if found := [name for name in names if spell(name) == spell(str(wanted))]:
                return found[:1]
        raise Question(
            _("There is no sheet “{sheet}”. Set sheet to one of: {names}.").format(
                sheet=wanted, names=list_briefly(names, 20)
            ),
            field="sheet",
            choices=names,
        )


def open_source(path: str | os.PathLike[str]) -> Source:
    """Load a file once, to read it with several options.

    Parameters
    ----------
    path : str or path
        The kind of file is told from its content, not from its name.

    Returns
    -------
    Source

    Examples
    --------
    >>> from pathlib import Path
    >>> size = Path("ages.csv").write_text("Age,Length\\n1,12\\n2,20\\n")
    >>> read(open_source("ages.csv")).dataset.rows
    2
    """
    path = Path(path)
    try:
        if path.exists() and not path.is_file():
            raise ReadError(_("“{path}” is not a file.").format(path=path))
        check_file_size(path.stat().st_size)
        content = path.read_bytes()
    except FileNotFoundError:
        raise ReadError(_("There is no file “{path}”.").format(path=path)) from None
    except OSError as error:
        message = _("“{path}” cannot be opened ({reason}). If it is open in Excel, close it and try again.")
        raise ReadError(message.format(path=path, reason=error.strerror)) from error
    return Source(path.stem, content)


def pasted_source(text: str) -> Source:
    """Cells copied from a spreadsheet, or any text table."""
    content = text.encode(errors="replace")
    check_file_size(len(content))
    return Source(_("Pasted data"), content, separator="tab" if "\t" in text else None)
