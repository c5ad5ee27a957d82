"""Collapses, daily samples and long series leave their plots readable."""

import ast
import re
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import pytest

import fisatpy.analyses
from fisatpy.analyses import run
from fisatpy.analyses._drawing.catches import source_column
from fisatpy.analyses._drawing.ceiling import line_under
from fisatpy.analyses._drawing.samples import columns_at, date_span
from fisatpy.analyses._drawing.stock_status import kobe_plot
from fisatpy.analyses._examples import example_entry
from fisatpy.data import LengthFrequency
from fisatpy.data._further_columns import FILLED, REPLACED
from fisatpy.report._marks import Line, Points


def labelled(figure, label):
    return [mark for mark in figure.marks if mark.label == label]


def test_a_line_stops_at_the_ceiling_with_an_arrowhead():
    line, heads = line_under(4, range(7), [1, 9, 20, 9, 2, np.inf, np.inf])
    np.testing.assert_equal(line.y, [1, 4, np.nan, 4, 2, 4, np.nan])
    assert (heads.x.tolist(), heads.y.tolist()) == ([1, 3, 5], [4, 4, 4])
    np.testing.assert_equal(line_under(4, range(4), [1, 9, 9, 2])[0].y, [1, 4, np.nan, 4, 2])
    assert len(line_under(4, [0, 1], [1, 2])) == 1


@pytest.fixture(scope="module")
def catches():
    data = example_entry("catches").data
    return data._with_marks({FILLED: data.year[[2]], REPLACED: data.year[[4]]})


@pytest.fixture(scope="module")
def collapse(catches):
    return run("sra", catches, resilience="medium", constant_catch=3 * float(catches.catch.max()), seed=1).report


def test_a_collapse_is_marked_and_stays_on_the_plots(collapse):
    figures = {figure.title: figure for figure in collapse.figures}
    assert any(np.size(mark.x) for mark in labelled(figures["B/Bmsy"], "Collapsed"))
    for figure in figures["F/Fmsy"], figures["Kobe plot"]:
        ceiling = labelled(figure, "Off the scale")[-1].y[0]
        assert ceiling < (figure.y.limits[1] or np.inf)
        for mark in (mark for mark in figure.marks if isinstance(mark, Line | Points) and np.size(mark.y)):
            assert mark.frames
            assert np.nanmax(mark.y) <= ceiling < 10


def test_runs_near_collapse_do_not_flatten_the_kobe_plot():
    b = np.geomspace(0.005, 0.5, 500)
    figure = kobe_plot(
        np.array([2000, 2001]), (np.array([1, 0.2]), np.array([1, 2])), (b, 0.5 / b), [0, 0, 0, 1], "Runs"
    )
    assert figure.y.limits[1] < 5
    assert sum(len(mark.x) for label in ("Runs", "Off the scale") for mark in labelled(figure, label)) == 490


def test_the_table_of_years_says_which_catches_were_estimated(catches, collapse):
    (table,) = (table for table in collapse.tables if table.name == "years")
    assert table.columns[2].values[1:6] == ["reported", "filled", "reported", "replaced", "reported"]
    assert source_column(catches, catches.year[:3], [False, True, False]).values == [
        "reported",
        "interpolated",
        "filled",
    ]


def test_restructured_daily_samples_are_joined_as_their_counts_are():
    rng, mids = np.random.default_rng(1), np.arange(11, 100.0, 2)
    days = np.sort((np.arange(0, 1800, 130)[:, None] + np.arange(5)).ravel())
    counts = rng.poisson(8 * np.exp(-(((mids - 55) / 20) ** 2)), (len(days), len(mids))).T
    dates = tuple(date(2020, 1, 15) + timedelta(int(day)) for day in days)
    data = LengthFrequency(mid_lengths=mids, class_width=2, dates=dates, counts=counts, unit="cm")
    figure = run("elefan-score", data, linf=100, k=0.3, t_anchor=0.2).report.figures[0]
    peaks = [*labelled(figure, "Peak"), *labelled(figure, "Peak hit")]
    left, reach = np.concatenate([[bars.left, bars.right - bars.left] for bars in peaks], axis=1)
    assert "drawn as one" in figure.title
    assert np.unique(left).tolist() == columns_at(data.times).times.tolist()
    assert min(reach[left == time].max() for time in np.unique(left)) > np.ptp(date_span(data)) / 50


def test_many_years_of_catch_curves_never_share_a_look():
    mids = np.arange(10.5, 40)
    counts = np.random.default_rng(1).poisson(2000 * np.exp(-mids / 5), (30, len(mids))).T
    dates = tuple(date(1990 + year, 7, 1) for year in range(30))
    data = LengthFrequency(mid_lengths=mids, class_width=1, dates=dates, counts=counts, unit="cm")
    figure = run("catch-curve-by-year", data, linf=50, k=0.3).report.figures[0]
    colours = {mark.label: mark.colour for mark in figure.marks if mark.label}
    assert list(colours) == ["1990–2015", "2016", "2017", "2018", "2019", "Pooled"]
    assert len(set(colours.values())) == len(colours)


WITHOUT_DIMENSION = re.compile(
    r"^(Count|Number|Animals|Mean number of fish|Components|Year|Month|Visit|Estimator|Date.*|)$"
    r"|^(Share|Relative (selection|strength)|Probability|Ratio|Rank|Density|Process error|Linear predictor|Leverage)"
    r"|^(SPR|BIC|Emax|φ'|Terminal E|Exploitation rate, E|Extra deviance|Normal quantile|Cook's distance)$"
    r"|/|\bln\b|(Standardised|Deviance).* residual"
)


def test_an_axis_is_declared_with_a_unit_unless_it_has_no_dimension():
    """Reads the source, so that it covers the views that no example reaches."""
    labels = []
    for path in Path(fisatpy.analyses.__file__).parent.rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and getattr(call.func, "id", "") == "Axis" and len(call.args) == 1:
                label = (
                    call.args[0].args[0] if isinstance(call.args[0], ast.Call) and call.args[0].args else call.args[0]
                )
                labels += [label.value] if isinstance(label, ast.Constant) else []
    assert len(labels) > 50
    assert [label for label in labels if not WITHOUT_DIMENSION.search(label)] == []


def test_a_further_length_says_when_it_has_no_unit():
    data = example_entry("weights").data
    bare = replace(data, extras={"fork": 0.9 * data.length + np.sin(data.length)})
    assert [figure.y.unit for figure in run("length-length", bare).report.figures] == ["unit not stated"] * 2
