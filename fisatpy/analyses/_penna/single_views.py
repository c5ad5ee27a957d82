"""The plots of one run, and the numbers behind them."""

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._framework import (
    PER_YEAR,
    PERCENT,
    YEARS,
    Axis,
    Bars,
    Column,
    Figure,
    Line,
    Mark,
    Points,
    Rule,
    Table,
)
from fisatpy.methods.penna import PennaRun

from .measures import MEASURES, axis_of

_HISTORIES = ("population", "biomass", "catch", "k_mean")


def run_figures(run: PennaRun, steps: int, fishing_from: int | None) -> list[Figure]:
    ages = _ages(run)
    age_axis = Axis(_("Age"), YEARS, scale="whole")
    # The survival of an age that only a few fish ever reached is noise.
    common = np.flatnonzero(run.age_numbers >= 1)
    survival = 100 * run.survival[common]
    return [
        *_through_time(run, steps, fishing_from),
        _k_distribution(run),
        Figure(
            _("Age structure"),
            age_axis,
            Axis(_("Mean number of fish"), limits=(0, None)),
            [Bars(ages - 0.4, ages + 0.4, 0, run.age_numbers[ages])],
            view=_("Ages"),
        ),
        Figure(
            _("Survival by age"),
            age_axis,
            Axis(_("Alive a year later"), PERCENT, limits=(0, 100)),
            [Line(common, survival), Points(common, survival)],
            view=_("Ages"),
            beside=True,
        ),
    ]


def _through_time(run: PennaRun, steps: int, fishing_from: int | None) -> list[Figure]:
    step_axis = Axis(_("Step"), YEARS, limits=(0, steps))
    figures = []
    for place, name in enumerate(_HISTORIES):
        marks: list[Mark] = [Line(run.history_step, getattr(run, f"history_{name}"), width=1)]
        if fishing_from is not None and fishing_from <= steps:
            marks.append(Rule(x=fishing_from, text=_("Fishing starts"), colour="orange"))
        if run.extinct_at is not None and name == "population":
            marks.append(Points([run.extinct_at], [0], symbol="cross", colour="red", size=12, label=_("Extinct")))
        title, view = _(MEASURES[name].label), _("Through time")
        y = axis_of(name, has_extinction=run.extinct_at is not None)
        figures.append(Figure(title, step_axis, y, marks, view=view, beside=place % 2 == 1))
    return figures


def _k_distribution(run: PennaRun) -> Figure:
    k, half_width = run.k_values, 0.4 * run.k_values[1]
    mean = float(k @ run.k_shares)
    return Figure(
        _("Distribution of K"),
        Axis(_("K"), PER_YEAR, limits=(0, k[-1] + half_width)),
        Axis(_("Share of the fish"), PERCENT, limits=(0, None)),
        [Bars(k - half_width, k + half_width, 0, 100 * run.k_shares), Rule(x=mean, text=_("Mean"))],
    )


def detail_tables(run: PennaRun) -> list[Table]:
    ages, present = _ages(run), run.k_shares > 0
    history = [
        Column(name, _(MEASURES[name].label), getattr(run, f"history_{name}"), MEASURES[name].unit)
        for name in _HISTORIES
    ]
    by_k = [
        Column("k", _("K"), run.k_values[present], PER_YEAR),
        Column("share", _("Share of the fish"), 100 * run.k_shares[present], PERCENT),
    ]
    by_age = [
        Column("age", _("Age"), ages, YEARS),
        Column("number", _("Mean number of fish"), run.age_numbers[ages]),
        Column("survival", _("Alive a year later"), 100 * run.survival[ages], PERCENT),
    ]
    return [
        Table("history", _("History"), [Column("step", _("Step"), run.history_step), *history]),
        Table("k_distribution", _("By K"), by_k),
        Table("ages", _("By age"), by_age),
    ]


def _ages(run: PennaRun) -> np.ndarray:
    return np.arange(np.flatnonzero(run.age_numbers).max(initial=0) + 1)
