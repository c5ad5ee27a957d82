"""The texts of ticks never touch, on any axis at any size."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from PySide6.QtGui import QFontMetricsF

from fisatpy.report._figure import Axis, Figure
from fisatpy.report._marks import Line, Points
from fisatpy_ui._plot.canvas import Canvas
from fisatpy_ui._plot.export import Sheet, figure_image
from fisatpy_ui._plot.lettering import plot_font, wrapped
from fisatpy_ui._plot.scales import home_span, ticks
from fisatpy_ui._plot.tick_texts import tick_texts

pytestmark = pytest.mark.usefixtures("qapp")
NAMES = ["Schnabel", "Schumacher-Eschmeyer", "Média de Chapman", "Petersen, visita 14", "Chapman, visita 14"]
ESTIMATORS = Axis("", limits=(-0.6, 4.6), ticks=list(enumerate(NAMES)))


def any_axis(rng, kind):
    if kind in ("names", "uneven"):
        count = rng.integers(2, 40)
        places = np.arange(count) if kind == "names" else np.sort(rng.uniform(0, count - 1, count))
        texts = rng.choice(NAMES, count) if rng.random() < 0.6 else 1990 + np.arange(count)
        return Axis("", ticks=list(zip(places, map(str, texts), strict=True))), -0.5, count - 0.5
    if kind in ("date", "log"):
        low = rng.uniform(1950, 2030) if kind == "date" else rng.uniform(-8, 8)
        return Axis("", scale=kind), low, low + 10 ** rng.uniform(-1.5, 1.3)
    size = 10 ** rng.uniform(-7 if kind == "linear" else 0, 11)
    low = size * rng.choice([0, -0.4, 30])
    return Axis("", scale=kind), low, low + size


@pytest.mark.parametrize("is_upright", [False, True])
@pytest.mark.parametrize("kind", ["linear", "whole", "log", "date", "names", "uneven"])
def test_no_two_texts_touch(kind, is_upright):
    rng, metrics = np.random.default_rng(1), QFontMetricsF(plot_font())
    for size in rng.uniform(40, 1200, 40):
        axis, low, high = any_axis(rng, kind)
        found = tick_texts(axis, low, high, size, is_upright=is_upright)
        spans = []
        for place, text in (tick for tick in found.ticks if tick[1]):
            lines = text.split("\n")
            extent = 13 * len(lines) if is_upright or found.is_turned else max(map(metrics.horizontalAdvance, lines))
            spans.append((place - low) * size / (high - low) + np.array([-extent, extent]) / 2)
        assert spans
        assert all(one[1] <= other[0] for one, other in pairwise(spans))


@pytest.mark.parametrize("size", [100, 200, 300, 450, 600, 900])
def test_a_few_names_are_all_written_at_any_width(size):
    texts = [text for _place, text in tick_texts(ESTIMATORS, *ESTIMATORS.limits, size, is_upright=False).ticks]
    assert ["".join(text.split())[:14] for text in texts] == ["".join(name.split())[:14] for name in NAMES]


def test_turned_names_are_painted_under_the_axis():
    image = figure_image([Figure("", ESTIMATORS, Axis("", ticks=()), [])], Sheet(70, 70), 96)
    row = image.height() - 60
    inked = [x for x in range(image.width()) for y in range(row, row + 12) if image.pixelColor(x, y).lightness() < 160]
    assert (np.diff(sorted(set(inked))) > 8).sum() == len(NAMES) - 1


def test_large_numbers_share_a_power_of_ten():
    assert [text for _place, text in ticks(Axis(""), 0, 1.6e9, 4)] == ["0", "0.5×10⁹", "1×10⁹", "1.5×10⁹"]


def test_a_short_axis_has_three_ticks_and_room_for_its_points():
    assert len(tick_texts(Axis(""), 0, 0.36, 95, is_upright=True).ticks) >= 3
    low, high = home_span(Axis(""), [Points([0, 1], [0, 1])], 1, 80)
    assert (high - 1) / (high - low) * 80 > 4


def test_stacked_panels_name_their_axis_and_their_series_once(qtbot):
    first = Figure("Females", Axis("Month"), Axis("Share"), [Line([0, 1], [0, 1], label="Ripe")])
    other = replace(first, x=Axis("Year"), marks=[Line([0, 1], [0, 1], label="Ripe", colour="red")])
    canvas = Canvas()
    qtbot.addWidget(canvas)
    canvas.show_figures([first, replace(first, title="Males"), other])
    assert [panel.axes["bottom"].labelText for panel in canvas.panels] == ["", "Month", "Year"]
    assert [len(panel.header.keys) for panel in canvas.panels] == [1, 0, 1]


def test_a_long_label_breaks_before_its_unit_or_into_like_lines():
    def lines(text, share):
        return wrapped(text, plot_font(), share * QFontMetricsF(plot_font()).horizontalAdvance(text))

    assert lines("Catch per effort (tonnes per unit of effort)", 0.9) == [
        "Catch per effort",
        "(tonnes per unit of effort)",
    ]
    assert lines("Chapman, visit 14", 0.9) == ["Chapman,", "visit 14"]
    first, second = lines("one two three four five six", 0.35)
    assert (first, second[-1]) == ("one two", "…")
