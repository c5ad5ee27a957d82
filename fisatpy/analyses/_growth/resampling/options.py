"""The options of a search that is run many times."""

from dataclasses import dataclass

from fisatpy._base import N_
from fisatpy.analyses._framework import ADVANCED, option, seed_option
from fisatpy.analyses._growth.elefan import ElefanOptions
from fisatpy.analyses._growth.ranges import (
    k_max_option,
    k_min_option,
    linf_max_option,
    linf_min_option,
    seasonal_option,
)


@dataclass(frozen=True, kw_only=True)
class RepeatedSearchOptions(ElefanOptions):
    linf_min: float = linf_min_option()
    linf_max: float = linf_max_option()
    k_min: float = k_min_option()
    k_max: float = k_max_option()
    seasonal: bool = seasonal_option()
    thoroughness: float = option(
        N_("Thoroughness"),
        N_("Scales the number of curves tried in each search: 1 is as on the ELEFAN search page."),
        at_least=0.01,
        at_most=100,
        default=0.5,
        section=ADVANCED,
    )
    seed: int = seed_option()

    @property
    def ranges(self) -> tuple[tuple[float, float], tuple[float, float]]:
        return (self.linf_min, self.linf_max), (self.k_min, self.k_max)
