"""Counts corrected for the animals that the gear misses."""

from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, Notice, _, list_briefly
from fisatpy.analyses._drawing import length_axis
from fisatpy.analyses._framework import (
    LENGTH,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Known,
    Line,
    Points,
    Report,
    Rule,
    Table,
    option,
    stock_option,
)
from fisatpy.analyses._selection import BorrowedCurve, borrow_curve, selection_entries
from fisatpy.data import GillnetCatch, LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods.samples import capture_factors, correct_for_capture, correct_for_selection

from .preview import preview

_NO_LIMIT = 1e300
_STOCK = 0  # no dataset has this key


def _curves(known: Known) -> dict[int, str]:
    return {_STOCK: _("Lc and L75"), **{entry.key: entry.name for entry in selection_entries(known.project)}}


def _uses_stock(known: Known) -> bool:
    return bool(known["curve"] == _STOCK)


def _meshes_tried(known: Known) -> tuple[float, ...]:
    source = known.project.find(known["curve"])
    return source.data.meshes if source and isinstance(source.data, GillnetCatch) else ()


@dataclass(frozen=True, kw_only=True)
class Options:
    curve: int = option(
        N_("Selection curve"),
        N_("The stock's Lc and L75, or the curve fitted to an open gillnet or codend dataset."),
        choices=_curves,
        default=_STOCK,
    )
    lc: float = stock_option("lc", when=_uses_stock)
    l75: float = stock_option("l75", when=_uses_stock)
    meshes: tuple[float, ...] = option(
        N_("Meshes used"),
        N_(
            "The meshes that caught these samples, in the gillnet dataset's unit. Repeat one that had twice the effort."
        ),
        above=0,
        at_most=10_000,
        default=(),
        suggest=_meshes_tried,
        when=_meshes_tried,
    )
    largest_factor: float = option(
        N_("Largest factor"),
        N_("No count is multiplied by more than this, or one stray small animal would become thousands."),
        at_least=1,
        at_most=1000,
        default=10.0,
    )


class CorrectForCapture(Analysis[LengthFrequency, Options]):
    name = "correct-for-capture"
    title = N_("Correct for gear")
    purpose = N_("Makes a copy of the data with each count divided by its probability of capture.")
    tab = "data"
    topic = N_("Prepare the samples")
    example = "sexes"

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        most, source = options.largest_factor, context.project.find(options.curve) if options.curve else None
        if source:
            curve = borrow_curve(source, context.entry, context.project, options.meshes)
            probabilities = curve.retention(data.mid_lengths)
            new = correct_for_selection(data, probabilities, largest_factor=most)
        else:
            new = correct_for_capture(data, options.lc, options.l75, largest_factor=most)
            curve = _stock_curve(data, options.lc, options.l75)
            probabilities = curve.retention(data.mid_lengths)
        factors = 1 / np.maximum(probabilities, 1 / most)
        notices = [*_limit_notices(data, probabilities, most), *curve.notices]
        if source and probabilities[data.pooled_counts > 0].max(initial=0) < 0.5:
            message = _("The curve hardly reaches the lengths in the data.")
            notices.append(Notice("selection-outside-data", message, advice=_("Check the units and the meshes.")))
        columns = [
            Column("length", _("Mid-length"), data.mid_lengths, LENGTH),
            Column("probability", _("Probability of capture"), probabilities),
            Column("factor", _("Factor"), factors),
            Column("before", _("Before"), data.pooled_counts),
            Column("after", _("After"), new.pooled_counts),
        ]
        name = _("{name}, corrected").format(name=context.entry.name)
        report = preview(data, new, name, tables=[Table("factors", _("Factors"), columns)], notices=notices)
        along = np.linspace(data.edges[0], data.edges[-1], 200)
        marks = [
            Line(along, curve.retention(along), label=_("Selection curve")),
            Points(data.mid_lengths, 1 / factors, colour="orange", size=6, label=_("Used")),
            *([] if source else [Rule(x=options.lc, text="Lc")]),
        ]
        probability = Axis(_("Probability of capture"), limits=(0, 1.05))
        figure = Figure(_("Selection by the gear"), length_axis(data), probability, marks, view=_("Selection"))
        return replace(report, figures=[*report.figures, figure])


def _stock_curve(data: LengthFrequency, lc: float, l75: float) -> BorrowedCurve:
    notices = []
    if lc > data.largest_length or l75 < data.edges[0]:
        message = _("Lc and L75 lie outside the lengths in the data.")
        notices.append(Notice("selection-outside-data", message, advice=_("Check their values and their unit.")))
    return BorrowedCurve(lambda lengths: 1 / capture_factors(lengths, lc, l75, largest_factor=_NO_LIMIT), notices)


def _limit_notices(data: LengthFrequency, probabilities: Floats, most: float) -> list[Notice]:
    limited = data.mid_lengths[(probabilities < 1 / most) & (data.pooled_counts > 0)]
    if not len(limited):
        return []
    if (probabilities[data.mid_lengths <= limited[-1]] < 1 / most).all():
        message = _(
            "The gear barely catches the classes up to {length:g}. Their counts are multiplied by only {factor:g}, "
            "so they remain too low."
        )
        return [Notice("factor-limited", message.format(length=limited[-1], factor=most))]
    message = _(
        "The gear barely catches the classes {lengths}. Their counts are multiplied by only {factor:g}, "
        "so they remain too low."
    )
    return [Notice("factor-limited", message.format(lengths=list_briefly(limited.tolist()), factor=most))]
