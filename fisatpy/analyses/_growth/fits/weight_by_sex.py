"""The length-weight curves of the sexes, side by side."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, Notice, _
from fisatpy.analyses._framework import (
    Column,
    Figure,
    Line,
    Mark,
    Points,
    Report,
    Table,
    Value,
    series_colour,
    sex_label,
)
from fisatpy.data import LengthWeight
from fisatpy.data._internal import Floats
from fisatpy.methods.growth import LengthWeightFit, length_weight
from fisatpy.methods.growth._internal import same_curve_tests
from fisatpy.methods.samples._internal import is_adult, weighed_sexes

_MOST_DRAWN = 2500


def by_sex(data: LengthWeight, grams: Floats, used: NDArray[np.bool_], axes: Figure) -> Report:
    """What the page adds where two or more sexes can each be fitted."""
    labels, fits = np.array(data.texts("sex")), dict[str, LengthWeightFit]()
    for sex in sorted(weighed_sexes(data), key=lambda sex: not is_adult(sex)):
        with suppress(InputError):
            fits[sex] = length_weight(data.length[used & (labels == sex)], grams[used & (labels == sex)])
    if len(fits) < 2:
        return Report()
    dots: list[Mark] = []
    lines: list[Mark] = []
    for index, (sex, fit) in enumerate(fits.items()):
        rows, colour = np.flatnonzero(used & (labels == sex)), series_colour(index)
        along = np.linspace(data.length[rows].min(), data.length[rows].max(), 100)
        rows = rows[:: 1 + len(rows) // _MOST_DRAWN]
        dots.append(Points(data.length[rows], grams[rows], colour=colour, size=4, opacity=0.35))
        lines.append(Line(along, fit.weight_at(along)[0], colour=colour, label=sex_label(sex)))
    first, second, *_others = fits
    pair = used & np.isin(labels, (first, second))
    values, notices = [], []
    if tests := same_curve_tests(data.length[pair], grams[pair], labels[pair] == second):
        for name, test in zip("ba", tests, strict=True):
            sexes = {"name": name, "first": first, "second": second}
            values += [
                Value(
                    f"f_same_{name}", _("F, same {name} in {first} and {second}").format(**sexes), test.f, minor=True
                ),
                Value(
                    f"p_same_{name}", _("p, same {name} in {first} and {second}").format(**sexes), test.p, minor=True
                ),
            ]
        if min(test.p for test in tests) < 0.025:  # two tests share the 5%
            notices.append(
                Notice("sexes-differ", _("The sexes differ in weight at a length."), advice=_("See the tab “By sex”."))
            )
    figure = replace(axes, marks=[*dots, *lines], view=_("By sex"))
    return Report(values=values, figures=[figure], tables=[_table(fits)], notices=notices)


def _table(fits: dict[str, LengthWeightFit]) -> Table:
    columns = [Column("sex", _("Sex"), list(fits)), Column("n", "n", [fit.line.n for fit in fits.values()])]
    for name in "ab":
        found = [getattr(fit, name) for fit in fits.values()]
        columns += [
            Column(name, name, [each.value for each in found]),
            Column(f"{name}_low", _("{value}, 95% low").format(value=name), [each.low for each in found]),
            Column(f"{name}_high", _("{value}, 95% high").format(value=name), [each.high for each in found]),
        ]
    columns += [
        Column("p_isometry", _("p of b = 3"), [fit.p_isometry for fit in fits.values()]),
        Column("r_squared", "r²", [fit.line.r_squared for fit in fits.values()]),
    ]
    return Table("by_sex", _("a and b by sex"), columns)
