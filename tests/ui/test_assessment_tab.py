"""From a file to a verdict, and back from each step."""

from importlib import resources

import docx
import numpy as np
import openpyxl
import pytest

from fisatpy.io import example_source, read
from fisatpy_ui._report.writing import write_report

from ..support.sharing import afresh

pytestmark = [pytest.mark.shared_fits, pytest.mark.shared_window]

EXAMPLES = resources.files("fisatpy_resources") / "examples"


def summary(user):
    table = user.page.views.side_tables.views[0].table
    return {column.name: list(column.values) for column in table.columns}


def test_from_the_sexes_file_to_the_table_of_three_groups_in_five_clicks(user):
    user.will_pick_file(EXAMPLES / "sexes.csv")
    user.click("Open a file…")  # 1, and 2 to pick the file
    user.click("Import")  # 3
    user.go_to("assessment")  # 4
    assert "Press Assess" in user.page.conclusion.text()
    user.click("Assess")  # 5
    assert user.page.views.side_tables.isVisible()
    assert list(summary(user)) == ["parameter", "all", "females", "males", "source"]
    assert [user.values["linf_females"], user.values["linf_males"]] == pytest.approx([42, 34], rel=0.08)
    assert "maximum age" in user.page.conclusion.text()

    user.set_option("max_age", 12)
    user.set_option("lm", "24,5")
    assert "probably being overfished" in user.page.conclusion.text()
    assert "caught before they mature" in user.page.conclusion.text()
    assert not user.window.workspace.update_bar.button.isVisible()

    user.click("Z and selection…")
    user.click("Use these values")
    user.set_option("to_length", 29)
    z = user.values["z"]
    user.go_to("assessment")
    assert (user.values["z"], summary(user)["source"][2]) == (z, "Catch curve")
    user.trigger(user.window.menus.undo)
    user.go_to("assessment")
    assert user.values["z"] != z


def test_quick_steps_rerun_out_of_view_and_slow_ones_wait_for_update_all(user, fish):
    user.load(fish)
    user.go_to("assessment")
    user.click("Assess")
    m = user.session.entry.stock.get("m")
    user.go_to("exploitation")
    user.set_stock(temperature=29)
    assert user.options["m"] == user.session.entry.stock.get("m") > m

    user.set_stock(k=0.4)
    panel = user.window.workspace.stock_panel
    assert panel.rows["z"].note.text().splitlines()[-1] == "Stale: Growth by likelihood"
    assert "stale-input" in user.notices
    user.click("Update all", user.window.workspace.update_bar)
    assert "stale-input" not in user.notices
    assert user.session.entry.results["growth-likelihood"].options["k"] == 0.4
    assert not user.window.workspace.update_bar.button.isVisible()


def test_one_import_gives_lengths_ages_and_weights_to_one_stock(user, tmp_path):
    rng = np.random.default_rng(1)
    ages = rng.integers(1, 8, 240)
    lengths = -40 * np.expm1(-0.5 * ages) * rng.lognormal(0, 0.06, 240)
    rows = [
        f"2021-{1 + n % 12:02}-15,{length:.1f},{'FM'[n % 2]},{0.01 * length**3:.1f},{age if n % 3 == 0 else ''}"
        for n, (age, length) in enumerate(zip(ages, lengths, strict=True))
    ]
    (tmp_path / "fish.csv").write_text("\n".join(["Date,Total length (cm),Sex,Weight (g),Age (years)", *rows]))
    user.will_pick_file(tmp_path / "fish.csv")
    user.click("Open a file…")
    user.click("Import")
    samples, aged, weighed = (entry.data for entry in user.session.project.stock_entries(user.session.entry))
    assert (samples.total, aged.rows, weighed.rows, set(aged.sex)) == (240, 80, 240, {"F", "M"})

    user.go_to("length-weight")
    user.click("Use these values")
    assert user.session.project.entries[0].stock.get("b") == pytest.approx(3, abs=0.01)
    user.go_to("natural-mortality")
    assert user.options["max_age"] == 7


def test_a_file_joins_the_stock_that_the_user_names(user, fish):
    user.load(fish, "hake")
    user.will_pick_file(EXAMPLES / "ages.csv")
    user.trigger(user.window.menus.open)
    (dialog,) = (each for each in user.window.children() if hasattr(each, "stock_box"))
    user.choose(dialog.stock_box.box, "hake")
    user.click("Import")
    assert len(user.session.project.stock_entries(user.session.entry)) == 2
    user.window.menus.list_stocks()
    user.trigger(user.window.menus.set_apart)
    assert len(user.session.project.stock_entries(user.session.entry)) == 1
    user.window.menus.list_stocks()
    user.trigger(user.window.menus.join.actions()[0])
    assert user.session.project.stock_entries(user.session.entry)[0].name == "hake"


def test_a_penna_run_stays_in_view_whichever_dataset_is(user):
    user.load_example_of("penna")
    user.click("Run")
    values = user.values
    user.load(read(example_source("ages")).dataset)
    user.go_to("penna")
    assert user.values == values


@afresh()
def test_undo_stops_an_assessment_under_way(user, fish, qtbot):
    user.load(fish)
    user.go_to("assessment")
    user.page.run_button.click()
    qtbot.waitUntil(lambda: user.session.updater.step and user.session.updater.step.name == "growth-likelihood")
    user.session.undo()
    user.wait()
    assert "growth-likelihood" not in user.session.entry.results


def test_from_yearly_lengths_to_a_verdict(user):
    user.load(read(example_source("yearly")).dataset)
    user.go_to("assessment")
    assert "published L∞" in user.page.conclusion.text()
    user.set_option("linf", 60)
    user.click("Assess")
    assert user.values["spr"] < 0.3
    assert user.page.views.side_tables.views[1].table.name == "methods"
    user.click("LBB…")
    assert user.page.analysis.name == "lbb"


def test_from_catches_and_an_index_to_a_kobe_plot(user):
    user.load(read(example_source("catch-indices")).dataset)
    user.go_to("assessment")
    assert not user.page.form.fields["lm"].isVisible()
    user.click("Assess")
    assert "F > Fmsy" in user.page.conclusion.text()
    assert [figure.title for figure in user.page.views.figures] == ["Kobe plot"]


def test_the_methods_side_by_side_reach_every_export(user, tmp_path):
    user.load(read(example_source("yearly")).dataset)
    user.go_to("assessment")
    user.set_option("linf", 60)
    user.click("Assess")
    verdict = user.page.views.side_tables.views[1].model().index(0, 1).data()
    for name, export in ("page", user.page.export_button.click), ("all", user.window.menus.export_project.trigger):
        user.will_pick_file(tmp_path / f"{name}.xlsx")
        export()
        user.wait()
        sheets = openpyxl.load_workbook(tmp_path / f"{name}.xlsx")
        assert verdict in {cell for sheet in sheets for row in sheet.values for cell in row}
    write_report(tmp_path / "report.docx", user.session.project)
    assert verdict in {cell.text for table in docx.Document(tmp_path / "report.docx").tables for cell in table._cells}
