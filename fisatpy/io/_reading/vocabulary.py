"""What labels mean: months, sexes, totals and missing values."""

import re

from .spelling import fold_text

_MONTHS = (
    "january janeiro enero janvier januari",
    "february fevereiro febrero fevrier februari pebruari",
    "march marco marzo mars maret",
    "april abril avril",
    "may maio mayo mai mei",
    "june junho junio juin juni",
    "july julho julio juillet juli",
    "august agosto aout agustus agt ags agst",
    "september setembro septiembre setiembre septembre",
    "october outubro octubre octobre oktober",
    "november novembro noviembre novembre nopember",
    "december dezembro diciembre decembre desember",
)
MONTH_NUMBERS = {
    name[:size]: number
    for number, names in enumerate(_MONTHS, 1)
    for name in names.split()
    for size in range(4 if name.startswith("jui") else 3, len(name) + 1)
}
_SUMMARY = re.compile(
    r"((grand|sub) ?)?(totals?|totais|totales|totaux|tot|sum|soma|suma|somme|mean|average|media|promedio|moyenne|all"
    r"|todos|sample size|rata rata|rerata)\b.*|n|sd|min|max|%.*|percent\w*|porcent\w*|pourcent\w*|.* total"
)
_MISSING = frozenset(
    {"", "na", "n/a", "n.a.", "n.a", "nan", "null", "none", "nd", "n.d.", "n/d", "s/d", "s/i", "#n/a", "#n/d", "?"}
    | {"-", "--", "---", "–", "—", ".", "..", "...", "…", "<na>", "missing"}
)
_SEXES = {
    "F": re.compile(r"f|h|fem|females?|femeas?|femelles?|hembras?|feminino|betina|♀"),
    "M": re.compile(r"m|males?|machos?|masculino|jantan|♂"),
}
_UNSEXED = re.compile(r"i|u|j|ind|indet\w*|unsexed|undetermined|unknown|juven\w*|im+atur\w*")


def is_summary(text: str) -> bool:
    return bool(_SUMMARY.fullmatch(fold_text(text))) or text in ("Σ", "∑")


def is_missing(cell: object) -> bool:
    return isinstance(cell, str) and cell.lower() in _MISSING


def sex_named(text: str) -> str | None:
    """F or M for any spelling of them; the text itself for unsexed animals."""
    words = fold_text(text)
    known = next((sex for sex, pattern in _SEXES.items() if pattern.fullmatch(words)), None)
    return known or (text if _UNSEXED.fullmatch(words) else None)
