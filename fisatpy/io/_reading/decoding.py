"""Bytes of a text file to a sheet: its separator and its cells."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice

from fisatpy._base import Notice, Progress, _

from .encoding import likeliest_encoding, text_lines, unicode_encoding
from .errors import Question, ReadError
from .limits import check_sheet_size
from .numbers import is_number
from .options import Separator
from .sheet import Sheet
from .spaced_text import is_lined_up, spaced_rows

_SEPARATORS: dict[Separator, str] = {
    "tab": "\t",
    "semicolon": ";",
    "bar": "|",
    "comma": ",",
    "space": " ",
    "none": "\x1f",
}
_NULL_PADDING = re.compile(r'(?<=[^\x00-\x08\x0a-\x1f])\x00+(?=[",;|\t\n]|$)')  # as databases fill their fields
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?\s*$', re.IGNORECASE)


@dataclass(frozen=True)
class TextFormat:
    encoding: str
    separator: Separator
    notices: tuple[Notice, ...] = ()


def detect_format(content: bytes, encoding: str | None, separator: Separator | None) -> TextFormat:
    check_sheet_size(content.count(b"\n"), 1)
    notices: tuple[Notice, ...] = ()
    if not encoding:
        encoding = unicode_encoding(content)
    if not encoding:
        encoding = likeliest_encoding(content)
        message = _("The file does not state its encoding; {encoding} was assumed.")
        notices = (
            Notice(
                "encoding-assumed", message.format(encoding=encoding), advice=_("Set encoding if accents look wrong.")
            ),
        )
    try:
        lines = list(islice(text_lines(io.BytesIO(content), encoding), 300))
    except (LookupError, UnicodeError):
        raise _wrong_encoding(encoding) from None
    if re.match(r"(?i)\s*<(\?xml|!doctype|html|table)", "".join(lines[:5])):
        raise ReadError(_("This is a web page or an XML file. Open it in Excel and save it as .xlsx or .csv."))
    if any("\0" in _NULL_PADDING.sub("", line) for line in lines):
        raise ReadError(_("This is neither a workbook nor a text table. Save it as .xlsx or .csv."))
    form = TextFormat(encoding, separator or _detect_separator(lines), notices)
    if form.separator == "space" and not separator:
        _spaced(content, form, blanks_last=False)  # for its question, which is whether this separator will do
    return form


def _spaced(content: bytes, form: TextFormat, *, blanks_last: bool) -> Iterator[list[str]]:
    try:
        return spaced_rows(list(text_lines(io.BytesIO(content), form.encoding)), blanks_last=blanks_last)
    except UnicodeError:
        raise _wrong_encoding(form.encoding) from None


def load_text(name: str, content: bytes, form: TextFormat, progress: Progress) -> Sheet:
    if form.separator == "space":
        rows, count = _align_r_header(_spaced(content, form, blanks_last=True)), content.count(b"\n") + 1
        return Sheet(name, rows, on_rows=lambda done: progress(min(done / count, 1.0)))
    stream = io.BytesIO(content)
    lines = text_lines(stream, form.encoding)  # held here, because collecting it closes the stream
    rows = _split(lines, form.separator, strict=True)
    try:
        try:
            return Sheet(name, _align_r_header(rows), on_rows=lambda _n: progress(stream.tell() / len(content)))
        except csv.Error as error:
            if "expected after" not in str(error):
                raise
        # Spaces after a closing quote are harmless, unlike a quote that swallows the lines after it.
        rows = _split(text_lines(io.BytesIO(content), form.encoding), form.separator, strict=False)
        return Sheet(name, map(_on_one_line, rows), on_rows=lambda _n: progress(1.0))
    except UnicodeError:
        raise _wrong_encoding(form.encoding) from None
    except csv.Error:
        raise ReadError(
            _('A quotation mark (") opens a cell and never closes it. Remove it, or save the file as .xlsx.')
        ) from None


def _on_one_line(row: list[str]) -> list[str]:
    if any("\n" in cell for cell in row):
        raise csv.Error
    return row


def _wrong_encoding(encoding: str) -> ReadError:
    message = _("The file cannot be read as {encoding}. Set encoding to another, such as utf-8 or cp1252.")
    return ReadError(message.format(encoding=encoding), field="encoding")


def _split(lines: Iterable[str], separator: Separator, *, strict: bool = False) -> Iterator[list[str]]:
    if separator == "space":
        lines = (line.replace("\t", " ").replace("\xa0\xa0", " ").strip() for line in lines)
    return csv.reader(lines, delimiter=_SEPARATORS[separator], skipinitialspace=True, strict=strict)


def _align_r_header(rows: Iterator[list[str]]) -> Iterator[list[str]]:
    """R's write.table gives its row names no header, which would put every header over the wrong column."""
    start = list(islice(rows, 50))
    body = [row for row in start[1:] if row]
    if len(body) > 1 and len(start[0]) > 1 and all(len(row) == len(start[0]) + 1 and row[-1] for row in body):
        numbered = all(row[0] == str(number) for number, row in enumerate(body, 1))
        if numbered or re.match(r"X\d|\d{4}", start[0][0]):
            start[0].insert(0, "")
    return chain(start, rows)


def _detect_separator(lines: list[str]) -> Separator:
    if lines and (declared := _DECLARED_SEPARATOR.match(lines[0])):
        for name, character in _SEPARATORS.items():
            if character == declared[1]:
                return name
    lines = [line for line in lines if line.strip()]
    # Titles and notes hold any punctuation, so the lines with numbers and few words decide.
    data = [line for line in lines if re.search(r"\d", line) and not re.search(r"([^\W\d]+ ){3}", line)] or lines
    for name in _SEPARATORS:
        try:
            divided = sum(len(row) > 1 for line in data for row in _split([line], name))
        except csv.Error:
            continue
        if name == "comma" and _has_only_decimal_commas(lines):
            continue
        if name == "space" and divided:
            _ask_if_thousands(lines)
        if divided > len(data) / 2 or (name in ("tab", "semicolon") and divided > max(len(data) / 10, 2)):
            return name
    return "space" if is_lined_up(lines) else "none"


def _ask_if_thousands(lines: list[str]) -> None:
    """Under a single header, "1 200" may be one number, as French writes it."""
    header, *rest = (line.strip() for line in lines)
    if len(re.sub(r"\(.*\)", "", header).split()) == 1 and rest and all(map(is_number, rest)):
        message = _("The spaces may mark thousands or may separate two columns. Set separator to none or space.")
        raise Question(message, field="separator", choices=("none", "space"))


def _has_only_decimal_commas(lines: list[str]) -> bool:
    """Whether "12,5" is one number rather than two cells, which only the header can tell."""
    numeric = [bool(re.fullmatch(r"(\s*\d[\d/.:-]*(,\d+)?(\s|$))+", line)) for line in lines]
    if sum(numeric) <= len(lines) / 2 or not any("," in line for line in lines):
        return False
    if first := numeric.index(True):
        return "," not in lines[first - 1]
    if any("." in line for line in lines):
        return False
    raise Question(
        _("The commas may be decimal marks or may separate two columns. Set separator to none or comma."),
        field="separator",
        choices=("none", "comma"),
    )
