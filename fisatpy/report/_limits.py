"""What a value's limits are called, where they are no 95% interval."""

from fisatpy._base import N_, _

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


def limits_kind_name(kind: str) -> str:
    return _(_NAMES[kind]) if kind in _NAMES else kind
