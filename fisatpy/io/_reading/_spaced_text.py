"""Text whose cells are set apart by spaces. A blank cell leaves no mark, so only position can tell its column."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from ..._i18n import _
from ._errors import Question
from ._vocabulary import MONTH_NUMBERS, fold

Span = tuple[int, int]

_WORD = re.compile(r'"[^"]*"(?= |$)|[^ ]+')
_RANGE_OR_WORD = re.compile(rf"(?<![\d.,] )\d[\d.,]* [-–a] \d[\d.,]*(?=  |$)|{_WORD.pattern}")
_HEADING = re.compile(r'"[^"]*"(?= |$)|[^ ]+(?: [(\[][^()\[\]]*[)\]])?')  # with its unit
_PHRASE = re.compile(r"[^ ]+(?: [^ ]+)*")
_FIGURE = re.compile(r'"?[-+<>≤≥\[(]?[.,]?\d')
_PROSE = re.compile(r"[^\W\d]{2}[,:.]? [^\W\d]+[,:.]? [^\W\d]|[^\W\d]:( |$)")
_RULE = re.compile(r"[-=_+ ]*[-=_]{3}[-=_+ ]*")
_PADDING = re.compile(r"[\xa0\u202f](?!(?<=\d.)\d{3}(?!\d))")  # not a thousands mark
_MANY_LINES = 5000


@dataclass(eq=False)
class _Column:
    start: int
    stop: int
    worded: bool = False
    headings: list[Span] = field(default_factory=list)


def spaced_rows(lines: Sequence[str], *, blanks_last: bool) -> Iterator[list[str]]:
    """The cells of each line. Short lines that are not lined up raise a `Question`, unless `blanks_last`."""
    lines = [(line if line.isascii() else _PADDING.sub(" ", line)).expandtabs().rstrip("\r\n") for line in lines]
    lines = ["" if _RULE.fullmatch(line) else line for line in lines]
    header, body = _header_and_body(lines)
    if body:
        table = [lines[number] for number in (header, *body)]
        widths = {len(_words(line)) for line in table}
        if len(widths) > 1 and len({line.count(" ") for line in table}) == 1 and not _has_wide_margin(table):
            return (line.split(" ") for line in lines)  # one space after every cell, blank or not
        if (len(widths) > 1 or len(body) < _MANY_LINES) and (columns := _columns(table[0], table[1:])):
            return _by_position(lines, header, set(body), columns)
        if len(widths) > 1 and not blanks_last:
            _ask_about_short_lines(lines, header, body)
    return map(_words, lines)


def is_lined_up(lines: Sequence[str]) -> bool:
    header, body = _header_and_body(lines := [line.rstrip() for line in lines])
    has_gaps = any("  " in lines[number].strip() for number in (header, *body)) if body else False
    return has_gaps and len(_columns(lines[header], [lines[number] for number in body])) > 1


def _words(line: str) -> list[str]:
    if '"' in line or not line.isascii():
        return list(map(_unquoted, _WORD.findall(line)))
    return line.split()


def _unquoted(text: str) -> str:
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] == '"' else text


def _has_wide_margin(table: list[str]) -> bool:
    """Then the spaces are padding, and their number is the same by chance."""
    return any(line.startswith("  ") for line in table) or "  " in table[0]


def _header_and_body(lines: Sequence[str]) -> tuple[int, list[int]]:
    """The number of the header's line, or else of the first line of data, and those of the data under it."""
    starts = {number: bool(_FIGURE.match(line.lstrip())) for number, line in enumerate(lines) if _holds_data(line)}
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
    return bool(_FIGURE.match(text)) or (
        any(map(_FIGURE.match, text.split())) and not _PROSE.search(text.partition("  ")[0])
    )


def _could_head(line: str, body: list[str]) -> bool:
    """As opposed to a title."""
    if "  " in line.strip():
        return not line.split()[0].endswith(":")
    words = len(_HEADING.findall(line))
    return words > 1 and (words - max(len(_words(data)) for data in body) in (-1, 0) or not _PROSE.search(line))


def _columns(header: str, body: list[str]) -> list[_Column]:
    """None unless the lines are padded so that every column has a clear run from top to bottom."""
    if not any("  " in line.rstrip() or line.startswith(" ") for line in body):
        return []
    spans: dict[Span, bool] = {}
    neighbours: set[Span] = set()
    for shape in {re.sub(r"\d", "0", line) for line in body}:
        words = [
            (word.span(), not _FIGURE.match(word[0])) for word in _RANGE_OR_WORD.finditer(shape.partition(" #")[0])
        ]
        spans.update((span, worded or spans.get(span, False)) for span, worded in words)
        neighbours |= {
            (a[1], b[0]) for (a, one), (b, other) in pairwise(words) if b[0] - a[1] > 1 or not (one or other)
        }
    columns: list[_Column] = []
    for (start, stop), worded in sorted(spans.items()):
        if not columns or start >= columns[-1].stop:
            columns.append(_Column(start, stop))
        columns[-1].stop, columns[-1].worded = max(columns[-1].stop, stop), columns[-1].worded or worded
    if any(column.start < end and start < column.stop for column in columns for end, start in neighbours):
        return []  # two cells of one line would share a column
    return _headed(columns, header)


