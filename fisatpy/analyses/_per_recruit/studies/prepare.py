"""Published parameters brought to one kind of length, completed and averaged."""

from dataclasses import dataclass
from types import MappingProxyType

import numpy as np

from fisatpy._base import N_, Notice, _, list_briefly
from fisatpy.analyses._framework import (
    LENGTH,
    PER_YEAR,
    Action,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Mark,
    Points,
    Report,
    Table,
    Value,
    option,
    series_colour,
)
from fisatpy.data import PublishedParameters
from fisatpy.methods.per_recruit import StudyMeans, average_studies, fill_studies, to_total_length
from fisatpy.methods.per_recruit._internal import GROUPINGS, LENGTHS, RATES, WITHIN_STUDY, carapace_rows, complete_rates

from .equations import EquationOptions, equation_actions, equation_text, equations
from .tables import LABELS, kind_names, parameter_columns, row_names

_AVERAGE = N_("Average by")
_ROUNDING = 0.05  # of Z


@dataclass(frozen=True, kw_only=True)
class Options(EquationOptions):
    by_species: bool = option(N_("Species"), N_("A mean for each species."), default=True, section=_AVERAGE)
    by_region: bool = option(N_("Region"), N_("A mean for each region."), default=True, section=_AVERAGE)
    by_sex: bool = option(
        N_("Sex"),
        N_("A mean for each sex. With nothing ticked, rows are not averaged."),
        default=False,
        section=_AVERAGE,
    )


class PrepareStudies(Analysis[PublishedParameters, Options]):
    name = "prepare-studies"
    title = N_("Prepare studies")
    purpose = N_("Converts published parameters to total length, fills what follows from them, and averages them.")
    tab = "yield"
    topic = N_("Published studies")
    example = "shrimp-studies"
    example_options = MappingProxyType({"constant": 0.8, "slope": 4.2})
    needs_unit = True
    version = 2

    def report(self, data: PublishedParameters, options: Options, context: Context) -> Report:
        # W∞ comes first, while a and b still belong to the row's own kind of length.
        own = fill_studies(data, columns=WITHIN_STUDY)
        table, given = own.table, equations(options, context.unit)
        for species, equation in given.items():
            table = to_total_length(table, equation, species=species)
        converted = np.flatnonzero(carapace_rows(data) & ~carapace_rows(table)).tolist()
        marks = {
            (row, name): "converted"
            for row in converted
            for name in (*LENGTHS, "a", "b")
            if np.isfinite(table.numbers(name)[row])
        }
        result = rows = fill_studies(table)
        columns = parameter_columns(rows.table, {**marks, **own.sources, **rows.sources})
        by = [name for name in GROUPINGS if getattr(options, f"by_{name}")]
        tables = [Table("studies", _("Studies"), columns, inline=not by)]
        notices = _notices(data, table, converted, by)
        if by:
            means = average_studies(table, by=by)
            result = fill_studies(means.table)
            averaged = Table("means", _("Means"), parameter_columns(result.table, result.sources), inline=True)
            tables = [averaged, _spread_table(means), *tables]
            notices += _rate_notices(table, means)
        if given:
            listing = [
                Column("species", _("Species"), [species or _("All others") for species in given]),
                Column("equation", _("Equation"), [equation_text(each) for each in given.values()]),
            ]
            tables.append(Table("equations", _("Equations"), listing))
        name = (_("{name}, means") if by else _("{name}, prepared")).format(name=context.entry.name)
        create = Action(_("Create dataset"), analysis="yield-by-study", dataset=result.table, dataset_name=name)
        return Report(
            values=[
                Value("rows", _("Rows"), data.rows),
                Value("converted", _("Converted"), len(converted)),
                Value("filled", _("Cells worked out"), len(own.sources) + len(rows.sources)),
                *([Value("groups", _("Groups"), result.table.rows)] if by else []),
            ],
            figures=[_figure(table, result.table if by else None)],
            tables=tables,
            notices=notices,
            actions=[*equation_actions(options), create],
        )


