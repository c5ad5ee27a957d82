"""A reconstructed series remembers its estimates wherever it goes, and no plot shows them as reported."""

from dataclasses import replace

import numpy as np
import pytest

from fisatpy._base.i18n import use_language
from fisatpy.analyses import run
from fisatpy.data import CatchSeries
from fisatpy.data._abundance import index_columns
from fisatpy.data._further_columns import FILLED, REPLACED
from fisatpy.io import SavedProject, load_project, read, save_project
from fisatpy.io._cells import cells_for
from fisatpy.io._export import write_dataset
from fisatpy.methods.reconstruction import prepare_catches
from fisatpy.methods.stock_reduction import sum_catches
from fisatpy.project import Entry, Project
from fisatpy.report._marks import Bars, Line, Points

pytestmark = pytest.mark.shared_fits

YEARS = np.arange(1990.0, 2020)
GAPS, EXCLUDED = [1993, 1994, 2005], [2010]


@pytest.fixture(scope="module")
def series():
    rng = np.random.default_rng(1)
    wider = 900 + 1500 * np.exp(-(((YEARS - 2004) / 9) ** 2))
    catch = np.round(0.4 * wider * rng.lognormal(0, 0.05, len(YEARS)))
    extras = {"all_shrimp": wider.round(), "CPUE": np.linspace(2, 1, len(YEARS)).round(2)}
    data = CatchSeries(year=YEARS, catch=np.where(np.isin(YEARS, GAPS), np.nan, catch), extras=extras, catch_unit="t")
    return run("catch-reconstruction", data, excluded=EXCLUDED).report.actions[0].dataset


def marked(data):
    return data._years_marked(FILLED).tolist(), data._years_marked(REPLACED).tolist()


def test_the_marks_survive_a_project_and_the_grid(series, tmp_path):
    assert marked(series) == (GAPS, EXCLUDED)
    save_project(tmp_path / "p.fisat", SavedProject(Project().added(Entry("shrimp", series))))
    assert load_project(tmp_path / "p.fisat").project.entries[0].data == series
    assert marked(cells_for(series).dataset(cells_for(series).rows())) == (GAPS, EXCLUDED)


@pytest.mark.parametrize("language", ["en", "pt_BR"])
@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_the_marks_survive_an_export(series, tmp_path, ending, language):
    use_language(language)
    try:
        write_dataset(tmp_path / f"catches.{ending}", series)
    finally:
        use_language("en")
    assert marked(read(tmp_path / f"catches.{ending}").dataset) == (GAPS, EXCLUDED)


def test_the_portuguese_headers_are_read_as_the_marks(tmp_path):
    text = "Ano;Captura (t);Preenchida pelo modelo;Substituída pelo modelo\n2000;5;1;0\n2001;6;0;0\n2002;7;0;1\n"
    (tmp_path / "capturas.csv").write_text(text, encoding="utf-8")
    assert marked(read(tmp_path / "capturas.csv").dataset) == ([2000], [2002])


def test_the_marks_are_neither_indices_nor_predictors(series):
    assert list(index_columns(series)) == list(prepare_catches(series).predictors) == ["CPUE"]


def test_a_sum_and_a_second_reconstruction_keep_them(series):
    other = CatchSeries(year=YEARS, catch=np.full(len(YEARS), 50.0), catch_unit="t")
    assert marked(sum_catches([other, series])) == (GAPS, EXCLUDED)
    assert not sum_catches([other, other]).extras
    again = run("catch-reconstruction", series, excluded=[2000]).report.actions[0].dataset
    assert marked(again) == (GAPS, [2000, *EXCLUDED])


@pytest.mark.parametrize(
    ("analysis", "options"),
    [
        ("summary", {}),
        ("catch-reconstruction", {}),
        ("sra", {}),
        ("state-space-production", {"resilience": "medium"}),
        ("surplus-production", {}),
        ("sum-catches", {}),
    ],
)
def test_no_plot_draws_an_estimate_as_reported(series, analysis, options):
    data = replace(series, effort=series.catch / series.extras["CPUE"])
    report = run(analysis, data, **options).report
    figures = [figure for figure in report.figures if figure.y.label == "Catch"]
    assert figures
    assert "catches-estimated" in [notice.code for notice in report.notices]
    for figure in figures:
        heights = {
            mark.label: np.asarray(mark.top if isinstance(mark, Bars) else mark.y)
            for mark in figure.marks
            if isinstance(mark, Bars | Line | Points)
        }
        assert heights["Filled"].tolist() == data.catch[np.isin(YEARS, GAPS)].tolist()
        assert heights["Replaced"].tolist() == data.catch[np.isin(YEARS, EXCLUDED)].tolist()
        reported = heights["Sum" if analysis == "sum-catches" else "Reported"]
        assert reported[np.isfinite(reported)].tolist() == data.catch[~np.isin(YEARS, GAPS + EXCLUDED)].tolist()
