"""The reader's options, values and messages, in the words of the dialog."""

import re
from typing import Any

from fisatpy._base import N_, _, current_language
from fisatpy.io._internal import EVERY_GROUP, GROUPS, LAYOUT_NAMES, NO_COLUMN

from .choices import OPTIONS, SPLIT, WHERE

FIXED_VALUES: dict[str, dict[Any, str]] = {
    "layout": dict(LAYOUT_NAMES),
    "unit": {"mm": N_("mm"), "cm": N_("cm")},
    "length_type": {
        "total": N_("Total"),
        "fork": N_("Fork"),
        "standard": N_("Standard"),
        "carapace": N_("Carapace"),
        "other": N_("Other"),
    },
    "day_first": {True: N_("Day, then month"), False: N_("Month, then day")},
    "exact_dates": {False: N_("Whole months"), True: N_("Exact days")},
    "decimal": {"point": N_("Point (1.5)"), "comma": N_("Comma (1,5)")},
    "class_label": {"mid": N_("Mid-lengths"), "lower": N_("Lower limits"), "upper": N_("Upper limits")},
    "pool": {
        "month": N_("Month"),
        "quarter": N_("Quarter"),
        "year": N_("Year"),
        "month-of-year": N_("Month, all years together"),
    },
    "time_unit": {"years": N_("Years"), "months": N_("Months"), "weeks": N_("Weeks"), "days": N_("Days")},
    "climate_variable": {"temperature": N_("Temperature"), "rainfall": N_("Rainfall")},
    "separator": {
        "comma": N_("Comma"),
        "semicolon": N_("Semicolon"),
        "tab": N_("Tab"),
        "bar": N_("Vertical bar"),
        "space": N_("Space"),
        "none": N_("None (one column)"),
    },
    "encoding": {
        "utf-8": "UTF-8",
        "utf-16": "UTF-16",
        "cp1252": N_("Western, Windows"),
        "mac_roman": N_("Western, Mac"),
        "cp850": N_("Western, DOS"),
        "cp1250": N_("Central European"),
        "cp1251": N_("Cyrillic"),
        "cp1253": N_("Greek"),
        "cp1254": N_("Turkish"),
        "cp1256": N_("Arabic"),
        "cp874": N_("Thai"),
        "gb18030": N_("Chinese"),
        "cp932": N_("Japanese"),
    },
}
_LABELS = {"day_first": N_("Date order"), "class_label": N_("Class labels"), "where": N_("Filter or split")}
_EVERY = {"sheet": N_("All sheets"), "catch_column": N_("All added up")}
_WHERE_EXAMPLE = re.compile(r" \(“[^”]*=[^”]*”\)(?=\.$)")
_GROUP_VALUES = {EVERY_GROUP: N_("All together"), SPLIT: N_("One dataset for each"), "?": N_("Not recorded")}
_NAME = "|".join(sorted(OPTIONS, key=len, reverse=True))
_ADVICE_WORDS = {"en": ("[Ss]et", "to", "or", "applies"), "pt_BR": ("[Dd]efina", "como", "ou", "só")}
"""How each language says "Set OPTION or OPTION to VALUE", and the word after an option that starts a sentence."""


def _advice() -> re.Pattern[str]:
    verb, to, either, applies = _ADVICE_WORDS[current_language()]
    # Quoted text comes from the file, so it is matched only to be passed over.
    return re.compile(
        rf"“[^”]*”|(?P<verb>\b{verb} |^(?=\w+ {applies}))(?P<names>(?:{_NAME})\b(?:(?:, | {either} )(?:{_NAME})\b)*)"
        rf"(?P<values> {to}\b:? (?:(?!{verb} )[^.“])*)?"
    )


def option_label(option: str) -> str:
    if option.startswith(WHERE):
        return caption("", option.removeprefix(WHERE))[:24]
    return _(_LABELS.get(option, OPTIONS[option]["label"]))


def caption(option: str, value: Any) -> str:
    if value in FIXED_VALUES.get(option, ()):
        return _(FIXED_VALUES[option][value])
    if value == EVERY_GROUP and option in _EVERY:
        return _(_EVERY[option])
    if (option in GROUPS or option.startswith(WHERE)) and value in _GROUP_VALUES:
        return _(_GROUP_VALUES[value])
    if option.endswith("_column") and value == NO_COLUMN:
        return _("No such column")
    text = f"{value:g}" if isinstance(value, float) else " ".join(str(value).split())
    return text if len(text) <= 60 else text[:60] + "…"


def in_plain_words(message: str) -> str:
    """The reader's "Set class_label to lower" becomes "Set “Class labels” to “Lower limits”"."""
    return _advice().sub(_relabelled, _WHERE_EXAMPLE.sub("", message))


def options_named(message: str) -> set[str]:
    return {name for advice in _advice().finditer(message) for name in re.findall(_NAME, advice["names"] or "")}


def without_list_of_answers(message: str, option: str) -> str:
    """For a question whose answers stand beside it as buttons."""
    verb, to, either, _applies = _ADVICE_WORDS[current_language()]
    answers = rf"(?<=[.?]) {verb} {option} {to} (?:[\w ,]+: .*|[\w, -]+ {either} [\w-]+\.)$"
    return re.sub(answers, "", message, flags=re.DOTALL)


def _relabelled(advice: re.Match[str]) -> str:
    if not (names := advice["names"]):
        return advice[0]
    spellings = {str(value).lower(): _(text) for value, text in FIXED_VALUES.get(names, {}).items()}
    spellings |= {EVERY_GROUP: _(_EVERY[names])} if names in _EVERY else {}
    values = advice["values"] or ""
    if names.endswith("_column"):
        values = re.sub(rf"^( \w+ ){NO_COLUMN}\b", lambda found: f"{found[1]}“{caption(names, NO_COLUMN)}”", values)
    values = re.sub(r"[\w-]+", lambda word: f"“{spellings[word[0]]}”" if word[0] in spellings else word[0], values)
    return advice["verb"] + re.sub(rf"\b({_NAME})\b", lambda name: f"“{option_label(name[0])}”", names) + values