def _notices(
    data: PublishedParameters, table: PublishedParameters, converted: list[int], by: list[str]
) -> list[Notice]:
    notices = []
    if (left := carapace_rows(table)).any():
        names = np.array(table.texts("species") if all(table.texts("species")) else row_names(table))[left]
        message = _("Still in carapace length, and averaged apart: {names}.")
        notices.append(
            Notice(
                "not-converted",
                message.format(names=list_briefly(dict.fromkeys(names.tolist()))),
                advice=_("Give a and b of an equation to convert."),
            )
        )
    if not all(table.length_types):
        message = _(
            "Rows that do not state their kind of length are not converted, and are averaged only with each other."
        )
        notices.append(Notice("length-kind-unknown", message, advice=_("Fill in “Kind of length” in the data.")))
    if (np.isnan(table.numbers("b")) & np.isfinite(data.numbers("b")))[converted].any():
        message = _("The weight's a and b were for carapace length: in converted rows they gave W∞ and were dropped.")
        notices.append(Notice("weight-relation-dropped", message))
    if by and "species" not in by and len(set(table.texts("species"))) > 1:
        notices.append(
            Notice("species-joined", _("These means join several species."), advice=_("Tick Species to part them."))
        )
    return notices


def _rate_notices(table: PublishedParameters, means: StudyMeans) -> list[Notice]:
    notices, names = [], np.array([f"“{name}”" for name in row_names(table)])
    z, f, m = complete_rates(table)
    given = np.isfinite([table.numbers(name) for name in RATES])
    left_out, apart = np.zeros(table.rows, bool), []
    for rows, group, spreads in zip(map(list, means.members), row_names(means.table), means.spreads, strict=True):
        if np.isfinite(z[rows]).any():
            left_out[rows] = np.isnan(z[rows]) & given[:, rows].any(axis=0)
        elif len(spreads.keys() & set(RATES)) > 1:
            apart.append(f"“{group}”")
    if left_out.any():
        message = _(
            "So that Z = F + M, the three are averaged over the same rows. "
            "Left out of these means, for giving only one rate or too low a Z: {names}."
        )
        notices.append(Notice("rates-left-out", message.format(names=list_briefly(names[left_out].tolist()))))
    if apart:
        message = _("No row gives Z, F and M together, so the mean rates join different studies in: {names}.")
        notices.append(Notice("rates-from-different-studies", message.format(names=list_briefly(apart))))
    if (unequal := np.abs(f + m - z) > _ROUNDING * z).any():
        message = _("F and M do not add up to Z, and so neither may their means, in: {names}.")
        notices.append(
            Notice(
                "rates-do-not-add-up",
                message.format(names=list_briefly(names[unequal].tolist())),
                advice=_("Check these rows."),
            )
        )
    return notices


def _spread_table(means: StudyMeans) -> Table:
    groups, kinds = row_names(means.table), kind_names(means.table)
    cells = [(row, name, spread) for row, group in enumerate(means.spreads) for name, spread in group.items()]
    parts = {"studies": _("Studies"), "mean": _("Mean"), "sd": _("SD"), "lowest": _("Lowest"), "highest": _("Highest")}
    columns = [
        Column("group", _("Group"), [groups[row] for row, _name, _spread in cells]),
        Column("measure", _("Kind of length"), [kinds[row] for row, _name, _spread in cells]),
        Column("parameter", _("Parameter"), [LABELS[name] for _row, name, _spread in cells]),
        *(Column(part, label, [getattr(cell[2], part) for cell in cells]) for part, label in parts.items()),
    ]
    return Table("spread", _("Behind each mean"), columns)


def _figure(table: PublishedParameters, means: PublishedParameters | None) -> Figure:
    """A wrong equation shows as converted studies that lie apart from the others of their species."""
    size, axis = ("linf", Axis("L∞", LENGTH)) if table.linf is not None else ("winf", Axis("W∞", "g"))
    series = [", ".join(filter(None, pair)) for pair in zip(table.texts("species"), kind_names(table), strict=True)]
    marks: list[Mark] = []
    x, k = table.numbers(size), table.numbers("k")
    for number, name in enumerate(sorted(set(series))):
        if (shown := (np.array(series) == name) & np.isfinite(x * k)).any():
            marks.append(Points(x[shown], k[shown], colour=series_colour(number), label=name))
    if means and (shown := np.isfinite(means.numbers(size) * means.numbers("k"))).any():
        x, k = means.numbers(size)[shown], means.numbers("k")[shown]
        marks.append(Points(x, k, symbol="diamond", size=12, colour="ink", label=_("Means")))
    return Figure(_("Growth"), axis, Axis("K", PER_YEAR), marks, view=_("Growth"))
