"""Limits that are no 95% interval are named wherever they are shown, and stay out of the stock."""

from dataclasses import replace
from importlib import resources

import pytest

from fisatpy.analyses._adopting import adopt
from fisatpy.analyses._examples import example_project
from fisatpy.analyses._framework.analysis import ANALYSES, Context
from fisatpy.analyses._framework.running import execute
from fisatpy.analyses._kept_runs import comparison_table
from fisatpy.cli._output import print_report
from fisatpy.io._workbook import values_table
from fisatpy.project import KeptRun
from fisatpy.report import Value

pytestmark = pytest.mark.shared_fits

NAMES = {
    "catch-curve": "regression error only",
    "catch-curve-by-year": "regression error only",
    "seasonal-catch-curve": "regression error only",
    "jones-van-zalinge": "regression error only",
    "z-comparison": "regression error only",
    "powell-wetherall": "sampling error only",
    "munro": "sampling error only",
    "elefan-bootstrap": "resampling spread",
    "sra": "CMSY range",
    "lbb": "LBB range",
}


def example(name):
    project, entry = example_project(ANALYSES[name])
    return project, entry, execute(ANALYSES[name], Context(entry, project))


@pytest.mark.parametrize("name", NAMES)
def test_they_are_named_on_the_command_line_in_exports_and_in_kept_runs(name, capsys):
    project, entry, finished = example(name)
    print_report(ANALYSES[name], finished)
    assert f"{NAMES[name]}: " in capsys.readouterr().out
    columns = {column.name: column for column in values_table(finished.report.values).columns}
    assert NAMES[name] in columns["limits"].values
    assert "95%" not in columns["low"].label
    runs = (KeptRun("run", entry.name, entry.unit, finished.result),)
    kept = comparison_table(runs, replace(project, kept=runs))
    assert any(NAMES[name] in header for header in kept.columns[0].values)


def test_a_95_percent_interval_keeps_its_name():
    columns = values_table([Value("x", "x", 1, low=0, high=2)]).columns
    assert [column.label for column in columns] == ["Result", "Value", "95% low", "95% high"]


@pytest.mark.parametrize("name", [name for name, kind in NAMES.items() if kind.startswith("regression")])
def test_the_stock_takes_the_overall_interval_of_z(name):
    project, entry, finished = example(name)
    z, values = adopt(project, entry, finished.result).find(entry.key).stock.estimates["z"], finished.values
    assert (z.value, z.low, z.high) == (values["z"], values["z_overall_low"], values["z_overall_high"])
    assert values["z_limits"] == "regression"
    assert z.low < values["z_low"] < values["z_high"] < z.high


def test_the_stock_takes_no_resampling_spread():
    project, entry, finished = example("elefan-bootstrap")
    k = adopt(project, entry, finished.result).find(entry.key).stock.estimates["k"]
    assert (k.value, k.low, k.high) == (finished.values["central_k"], None, None)


@pytest.mark.parametrize("name", [name for name in ANALYSES if not name.startswith("penna")])
def test_the_coverage_of_every_page_with_limits_is_in_the_help(name):
    page = (resources.files("fisatpy_resources") / "help" / "intervals.md").read_text(encoding="utf-8")
    assert f"({name}.md)" in page or all(value.low is None for value in example(name)[2].report.values)
