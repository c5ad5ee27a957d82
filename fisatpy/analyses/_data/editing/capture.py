"""Counts corrected for the small animals that the gear lets through."""

from dataclasses import dataclass, replace

import numpy as np

from ...._feedback import Notice
from ...._i18n import N_, _
from ....data import LengthFrequency
from ....methods.samples import capture_factors, correct_for_capture
from ..._drawing.samples import length_axis
from ..._framework import (
    LENGTH,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Line,
    Points,
    Report,
    Rule,
    Table,
    option,
    stock_option,
)
from .preview import preview

_NO_LIMIT = 1e300


@dataclass(frozen=True, kw_only=True)
class Options:
    lc: float = stock_option("lc")
    l75: float = stock_option("l75")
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
    example = "sexes"

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        lc, l75, most = options.lc, options.l75, options.largest_factor
        new = correct_for_capture(data, lc, l75, largest_factor=most)
        factors = capture_factors(data.mid_lengths, lc, l75, largest_factor=most)
        probabilities = 1 / capture_factors(data.mid_lengths, lc, l75, largest_factor=_NO_LIMIT)
        notices = []
        if (limited := (probabilities < 1 / most) & (data.pooled_counts > 0)).any():
            message = _(
                "The gear barely catches the classes up to {length:g}. Their counts are multiplied by only {factor:g}, "
                "so they remain too low."
            )
            notices.append(Notice("factor-limited", message.format(length=data.mid_lengths[limited][-1], factor=most)))
        if lc > data.largest_length or l75 < data.edges[0]:
            message = _("Lc and L75 lie outside the lengths in the data. Check their values and their unit.")
            notices.append(Notice("selection-outside-data", message))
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
            Line(along, 1 / capture_factors(along, lc, l75, largest_factor=_NO_LIMIT), label=_("Selection curve")),
            Points(data.mid_lengths, 1 / factors, colour="orange", size=6, label=_("Used")),
            Rule(x=lc, text="Lc"),
        ]
        probability = Axis(_("Probability of capture"), limits=(0, 1.05))
        curve = Figure(_("Selection by the gear"), length_axis(data), probability, marks, view=_("Selection"))
        return replace(report, figures=[*report.figures, curve])
