"""The spawning season, from stages and gonad weights."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from fisatpy._base import N_, InputError, Notice, _, list_briefly
from fisatpy.analyses._drawing import MONTHS, month_name
from fisatpy.analyses._framework import ADVANCED, PERCENT, Analysis, Axis, Column, Context, Report, Table, Value, option
from fisatpy.data import Maturity
from fisatpy.data._internal import Floats
from fisatpy.methods.reproduction import MonthlyEstimates, gonadosomatic_index, monthly_means, monthly_shares
from fisatpy.methods.reproduction._internal import steepest_fall

from .animals import GRAMS_IN, Part, left_out, months_of, parts_of, sex_option
from .monthly import monthly_figure, monthly_table, monthly_values
from .stage_figures import stage_shares, stages_by_month
from .stages import (
    ignored_option,
    immature_option,
    in_stages,
    is_staged,
    require_apart,
    spawning_option,
    stages_of,
    suggestions,
)

_FEWEST_IN_A_MONTH = 10
_HIGHEST_LIKELY_GSI = 45
_WeightUnit = Literal["mg", "g", "kg"]


def _unit_option(label: str, column: str) -> Any:
    return option(
        label,
        N_("The file does not say. The index needs body and gonad in one unit."),
        blank=N_("same as the other"),
        when=lambda known: known.data.gonad_weight is not None and getattr(known.data, f"{column}_unit") is None,
        section=ADVANCED,
    )


@dataclass(frozen=True, kw_only=True)
class Options:
    only_sex: str | None = sex_option(N_("Keep only the animals of this sex."))
    immature: tuple[str, ...] = immature_option()
    spawning: tuple[str, ...] = spawning_option()
    ignored_stages: tuple[str, ...] = ignored_option()
    weights_in: _WeightUnit | None = _unit_option(N_("Weights are in"), "weight")
    gonads_in: _WeightUnit | None = _unit_option(N_("Gonads are in"), "gonad_weight")


@dataclass(frozen=True, eq=False)
class _Sign:
    """One sign of spawning, month by month. `found` ends with the animals that the values are of."""

    name: str
    label: str
    title: str
    axis: Axis
    found: dict[Part, MonthlyEstimates]
    notices: list[Notice]

    @property
    def main(self) -> MonthlyEstimates:
        return list(self.found.values())[-1]


class SpawningSeason(Analysis[Maturity, Options]):
    name = "spawning-season"
    title = N_("Spawning season")
    purpose = N_("The stages and the gonad index (GSI) month by month, with the years pooled.")
    tab, example = "reproduction", "maturity"

    def report(self, data: Maturity, options: Options, context: Context) -> Report:
        ticked = {"immature": options.immature, "spawning": options.spawning, "ignored_stages": options.ignored_stages}
        require_apart(ticked)
        every = parts_of(data)
        main, months = every[options.only_sex], months_of(data)
        if np.isnan(months).all():
            raise InputError(_("The spawning season needs the date or the month of each animal."))
        parts = [main] if main.sex else list(every.values())
        staged = data.counted * is_staged(data, options.ignored_stages)
        signs = [*_gonad_index(data, options, months, parts), *_spawning_share(data, options, months, parts)]
        shares = {
            part: stage_shares(data, months, staged * part.rows, options.ignored_stages)
            for part in parts
            if (staged * part.rows)[np.isfinite(months)].any()
        }
        if not (signs or shares):
            raise InputError(_("The spawning season needs dated animals with a stage, or with gonad and body weights."))
        assumed = suggestions(data, ticked, self.name, context)
        notices = [*assumed.notices, *_unticked(data, options)]
        if signs:
            notices += [*_doubts(signs[0]), *(notice for sign in signs for notice in sign.notices)]
        undated, unstaged = main.rows & np.isnan(months), main.rows & np.isfinite(months) & (staged == 0)
        notices += left_out(data.counted[undated].sum(), _("Animals without a date were left out: {count}."))
        if shares:
            notices += left_out(data.counted[unstaged].sum(), _("Animals without a stage were left out: {count}."))
        values = _peaks(signs[0]) if signs else []
        values.append(
            Value("n", _("Animals"), float((signs[0].main.n if signs else staged[main.rows & ~undated]).sum()))
        )
        for sign in signs:
            values += monthly_values(sign.name, sign.label, sign.main, sign.axis.unit)
        figures = [monthly_figure(sign.title, sign.axis, sign.found, _("Season")) for sign in signs]
        drawn = [part for part in shares if part.sex] if len(shares) > 2 else list(shares)[-1:]
        figures += [
            stages_by_month(_("Stages by month") + (f", {part.label}" if part.sex else ""), shares[part])
            for part in drawn
        ]
        tables = [monthly_table(sign.name, sign.label, sign.label, sign.found, sign.axis.unit) for sign in signs]
        tables += [_stage_table(shares, months, staged)] if shares else []
        return Report(
            values=values,
            figures=figures,
            tables=tables,
            notices=notices,
            actions=assumed.actions,
            conclusion=_conclusion(signs[0]) if signs else "",
        )


def _gonad_index(data: Maturity, options: Options, months: Floats, parts: list[Part]) -> list[_Sign]:
    if data.gonad_weight is None:
        return []
    body, gonad = data.weight_unit or options.weights_in, data.gonad_weight_unit or options.gonads_in
    ratio = GRAMS_IN[gonad] / GRAMS_IN[body] if body and gonad else 1.0
    index = gonadosomatic_index(ratio * data.gonad_weight, data.numbers("weight"))
    # Where some stages are immature, an animal without a stage may be one of them.
    adult = is_staged(data, options.ignored_stages) if options.immature else ~in_stages(data, options.ignored_stages)
    counts = data.counted * (adult & ~in_stages(data, options.immature))
    found = {part: monthly_means(months, index, counts * part.rows) for part in parts}
    unweighed = counts[parts[-1].rows & np.isfinite(months) & np.isnan(index)].sum()
    notices = left_out(unweighed, _("Animals without both weights are not in the GSI: {count}."))
    if bool(body) != bool(gonad):
        message = _("Only one of the two weights has a unit, so both were taken to be in {unit}.")
        notices.append(Notice("weight-unit-assumed", message.format(unit=body or gonad)))
    if np.fmax.reduce(found[parts[-1]].value) > _HIGHEST_LIKELY_GSI:
        notices.append(
            Notice("unlikely-gsi", _("Gonads seldom weigh so much."), advice=_("Check the columns and their units."))
        )
    if not stages_of(data):
        notices.append(Notice("immature-included", _("There are no stages, so immature animals may lower the GSI.")))
    axis = Axis(_("GSI"), PERCENT, limits=(0, None))
    sign = _Sign("gsi", _("GSI"), _("Mean gonad index, with 95% limits"), axis, found, notices)
    return [sign] if sign.main.months else []


def _spawning_share(data: Maturity, options: Options, months: Floats, parts: list[Part]) -> list[_Sign]:
    if not options.spawning:
        return []
    counts = data.counted * is_staged(data, (*options.ignored_stages, *options.immature))
    found = {part: monthly_shares(months, in_stages(data, options.spawning), counts * part.rows) for part in parts}
    label, title = _("Share spawning"), _("Share of the mature that are spawning, with 95% limits")
    sign = _Sign("spawning_share", label, title, Axis(label, limits=(-0.04, 1.04)), found, [])
    return [sign] if sign.main.months else []


def _unticked(data: Maturity, options: Options) -> list[Notice]:
    notices = []
    if stages_of(data) and not options.immature:
        notices.append(Notice("immature-included", _("No stage is taken as immature, so all count as mature.")))
    if stages_of(data) and not options.spawning:
        notices.append(
            Notice("no-spawning-stage", "", advice=_("Tick the spawning stages to see the share that is spawning."))
        )
    return notices


def _peak(found: MonthlyEstimates) -> int | None:
    """Of months that tie, the one with the most animals. Where nothing spawns there is no peak."""
    best = max(found.peak_months, key=lambda month: found.n[month - 1], default=None)
    return best if best and found.value[best - 1] > 0 else None


def _peaks(sign: _Sign) -> list[Value]:
    values: list[Value] = []
    for part, found in reversed(sign.found.items()):
        if (month := _peak(found)) and found is sign.main:
            values.insert(0, Value("peak_month", _("Peak month"), month))
        elif month and part.group:
            values.insert(1, Value(f"peak_month_{part.group}", f"{_('Peak month')}, {part.label}", month))
    return values


def _conclusion(sign: _Sign) -> str:
    if len(sign.main.months) < 2 or not _peak(sign.main):
        return ""
    peaks = list_briefly(map(month_name, sign.main.peak_months), 12)
    if sign.name != "gsi":
        return _("The share that is spawning is highest in {months}.").format(months=peaks)
    text = _("The GSI is highest in {months}.").format(months=peaks)
    if fall := steepest_fall(sign.main):
        message = _("Spawning is where it falls: most between {first} and {second}.")
        return f"{text} {message.format(first=month_name(fall[0]), second=month_name(fall[1]))}"
    return text + " " + _("It shows no clear fall, which would mark spawning.")


def _doubts(sign: _Sign) -> list[Notice]:
    notices, found = [], sign.main
    if missing := [month_name(month) for month in MONTHS if month not in found.months]:
        message = _("No mature animal was examined in {months}, so spawning then would be missed.")
        notices.append(Notice("months-missing", message.format(months=list_briefly(missing, 12))))
    if few := [month_name(month) for month in found.months if found.n[month - 1] < _FEWEST_IN_A_MONTH]:
        message = _("These months rest on under 10 animals: {months}.")
        notices.append(Notice("few-animals", message.format(months=list_briefly(few, 12))))
    if len(found.peak_months) > 1 and _peak(found):
        notices.append(Notice("peak-tied", _("Several months tie. The peak month is the one with the most animals.")))
    if len(sign.found) > 2:
        notices.append(
            Notice(
                "sexes-pooled",
                _("The values pool the sexes, whose gonads differ."),
                advice=_("To report one, set Sex."),
            )
        )
    return notices


def _stage_table(shares: dict[Part, dict[str, Floats]], months: Floats, staged: Floats) -> Table:
    numbers = {part: monthly_shares(months, 1, staged * part.rows) for part in shares}
    rows = [(part, month) for part in shares for month in numbers[part].months]
    columns = [
        Column("sex", _("Sex"), [part.label for part, _month in rows]),
        Column("month", _("Month"), [month for _part, month in rows]),
        Column("n", "n", [numbers[part].n[month - 1] for part, month in rows]),
    ]
    for stage in next(iter(shares.values())):
        columns.append(Column(f"stage_{stage}", stage, [shares[part][stage][month - 1] for part, month in rows]))
    return Table("stages_by_month", _("Shares of the stages"), columns)
