"""The units and kinds of length that a header or a title names."""

import re
from functools import lru_cache
from typing import TypeVar

from fisatpy.data import LengthType, LengthUnit

from .spelling import fold_text, header_words, plain

T = TypeVar("T")
_UNIT = re.compile(r"[cm]m|k?g|m?t|tonnes|n|no\.?|ind\.?|years|yrs?|anos|months|meses|days|dias|[°o] ?c|[-–—]+")
_LENGTH_TYPES: dict[LengthType, str] = {
    "carapace": r"cl|cc|lcef|carapace|carapaca|caparazon|cefalotorax|cephalothorax|cephalothoracique"
    r"|panjang karapas",
    "other": r"another measure|outra medida",
    "fork": r"fl|cf|cz|lf|lh|fork|furcal|horquilla|fourche|cagak",
    "standard": r"sl|cp|ls|standard length|(comprimento|comp) padrao|estandar|longueur standard|panjang (baku|standar)",
    "total": r"tl|ct|lt|total length|length total"
    r"|(comprimento|comp|longitud|talla|largo|longueur|taille|panjang) totale?",
}
_BARE_LENGTH_TYPES: dict[LengthType, str] = {
    "total": r"^totale?$",
    "standard": r"^(standard|padrao)$",
    "other": r"^(other|outr[oa]|otr[oa]|autre)$",
}
_UNITS: dict[LengthUnit, str] = {"mm": r"mm|mil+imet\w+", "cm": r"cms?|centimet\w+"}
_WEIGHT_UNITS = {"kg": r"kgs?|[kq]u?ilo\w*", "g": r"g|gr|gram\w*"}
_TIME_UNITS = {
    "days": r"days?|dias?|jours?|dal|dph|hari",
    "weeks": r"weeks?|semanas|semaines|minggu",
    "months": r"months?|meses|mois|bulan",
    "years": r"years?|yrs?|y|anos?|ans|annees?|tahun",
}


def is_unit(text: str) -> bool:
    """For a cell in a row of units, where a dash stands for none."""
    return bool(_UNIT.fullmatch(plain(text).strip("()[]")))


def _only_one_named(text: str, patterns: dict[T, str]) -> T | None:
    named = [name for name, pattern in patterns.items() if re.search(rf"\b({pattern})\b", header_words(text))]
    return named[0] if len(named) == 1 else None


@lru_cache(maxsize=4096)
def unit_in(text: str) -> LengthUnit | None:
    # Neither a date format nor a mesh size tells the unit of the lengths.
    text = re.sub(r"(?i)dd.mm|mm.(dd|yy|aa)|(yy|aa).mm|(mesh|malha|malla|maille)\D{0,12}[\d.,]+ ?[mc]m", "", text)
    return _only_one_named(text, _UNITS)


def names_other_unit(header: str) -> bool:
    return bool(re.search(r"(?i)[(\[_]\s*(m|in|inch\w*|[µμu]m|met[er]+s|metros)\s*([)\]]|$)|\binches\b", header))


def length_type_in(text: str) -> LengthType | None:
    kind = _only_one_named(text, _LENGTH_TYPES)
    is_width = re.search(r"\b(width|largura|anch(o|ura)|largeur|lebar)\b", header_words(text))
    return None if kind == "carapace" and is_width else kind


def length_type_named(text: str) -> LengthType | None:
    """For a cell in a column of kinds of length, where one word is enough."""
    return _only_one_named(text, _BARE_LENGTH_TYPES) or length_type_in(text)


def catch_unit_in(text: str) -> str | None:
    unit = _only_one_named(text, {"kg": _WEIGHT_UNITS["kg"], "t": r"t|tons?|tonnes?|toneladas?"})
    if re.search(r"\d|\b(mil\w*|thousands?)\b", fold_text(text)):  # a multiple, which may be of any size
        return (
            "1000 t" if unit == "t" and re.search(r"(?<![\d.,] )\b(1000|mil|thousands?)\W+t", fold_text(text)) else None
        )
    return unit


def weight_unit_in(text: str) -> str | None:
    return _only_one_named(text, _WEIGHT_UNITS)


def time_unit_in(text: str) -> str | None:
    return _only_one_named(text, _TIME_UNITS)
