"""Text whose cells are set apart by spaces. A blank cell leaves no mark, so only position can tell its column."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from fisatpy._base import _

from .errors import Question
from .fixed_width import FIGURE, HEADING, PROSE, WORD, cut_by_position, find_columns, unquoted

_RULE = re.compile(r"[-=_+ ]*[-=_]{3}[-=_+ ]*")
_PADDING = re.compile(r"[\xa0\u202f](?!(?<=\d.)\d{3}(?!\d))")  # not a thousands mark
_MANY_LINES = 5000


def spaced_rows(lines: Sequence[str], *, blanks_last: bool) -> Iterator[list[str]]:
    """The cells of each line. Short lines that are not lined up raise a `Question`, unless `blanks_last`."""
    lines = [(line if line.isascii() else _PADDING.sub(" ", line)).expandtabs().rstrip("\r\n") for line in lines]
    lines = ["" if _RULE.fullmatch(line) else line for line in lines]
    header, body = _header_and_body(lines)
    if not body:
        return map(_words, lines)
    table = [lines[number] for number in (header, *body)]
    headings = list(map(unquoted, HEADING.findall(table[0])))
    is_ragged = any(len(_words(line)) != len(headings) for line in table[1:])
    if is_ragged and _has_one_space_after_each_cell(table):
        return csv.reader(lines, delimiter=" ")
    if (is_ragged or len(body) < _MANY_LINES) and (columns := find_columns(table[0], table[1:])):
        return cut_by_position(lines, header, set(body), columns)
    if is_ragged and not blanks_last:
        _ask_about_short_lines(lines, header, body)
    return (headings if number == header else _words(line) for number, line in enumerate(lines))


def is_lined_up(lines: Sequence[str]) -> bool:
    header, body = _header_and_body(lines := [line.rstrip() for line in lines])
    has_gaps = any("  " in lines[number].strip() for number in (header, *body)) if body else False
    return has_gaps and len(find_columns(lines[header], [lines[number] for number in body])) > 1


def _words(line: str) -> list[str]:
    if '"' in line or not line.isascii():
        return list(map(unquoted, WORD.findall(line)))
    return line.split()


def _has_one_space_after_each_cell(table: list[str]) -> bool:
    """Blank or not, as pandas writes them. A margin or a spaced header shows padding that is alike by chance."""
    if "  " in table[0] or any(line.startswith("  ") for line in table):
        return False
    return len({re.sub(r'"[^"]*"', "", line).count(" ") for line in table}) == 1


def _header_and_body(lines: Sequence[str]) -> tuple[int, list[int]]:
    """The number of the header's line, or else of the first line of data, and those of the data under it."""
    starts = {number: bool(FIGURE.match(line.lstrip())) for number, line in enumerate(lines) if _holds_data(line)}
    # Where most lines start with a number, one that does not is a header or a total, unless that number is blank.
    numbered = 2 * sum(starts.values()) > len(starts)
    body = [n for n, figure in starts.items() if figure or not numbered or (n - 1 in starts and n + 1 in starts)]
    if not body:
        return 0, []
    for titles in 2, 1:  # such as years over the months
        between = lines[body[titles - 1] + 1 : body[titles]] if len(body) > 2 * titles else ()
        if any(len(line.split()) > 1 and not line.lstrip().startswith("#") for line in between):
            body = body[titles:]
            break
    above = next((number for number in range(body[0] - 1, -1, -1) if lines[number].strip()), None)
    if above is not None and _could_head(lines[above], [lines[number] for number in body[:50]]):
        return above, body
    return body[0], body[1:]


def _holds_data(line: str) -> bool:
    text = line.strip()
    if not text or text[0] == "#":
        return False
    if FIGURE.match(text):
        return True
    start, _gap, rest = text.partition("  ")
    is_prose = PROSE.search(start) and (":" in start or not any(map(FIGURE.match, rest.split())))
    return not is_prose and any(map(FIGURE.match, text.split()))


def _could_head(line: str, body: list[str]) -> bool:
    """As opposed to a title."""
    if "  " in line.strip():
        return not line.split()[0].endswith(":")
    words = len(HEADING.findall(line))
    return words > 1 and (words - max(len(_words(data)) for data in body) in (-1, 0) or not PROSE.search(line))


def _ask_about_short_lines(lines: list[str], header: int, body: list[int]) -> None:
    """Remarks at the end of some lines move nothing, so only the columns up to the last number count."""
    data = {header, *body}
    filled = (number for number in range(header, len(lines)) if lines[number].strip()[:1] not in ("", "#"))
    for is_data, run in groupby(filled, data.__contains__):
        rows = {number: _words(lines[number].partition(" #")[0]) for number in run} if is_data else {}
        headings = len(HEADING.findall(lines[header].lstrip("# "))) if rows.pop(header, None) else 0
        last = max((n for row in rows.values() for n, word in enumerate(row, 1) if FIGURE.match(word)), default=0)
        needed = min(last, headings or last)
        if headings > max(map(len, rows.values()), default=0):
            needed = headings  # a column is empty, or a heading has several words
        if short := [number for number, row in rows.items() if len(row) < needed]:
            message = _(
                "Line {line} has {count} of {needed} cells, and its spaces do not show which are blank. Fill the "
                "blanks with 0 or NA. If they are all at the ends of the lines, set separator to space."
            ).format(line=short[0] + 1, count=len(rows[short[0]]), needed=needed)
            raise Question(message, field="separator", choices=("space",))
