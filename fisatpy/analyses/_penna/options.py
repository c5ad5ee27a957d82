"""The species, the gear and the timing, which a single run and a sweep share."""

from dataclasses import dataclass, fields
from typing import Any

from fisatpy._base import N_, _
from fisatpy.analyses._framework import PER_YEAR, YEARS, Action, option, seed_option
from fisatpy.methods.penna import PennaModel

CM = "cm"
MOST_STEPS = 10_000_000

_GEAR = N_("Gear")
_SPECIES = N_("Species (preset: pintado)")
_POPULATION = N_("Population and heredity")


def _trait(label: str, help: str, default: float, **details: Any) -> Any:
    return option(label, help, default=default, section=_SPECIES, **details)


@dataclass(frozen=True, kw_only=True)
class SharedOptions:
    upper_length: float | None = option(
        N_("Slot's upper length"),
        N_("Larger fish are protected: at this length half escape. Leave it blank for a minimum size alone."),
        unit=CM,
        above=0,
        blank=N_("no limit"),
        section=_GEAR,
    )
    selection_slope: float = option(
        N_("Selection slope"),
        N_("βs, the steepness of the selection curve, per cm."),
        above=0,
        default=PennaModel.selection_slope,
        section=_GEAR,
    )
    linf: float = _trait(N_("L∞"), N_("The asymptotic length."), PennaModel.linf, unit=CM, above=0)
    j0: float = _trait(N_("Age at length 0"), N_("j0, the t0 of the growth curve."), PennaModel.j0, unit=YEARS)
    beta: float = _trait(
        N_("Largest K"),
        N_("β, the K of a fish with all 64 phenotype bits set. The first fish have about half of it."),
        PennaModel.beta,
        unit=PER_YEAR,
        above=0,
    )
    alpha: float = _trait(
        N_("Maturity factor α"), N_("Half the fish mature at the length α K L∞."), PennaModel.alpha, above=0
    )
    maturity_slope: float = _trait(
        N_("Maturity slope"), N_("βm, the steepness of the maturity curve, per cm."), PennaModel.maturity_slope, above=0
    )
    weight_a: float = _trait(
        N_("Weight a (kg, cm)"),
        N_("a in W = a L^b, with W in kilograms and L in cm. Divide an a for grams by 1,000."),
        PennaModel.weight_a,
        above=0,
    )
    weight_b: float = _trait(N_("Weight b"), N_("b in W = a L^b."), PennaModel.weight_b, above=0)
    fecundity: float = _trait(
        N_("Young per kg"),
        N_("A mature fish has one young a year, and this many more for each kg gained since it matured."),
        PennaModel.fecundity,
        at_least=0,
    )
    capacity: int = option(
        N_("Carrying capacity"),
        N_("In each step a fish dies of crowding with the probability population / capacity."),
        at_least=10,
        default=PennaModel.capacity,
        section=_POPULATION,
    )
    initial: int = option(
        N_("Initial population"),
        N_("The number of fish in the first step. By default, a tenth of the capacity."),
        at_least=1,
        suggest=lambda known: known["capacity"] // 10,
        section=_POPULATION,
    )
    mutations: int = option(
        N_("Mutations at birth, M"),
        N_("The genotype bits set in each young, and the phenotype bits flipped when its growth mutates."),
        at_least=0,
        at_most=64,
        default=PennaModel.mutations,
        section=_POPULATION,
    )
    threshold: int = option(
        N_("Lethal mutations, T"),
        N_("A fish dies once this many harmful mutations are active. Runs are slower above 1."),
        at_least=1,
        at_most=64,
        default=PennaModel.threshold,
        section=_POPULATION,
    )
    seed: int = seed_option()

    def model(self, **fishery: Any) -> PennaModel:
        """From every option that is named like a parameter of the model, and `fishery`."""
        own = {field.name: getattr(self, field.name) for field in fields(PennaModel) if hasattr(self, field.name)}
        return PennaModel(**{**own, **fishery})

    def back_to_pintado(self) -> list[Action]:
        species = [field.name for field in fields(self) if field.metadata["option"].section == _SPECIES]
        if all(getattr(self, name) == getattr(PennaModel, name) for name in species):
            return []
        return [Action(_("Back to the pintado"), dict.fromkeys(species))]


def steps_option(**details: Any) -> Any:
    return option(N_("Steps"), N_("The length of a run. A step is a year."), at_least=1, at_most=MOST_STEPS, **details)


def fishing_from_option(**details: Any) -> Any:
    return option(
        N_("Fishing from step"),
        N_("The population evolves unfished until this step."),
        at_least=1,
        **{"suggest": lambda known: known["steps"] // 2 + 1, **details},
    )


def average_last_option(**details: Any) -> Any:
    return option(
        N_("Steps to average"),
        N_("The results are means over this many of the last steps."),
        at_least=1,
        **{"suggest": lambda known: max(known["steps"] // 5, 1), **details},
    )
