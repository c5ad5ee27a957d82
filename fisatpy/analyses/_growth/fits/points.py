"""Rows of a dataset as points that can be clicked off and on."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import N_, InputError, Notice, _, list_briefly
from fisatpy.analyses._framework import (
    ADVANCED,
    Action,
    Axis,
    Band,
    ClickPoints,
    Column,
    Figure,
    Line,
    Mark,
    Points,
    Report,
    Rule,
    Table,
    option,
    toggles,
)
from fisatpy.data import Records
from fisatpy.data._internal import Floats, RecordsT, column_specs

_MOST_CLICKABLE = 2000
_MOST_DRAWN = 5000


def left_out_option() -> Any:
    return option(
        N_("Rows left out"),
        N_("Rows of the dataset, counted from 1, that the fit leaves out. A click on a point does the same."),
        at_least=1,
        default=(),
        section=ADVANCED,
    )


@dataclass(frozen=True, eq=False)
class Rows:
    """Which rows are `used`: those that are complete, but for the numbers that the user `excluded`."""

    used: NDArray[np.bool_]
    excluded: tuple[int, ...]

    @classmethod
    def of(cls, data: Records, excluded: tuple[int, ...], complete: NDArray[np.bool_] | None = None) -> "Rows":
        if max(excluded, default=0) > data.rows:
            message = _("Row {row} cannot be left out: the data have {count} rows.")
            raise InputError(message.format(row=max(excluded), count=data.rows), field="excluded")
        used = np.ones(data.rows, dtype=bool) if complete is None else complete.copy()
        used[np.array(excluded, dtype=int) - 1] = False
        return cls(used, excluded)

    def select(self, data: RecordsT) -> RecordsT:
        if not self.used.any():
            raise InputError(_("No point is left to fit."))
        columns = {spec.name: getattr(data, spec.name) for spec in column_specs(type(data))}
        kept: dict[str, Any] = {name: values[self.used] for name, values in columns.items() if values is not None}
        return replace(data, extras={}, **kept)

    def spread(self, values: Floats) -> Floats:
        """`values` of the used rows, among gaps for the rest."""
        everywhere = np.full(len(self.used), np.nan)
        everywhere[self.used] = values
        return everywhere

    def plot(self, figure: Figure, x: Floats, y: Floats) -> Figure:
        """`figure` with a point for each row that has both `x` and `y`."""
        rows = np.flatnonzero(np.isfinite(x + y))
        count, label = len(rows), _("Observed")
        if count > _MOST_DRAWN:
            rows = np.random.default_rng(0).choice(rows, _MOST_DRAWN, replace=False)
            label = _("{drawn} of {count} points").format(drawn=_MOST_DRAWN, count=count)
        on, off = rows[self.used[rows]], rows[~self.used[rows]]
        marks = [Points(x[on], y[on], size=7 if count < 200 else 4, opacity=0.7, label=label), *figure.marks]
        if off.size:
            marks.append(Points(x[off], y[off], symbol="cross", colour="orange", label=_("Left out")))
        if not 0 < count <= _MOST_CLICKABLE:
            return replace(figure, marks=marks)
        clicks = ClickPoints(x[rows], y[rows], toggles("excluded", self.excluded, rows + 1))
        return replace(figure, marks=marks, handles=[clicks], hint=_("Click a point to leave it out or put it back."))

    def residual_plot(self, x_axis: Axis, x: Floats, residuals: Floats, y_axis: Axis) -> Figure:
        return self.plot(Figure(_("Residuals"), x_axis, y_axis, [Rule(y=0)], view=_("Residuals")), x, residuals)

    def table(self, *columns: Column) -> Table:
        numbers = Column("row", _("Row"), np.arange(1, len(self.used) + 1))
        return Table("points", _("Points"), [numbers, *columns, Column("used", _("In the fit"), self.used)])

    def outlier_notices(self, residuals: Floats) -> list[Notice]:
        """The scatter is taken from the median residual, which wild points do not inflate."""
        scatter = 1.4826 * np.median(np.abs(residuals[self.used]))
        limit = max(4, 1 + np.sqrt(2 * np.log(len(residuals))))  # more points reach further by chance
        far = np.flatnonzero(self.used & (np.abs(residuals) > limit * scatter)) + 1
        if not far.size or scatter < 1e-9:
            return []
        message = _("These rows lie very far from the line: {rows}.")
        return [
            Notice(
                "outliers", message.format(rows=list_briefly(far.tolist())), advice=_("Check them for typing mistakes.")
            )
        ]

    @property
    def actions(self) -> Sequence[Action]:
        return [Action(_("Put all points back"), {"excluded": None})] if self.excluded else []

    def refusal(self, error: InputError, figure: Figure) -> Report:
        return Report(figures=[figure], actions=self.actions, refusal=str(error))


def curve_marks(x: Floats, y: Floats, low: Floats, high: Floats, band_label: str = "") -> list[Mark]:
    return [
        Band(x, low, high, colour="red", opacity=0.15, frames=False, label=band_label or _("95% band")),
        Line(x, y, colour="red", label=_("Fitted")),
    ]


def with_fit(figure: Figure, marks: Sequence[Mark]) -> Figure:
    """`figure` with `marks` drawn over its points."""
    return replace(figure, marks=[*figure.marks, *marks])
