"""What the pages that pool samples share: the two sets of limits of Z, and the remedies for equal samples."""

from collections.abc import Iterable

from fisatpy._base import Notice, _
from fisatpy.analyses._framework import PER_YEAR, Action, Column, Context, Value, stock_value
from fisatpy.methods.mortality._internal import EQUAL_SAMPLES
from fisatpy.report._internal import REGRESSION

OVERALL = "z_overall"
_LIKELIHOOD = "growth-likelihood"


def z_values(
    z: float, se: float, classic: tuple[float, float], overall: tuple[float, float], label: str = "Z"
) -> list[Value]:
    """`z` keeps the limits that other programs print. The headline and the stock take the 95% interval."""
    name = _("{value}, classic limits").format(value=label)
    return [
        Value("z", name, z, PER_YEAR, low=classic[0], high=classic[1], se=se, limits=REGRESSION, minor=True),
        stock_value("z", z, name=OVERALL, label=label, low=overall[0], high=overall[1]),
    ]


def limit_columns(classic: Iterable[Iterable[float | None]], overall: Iterable[Iterable[float | None]]) -> list[Column]:
    """Each argument holds the lower limits, then the upper."""
    names = {
        f"{OVERALL}_low": _("95% low"),
        f"{OVERALL}_high": _("95% high"),
        "z_low": _("Regression low"),
        "z_high": _("Regression high"),
    }
    columns = zip(names.items(), (*overall, *classic), strict=True)
    return [Column(name, label, list(cells), PER_YEAR) for (name, label), cells in columns]


def raising_remedy(notices: Iterable[Notice]) -> list[Action]:
    is_needed = any(notice.code == EQUAL_SAMPLES for notice in notices)
    return [Action(_("Raise to catch"), analysis="raise-samples", answers=[EQUAL_SAMPLES])] if is_needed else []


def pooling_remedies(notices: Iterable[Notice], context: Context, **growth: float | None) -> list[Action]:
    """The likelihood holds the `growth` that the user typed. One that was fitted to these lengths, it fits afresh."""
    if not (raising := raising_remedy(notices)):
        return []
    estimates = context.entry.stock.estimates
    typed = {
        name: value
        for name, value in growth.items()
        if value and not (name in estimates and estimates[name].source and estimates[name].value == value)
    }
    changes = {**typed, "hold_typed": True} if typed else {}
    return [Action(_("Z by likelihood"), changes, analysis=_LIKELIHOOD, answers=[EQUAL_SAMPLES]), *raising]
