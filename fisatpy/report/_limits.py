"""What a value's limits are called, where they are no 95% interval."""

from typing import TYPE_CHECKING

from .._i18n import N_, _

if TYPE_CHECKING:
    from ._report import Value

REGRESSION, SAMPLING, RESAMPLING, CMSY = "regression", "sampling", "resampling", "cmsy"
LBB = "lbb"
VIABLE, POSTERIOR = "viable-runs", "posterior"
_NAMES = {
    POSTERIOR: N_("posterior range"),
    VIABLE: N_("spread of viable runs"),
    REGRESSION: N_("regression error only"),
    SAMPLING: N_("sampling error only"),
    RESAMPLING: N_("resampling spread"),
    CMSY: N_("CMSY range"),
    LBB: N_("LBB range"),
}


def kind_name(kind: str) -> str:
    return _(_NAMES[kind]) if kind in _NAMES else kind


def limits_name(value: "Value") -> str:
    """Blank for a 95% interval, and for a value without limits."""
    return kind_name(value.limits) if (value.low, value.high) != (None, None) else ""


def trusted_limits(value: "Value") -> tuple[float | None, float | None]:
    """The limits that may stand for the value's whole uncertainty."""
    return (None, None) if value.limits else (value.low, value.high)
