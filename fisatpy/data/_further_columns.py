"""The further columns that the program itself adds to a catch series, and how any further column is named to people."""

from fisatpy._base import N_, _

FILLED, REPLACED = N_("Filled by model"), N_("Replaced by model")
"""They hold 1 in the years whose catch is an estimate. As columns, they follow the series into any file or edit."""

ESTIMATE_MARKS = (FILLED, REPLACED)
_IN_PORTUGUESE = {"Preenchida pelo modelo": FILLED, "Substituída pelo modelo": REPLACED}
_LABELS = {
    "sst_mean": N_("Mean temperature"),
    "sst_cv": N_("CV of temperature"),
    "sst_dry": N_("Dry-season temperature"),
    "sst_dry_range": N_("Range of dry-season temperature"),
    "sst_wet": N_("Wet-season temperature"),
    "sst_wet_range": N_("Range of wet-season temperature"),
    "rain_mean": N_("Mean rainfall"),
    "rain_cv": N_("CV of rainfall"),
    "rain_dry": N_("Dry-season rainfall"),
    "rain_dry_range": N_("Range of dry-season rainfall"),
    "rain_wet": N_("Wet-season rainfall"),
    "rain_wet_range": N_("Range of wet-season rainfall"),
    "effort": N_("Effort"),
    "catch_per_effort": N_("Catch per effort"),
    "year_squared": N_("Year squared"),
    "sin_year": N_("Sine of the year"),
    **{name: name for name in ESTIMATE_MARKS},
}


def column_label(name: str) -> str:
    """The program's own names in words; the user's without their underscores."""
    if name in _LABELS:
        return _(_LABELS[name])
    words = " ".join(name.replace("_", " ").split()) or name
    return words.capitalize() if "_" in name and name.islower() else words


def term_label(term: str) -> str:
    """Of a reconstruction's model, where a term may be the product of two columns."""
    return " × ".join(map(column_label, term.split("_x_", 1)))


def column_header(name: str) -> str:
    """For a file or a grid, from which `column_name` must get the name back."""
    return _(name) if name in ESTIMATE_MARKS else name


def column_name(header: str) -> str:
    return _IN_PORTUGUESE.get(header, header)
