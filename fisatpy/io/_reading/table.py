"""A possible table: a header row, and what its columns seem to hold."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product

import numpy as np

from fisatpy._base import _
from fisatpy.data._internal import Floats

from .addresses import column_index, column_letter
from .classes import is_class
from .contents import are_ages, may_name_ages, role_by_contents, roles_by_company, with_units_spelt
from .dated_classes import restored_classes
from .dates import parse_date
from .errors import ColumnQuestion, ReadError
from .header_roles import names_code, names_index, names_part, role_of
from .missing import without_codes
from .numbers import is_number, mostly_numbers, rough_number
from .options import EVERY_GROUP, GROUPS, NO_COLUMN, ReadOptions
from .sheet import Cell, Cells, Failed, Indices, Sheet, display
from .spelling import fold_text, plain
from .unit_words import catch_unit_in
from .vocabulary import is_missing, is_summary

_ROWS_TO_JUDGE = 40
_MOST_GAPS_PASSED = 100_000
_MOST_HEADER_ROWS = 3
_CLASS_ROLES = ("lower", "upper")
_WORDED_ROLES = (*GROUPS, "date", "second_date", "year", "month", "mesh", "age", "stage")
_RESERVED_NAMES = ("", NO_COLUMN, EVERY_GROUP)


@dataclass(frozen=True, eq=False)
class Table:
    """`header` is the last header row, or None. `below` holds the rows under it that are not blank.

    `above` holds the rows over it, which may be titles or more headers. With `guessing`, a lone numeric column counts
    as lengths whatever its header. `assumed_codes` and `restored` tell, by column, what `cells` has
    mended. `units` is a row of nothing but units, between the header and the data.
    """

    sheet: Sheet
    options: ReadOptions
    columns: range
    above: Indices
    header: int | None
    below: Indices
    guessing: bool = False
    units: int | None = None
    assumed_codes: dict[int, set[str]] = field(default_factory=dict, init=False)
    restored: dict[int, tuple[str, str]] = field(default_factory=dict, init=False)
    _full_headers: dict[int, str] = field(default_factory=dict, init=False)
    _first_cells: dict[int, list[Cell]] = field(default_factory=dict, init=False)

    @cached_property
    def header_rows(self) -> list[int]:
        """The header row, and those touching it from above that hold more than a title or a record."""
        if self.header is None:
            return []
        rows = [self.header]
        for row in reversed(self.above[1 - _MOST_HEADER_ROWS :].tolist()):
            filled = [column for column in self.columns if self.sheet.cell(row, column) != ""]
            only = self.sheet.cell(row, filled[0])
            is_title = len(filled) == 1 and filled[0] == self._leftmost and self._own_header(filled[0]) != ""
            if row != rows[0] - 1 or (is_title and (len(self.used) > 1 or not role_of(display(only)))):
                break
            rows.insert(0, row)
        return rows

    @cached_property
    def used(self) -> list[int]:
        """The columns that hold anything from the header down."""
        start = int(self.below[0]) if self.header is None else self.header
        stop = int(self.below[-1]) + 1
        return [column for column in self.columns if self.sheet.holds_anything(column, start, stop)]

    @property
    def _leftmost(self) -> int:
        return self.used[0]

    def _own_header(self, column: int) -> str:
        return "" if self.header is None else self.sheet.text(self.header, column)

    def stack(self, column: int) -> list[tuple[Cell, tuple[int, int]]]:
        """The header cells over a column, top down. An upper cell spans the blanks on its right, as merged ones do."""
        found = []
        for row in self.header_rows:
            place = self.sheet.merged_into(row, column)
            if row != self.header and self._own_header(column):
                while self.sheet.cell(*place) == "" and place[1] > self._leftmost:
                    place = row, place[1] - 1
            if self.sheet.cell(*place) != "" and (self.sheet.cell(*place), place) not in found:
                found.append((self.sheet.cell(*place), place))
        return found

    def full_header(self, column: int) -> str:
        if column not in self._full_headers:
            header = " ".join(display(cell) for cell, _place in self.stack(column))
            self._full_headers[column] = self._with_unit(column, header)
        return self._full_headers[column]

    def _unit(self, column: int) -> str:
        text = "" if self.units is None else self.sheet.text(self.units, column).strip("()[]")
        return "" if is_missing(text) else text

    def _with_unit(self, column: int, header: str) -> str:
        unit = self._unit(column)
        return header if not unit or fold_text(unit) in fold_text(header).split() else f"{header} ({unit})"

    @cached_property
    def names(self) -> dict[int, str]:
        """What to call each column: its header; where that repeats, with those over it, or else with its letter."""
        names = {column: self._with_unit(column, self._own_header(column)) for column in self.used}
        for longer in self.full_header, lambda column: f"{self._own_header(column)} ({column_letter(column)})".strip():
            uses = Counter(map(plain, names.values()))
            unclear = [c for c, name in names.items() if uses[plain(name)] > 1 or plain(name) in _RESERVED_NAMES]
            names.update({column: longer(column) for column in unclear})
        taken = set(map(fold_text, map(self._own_header, self.used)))
        bare = [c for c, name in names.items() if name == f"({column_letter(c)})" and fold_text(name) not in taken]
        return names | {column: column_letter(column) for column in bare}

    def cells(self, column: int, rows: Indices, *, noted: bool = False) -> Cells:
        """With codes for a missing value as missing, and classes that Excel turned into dates as classes."""
        cells, codes = without_codes(
            with_units_spelt(self._own_header(column), self.sheet.column(column, rows)), self.options.missing
        )
        self.assumed_codes.setdefault(column, set()).update(codes if noted else ())
        if restored := restored_classes(cells.values, expected=role_of(self._own_header(column)) == "length"):
            place = next(iter(restored))
            self.restored.setdefault(column, (display(cells.values[place]), restored[place]))
            return replace(cells, values=[restored.get(code, value) for code, value in enumerate(cells.values)])
        return cells

    def first_cells(self, column: int) -> list[Cell]:
        """The first cells under the header that hold something."""
        if column not in self._first_cells:
            for searched in self.below[: 10 * _ROWS_TO_JUDGE], self.below:
                rows = searched[self.sheet.filled(column, searched)]
                cells = self.cells(column, rows[:_MOST_GAPS_PASSED])
                absent = np.array([is_missing(value) for value in cells.values], bool)
                known = cells.codes[~absent[cells.codes]][:_ROWS_TO_JUDGE]
                self._first_cells[column] = [cells.values[code] for code in known.tolist()]
                if self._first_cells[column]:
                    break
        return self._first_cells[column]

    def first_numbers(self, column: int) -> Floats:
        """Roughly, from the first rows, with NaN for anything else."""
        cells = self.cells(column, self.below[: 10 * _ROWS_TO_JUDGE])
        return cells.spread([rough_number(value) for value in cells.values])

    def is_numeric(self, column: int) -> bool:
        return mostly_numbers(self.first_cells(column)[:10])

    def holds_classes(self, column: int) -> bool:
        """Whether the column holds numbers or ranges, from the very top: a header further down would show as words."""
        cells = self.first_cells(column)[:6]
        return 2 * sum(is_class(cell) or isinstance(cell, Failed) for cell in cells) >= len(cells) > 0

    @cached_property
    def roles(self) -> dict[int, str | None]:
        roles = {column: self._role(column) for column in self.used}
        headers = {column: self._own_header(column) for column in roles}
        years = next((self.first_cells(column) for column, role in roles.items() if role == "year"), [])
        roles.update(roles_by_company(headers, roles, is_yearly=len(set(years)) == len(years) > 1))
        if not self.options.second_length_column and not self.options.growth_column:
            kinds = set(roles.values())
            paired = "growth" in kinds or len(kinds & {"length", "first_length", "second_length"}) > 1
            paired |= {"first_length", "first_date"} <= kinds
            if not paired or not kinds & {"growth", "interval", "second_date"}:
                roles = {c: role and role.removeprefix("first_").removeprefix("second_") for c, role in roles.items()}
        if "year" in roles.values() and not {"date", "month", "sex", "weight", "count", "catch"} & set(roles.values()):
            # CT is total length in Portuguese, but ct is the catch in files made for CMSY.
            spellings = ("ct", "Ct", "CT") if "yr" in map(str.lower, headers.values()) else ("ct",)
            roles.update({column: "catch" for column, header in headers.items() if header in spellings})
        if "year" in roles.values() and "month" not in roles.values() and list(roles.values()).count("length") > 1:
            roles.update({column: "month" for column in roles if self._own_header(column).lower() == "mm"})
        if "species" not in roles.values():
            roles.update({column: "species" for column, role in roles.items() if role == "common_name"})
        roles.update(dict.fromkeys(self._bare_ages(roles), "age"))
        if self.guessing:
            unknown = [column for column, role in roles.items() if role is None and self.holds_classes(column)]
            if any(self._is_no_length(column, roles) for column in unknown):
                return roles
            if "length" not in roles.values() and len(unknown) == 1:
                is_numbering = "caught" in roles.values() and self.numbers_rows(unknown[0])
                roles[unknown[0]] = "index" if is_numbering else "length"
            elif len(unknown) == 2 == len(roles):
                roles.update(zip(unknown, ("length", "count"), strict=True))
        return roles

    def _is_no_length(self, column: int, roles: dict[int, str | None]) -> bool:
        """An index, a code, or some figure of a fishery."""
        header = self._own_header(column)
        is_fishery = any(
            role in ("effort", "cpue") or (role == "catch" and catch_unit_in(self._own_header(other)))
            for other, role in roles.items()
        )
        return is_fishery or names_index(header) or names_code(header)

    def _bare_ages(self, roles: dict[int, str | None]) -> list[int]:
        """A column headed only "Days" beside one of lengths."""
        lengths = [column for column, role in roles.items() if role == "length" and self.is_numeric(column)]
        if not lengths or {"age", "growth", "first_length", "second_length"} & set(roles.values()):
            return []
        if len(set(map(self._own_header, lengths))) < len(lengths):  # two measurements of one animal
            return []
        named = [column for column in roles if may_name_ages(self._own_header(column))]
        return [
            c for c in named if are_ages(self._own_header(c), self.first_numbers(c), self.first_numbers(lengths[0]))
        ]

    def _role(self, column: int) -> str | None:
        own, cells = self._own_header(column), self.first_cells(column)
        role = role_of(own)
        if role is None and len(self.header_rows) > 1 and not is_number(own):
            role = role_of(self.full_header(column))
        if role in (None, "index") and self._unit(column) and not is_class(own) and not parse_date(own):
            role = role_of(self._unit(column)) or role
        role = role_by_contents(own, role, cells)
        if role is None and cells and not is_summary(own) and not own.strip("X.1") and self.numbers_rows(column):
            return "index" if any(role_of(self._own_header(other)) for other in self.used) else None
        return role

    def numbers_rows(self, column: int) -> bool:
        numbered = [display(cell) for cell in self.first_cells(column) if is_number(cell)]
        return len(numbered) > 1 and any(numbered == [str(n + one) for n in range(len(numbered))] for one in (0, 1))

    def candidates(self, role: str) -> list[int]:
        """The column that the option for `role` names, or else those whose header fits and which no option claims."""
        if (wanted := getattr(self.options, f"{role}_column", None)) is not None:
            return [] if wanted in (NO_COLUMN, EVERY_GROUP) else [self.column_named(wanted, f"{role}_column")]
        fitting = [role, f"first_{role}"] + (["catch"] if role == "caught" else [])
        found = [column for column, its_role in self.roles.items() if its_role in fitting]
        if role == "length":
            found += [c for c, its_role in self.roles.items() if its_role in _CLASS_ROLES and self._names_limit(c)]
        if role in ("length", "weight"):
            found.sort(key=lambda column: names_part(self.full_header(column)))
        return [column for column in found if column not in self.claimed and self.first_cells(column)]

    def _names_limit(self, column: int) -> bool:
        return column - self._leftmost <= 4 and not {"temperature", "depth"} & set(
            fold_text(self.full_header(column)).split()
        )

    def numeric_candidates(self, role: str) -> list[int]:
        """Candidates that hold numbers, under a header that is not itself one."""
        return [c for c in self.candidates(role) if self.holds_classes(c) and not is_class(self._own_header(c))]

    @cached_property
    def claimed(self) -> set[int]:
        return {
            self.column_named(wanted, option)
            for option, wanted in vars(self.options).items()
            if option.endswith("_column") and wanted not in (None, NO_COLUMN, EVERY_GROUP)
        }

    def find_column(self, wanted: str) -> int | None:
        if (named := next((column for column, name in self.names.items() if name == wanted), None)) is not None:
            return named
        spellings: tuple[Callable[[str], str], ...] = str, plain, fold_text
        wordings = self.names, *({c: header(c) for c in self.used} for header in (self.full_header, self._own_header))
        for spell, headers in product(spellings, wordings[: 2 if self.units is None else 3]):
            for column, header in headers.items():
                if spell(wanted) == spell(header) != "":
                    return column
        is_letter = wanted.isascii() and wanted.isalpha() and column_index(wanted) in self.used
        return column_index(wanted) if is_letter else None

    def column_named(self, wanted: str, option: str) -> int:
        if (column := self.find_column(wanted)) is None:
            message = _("There is no column “{name}”. Set {option} to one of: {names}.")
            raise self.ask_column(option, message, self.used, name=wanted)
        return column

    def ask_column(
        self, option: str, message: str, columns: list[int], *, also: tuple[str, ...] = (), **details: object
    ) -> ColumnQuestion:
        """`message` may hold {option} and {names}. `also` are answers that are no column."""
        if option.removesuffix("_column") not in _WORDED_ROLES:
            columns = [column for column in columns if self.holds_classes(column)] or columns
        return ColumnQuestion(message, option, (*(self.names[column] for column in columns), *also), details)

    @property
    def is_for_stock_synthesis(self) -> bool:
        headers = [self._own_header(column).lower() for column in self.used]
        return bool(re.match(r"#[_ ]?y", headers[0])) or any(
            header.startswith(("nsamp", "fltsvy")) for header in headers
        )

    @property
    def has_dates(self) -> bool:
        return any(self.candidates(role) for role in ("date", "year", "month"))


def refuse_empty(table: Table, columns: list[int], field: str | None = None) -> None:
    for column in columns:
        if not table.first_cells(column):
            message = _("Column “{name}” ({letter}) has no values. Fill it in.")
            raise ReadError(message.format(name=table.names[column], letter=column_letter(column)), field=field)
