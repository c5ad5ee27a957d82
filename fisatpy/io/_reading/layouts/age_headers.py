"""Ages and years as they label a table of catch at age, and where such a matrix lies."""

import re

from fisatpy.io._reading.dates import parse_season, parse_year
from fisatpy.io._reading.header_roles import role_of
from fisatpy.io._reading.sheet import Cell, display
from fisatpy.io._reading.spelling import fold_text, plain
from fisatpy.io._reading.table import Table
from fisatpy.io._reading.unit_words import unit_in
from fisatpy.io._reading.vocabulary import sex_named

_AGE_WORD = r"(?:ages?|idades?|edad(?:es)?|umur)"
_AGE = re.compile(rf"(?i)(?:{_AGE_WORD}|âges?|[axfm])?[ _.]?(≥|>=|\+)? ?(\d{{1,3}})(?:[.,]0+)? ?(\+|_?plus)?")
_YEAR = re.compile(r"(x|y|yr|year|ano|annee|tahun|['’])?[ _.]?(\d{4}|\d\d)(?:[.,]0+)?")
SHORT_SEASON = re.compile(r"(\d\d)/(\d\d)")


def age_of(cell: Cell) -> tuple[int, bool] | None:
    """The age, and whether it is written as a plus group."""
    match = _AGE.fullmatch(display(cell))
    return (int(match[2]), bool(match[1] or match[3])) if match else None


def sex_in_age(cell: Cell) -> str:
    """Stock Synthesis heads the ages of females f1, f2 and those of males m1, m2."""
    return display(cell)[0].upper() if re.match(r"(?i)[fm][ _.]?\d", display(cell)) else ""


def year_named(cell: Cell, *, expected: bool = False) -> int | None:
    """A season is named by its first year. Two bare digits are a year only where one is `expected`."""
    if season := parse_season(cell):
        return season.year
    text = plain(display(cell))
    if (short := SHORT_SEASON.fullmatch(text)) and (int(short[1]) + 1) % 100 == int(short[2]):
        text = f"y{short[1]}"
    match = _YEAR.fullmatch(text)
    if not match or (len(match[2]) == 2 and match[1] in (None, "x") and not expected):
        return None
    parts = parse_year(match[2])
    return parts.year if parts else None


def own_header(table: Table, column: int) -> Cell:
    return "" if table.header is None else table.sheet.cell(table.header, column)


def year_and_sex(table: Table, column: int) -> tuple[int | None, str]:
    """What the headers over a column of counts say of it."""
    texts = [display(cell) for cell, _place in table.stack(column)]
    texts += [word for text in texts[-1:] for word in re.split("[ _]", text) if word != text]
    expected = table.options.layout == "catch-at-age" and bool(table.candidates("age"))
    year = next(filter(None, (year_named(text, expected=expected) for text in texts)), None)
    sex = next(filter(None, map(sex_named, texts)), "")
    own = display(own_header(table, column))
    rest = [word for word in re.split("[ _]", own) if not sex_named(word)]
    is_own = not rest or any(year_named(text, expected=expected) for text in (own, " ".join(rest)))
    return (year, sex) if is_own and own else (None, "")


def speaks_of_ages(table: Table) -> bool:
    rows = [*table.above[-3:].tolist(), table.header or 0]
    words = fold_text(" ".join(table.sheet.text(row, column) for row in rows for column in table.used))
    return table.options.layout == "catch-at-age" or bool(re.search(rf"\b({_AGE_WORD}|ageerr)\b", words))


def speaks_of_lengths(table: Table) -> bool:
    if table.options.layout == "catch-at-age":
        return False
    rows = [*table.above[-3:].tolist(), table.header or 0, table.units or table.header or 0]
    texts = [table.sheet.text(row, column) for row in rows for column in table.used]
    return any(unit_in(text) or role_of(text) in ("length", "weight") for text in texts)


def age_matrix(table: Table) -> tuple[int, list[int], bool] | None:
    """The column of labels, the columns of counts, and whether the ages run down."""
    if speaks_of_lengths(table):
        return None
    heads = {column: year_and_sex(table, column) for column in table.used}
    years = [column for column, (year, _sex) in heads.items() if year]
    if not years and table.candidates("age") and {"F", "M"} <= {sex for _year, sex in heads.values()}:
        years = [column for column, (_year, sex) in heads.items() if sex]
    ages = [column for column in table.used if age_of(own_header(table, column))]
    down = bool(years)
    columns = years or ages
    if len(columns) < (1 if down else 3):
        return None
    for labels in sorted(
        set(table.used) - set(columns), key=lambda c: (c > columns[0], table.roles[c] != "age", abs(c - columns[0]))
    ):
        cells, is_year = table.first_cells(labels)[:3], table.roles[labels] == "year"
        if 2 * sum(bool(age_of(cell) if down else year_named(cell, expected=is_year)) for cell in cells) <= len(cells):
            continue
        named = cells if down else [own_header(table, column) for column in columns]
        numbers = sorted(age[0] for cell in named if (age := age_of(cell)))
        counts_up = numbers[0] <= 1 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
        if speaks_of_ages(table) or (counts_up and not down):
            return labels, columns, down
    return None
