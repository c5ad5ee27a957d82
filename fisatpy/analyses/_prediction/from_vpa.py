"""The length VPA that the user set up, as the start of a prediction."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np

from fisatpy._base import N_, InputError, Notice, _, format_number
from fisatpy.analyses._cohorts import LengthCohorts
from fisatpy.analyses._framework import ADVANCED, Action, Context, Known, Report
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods.cohorts import LengthVPA, length_vpa
from fisatpy.methods.cohorts._internal import default_plus_group, raising_notices, weight_notices, yearly_catch_notices
from fisatpy.methods.mortality._internal import linf_notices
from fisatpy.methods.prediction import ThompsonBell, prices_by_class

from .fleets import VPA, Fleets, fleets_of
from .options import ALL_FLEETS, PredictionOptions
from .scenario import KG_PER_TONNE, Scenario

EXAMPLE_OPTIONS = {"price_limits": (25.0, 40.0), "prices": (2.0, 5.0, 8.0)}
_GRAMS_PER_TONNE = 1e6
_VPA_OPTIONS = {option.name: option for option in LengthCohorts().options}
_STOCK = N_("Stock")


def _set_in_vpa(known: Known, name: str) -> Any:
    return known.entry.settings.get(VPA, {}).get(name)


def _parameter(name: str) -> Any:
    """A stock parameter. One that was typed on the VPA's page holds here too, and leaves this form."""
    declared = replace(_VPA_OPTIONS[name], section=_STOCK, when=lambda known: _set_in_vpa(known, name) is None)
    return field(metadata={"option": declared})


def _parameter_value(known: Known, name: str) -> Any:
    typed = _set_in_vpa(known, name)
    return known[name] if typed is None else _VPA_OPTIONS[name].checked(typed, known)


def _setting(name: str) -> Any:
    """An option of the VPA, which follows that page unless it is set here."""
    declared = _VPA_OPTIONS[name]
    return field(metadata={"option": replace(declared, section=ADVANCED, suggest=lambda known: _followed(known, name))})


def _followed(known: Known, name: str) -> Any:
    declared = _VPA_OPTIONS[name]
    if (typed := _set_in_vpa(known, name)) is not None:
        return declared.checked(typed, known)
    if name == "plus_group":
        return default_plus_group(fleets_of(known).total, _parameter_value(known, "linf"))
    return declared.suggest(known) if declared.suggest else declared.default


@dataclass(frozen=True, kw_only=True)
class Options(PredictionOptions):
    linf: float = _parameter("linf")
    k: float = _parameter("k")
    m: float = _parameter("m")
    a: float | None = _parameter("a")
    b: float | None = _parameter("b")
    samples: tuple[int, ...] = _setting("samples")
    years: float = _setting("years")
    terminal_e: float = _setting("terminal_e")
    plus_group: float = _setting("plus_group")
    method: Literal["jones", "exact"] = _setting("method")


def _known(options: Options, context: Context) -> Known:
    return Known(context.entry, context.project, vars(options))


def has_weights(options: Options, context: Context) -> bool:
    return all(_parameter_value(_known(options, context), name) is not None for name in ("a", "b"))


def without_weights() -> Report:
    return Report(
        refusal=_(
            "Yield and biomass need a and b of W = a L^b, and this stock lacks them. "
            "Fit them on the Length-weight page, or type them here."
        ),
        actions=[Action(_("Go to Length-weight"), analysis="length-weight")],
    )


def actions() -> list[Action]:
    return [
        Action(_("Back to today"), dict.fromkeys(("factor", "new_lc", "new_spread"))),
        Action(_("Go to the VPA"), analysis=VPA),
    ]


def scenario(data: LengthFrequency, options: Options, context: Context) -> Scenario:
    known = _known(options, context)
    linf, k, m, a, b = (_parameter_value(known, name) for name in ("linf", "k", "m", "a", "b"))
    fleets = fleets_of(known)
    vpa = length_vpa(
        fleets.total,
        linf=linf,
        k=k,
        m=m,
        terminal_e=options.terminal_e,
        method=options.method,
        plus_group=options.plus_group,
        years=1,
    )
    edges, prices = np.append(vpa.lower, vpa.lower[-1] + data.class_width), None
    if options.prices or options.price_limits:
        prices = KG_PER_TONNE * prices_by_class(edges, options.price_limits, options.prices)
    model = ThompsonBell(
        edges=edges,
        f=vpa.f * _shares(fleets, vpa),
        m=m,
        linf=linf,
        k=k,
        recruits=vpa.recruits,
        a=a / _GRAMS_PER_TONNE,
        b=b,
        prices=prices,
        method=options.method,
    )
    fleet = None if options.fleet == ALL_FLEETS else fleets.keys.index(options.fleet)
    if fleet is not None and not model.f[fleet].any():
        raise InputError(_("This fleet catches nothing, so its effort makes no difference."), field="fleet")
    # Whether a catch was raised and covers a year is judged fleet by fleet, not on the undated sum.
    of_the_sum = {*raising_notices(fleets.total), *yearly_catch_notices(fleets.total, 1)}
    notices = [
        *linf_notices(fleets.total, linf),
        *weight_notices(a, b, linf, context.entry.unit),
        *fleets.notices,
        *(notice for notice in vpa.notices if notice not in of_the_sum),
    ]
    return Scenario(model, fleets.names, fleet, options, [_which_vpa(vpa, options, known), *notices])


def _shares(fleets: Fleets, vpa: LengthVPA) -> Floats:
    """Each fleet's share of the catch in each class of the VPA."""
    first = int(np.flatnonzero(fleets.total.pooled_counts)[0])
    catches = np.add.reduceat(fleets.catches, first + np.arange(len(vpa.f)), axis=1)
    return np.asarray(np.divide(catches, vpa.catch, out=np.zeros_like(catches), where=vpa.catch > 0))


def _which_vpa(vpa: LengthVPA, options: Options, known: Known) -> Notice:
    differing = [
        _(declared.label)
        for name, declared in _VPA_OPTIONS.items()
        if (used := getattr(options, name, None)) is not None
        and used != (known.entry.stock.get(name) if declared.stock else _followed(known, name))
    ]
    if options.fleets:
        message = _("From the VPA of all fleets together ({method}, terminal E {e}, plus group from {start:g}).")
    else:
        message = _("From the length VPA ({method}, terminal E {e}, plus group from {start:g}).")
    methods = _VPA_OPTIONS["method"].choices_for(known) or {}
    text = message.format(method=methods[options.method], e=format_number(options.terminal_e), start=vpa.lower[-1])
    if differing:
        message = _("{vpa} Set for this prediction only: {names}.")
        return Notice("vpa-differs", message.format(vpa=text, names=", ".join(differing)))
    return Notice("vpa-used", text)
