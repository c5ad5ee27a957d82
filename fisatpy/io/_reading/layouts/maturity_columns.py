"""Which columns tell maturity: stages, gonad weights, and the numbers examined and mature."""

import re

from fisatpy.io._reading.numbers import rough_number
from fisatpy.io._reading.sheet import display
from fisatpy.io._reading.spelling import fold_text
from fisatpy.io._reading.table import Table
from fisatpy.io._reading.unit_words import weight_unit_in

from .counts import count_columns
from .selection_lengths import header_text

_NUMBER_OF = r"((n|no|nb|num|number|numero|nombre|total)( (of|de))? )?"
_SHARE = r"(%|percent\w*|pct|porcent\w*|pourcent\w*|prop\w*|p|share|fraction|fracao)"
_MATURE = r"matures?|madur[oa]s?|matur[oa]s?|adults|adult[oa]s"
_HEADERS = {
    "mature": re.compile(rf"{_NUMBER_OF}({_MATURE})( n)?|n ?mat(ure)?"),
    "share": re.compile(rf"{_SHARE}( (of|de))? ({_MATURE})|({_MATURE}) {_SHARE}"),
    "immature": re.compile(rf"{_NUMBER_OF}(im+atur\w+|inmadur[oa]s|juveniles|juvenis|jovens)( n)?|n ?imm(ature)?"),
    "examined": re.compile(
        rf"{_NUMBER_OF}(examin\w+|analisad[oa]s|analizad[oa]s|staged|dissected)( n)?|(n )?total( n)?"
    ),
    "stage": re.compile(rf"(is )?({_MATURE})( .*)?|mat( code)?|emg|eg|maturation|gonads?|gonadas?"),
    "gonad_weight": re.compile(r"(gonads?|gonadas?|gonades?|ovary|ovaries|ovarios?) (mg|g|kg)"),
}
_OTHER_STAGES = re.compile(
    r"\b(mou?lt\w*|muda|stomach|fullness|replecao|estomago|fat|gordura|larva\w*|eggs?|tide|river)\b"
)
_MOST_STAGES = 15  # among the first rows


def _headed(table: Table, part: str) -> list[int]:
    named = (column for column in table.used if _HEADERS[part].fullmatch(fold_text(header_text(table, column))))
    return [column for column in named if column not in table.claimed and table.first_cells(column)]


def _numbers_headed(table: Table, part: str) -> list[int]:
    return [column for column in _headed(table, part) if table.is_numeric(column)]


def stage_columns(table: Table) -> list[int]:
    if table.options.stage_column is not None:
        return table.candidates("stage")

    def holds_stages(column: int) -> bool:
        cells = table.first_cells(column)
        is_measured = any((rough_number(cell) or 0) % 1 > 0 for cell in cells) and not table.roles[column]
        return len(set(map(display, cells))) <= _MOST_STAGES and not is_measured

    named = dict.fromkeys([*table.candidates("stage"), *_headed(table, "stage")])
    others = [*gonad_columns(table), *_headed(table, "share")]
    return [
        column
        for column in named
        if column not in others
        and holds_stages(column)
        and not _OTHER_STAGES.search(fold_text(table.full_header(column)))
    ]


def gonad_columns(table: Table) -> list[int]:
    bare = _numbers_headed(table, "gonad_weight") if table.options.gonad_weight_column is None else []
    return list(dict.fromkeys([*table.numeric_candidates("gonad_weight"), *bare]))


def gonad_unit_in(header: str) -> str | None:
    return "mg" if "mg" in fold_text(header).split() else weight_unit_in(header)


def mature_columns(table: Table) -> list[int]:
    """Of numbers, or else of shares."""
    if table.options.mature_column is not None:
        return table.candidates("mature")
    return _numbers_headed(table, "mature") or _numbers_headed(table, "share")


def is_share(table: Table, column: int) -> bool:
    return bool(_HEADERS["share"].fullmatch(fold_text(header_text(table, column))))


def immature_columns(table: Table) -> list[int]:
    return _numbers_headed(table, "immature")


def examined_columns(table: Table) -> list[int]:
    if table.options.examined_column is not None:
        return table.candidates("examined")
    return _numbers_headed(table, "examined") or ([] if immature_columns(table) else count_columns(table))


def counts_the_mature(table: Table) -> bool:
    """Beside a plain count, a column of 0 and 1 says whether that row's animals are mature, not how many are."""
    mature = mature_columns(table)
    if not mature or not (examined_columns(table) or immature_columns(table)):
        return False
    named = [
        column for column in _numbers_headed(table, "examined") if fold_text(header_text(table, column)) != "total"
    ]
    if table.options.mature_column or table.options.examined_column or named or immature_columns(table):
        return True
    values = table.cells(mature[0], table.below).values
    return is_share(table, mature[0]) or any((rough_number(value) or 0) > 1 for value in values)
