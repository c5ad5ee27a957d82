"""The options that the per-recruit pages share, and the model that they describe."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from fisatpy._base import N_, InputError, Notice, _
from fisatpy.analyses._framework import GRAMS, LENGTH, PER_YEAR, Context, Known, option, stock_option
from fisatpy.methods.cohorts._internal import weight_notices
from fisatpy.methods.mortality import exploitation
from fisatpy.methods.per_recruit import YieldPerRecruit
from fisatpy.methods.per_recruit._internal import age_at_length, ogive_spread
from fisatpy.project._internal import PARAMETERS

WEIGHT, SIZES, FISHERY = N_("Weight"), N_("Capture and maturity"), N_("Current fishery")
WEIGHT_SOURCES = {"length-weight": N_("a and b"), "typed": N_("A typed W∞")}


def selection_option(**details: Any) -> Any:
    return option(
        N_("Selection"),
        N_("A knife edge catches every animal from Lc up and none below. The ogive rises through Lc and L75."),
        choices={"knife-edge": N_("Knife-edge"), "ogive": N_("Ogive")},
        default="knife-edge",
        **details,
    )


def chosen(name: str, value: str) -> Callable[[Known], bool]:
    return lambda known: known[name] == value


def typed_on(page: str, known: Known, *names: str) -> bool:
    settings = known.entry.settings.get(page, {})
    return any(settings.get(name) is not None for name in names)


def weight_source_option(page: str, *, or_relative: bool) -> Any:
    def suggest(known: Known) -> str:
        winf, a = typed_on(page, known, "winf"), typed_on(page, known, "a")
        if winf and a:
            raise InputError(_("Both W∞ and a were typed. Choose which gives the weights."), field="weight_from")
        if winf:
            return "typed"
        return "length-weight" if a or known.entry.stock.get("a") or not or_relative else "relative"

    return option(
        N_("Weights from"),
        N_("W∞ is either a L∞^b or typed, never both. Without weights the yield can only be relative."),
        choices=WEIGHT_SOURCES | ({"relative": N_("None")} if or_relative else {}),
        suggest=suggest,
        section=WEIGHT,
    )


def winf_option() -> Any:
    when = chosen("weight_from", "typed")
    return option("W∞", N_("Asymptotic weight."), unit=GRAMS, above=0, at_most=1e12, when=when, section=WEIGHT)


def a_option() -> Any:
    return stock_option("a", when=chosen("weight_from", "length-weight"), section=WEIGHT)


def b_option() -> Any:
    # An a means nothing without the b that was fitted with it.
    return stock_option(
        "b", suggest=lambda known: None if known["weight_from"] == "length-weight" else 3.0, section=WEIGHT
    )


def lr_option(**details: Any) -> Any:
    explanation = N_("Length at recruitment, where the recruits are counted. Blank counts them at length zero.")
    return option("Lr", explanation, unit=LENGTH, at_least=0, blank=N_("zero"), section=SIZES, **details)


def f_option(*, required: bool) -> Any:
    def z_minus_m(known: Known) -> float | None:
        if known["z"] is None:
            return None
        rates = exploitation(known["z"], known["m"])
        if rates.f < 0 and required:
            raise InputError(_("M is above Z, which is impossible. Correct them, or type F."), field="f")
        return rates.f if rates.f >= 0 else None

    explanation = N_("Today's fishing mortality. By default Z - M.")
    return option("F", explanation, unit=PER_YEAR, at_least=0, at_most=100, suggest=z_minus_m, section=FISHERY)


@dataclass(frozen=True, kw_only=True)
class LengthInputs:
    """For pages that vary the length at first capture. Each declares its own `weight_from`."""

    linf: float = stock_option("linf")
    k: float = stock_option("k")
    m: float = stock_option("m")
    t0: float = stock_option("t0", default=0.0)
    z: float | None = stock_option("z", section=FISHERY)
    f: float = f_option(required=True)
    lc: float = stock_option("lc", section=SIZES)
    selection: str = selection_option(section=SIZES)
    l75: float = stock_option("l75", when=chosen("selection", "ogive"), section=SIZES)
    lr: float | None = lr_option()
    lm: float | None = stock_option("lm", section=SIZES)
    weight_from: str
    winf: float = winf_option()
    a: float = a_option()
    b: float = b_option()

    @property
    def weight_unit(self) -> str:
        return "" if self.weight_from == "relative" else GRAMS

    @property
    def yield_label(self) -> str:
        return _("Yield per recruit") if self.weight_unit else _("Relative yield per recruit")


def age_of(length: float, options: Any, field: str) -> float:
    if length >= options.linf:
        message = _("A length of {length:.4g} is never reached, because L∞ is {linf:.4g}. Check both units.")
        raise InputError(message.format(length=length, linf=options.linf), field=field)
    return float(age_at_length(length, linf=options.linf, k=options.k, t0=options.t0))


def asymptotic_weight(options: Any) -> float:
    if options.weight_from == "length-weight":
        return float(options.a * options.linf**options.b)
    return float(options.winf) if options.weight_from == "typed" else 1.0


def model_from_lengths(options: Any) -> YieldPerRecruit:
    return YieldPerRecruit(
        winf=asymptotic_weight(options),
        k=options.k,
        m=options.m,
        t0=options.t0,
        b=options.b,
        tc=age_of(options.lc, options, "lc"),
        tr=None if options.lr is None else age_of(options.lr, options, "lr"),
        tm=None if options.lm is None else age_of(options.lm, options, "lm"),
        spread=ogive_spread(linf=options.linf, lc=options.lc, l75=options.l75),
    )


def input_notices(page: str, options: Any, context: Context) -> list[Notice]:
    notices = _mixing_notices(page, options, context)
    if options.weight_from == "length-weight":
        notices += weight_notices(options.a, options.b, options.linf, context.entry.unit)
    return notices


def _mixing_notices(page: str, options: Any, context: Context) -> list[Notice]:
    """A typed W∞ or age often comes from another study than the stock's values, so say which of those join it."""
    known = Known(context.entry, context.project, {})
    borrowed = [
        _(parameter.label)
        for name, parameter in PARAMETERS.items()
        if getattr(options, name, None) is not None
        and context.entry.stock.get(name) is not None
        and not typed_on(page, known, name)
        and not (name == "z" and typed_on(page, known, "f"))
    ]
    typed = [label for name, label in (("winf", "W∞"), ("tc", "tc")) if getattr(options, name, None) is not None]
    if not (typed and borrowed):
        return []
    message = _("Typed here: {typed}. From the stock parameters: {borrowed}.")
    return [
        Notice(
            "typed-with-stock",
            message.format(typed=", ".join(typed), borrowed=", ".join(borrowed)),
            advice=_("Check that they describe the same stock."),
        )
    ]


def capture_notices(models: Sequence[YieldPerRecruit]) -> list[Notice]:
    """One notice, however many of the sizes lie below recruitment."""
    early = [model for model in models if model.captures_before_recruitment][:1]
    return [notice for model in early for notice in model.notices if notice.code == "capture-before-recruitment"]


def percent_change(new: Any, today: Any) -> float:
    return 100 * (float(new) / float(today) - 1) if today > 0 else float("nan")


def highest_f(m: float, f: float | None) -> float:
    """The end of an F axis."""
    return max(4 * m, 2 * (f or 0))
