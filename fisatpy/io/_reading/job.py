"""The state of one reading: its table and rows, and all that it has guessed and recognised."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import Notice, Progress, _, list_briefly, ngettext
from fisatpy.data._internal import Floats

from .addresses import Region, Role
from .errors import Question, ReadError
from .hidden_cells import refuse_uncountable
from .left_out import LeftOut, rows_left_out, rows_text
from .missing import MINUS_NINE, is_minus_nine
from .numbers import marks_proved, readings, split_suffix
from .options import Decimal, ReadOptions
from .sheet import Cells, Flags, Indices, Sheet, display
from .table import Table, refuse_empty
from .unit_words import length_type_in, names_other_unit, unit_in
from .vocabulary import is_missing

_VALUES_AT_ONCE = 20_000
_LABELS = {option.name: option.metadata["label"] for option in fields(ReadOptions)}


@dataclass
class Job:
    """`rows` are the table's rows of data that are still to be read. `found` fills the options that were left open.

    `joined` has the columns whose labels differ among the rows that are read, with a number for each row's label.
    """

    table: Table
    rows: Indices
    progress: Progress
    found: dict[str, Any] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)
    regions: list[Region] = field(default_factory=list)
    groups: dict[str, tuple[str, ...]] = field(default_factory=dict)
    labels: dict[str, tuple[str, ...]] = field(default_factory=dict)
    joined: dict[int, NDArray[np.int32]] = field(default_factory=dict)
    rows_left_out: list[Indices] = field(default_factory=list)
    columns_left_out: set[int] = field(default_factory=set)
    converted_to: str | None = None
    total_rows: list[int] = field(default_factory=list)
    taken: set[int] = field(default_factory=set)
    _suffixes: set[str] = field(default_factory=set)

    @property
    def sheet(self) -> Sheet:
        return self.table.sheet

    @property
    def options(self) -> ReadOptions:
        return self.table.options

    def note(self, code: str, message: str, *, advice: str = "", **details: object) -> None:
        if details:
            message, advice = message.format(**details), advice.format(**details)
        notice = Notice(code, message, advice=advice)
        if notice not in self.notices:
            self.notices.append(notice)

    def cells(self, column: int) -> Cells:
        return self.table.cells(column, self.rows, noted=True)

    def mark(self, column: int, role: Role) -> None:
        self.taken.add(column)
        if len(self.rows):
            self.regions.append(self.region(column, role))

    def region(self, column: int, role: Role) -> Region:
        return Region(role, int(self.rows.min()), column, int(self.rows.max()), column)

    def choose(self, role: str, shown_as: Role, among: list[int] | None = None, *, ask: bool = False) -> int | None:
        """The column for a role. Of several, the first is taken with a notice, unless the user must be asked."""
        columns = [c for c in (self.table.candidates(role) if among is None else among) if c not in self.taken]
        if not columns:
            return None
        option = f"{role}_column"
        if len(columns) > 1:
            if ask:
                raise self.table.ask_column(
                    option, _("Several columns would do. Set {option} to one of: {names}."), columns
                )
            message = _("Column “{name}” was used rather than {others}.")
            others = list_briefly(self.table.names[column] for column in columns[1:])
            self.note(
                "column-assumed",
                message,
                name=self.table.names[columns[0]],
                others=others,
                option=option,
                advice=_("Set {option} to change that."),
            )
        self.found[option] = self.table.names[columns[0]]
        self.mark(columns[0], shown_as)
        return columns[0]

    def require(self, role: str, shown_as: Role, among: list[int] | None = None, *, ask: bool = False) -> int:
        column = self.choose(role, shown_as, among, ask=ask)
        if column is None:
            refuse_empty(self.table, [each for each, its_role in self.table.roles.items() if its_role == role])
            free = [each for each in self.table.used if each not in self.taken and each not in self.table.claimed]
            if shown_as in ("lengths", "counts") and free and not any(map(self.table.holds_classes, free)):
                message = _("The table has no column of numbers left for “{label}”. Add one, or set layout.")
                raise ReadError(message.format(label=_(_LABELS[f"{role}_column"])), field="layout")
            message = _("A column that this layout needs was not recognised. Set {option} to one of: {names}.")
            raise self.table.ask_column(f"{role}_column", message, free or self.table.used)
        return column

    def skip(self, unwanted: Flags, reason: str) -> Flags:
        """Leave out rows and say so. Returns which rows stay."""
        skipped = self.rows[unwanted]
        if len(skipped):
            message = ngettext(
                "{count} row was skipped ({rows}). {reason}",
                "{count} rows were skipped ({rows}). {reason}",
                len(skipped),
            )
            self.note("rows-skipped", message, count=len(skipped), rows=rows_text(skipped), reason=reason)
            self.keep(~unwanted, reason)
            if not len(self.rows):
                raise Question(_("No row of the table can be used. {reason}").format(reason=reason), field="cells")
        return ~unwanted

    def keep(self, wanted: Flags, reason: str) -> None:
        """Leave out the other rows, which the user has asked for or a notice names."""
        self.leave_rows(self.rows[~wanted], reason)
        self.rows = self.rows[wanted]

    def leave_rows(self, rows: Indices, reason: str) -> None:
        self.rows_left_out.append(rows)
        self.regions += rows_left_out(rows, self.table.used[0], self.table.used[-1], reason)

    def leave_columns(self, columns: Iterable[int], reason: str, code: str | None = "column-ignored") -> None:
        """`reason` becomes a notice, unless `code` is None because the user has asked for this."""
        top, bottom = int(self.table.below[0]), int(self.table.below[-1])
        for column in columns:
            self.taken.add(column)
            self.columns_left_out.add(column)
            self.regions.append(LeftOut("ignored", top, column, bottom, column, reason))
            if code:
                self.note(code, "{text}", text=reason)

    def numbers(self, cells: Cells) -> Floats:
        """NaN for a blank or NA. Anything else that is not a number is refused by its address."""
        point, comma = np.empty((2, len(cells.values)))
        for start in range(0, len(cells.values), _VALUES_AT_ONCE):
            part = slice(start, start + _VALUES_AT_ONCE)
            point[part], comma[part] = np.array(list(map(readings, cells.values[part])), dtype=float).T
            self.progress(0)
        no_point, no_comma = np.isnan(point), np.isnan(comma)
        if self.options.decimal:
            values = point if self.options.decimal == "point" else comma
        else:
            proved: set[Decimal] = {"point"} if (no_comma & ~no_point).any() else set()
            proved |= {"comma"} if (no_point & ~no_comma).any() else set()
            doubtful = (point != comma) & ~no_point & ~no_comma
            prefer_comma = self._decimal_mark(cells, proved, doubtful) == "comma"
            values = np.where(no_point | (prefer_comma & ~no_comma), comma, point)
        wrong = np.isnan(values)
        wrong[wrong] = [not is_missing(cells.values[code]) for code in np.flatnonzero(wrong).tolist()]
        cells.refuse(
            wrong[cells.codes], _("Cell {address} holds “{text}”, which is not a number. Correct or clear it.")
        )
        lettered = (value for value in cells.values if isinstance(value, str) and value.endswith(("m", "M")))
        self._suffixes |= {split_suffix(value)[1] for value in lettered}
        return values[cells.codes]

    def _decimal_mark(self, cells: Cells, proved: set[Decimal], doubtful: Flags) -> Decimal | None:
        if len(proved) == 2 or (proved and self.found.get("decimal", next(iter(proved))) not in proved):
            self.note("decimal-mixed", _("Both points and commas are used as decimal marks; both were read as such."))
            self.found["decimal"] = None
        elif proved:
            self.found["decimal"] = next(iter(proved))
        if not doubtful.any():
            return None
        proved = proved or marks_proved(map(readings, self.sheet.some_texts))
        example = display(cells.values[int(doubtful.argmax())])
        if not proved and "." in example and self.sheet.separator in ("comma", "space"):
            message = _("The point in numbers such as {text} was read as a decimal mark.")
            if "decimal" not in self.found:
                self.note("decimal-assumed", message, text=example, advice=_("If not, set decimal to comma."))
            proved = {"point"}
        if len(proved) == 1:
            self.found.setdefault("decimal", next(iter(proved)))
            return next(iter(proved))
        message = _("The mark in “{text}” ({address}) may be for decimals or thousands. Set decimal to point or comma.")
        raise ask_about(cells, cells.first_with(int(doubtful.argmax())), message, "decimal", ("point", "comma"))

    def counts(self, cells: Cells, *, zero_if_missing: bool = True) -> Floats:
        """A blank is zero. Without `zero_if_missing`, the caller makes something else of it, and says so."""
        refuse_uncountable(cells)
        counts = self.numbers(cells)
        cells.refuse(counts < 0, _("Cell {address} holds “{text}”, but a count cannot be negative."))
        if MINUS_NINE in cells.values and self._has_one_minus_nine():
            row, column = cells.place(cells.first_with(cells.values.index(MINUS_NINE)))
            message = _("Cell {address} holds “{text}”, but a count cannot be negative. Correct it, or set missing.")
            raise self.sheet.column(column, np.array([row])).error(0, message)
        if zero_if_missing and any(
            is_missing(value) and any(c.isalpha() or c == "?" for c in display(value)) for value in cells.values
        ):
            self.note("missing-counts", _("Counts marked as not available were taken as zero."))
        return np.nan_to_num(counts)

    def _has_one_minus_nine(self) -> bool:
        """Used once in a table, it may as well be a slip for 9."""
        columns = (self.sheet.column(column, self.table.below) for column in self.table.used)
        return sum(int(cells.spread(list(map(is_minus_nine, cells.values))).sum()) for cells in columns) == 1

    def length_details(self, *headers: str) -> dict[str, Any]:
        """The unit and kind of length: from the options, else the lengths' headers, else the titles and notes."""
        for column in self.table.candidates("unit"):
            self.mark(column, "groups")
            named = [display(value) for value in self.cells(column).values]
            self._suffixes |= {self.converted_to} if self.converted_to else set(filter(None, map(unit_in, named)))
            headers += tuple(f"({text})" for text in named if names_other_unit(f"({text})"))
        if self.converted_to:
            headers = tuple(re.sub(r"(?i)(?<![a-z])[cm]m\b", "", header) for header in headers)
        if {"mm", "cm"} <= self._suffixes:
            raise Question(_("Some lengths are in mm and some in cm. Convert them to one unit."), field="length_column")
        header = " ".join((*headers, *self._suffixes))
        unit = self.options.unit or unit_in(header)
        if self.options.unit and unit_in(header) not in (None, unit):
            message = _("The file says {stated}, but the lengths were taken to be in {unit}, without conversion.")
            self.note("unit-overridden", message, stated=unit_in(header), unit=unit)
        around = self._surrounding_texts()
        if any(map(names_other_unit, headers)):
            message = _("The lengths are in neither mm nor cm, and were not converted.")
            self.note("unit-unknown", message, advice=_("Convert them in the file."))
        elif not unit and (unit := unit_in(" ; ".join(around))):
            source = next((text for text in around if unit_in(text)), unit)
            self.note("unit-assumed", _("The unit, {unit}, was taken from “{text}”."), unit=unit, text=source[:80])
        length_type = self.options.length_type or length_type_in(header) or length_type_in(" ; ".join(around))
        self.found.update(unit=unit, length_type=length_type)
        return {"unit": unit, "length_type": length_type}

    def _surrounding_texts(self) -> list[str]:
        table = self.table
        after = table.below[np.searchsorted(table.below, self.rows[-1], "right") :][:5]
        rows = [row for row in table.above[-10:].tolist() if row not in table.header_rows] + after.tolist()
        lines = ([self.sheet.text(row, column) for column in table.columns] for row in rows)
        return [" ".join(filter(None, line)) for line in lines if sum(map(bool, line)) <= 3]


def ask_about(cells: Cells, index: int, message: str, option: str, choices: tuple[str | bool, ...] = ()) -> Question:
    error = cells.error(index, message)
    question = Question(str(error), field=option, choices=choices)
    question.cell, question.address = error.cell, error.address
    return question