def _headed(columns: list[_Column], header: str) -> list[_Column]:
    """Each column with its headings, and an empty column for each heading that has nothing under it."""
    words = [word.span() for word in _HEADING.finditer(header)]
    in_order = [_Column(column.start, column.stop, column.worded) for column in columns]
    owners: dict[Span, _Column] = {}
    for column in list(columns):
        over = [word for word in words if word[0] < column.stop and column.start < word[1]]
        column.headings = [word for word in over if word not in owners]
        before = columns[max(columns.index(column) - 1, 0)]
        if not column.headings and column.start - before.stop == 1 and (column.worded or before.worded):
            before.stop, before.worded = column.stop, True  # the last words of a name
            columns.remove(column)
        owners.update(dict.fromkeys(column.headings, column))
    # Excel sets text to the left of its column and numbers to the right, so the two need not overlap.
    for leftwards in True, False:
        for column in (column for column in columns if not column.headings):
            nearest = [w for w in words if w[1] <= column.start][-1:] if leftwards else []
            nearest += [] if leftwards else [w for w in words if w[0] >= column.stop][:1]
            column.headings = [word for word in nearest if word not in owners]
            owners.update(dict.fromkeys(column.headings, column))
    if not all(column.headings for column in columns[1:]) and len(in_order) - len(words) in (0, 1):
        return _in_order(in_order, words) if not _FIGURE.match(header.lstrip()) else columns
    _join_spare_words(header, words, owners)
    return sorted({*columns, *owners.values()}, key=lambda column: column.start)


def _join_spare_words(header: str, words: list[Span], owners: dict[Span, _Column]) -> None:
    """A word with nothing under it is part of the heading next to it, or else heads an empty column."""
    pairs = [
        (a, b) for a, b in pairwise(words) if b[0] - a[1] == 1 and _is_phrase(header[slice(*a)], header[slice(*b)])
    ]
    for first, second in pairs:
        if first in owners and first[0] == owners[first].start and second not in owners:
            owners[second] = owners[first]
    for first, second in reversed(pairs):
        if second in owners:
            owners.setdefault(first, owners[second])
    for word in words:
        before = next((first for first, second in pairs if second == word), None)
        owners.setdefault(word, owners[before] if before else _Column(*word))
        owners[word].headings.append(word)


def _is_phrase(first: str, second: str) -> bool:
    both_months = fold(first) in MONTH_NUMBERS and fold(second) in MONTH_NUMBERS
    return not (both_months or _FIGURE.match(first) or (_FIGURE.match(second) and re.search("[-/]", second)))


def _in_order(columns: list[_Column], words: list[Span]) -> list[_Column]:
    """For a header that was typed without regard to the columns under it."""
    for column, word in zip(reversed(columns), reversed(words), strict=False):
        column.headings = [word]
    return columns


def _by_position(lines: list[str], header: int, body: set[int], columns: list[_Column]) -> Iterator[list[str]]:
    for number, line in enumerate(lines):
        if number == header:
            spans = ((min(c.headings)[0], max(c.headings)[1]) if c.headings else (0, 0) for c in columns)
            yield [_unquoted(line[start:stop]) for start, stop in spans]
        elif number in body:
            data = line.partition(" #")[0]
            yield [_unquoted(data[column.start : column.stop].strip()) for column in columns]
        else:
            yield _placed(line, columns)


def _placed(line: str, columns: list[_Column]) -> list[str]:
    """A title, an upper header or a total: each part goes to the column that it stands over."""
    if line.lstrip().startswith("#") or (not line.startswith(" ") and _PROSE.search(line) and "  " not in line):
        return [line.strip()]
    starts = [min((column.start, *(start for start, _stop in column.headings))) for column in columns]
    cells = [""] * len(columns)
    for phrase in _PHRASE.finditer(line):
        is_figures = all(map(_FIGURE.match, phrase[0].split()[1:]))
        for part in _WORD.finditer(line, *phrase.span()) if is_figures else (phrase,):
            under = [place for place, c in enumerate(columns) if part.start() < c.stop and c.start < part.end()]
            place = under[0] if under else max(sum(start <= part.start() for start in starts) - 1, 0)
            cells[place] = f"{cells[place]}  {_unquoted(part[0])}".lstrip()
    return cells


def _ask_about_short_lines(lines: list[str], header: int, body: list[int]) -> None:
    """Remarks at the end of some lines move nothing, so only the columns up to the last number count."""
    data = {header, *body}
    filled = (number for number in range(header, len(lines)) if lines[number].strip()[:1] not in ("", "#"))
    for is_data, run in groupby(filled, data.__contains__):
        rows = {number: _words(lines[number].partition(" #")[0]) for number in run} if is_data else {}
        headings = len(_HEADING.findall(lines[header].lstrip("# "))) if rows.pop(header, None) else 0
        last = max((n for row in rows.values() for n, word in enumerate(row, 1) if _FIGURE.match(word)), default=0)
        needed = min(last, headings or last)
        if headings and all(map(_FIGURE.match, lines[header].split()[1:])):
            needed = headings  # dates or classes, each of which heads a number
        if short := [number for number, row in rows.items() if len(row) < needed]:
            message = _(
                "Line {line} has {count} of {needed} cells, and its spaces do not show which are blank. Fill the "
                "blanks with 0 or NA. If they are all at the ends of the lines, set separator to space."
            ).format(line=short[0] + 1, count=len(rows[short[0]]), needed=needed)
            raise Question(message, field="separator", choices=("space",))
