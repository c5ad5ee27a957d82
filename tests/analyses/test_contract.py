"""What every analysis owes the window, the command line and the project."""

import re
import runpy
from importlib import resources
from pathlib import Path

import numpy as np
import pytest

from fisatpy._base.feedback import no_progress
from fisatpy._plain import to_plain
from fisatpy.analyses import out_of_date, up_to_date
from fisatpy.analyses._adopting import adopt
from fisatpy.analyses._deriving import remade, with_dataset
from fisatpy.analyses._examples import example_project
from fisatpy.analyses._framework.analysis import ANALYSES, TABS, Context
from fisatpy.analyses._framework.running import execute
from fisatpy.analyses._reporting.account import Used
from fisatpy.analyses._reporting.accounts import ACCOUNTS
from fisatpy.analyses._reporting.methods import methods_text
from fisatpy.cli._reading_options import READING_OPTIONS
from fisatpy.io import SavedProject, load_project, save_project
from fisatpy.report._marks import Points, Text
from fisatpy.report._report import views

from ..support.sharing import afresh

pytestmark = pytest.mark.shared_fits

HELP = resources.files("fisatpy_resources") / "help"
SURFACE = runpy.run_path(str(Path(__file__).parents[1] / "test_public_surface.py"))


@pytest.fixture(scope="module", params=ANALYSES)
def example(request):
    analysis = ANALYSES[request.param]
    project, entry = example_project(analysis)
    context = Context(entry, project)
    return analysis, context, execute(analysis, context)


def test_it_is_declared_in_full(example):
    analysis, _context, run = example
    assert analysis.tab in TABS
    assert (HELP / f"{analysis.name}.md").read_text(encoding="utf-8").startswith(f"# {analysis.title}\n")
    for option in analysis.options:
        assert option.label
        assert option.help.endswith(".")
        assert option.name not in READING_OPTIONS
    names = [value.name for value in run.report.values]
    assert len(set(names)) == len(names)
    assert all(re.fullmatch(r"\w+", name) for name in names)
    assert not run.report.refusal


def test_its_values_tables_and_columns_have_the_names_that_scripts_know(example):
    analysis, _context, run = example
    assert SURFACE["names_in"](run) == SURFACE["listed_for"](analysis.name), "see tests/test_public_surface.py"


@afresh()
def test_the_options_as_used_give_the_same_result(example):
    analysis, context, run = example
    entry = context.entry.with_settings(analysis.name, to_plain(run.result.options))
    assert execute(analysis, Context(entry, context.project)).values == run.values


def test_a_reopened_project_shows_the_same_without_redoing_costly_work(example, tmp_path, monkeypatch):
    analysis, context, run = example
    save_project(tmp_path / "p.fisat", SavedProject(context.project.replaced(context.entry.with_result(run.result))))
    project = load_project(tmp_path / "p.fisat").project
    monkeypatch.setattr(analysis, "compute", None, raising=False)
    again = execute(analysis, Context(project.find(context.entry.key), project))
    assert again.values == run.values
    assert again.report.notices == run.report.notices
    assert [list(table.rows()) for table in again.report.tables] == [list(table.rows()) for table in run.report.tables]


def test_adopted_values_are_current_and_stay_as_they_are(example):
    _analysis, context, run = example
    project = up_to_date(adopt(context.project, context.entry, run.result), slow=False)
    entry = project.find(context.entry.key)
    for value in run.report.values:
        if value.stock:
            assert entry.stock.get(value.stock) == pytest.approx(value.value, rel=1e-9)
            assert entry.stock.why_stale(value.stock, entry.fingerprint) is None
    assert out_of_date(project) == ()


def test_a_dataset_that_it_makes_can_be_made_again(example):
    _analysis, context, run = example
    for action in (action for action in run.report.actions if action.dataset and not action.independent):
        project = with_dataset(context.project, context.entry, run.result, action)
        assert out_of_date(project) == ()
        data, made = remade(project, project.entries[-1], no_progress)
        assert (data, made.problem) == (action.dataset, None)


def test_buttons_set_options_that_exist(example):
    analysis, _context, run = example
    for action in run.report.actions:
        assert set(action.changes) <= {option.name for option in ANALYSES[action.analysis or analysis.name].options}


def test_links_between_help_pages_lead_somewhere():
    for page in HELP.iterdir():
        if page.name.endswith(".md"):
            for target in re.findall(r"\]\(([\w-]+\.md)\)", page.read_text(encoding="utf-8")):
                assert (HELP / target).is_file(), (page.name, target)


PHYSICAL = re.compile(
    r"(?i)\b(length|weight|age|catch|yield|biomass|effort|temperature|rainfall|mortality|growth rate|recruits)\b"
    r"|^(L∞|Lc|SL50|[KZMFrk])$"
)
PURE_NUMBER = re.compile(r"^(ln|−ln|Date|Factor|Relative yield)|/|, γ$")


@pytest.fixture(scope="module")
def reports(example):
    """Its own, and the overview of its data."""
    _analysis, context, run = example
    return [run.report, *([execute(ANALYSES["summary"], context).report] if context.entry.data else [])]


def test_every_axis_of_a_physical_quantity_has_a_unit(reports):
    for axis in (axis for report in reports for figure in report.figures for axis in (figure.x, figure.y)):
        assert axis.unit or not PHYSICAL.search(axis.label) or PURE_NUMBER.search(axis.label), axis.label


def test_no_text_shows_a_raw_column_name(reports):
    for report in reports:
        texts = [value.label for value in report.values]
        for figure in report.figures:
            texts += [figure.title, figure.x.label, figure.y.label]
            texts += [f"{mark.label} {getattr(mark, 'text', '')}" for mark in figure.marks]
        for column in (column for table in report.tables for column in table.columns):
            texts += [column.label, *(cell for cell in column.values if isinstance(cell, str))]
        assert [text for text in texts if re.search(r"[a-z]_[a-z]", text)] == []


def test_points_and_texts_lie_within_the_limits_of_their_axes(reports):
    for figure in (figure for report in reports for figure in report.figures):
        for mark in (mark for mark in figure.marks if isinstance(mark, Points | Text) and mark.frames):
            for axis, values in (figure.x, mark.x), (figure.y, mark.y):
                low, high = (
                    end if limit is None else limit for limit, end in zip(axis.limits, (-np.inf, np.inf), strict=True)
                )
                assert not np.any((np.asarray(values) < low - 1e-9) | (np.asarray(values) > high + 1e-9)), figure.title


def test_the_report_tells_it_in_sentences_of_its_own(example):
    analysis, context, run = example
    assert analysis.name in ACCOUNTS, "write its methods in analyses/_reporting/accounts"
    used = Used(run.result, context.entry, context.project, report=run.report)
    assert "{" not in methods_text([used], set())
    values = {value.name for value in run.report.values}
    assert not ACCOUNTS[analysis.name].quoted or values & set(ACCOUNTS[analysis.name].quoted)
    assert set(ACCOUNTS[analysis.name].views or ()) <= set(views(run.report.figures))
