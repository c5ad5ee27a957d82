"""The options that give a carapace-to-total equation, and those kept for single species."""

import json
from dataclasses import dataclass
from typing import Literal

from fisatpy._base import N_, InputError, _, format_number
from fisatpy.analyses._framework import Action, Known, option
from fisatpy.data import LengthUnit, convert_length
from fisatpy.methods.per_recruit import LengthEquation
from fisatpy.methods.per_recruit._internal import carapace_rows

_SECTION = N_("Carapace (CL) to total length (TL)")


def _has_carapace(known: Known) -> bool:
    return bool(carapace_rows(known.data).any())


def _species(known: Known) -> dict[str, str]:
    return {name: name for name in sorted(set(known.data.texts("species"))) if name}


@dataclass(frozen=True, kw_only=True)
class EquationOptions:
    only_species: str | None = option(
        N_("Species"),
        N_("The species that this equation is for. Keep the equation to go on to the next species."),
        choices=_species,
        blank=N_("All"),
        section=_SECTION,
        when=lambda known: _has_carapace(known) and _species(known),
    )
    form: Literal["linear", "power"] = option(
        N_("Equation"),
        N_("The form of the published equation."),
        choices={"linear": "y = a + b x", "power": "y = a x^b"},
        default="linear",
        section=_SECTION,
        when=_has_carapace,
    )
    gives: Literal["total", "carapace"] = option(
        N_("It gives"),
        N_("The length on the left of the equation. One that gives carapace length is solved for total length."),
        choices={"total": N_("TL from CL"), "carapace": N_("CL from TL")},
        default="total",
        section=_SECTION,
        when=_has_carapace,
    )
    constant: float | None = option(
        "a", N_("The intercept of the line, or the factor of the power curve."), section=_SECTION, when=_has_carapace
    )
    slope: float | None = option(
        "b", N_("The slope of the line, or the exponent."), above=0, section=_SECTION, when=_has_carapace
    )
    equation_unit: Literal["mm", "cm"] | None = option(
        N_("Its unit"),
        N_("The unit of both lengths in the equation."),
        blank=N_("As the table"),
        section=_SECTION,
        when=_has_carapace,
    )
    kept: tuple[str, ...] = option(N_("Kept equations"), N_("Those of single species."), default=(), hidden=True)


def _typed(options: EquationOptions) -> list[str]:
    """The equation in the form, if complete, as it is kept."""
    terms = {"a": options.constant, "b": options.slope, "form": options.form, "gives": options.gives}
    return [] if None in terms.values() else [json.dumps([options.only_species, options.equation_unit, terms])]


def equations(options: EquationOptions, unit: LengthUnit) -> dict[str | None, LengthEquation]:
    """By species. None, for all the others, comes last."""
    try:
        return {
            species: LengthEquation(**terms, scale=convert_length(1, unit, own_unit or unit))
            for species, own_unit, terms in map(json.loads, [*options.kept, *_typed(options)])
        }
    except InputError:
        raise
    except (KeyError, TypeError, ValueError) as error:
        raise InputError(_("The kept equations cannot be read. Reset the options."), field="kept") from error


def equation_actions(options: EquationOptions) -> list[Action]:
    actions = [Action(_("Forget equations"), {"kept": None})] if options.kept else []
    if options.only_species and (typed := _typed(options)):
        cleared = dict.fromkeys(["only_species", "constant", "slope"])
        actions.append(Action(_("Keep equation"), {"kept": (*options.kept, *typed), **cleared}))
    return actions


def equation_text(equation: LengthEquation) -> str:
    y, x = (_("TL"), _("CL")) if equation.gives == "total" else (_("CL"), _("TL"))
    a, b = format_number(equation.a, 6), format_number(equation.b, 6)
    return f"{y} = {a} + {b} {x}" if equation.form == "linear" else f"{y} = {a} {x}^{b}"
