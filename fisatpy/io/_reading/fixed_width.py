"""The columns of text that is lined up with spaces, and the heading of each."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from .spelling import fold_text
from .vocabulary import MONTH_NUMBERS

Span = tuple[int, int]

WORD = re.compile(r'"[^"]*"(?= |$)|[^ ]+')
HEADING = re.compile(r'"[^"]*"(?= |$)|[^ ]+(?: [(\[][^()\[\]]*[)\]]| [cm]m(?= |$))?')  # with its unit
FIGURE = re.compile(r'"?[-+<>≤≥\[(]?[.,]?\d')
PROSE = re.compile(r"[^\W\d]{2}[,:.]? [^\W\d]+[,:.]? [^\W\d]|[^\W\d]:( |$)")
_RANGE_OR_WORD = re.compile(rf"(?<![\d.,] )\d[\d.,]* [-–a] \d[\d.,]*(?=  |$)|{WORD.pattern}")
_PHRASE = re.compile(r"[^ ]+(?: [^ ]+)*")


@dataclass(eq=False)
class Column:
    start: int
    stop: int
    worded: bool = False
    lines: set[int] = field(default_factory=set)  # those with something in it, counting lines of one shape once
    headings: list[Span] = field(default_factory=list)

    def take_in(self, other: "Column") -> None:
        self.start, self.stop = min(self.start, other.start), max(self.stop, other.stop)
        self.worded |= other.worded
        self.lines |= other.lines


def unquoted(text: str) -> str:
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] == '"' else text


def find_columns(header: str, body: list[str]) -> list[Column]:
    """None unless the lines are padded so that every column has a clear run from top to bottom."""
    if not any("  " in line.rstrip() or line.startswith(" ") for line in body):
        return []
    lines: dict[tuple[Span, bool], set[int]] = defaultdict(set)
    gaps: set[Span] = set()
    for number, shape in enumerate({re.sub(r"\d", "0", line.partition(" #")[0]) for line in body}):
        words = [(word.span(), not FIGURE.match(word[0])) for word in _RANGE_OR_WORD.finditer(shape)]
        for word in words:
            lines[word].add(number)
        for (first, worded), (second, also_worded) in pairwise(words):
            if second[0] - first[1] > 1 or not (worded or also_worded):
                gaps.add((first[1], second[0]))
    columns: list[Column] = []
    for (start, stop), worded in sorted(lines):
        if not columns or start >= columns[-1].stop:
            columns.append(Column(start, stop))
        columns[-1].take_in(Column(start, stop, worded, lines[(start, stop), worded]))
    if any(column.start < left and right < column.stop for column in columns for left, right in gaps):
        return []  # two cells of one line would share a column
    return _headed(columns, header)


def _headed(columns: list[Column], header: str) -> list[Column]:
    """Each column with its headings, and an empty column for each heading that has nothing under it."""
    words = [word.span() for word in HEADING.finditer(header)]
    in_order = [Column(column.start, column.stop) for column in columns]
    owners: dict[Span, Column] = {}

    def claim(column: Column, wanted: list[Span]) -> None:
        column.headings = [word for word in wanted if word not in owners]
        owners.update(dict.fromkeys(column.headings, column))

    for column in columns:
        claim(column, [word for word in words if word[0] < column.stop and column.start < word[1]])
    for column, before, _after in _unheaded(columns):
        if before and column.start - before.stop <= 1 and (column.worded or before.worded):
            before.take_in(column)  # the last words of a name
            columns.remove(column)
    # Excel sets text to the left of its column and numbers to the right, so the two need not overlap.
    for column, _before, _after in _unheaded(columns):
        if not column.worded:
            claim(column, [word for word in words if word[1] <= column.start][-1:])
    for column, before, after in _unheaded(columns):
        if (other := after if column.worded else before) and other.headings and not other.lines & column.lines:
            other.take_in(column)  # as where NA or 6+ stands among numbers
            columns.remove(column)
        else:
            claim(column, [word for word in words if word[0] >= column.stop][:1])
    if all(column.headings for column in columns[1:]) or len(in_order) - len(words) not in (0, 1):
        _join_spare_words(header, words, owners)
        return sorted({*columns, *owners.values()}, key=lambda column: column.start)
    if FIGURE.match(header.lstrip()):  # the first line of a table that has no header
        return columns
    for column, word in zip(reversed(in_order), reversed(words), strict=False):
        column.headings = [word]  # the header was typed without regard to the columns
    return in_order


def _unheaded(columns: list[Column]) -> Iterator[tuple[Column, Column | None, Column | None]]:
    """With their present neighbours: the caller may remove columns as it goes."""
    for column in [column for column in columns if not column.headings]:
        place = columns.index(column)
        yield column, columns[place - 1] if place else None, next(iter(columns[place + 1 : place + 2]), None)


def _join_spare_words(header: str, words: list[Span], owners: dict[Span, Column]) -> None:
    """A word with nothing under it is part of the heading next to it, or else heads an empty column."""
    pairs = [
        (a, b) for a, b in pairwise(words) if b[0] - a[1] == 1 and _is_phrase(header[slice(*a)], header[slice(*b)])
    ]
    for first, second in pairs:
        if first in owners and second not in owners and owners[first].headings[0][0] == owners[first].start:
            owners[second] = owners[first]
    for first, second in reversed(pairs):
        if second in owners:
            owners.setdefault(first, owners[second])
    for word in words:
        before = next((first for first, second in pairs if second == word), None)
        owners.setdefault(word, owners[before] if before else Column(*word))
        owners[word].headings.append(word)


def _is_phrase(first: str, second: str) -> bool:
    both_months = fold_text(first) in MONTH_NUMBERS and fold_text(second) in MONTH_NUMBERS
    return not (both_months or FIGURE.match(first) or (FIGURE.match(second) and re.search("[-/]", second)))


def cut_by_position(lines: list[str], header: int, body: set[int], columns: list[Column]) -> Iterator[list[str]]:
    for number, line in enumerate(lines):
        if number == header:
            spans = ((min(c.headings)[0], max(c.headings)[1]) if c.headings else (0, 0) for c in columns)
            yield [unquoted(line[start:stop]) for start, stop in spans]
        elif number in body:
            data = line.partition(" #")[0]
            yield [unquoted(data[column.start : column.stop].strip()) for column in columns]
        else:
            yield _placed(line, columns)


def _placed(line: str, columns: list[Column]) -> list[str]:
    """A title, an upper header or a total: each part goes to the column that it stands over."""
    if line.lstrip().startswith("#") or (not line.startswith(" ") and PROSE.search(line) and "  " not in line):
        return [line.strip()]
    starts = [min((column.start, *(start for start, _stop in column.headings))) for column in columns]
    cells = [""] * len(columns)
    for phrase in _PHRASE.finditer(line):
        is_figures = all(map(FIGURE.match, phrase[0].split()[1:]))
        for part in WORD.finditer(line, *phrase.span()) if is_figures else (phrase,):
            under = [place for place, c in enumerate(columns) if part.start() < c.stop and c.start < part.end()]
            place = under[0] if under else max(sum(start <= part.start() for start in starts) - 1, 0)
            cells[place] = f"{cells[place]}  {unquoted(part[0])}".lstrip()
    return cells
