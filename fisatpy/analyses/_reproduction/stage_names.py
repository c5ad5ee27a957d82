"""What the names of maturity stages suggest, in English, Portuguese, Spanish and French."""

import re
from collections.abc import Sequence

from fisatpy.io._internal import fold_text

_ROMAN = {numeral: number for number, numeral in enumerate(["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"], 1)}
_PREFIX = re.compile(r"^(stage|estadio|estagio|stade|fase|phase) ")
_CODE = re.compile(rf"^({'|'.join(_ROMAN)}|\d+|[a-f]) (?=\w{{3}})")

_IMMATURE = re.compile(
    r"\b(im+at\w*|imm|inmadur\w*|imadur\w*|juv\w*|jove[mn]s?|virgin|virge[mn]|vierge|(not|nao|non?) ma[td]ur\w*)\b"
)
_RIPENING = re.compile(r"\b(maturing|maturacao|maduracion|maturation|developing|desenvolvimento|desarrollo)\b")
_NO = re.compile(r"no|n|nao|non|false|falso|faux")
_FIRST_OF_A_SCALE = re.compile(r"([fm] ?)?(i ?[ab]?|1( [ab])?)|a|j|im")
_SPAWNING = re.compile(
    r"ripe|running|ripe (and )?running|running ripe|(actively )?spawning( capable)?|hydrated|gravid[ao]?|berried"
    r"|ovigerous|ovigeras?|ovadas?|(em |en )?desov[ae]|desovando|desovante"
    r"|apt[oa] a desova\w*|hidratad[oa]|(en )?(ponte|puesta)"
)
_RIPE = re.compile(r"madur[oa]s?|matur[oa]s?")
_UNKNOWN = re.compile(r"u|ind|indet\w*|unk\w*|undet\w*|unstaged|desconhecid[oa]|desconocid[oa]|abnormal|anormal|ni")


def _code(stage: str) -> str:
    return _PREFIX.sub("", fold_text(stage))


def _name(stage: str) -> str:
    """Without its number, as in “III - Ripe”."""
    return _CODE.sub("", _code(stage))


def in_order(stages: Sequence[str]) -> list[str]:
    """Numbered stages by their numbers; of the others, those that sound immature come first."""

    def place(stage: str) -> tuple[float, bool, str]:
        first = _code(stage).partition(" ")[0]
        number = int(first) if first.isdecimal() else _ROMAN.get(first, float("inf"))
        return number, not _IMMATURE.search(fold_text(stage)), fold_text(stage)

    return sorted(stages, key=place)


def likely_immature(stages: Sequence[str]) -> tuple[str, ...]:
    """Those named so; else the no of a yes or no; else the first stage of a scale."""
    codes = {stage: _code(stage) for stage in stages}
    named = [stage for stage, code in codes.items() if _IMMATURE.search(code) and not _RIPENING.search(code)]
    denied = [stage for stage, code in codes.items() if _NO.fullmatch(code)]
    zero = [stage for stage, code in codes.items() if code == "0"]
    if set(codes.values()) <= {"0", "1"}:
        return tuple(zero)
    first = [stage for stage, code in codes.items() if _FIRST_OF_A_SCALE.fullmatch(code)]
    if "j" in codes.values():  # A is then the adults
        first = [stage for stage in first if codes[stage] != "a"]
    return tuple(named or denied or zero + first)


def likely_spawning(stages: Sequence[str]) -> tuple[str, ...]:
    """Numbers suggest nothing, since scales differ. "Maduro" means ripe only where there are other adult stages."""
    named = [stage for stage in stages if _SPAWNING.fullmatch(_name(stage))]
    ripe = [stage for stage in stages if _RIPE.fullmatch(_name(stage))] if len(stages) > 2 else []
    return tuple(named or ripe)


def likely_unknown(stages: Sequence[str]) -> tuple[str, ...]:
    return tuple(stage for stage in stages if _UNKNOWN.fullmatch(_name(stage)))
