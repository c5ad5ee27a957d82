"""The selection of gillnets, from the catches of neighbouring meshes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, InputError, _, format_number
from fisatpy.analyses._drawing import length_axis
from fisatpy.analyses._framework import (
    LENGTH,
    Action,
    Analysis,
    Axis,
    ClickPoints,
    Column,
    Context,
    Figure,
    Line,
    Mark,
    Points,
    Report,
    Rule,
    Table,
    Value,
    option,
    series_colour,
    series_dash,
    toggles,
)
from fisatpy.data import GillnetCatch, LengthUnit
from fisatpy.methods.selection import GillnetSelection, MeshPair, gillnet_selection, mesh_pairs
from fisatpy.report._internal import SAMPLING

from .correction_link import correction_actions


def mesh_name(data: GillnetCatch, mesh: float) -> str:
    return f"{format_number(mesh, 6)} {data.mesh_unit or ''}".strip()


@dataclass(frozen=True, kw_only=True)
class Options:
    meshes: tuple[float, ...] = option(
        N_("Meshes"),
        N_("The meshes to compare. Each is paired with the next larger one."),
        choices=lambda known: {mesh: mesh_name(known.data, mesh) for mesh in known.data.meshes},
        suggest=lambda known: known.data.meshes,
    )
    excluded: tuple[str, ...] = option(
        N_("Left out"),
        N_("Points left off the lines, each as the smaller mesh and the length, such as 8.1:19.5."),
        default=(),
        hidden=True,
    )


def _excluded_points(options: Options) -> list[tuple[float, float]]:
    try:
        return [(float(mesh), float(length)) for mesh, length in (key.split(":") for key in options.excluded)]
    except ValueError:
        message = _("Write each point as the smaller mesh and the length, such as 8.1:19.5.")
        raise InputError(message, field="excluded") from None


def fit_gillnets(data: GillnetCatch, options: Options, unit: LengthUnit | None) -> GillnetSelection:
    return gillnet_selection(replace(data, unit=unit), meshes=options.meshes, excluded=_excluded_points(options))


class Gillnets(Analysis[GillnetCatch, Options]):
    name = "gillnet-selection"
    title = N_("Gillnet selection")
    purpose = N_("The lengths that each mesh catches best, from nets of several meshes fished together (Holt).")
    tab = "data"
    topic = N_("Gear and sampling")
    example = "gillnets"

    def report(self, data: GillnetCatch, options: Options, context: Context) -> Report:
        pairs = mesh_pairs(data, meshes=options.meshes, excluded=_excluded_points(options))
        ratios = _ratio_figure(data, pairs)
        restore = [Action(_("Put all points back"), {"excluded": None})] if options.excluded else []
        try:
            fit = fit_gillnets(data, options, context.entry.unit)
        except InputError as error:
            return Report(figures=[ratios, gillnet_figure(data)], actions=restore, refusal=str(error))
        meshes = sorted(set(options.meshes))
        usable = [pair for pair in pairs if not pair.problem]
        return Report(
            values=[
                Value(
                    "selection_factor",
                    _("Selection factor"),
                    fit.selection_factor,
                    low=fit.selection_factor_low,
                    high=fit.selection_factor_high,
                    se=fit.selection_factor_se,
                ),
                Value(
                    "sd",
                    _("Standard deviation"),
                    fit.sd,
                    LENGTH,
                    low=fit.sd_low,
                    high=fit.sd_high,
                    se=fit.sd_se,
                    limits=SAMPLING,
                ),
                Value("points", _("Points"), sum(int(pair.used.sum()) for pair in usable)),
                Value("pairs", _("Pairs of meshes"), len(usable), minor=True),
            ],
            figures=[ratios, _curve_figure(data, fit, meshes), gillnet_figure(data)],
            tables=[_mesh_table(data, fit, meshes), _pair_table(data, pairs)],
            notices=fit.notices,
            actions=[*restore, *correction_actions(context)],
        )


def gillnet_figure(data: GillnetCatch) -> Figure:
    marks: list[Mark] = []
    for index, mesh in enumerate(data.meshes):
        x, y, colour = data.lengths, data.counts_in(mesh), series_colour(index)
        marks.append(Line(x, y, colour=colour, dash=series_dash(index), label=mesh_name(data, mesh)))
        marks.append(Points(x, y, colour=colour, size=5))
    return Figure(_("Catch by mesh"), length_axis(data), Axis(_("Count"), limits=(0, None)), marks, view=_("Catches"))


def _ratio_figure(data: GillnetCatch, pairs: Sequence[MeshPair]) -> Figure:
    marks: list[Mark] = [Rule(y=0)]
    for index, pair in enumerate(pairs):
        x, y, colour = pair.lengths[pair.used], pair.log_ratios[pair.used], series_colour(index)
        marks.append(
            Points(x, y, colour=colour, label=f"{format_number(pair.large, 6)} / {mesh_name(data, pair.small)}")
        )
        if pair.line:
            marks.append(Line(x, pair.line.predict(x), colour=colour, dash="dotted" if pair.problem else "solid"))
    x, y = np.concatenate([pair.lengths for pair in pairs]), np.concatenate([pair.log_ratios for pair in pairs])
    off = ~np.concatenate([pair.used for pair in pairs])
    marks.append(Points(x[off], y[off], symbol="cross", colour="grey", label=_("Left out")))
    keys = np.array([f"{pair.small:.10g}:{length:.10g}" for pair in pairs for length in pair.lengths], dtype=str)
    return Figure(
        _("Catch ratios of neighbouring meshes"),
        length_axis(data),
        Axis(_("ln(larger mesh / smaller mesh)")),
        marks,
        view=_("Log ratios"),
        handles=[ClickPoints(x, y, toggles("excluded", keys[off].tolist(), keys))] if len(x) else [],
        hint=_("Click a point to leave it out or put it back."),
    )


def _curve_figure(data: GillnetCatch, fit: GillnetSelection, meshes: Sequence[float]) -> Figure:
    along = np.linspace(max(fit.optimum(meshes[0]) - 3.5 * fit.sd, 0), fit.optimum(meshes[-1]) + 3.5 * fit.sd, 300)
    marks = [
        Line(
            along,
            fit.retention(along, [mesh]),
            colour=series_colour(data.meshes.index(mesh)),
            label=mesh_name(data, mesh),
        )
        for mesh in meshes
    ]
    marks.append(Line(along, fit.retention(along, meshes), colour="grey", dash="dashed", label=_("Together")))
    y = Axis(_("Relative selection"), limits=(0, 1.05))
    return Figure(_("Selection curves"), length_axis(data), y, marks, view=_("Selection"))


def _mesh_table(data: GillnetCatch, fit: GillnetSelection, meshes: Sequence[float]) -> Table:
    scaled = fit.mesh_scale * np.array(meshes)
    columns = [
        Column("mesh", _("Mesh"), meshes, data.mesh_unit or ""),
        Column("count", _("Count"), [data.counts_in(mesh).sum() for mesh in meshes]),
        Column("optimum", _("Optimum length"), fit.selection_factor * scaled, LENGTH),
        Column("optimum_low", _("95% low"), fit.selection_factor_low * scaled, LENGTH),
        Column("optimum_high", _("95% high"), fit.selection_factor_high * scaled, LENGTH),
    ]
    return Table("meshes", _("Meshes"), columns)


def _pair_table(data: GillnetCatch, pairs: Sequence[MeshPair]) -> Table:
    columns = [
        Column("small", _("Smaller mesh"), [pair.small for pair in pairs], data.mesh_unit or ""),
        Column("large", _("Larger mesh"), [pair.large for pair in pairs], data.mesh_unit or ""),
        Column("points", _("Points"), [int(pair.used.sum()) for pair in pairs]),
        Column("intercept", _("Intercept"), [pair.line and pair.line.intercept for pair in pairs]),
        Column("slope", _("Slope"), [pair.line and pair.line.slope for pair in pairs]),
        Column("r_squared", "r²", [pair.line and pair.line.r_squared for pair in pairs]),
        Column("used", _("Used"), [not pair.problem for pair in pairs]),
    ]
    return Table("pairs", _("Pairs"), columns)
