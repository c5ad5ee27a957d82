"""A fishery as the VPA found it, and the change that the user tries on it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import N_, InputError, Notice, _
from fisatpy.analyses._framework import LENGTH, PERCENT, Value
from fisatpy.analyses._per_recruit import percent_change
from fisatpy.data._internal import Floats
from fisatpy.methods.prediction import Ogive, Prediction, ThompsonBell, ogive_of, reselected

from .options import PredictionOptions

TONNES = N_("t")
KG_PER_TONNE = 1000


@dataclass(frozen=True, eq=False)
class Measure:
    name: str
    label: str
    unit: str
    change_label: str
    today_label: str

    def of(self, prediction: Prediction) -> Floats:
        if self.name == "biomass":
            return prediction.biomass
        return prediction.total_yield if self.name == "yield" else prediction.total_value


@dataclass(frozen=True, eq=False)
class Scenario:
    """The model's weights are in tonnes. `fleet` is the row of F that changes, or None for all."""

    model: ThompsonBell
    fleet_names: list[str]
    fleet: int | None
    options: PredictionOptions
    vpa_notices: list[Notice]

    @cached_property
    def today(self) -> Prediction:
        return self.model.at(1.0)

    @cached_property
    def tried(self) -> Prediction:
        return self.model.at(self.options.factor, fleet=self.fleet, f=self.new_f)

    @cached_property
    def ogive(self) -> Ogive:
        """Today's selection by the fleets that change."""
        lc, l75 = self.options.lc, self.options.l75
        seen = ogive_of(self.model.edges, self.model.f[self._rows].sum(0), self.today.catch[self._rows].sum(0))
        lc = seen.lc if lc is None else lc
        return Ogive(lc, lc + seen.l75 - seen.lc if l75 is None else l75)

    @property
    def lc(self) -> float:
        return self.options.new_lc or self.ogive.lc

    @property
    def changes_selection(self) -> bool:
        return self.options.new_lc is not None or self.options.new_spread is not None

    @cached_property
    def new_f(self) -> Floats:
        """F under the new selection, at today's effort."""
        if not self.changes_selection:
            return self.model.f
        if self.lc > self.model.edges[-2]:
            message = _("Lc cannot be above {length:.4g}, where the VPA's plus group starts. Check its unit.")
            field = "new_lc" if self.options.new_lc else "lc"
            raise InputError(message.format(length=self.model.edges[-2]), field=field)
        return self.f_with(self.lc)

    def f_with(self, lc: ArrayLike) -> Floats:
        moved = reselected(self.model.edges, self.model.f, self.ogive, lc, spread=self.options.new_spread)
        return np.where(self._rows[:, None], moved, self.model.f)

    @property
    def _rows(self) -> np.ndarray:
        rows = np.arange(len(self.fleet_names))
        return np.asarray(rows >= 0 if self.fleet is None else rows == self.fleet)

    @property
    def measures(self) -> dict[str, Measure]:
        measures = [
            Measure("yield", _("Yield"), TONNES, _("Change in yield"), _("Yield today")),
            Measure("biomass", _("Mean biomass"), TONNES, _("Change in biomass"), _("Biomass today")),
            Measure("value", _("Value"), "", _("Change in value"), _("Value today")),
        ]
        return {each.name: each for each in measures if each.name != "value" or self.model.prices is not None}

    @property
    def factor_label(self) -> str:
        if self.fleet is None:
            return _("Factor on today's effort")
        return _("Factor on the effort of {fleet}").format(fleet=self.fleet_names[self.fleet])

    def values(self) -> list[Value]:
        values, is_today = [], self.options.factor == 1 and not self.changes_selection
        for name, measure in self.measures.items():
            new, old = float(measure.of(self.tried)), float(measure.of(self.today))
            values += [
                Value(name, measure.label, new, measure.unit),
                Value(
                    f"{name}_change_percent", measure.change_label, percent_change(new, old), PERCENT, minor=is_today
                ),
                Value(f"{name}_today", measure.today_label, old, measure.unit, minor=True),
            ]
        return [*values, Value("lc_today", _("Lc today"), self.ogive.lc, LENGTH, minor=True)]

    def notices(self) -> list[Notice]:
        notices, edges = list(self.vpa_notices), self.model.edges
        widens = (self.options.new_spread or 0) > self.ogive.l75 - self.ogive.lc
        if self.lc < self.ogive.lc or widens:
            message = _(
                "Catching smaller animals than today is a guess. They are hardly caught now, so they get the F of the "
                "first three classes above today's Lc, times the new ogive. Those below {length:.4g} are left out."
            )
            notices.append(Notice("smaller-lc-is-a-guess", message.format(length=edges[0])))
        if any(not edges[0] < limit < edges[-1] for limit in self.options.price_limits):
            message = _("A size limit lies outside the VPA's lengths, {low:.4g} to {high:.4g}, so a price is not used.")
            notices.append(Notice("price-not-used", message.format(low=edges[0], high=edges[-1])))
        return notices
