"""The options that the ELEFAN analyses share."""

from dataclasses import dataclass
from functools import lru_cache

from fisatpy._base import N_, InputError, _
from fisatpy.analyses._framework import ADVANCED, LENGTH, YEARS, Known, option, sample_choices, stock_option
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import Restructured, StartingPoint, restructure

_START = N_("Starting point")
_SEASON = N_("Seasonal growth")


def _fullest_class(known: Known) -> float:
    return float(known.data.mid_lengths[known.data.counts[:, known["start_sample"] - 1].argmax()])


@lru_cache(maxsize=8)
def restructured_once(data: LengthFrequency, moving_average: int, square_root: bool) -> Restructured:
    return restructure(data, moving_average=moving_average, square_root=square_root)


@dataclass(frozen=True, kw_only=True)
class ElefanOptions:
    start_sample: int | None = option(
        N_("Sample"),
        N_("Makes the curve pass through a class of this sample, counted from 1. A click on the class does the same."),
        choices=sample_choices,
        blank=N_("None (free)"),
        section=_START,
    )
    start_length: float = option(
        N_("Length"),
        N_("The length that the curve has in the starting sample."),
        unit=LENGTH,
        at_least=0,
        suggest=_fullest_class,
        when=lambda known: known["start_sample"],
        section=_START,
    )
    moving_average: int = option(
        N_("Moving average"),
        N_("Classes in the restructuring window: an odd number, about the width of the youngest cohort."),
        unit=N_("classes"),
        at_least=3,
        at_most=101,
        default=5,
        section=N_("Restructuring"),
        shared=True,
    )
    square_root: bool = option(
        N_("Damp small counts"),
        N_("Divides positive scores by the square root of 1 + 2/count."),
        default=False,
        section=ADVANCED,
        shared=True,
    )
    max_age: float | None = option(
        N_("Oldest age"),
        N_(
            "Cohorts are followed up to this age, which also sets the default range of K. "
            "By default, the whole years taken to reach 95% of L∞."
        ),
        unit=YEARS,
        above=0,
        at_most=300,
        blank=N_("from K"),
        section=ADVANCED,
    )
    other_cohort: tuple[float, ...] | None = option(
        N_("Other cohort"),
        N_("L∞, K, t_anchor, C and ts of a second curve to draw beside the fitted one."),
        display=True,
        hidden=True,
        shared=True,
    )

    def restructured(self, data: LengthFrequency) -> Restructured:
        return restructured_once(data, self.moving_average, self.square_root)

    def start(self, data: LengthFrequency) -> StartingPoint | None:
        if self.start_sample is None:
            return None
        return StartingPoint(float(data.times[self.start_sample - 1]), self.start_length)


@dataclass(frozen=True, kw_only=True)
class GivenSeasonOptions(ElefanOptions):
    """For the analyses that take the seasonal swing as given."""

    c: float = stock_option("c", default=0.0, slider=lambda known: (0, 1), section=_SEASON)
    ts: float | None = option(
        N_("Summer point"),
        N_("The time of the fastest growth: another way to give wp."),
        at_least=0,
        at_most=1,
        hidden=True,
    )
    wp: float = stock_option(
        "wp",
        suggest=lambda known: None if known["ts"] is None else (known["ts"] + 0.5) % 1,
        default=0.5,
        slider=lambda known: (0, 1),
        section=_SEASON,
    )

    @property
    def summer_point(self) -> float:
        from_wp = (self.wp + 0.5) % 1
        if self.ts is None:
            return from_wp
        if abs((self.ts - from_wp + 0.5) % 1 - 0.5) > 1e-9:
            raise InputError(_("ts and WP must lie half a year apart. Give only one of them."), field="wp")
        return self.ts
