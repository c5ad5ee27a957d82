"""Texts, legends and bands leave the data in sight."""

from itertools import combinations, pairwise

import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QFontMetricsF

from fisatpy.report._figure import Axis, Figure
from fisatpy.report._marks import Band, Bars, Line, Rule, Text
from fisatpy_ui._plot.canvas import Canvas
from fisatpy_ui._plot.export import Sheet, figure_image
from fisatpy_ui._plot.frame import Frame
from fisatpy_ui._plot.labels import placed_labels
from fisatpy_ui._plot.lettering import plot_font
from fisatpy_ui._plot.scales import ticks
from fisatpy_ui._theme import LIGHT

UNIT = Axis("", limits=(0, 1))
pytestmark = pytest.mark.usefixtures("qapp")


def labels_of(marks):
    return placed_labels(Frame(Figure("", UNIT, UNIT, marks), (0, 1), (0, 1), 400, 300), QFontMetricsF(plot_font()))


def shown(qtbot, figures):
    canvas = Canvas()
    qtbot.addWidget(canvas)
    canvas.resize(600, 360)
    canvas.show_figures(figures)
    canvas.show()
    qtbot.wait(30)
    canvas.show_figures(figures)
    qtbot.wait(30)
    return canvas


@pytest.mark.parametrize("seed", range(10))
def test_labels_stay_inside_and_never_overlap(seed):
    rng = np.random.default_rng(seed)
    marks = [Text(*rng.beta(0.5, 0.5, 2), f"Point {n}", side=rng.choice(["above", "left", "right"])) for n in range(12)]
    marks += [Rule(x=0.5 + n / 200, text=f"Rule {n}") for n in range(5)] + [
        Rule(y=1, text="Top"),
        Rule(y=0, text="Foot"),
    ]
    labels = labels_of(marks)
    assert len(labels) == len(marks)
    assert all(QRectF(-0.01, -0.01, 400.02, 300.02).contains(label.box) for label in labels)
    assert not any(one.box.intersects(other.box) for one, other in combinations(labels, 2))


def test_labels_step_off_lines():
    (label,) = labels_of([Line([0, 1], [0.55, 0.55]), Text(0.5, 0.5, "1977", side="above")])
    assert label.box.top() > 0.45 * 300
    (label,) = labels_of([Line([0.95, 0.95], [0, 1]), Rule(y=0.5, text="Limit")])
    assert label.box.right() < 0.95 * 400


def test_a_text_between_close_rules_lies_across_its_own():
    middle = labels_of([Rule(x=x, text="Age 1") for x in (0.45, 0.5, 0.55)])[1]
    assert middle.box.center().x() == pytest.approx(200)


def test_a_long_legend_leaves_room_for_the_plot_and_counts_the_rest(qtbot):
    marks = [Line([0, 1], [0, n], label=f"A series with the long name {n}") for n in range(40)]
    canvas = shown(qtbot, [Figure("Title", UNIT, UNIT, marks), Figure("Title", UNIT, UNIT, [], beside=True)])
    crowded, plain = canvas.panels
    assert crowded.view.height() > 0.5 * crowded.height()
    assert crowded.header.keys[-1].text == f"and {41 - len(crowded.header.keys)} more"
    assert crowded.view.height() == plain.view.height()


@pytest.mark.parametrize("count", [5, 40])
def test_the_names_of_categories_never_touch(qtbot, count):
    names = [(n, "Schumacher-Eschmeyer estimate" if count == 5 else str(1980 + n)) for n in range(count)]
    canvas = shown(qtbot, [Figure("", Axis("Method", limits=(-0.5, count - 0.5), ticks=names), UNIT, [])])
    (panel,) = canvas.panels
    width, metrics = panel.view.width(), QFontMetricsF(plot_font())
    written = [
        (place * width / count, max(map(metrics.horizontalAdvance, text.split("\n"))) / 2)
        for place, text in panel.axes["bottom"].ticks_between(-0.5, count - 0.5, width)
        if text
    ]
    assert len(written) >= 5
    assert written[-1][0] == (count - 1) * width / count
    assert all(x + half < next_x - next_half for (x, half), (next_x, next_half) in pairwise(written))


def test_a_narrow_axis_has_two_ticks():
    assert len(ticks(Axis("Length"), 6, 90, 2)) >= 2


def middle_of(marks):
    image = figure_image([Figure("", UNIT, UNIT, marks)], Sheet(100, 80), 96)
    return image.pixelColor(image.width() // 2, image.height() // 2 - 15)


def test_a_band_goes_behind_the_samples_and_fades_if_it_would_fill_the_plot():
    band = Band([0, 1], 0.4, 0.6, colour="red", opacity=0.3)
    assert middle_of([Bars(0, 1, 0, 1, colour="sky"), band]).name() == LIGHT.colour("sky").name()
    assert middle_of([Band([0, 1], -5, 5, colour="red", opacity=0.3)]).blue() > 220 > middle_of([band]).blue()
