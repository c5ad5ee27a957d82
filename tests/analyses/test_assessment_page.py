import copy
import json
from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.analyses import out_of_date, run
from fisatpy.cli import main
from fisatpy.data import Increments, LengthAtAge
from fisatpy.io import SavedProject, read, save_project, write_dataset
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_lengths

pytestmark = pytest.mark.shared_fits

GROWTH = GrowthCurve(45, 0.5, 0.3)
KNOWN = {"linf": 45, "k": 0.5, "z": 1.5, "m": 0.6, "lc": 14}


def simulated(z, dates=monthly_dates(2021), size=400):  # noqa: B008
    plan = SamplingPlan(dates=dates, sample_size=size, class_width=2)
    return simulate_lengths(SimulatedStock(growth=GROWTH, z=z, l50=14, l75=15.5), plan, rng=np.random.default_rng(4))


def codes(finished):
    return {notice.code for notice in finished.report.notices}


def table(finished, name):
    found = next(each for each in finished.report.tables if each.name == name)
    return {column.name: list(column.values) for column in found.columns}


@pytest.fixture(scope="module")
def assessed_once(desk, sexes):
    made = desk(sexes)
    made.assess(temperature=20.0)
    return made


@pytest.fixture
def assessed(assessed_once):
    return copy.copy(assessed_once)


@pytest.mark.parametrize(("z", "verdict"), [(2.4, "overfishing"), (0.7, "not-overfishing")])
def test_a_simulated_stock_gets_its_true_verdict(z, verdict):
    values = run("assessment", simulated(z), max_age=9, lm=25).values
    assert values["verdict"] == verdict
    for name, truth in {"linf": 45, "k": 0.5, "z": z, "m": 0.6, "e": 1 - 0.6 / z, "lc": 14}.items():
        assert values[f"{name}_low"] <= truth <= values[f"{name}_high"], name
    assert values["f"] == pytest.approx(values["z"] - values["m"])


def test_each_sex_has_its_own_growth_and_its_column(assessed):
    found = assessed.run("assessment")
    assert [found.values["linf_females"], found.values["linf_males"]] == pytest.approx([42, 34], rel=0.08)
    assert list(table(found, "summary")) == ["parameter", "all", "females", "males", "source"]
    assert {"lm-assumed", "unsexed-shared"} <= codes(found)
    assert found.values["narrow_by"] == "max_age"
    assert (found.values["k"], found.values["z"]) == (assessed.get("k"), assessed.get("z"))
    whole, females, males = (entry.data.total for entry in assessed.project.entries)
    assert females + males == whole


def test_a_maximum_age_leads_m_in_every_group_with_no_slow_run(assessed):
    found = assessed.run("assessment", max_age=9.0)
    from_age = run("natural-mortality", max_age=9).values["m_mean"]
    assert [entry.stock.get("m") for entry in assessed.project.entries] == pytest.approx([from_age] * 3)
    assert found.values["m_high"] / found.values["m_low"] == pytest.approx(np.exp(3.92 * 0.31), rel=0.15)
    assert not out_of_date(assessed.project)


def test_choices_flow_back_to_every_group_unless_one_is_set_apart(assessed):
    assessed.use("elefan", thoroughness=0.2, k_min=0.4)
    assessed.set("catch-curve", to_length=29.0)
    whole, females, males = assessed.project.entries
    found = assessed.run("assessment")
    assert table(found, "summary")["source"][:3] == ["ELEFAN search", "ELEFAN search", "Catch curve"]
    growth = run("elefan", males.data, thoroughness=0.2, k_min=0.4).values
    assert found.values["k_males"] == growth["k"]
    assert found.values["z_males"] == pytest.approx(
        run("catch-curve", males.data, linf=growth["linf"], k=growth["k"], to_length=29).values["z"]
    )
    assessed.key = females.key
    assessed.type(z=2.0)
    apart = assessed.run("assessment")
    assert [apart.values[name] for name in ("z", "z_females", "z_males")] == [
        whole.stock.get("z"),
        2,
        males.stock.get("z"),
    ]
    assert table(apart, "summary")["source"][2] == "Catch curve; females: Typed"
    assessed.type(z=None)
    assert assessed.run("assessment").values == found.values


def test_an_edit_marks_the_verdict_until_it_is_updated(assessed, sexes):
    assessed.edit_data(sexes.select_samples(range(10)))
    assert assessed.run("assessment").report.conclusion.startswith("Stale")
    assessed.update_all()
    assert (
        assessed.run("assessment").values == run("assessment", sexes.select_samples(range(10)), temperature=20).values
    )


def test_the_command_line_sees_the_numbers_of_a_saved_project(assessed, tmp_path, capsys):
    save_project(tmp_path / "p.fisat", SavedProject(assessed.project))
    assert main(["run", "assessment", str(tmp_path / "p.fisat"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["values"] == assessed.run("assessment").values


def test_the_verdict_is_shown_under_each_growth_fit_and_estimator(assessed):
    assessed.run("shepherd")
    rows = table(assessed.run("assessment"), "rests_on")
    assert {"Growth: Growth by likelihood", "Growth: Shepherd's method", "M: Pauly", "M: Jensen"} <= set(rows["choice"])
    assert rows["e"][rows["choice"].index("M: Jensen")] == pytest.approx(
        1 - 1.5 * assessed.get("k") / assessed.get("z"), abs=0.006
    )


def test_a_typed_linf_is_held_and_the_rest_fitted_with_it():
    found = run("assessment", simulated(1.5), linf=45, m=0.6)
    assert [found.values[name] for name in ("linf", "linf_low", "linf_high", "m")] == pytest.approx([45, 45, 45, 0.6])
    assert [found.values["k"], found.values["z"]] == pytest.approx([0.5, 1.5], rel=0.15)
    assert "typed-as-exact" in codes(found)
    assert "stale-input" not in codes(found)


def test_z_keeps_in_proportion_to_a_typed_k_that_the_modes_do_not_follow():
    found = run("assessment", simulated(2.4), linf=45, k=0.35)
    assert found.values["z"] == pytest.approx(2.4 * 0.35 / 0.5, rel=0.15)
    assert "differs-from-lengths" in codes(found)


def test_small_daily_samples_are_pooled_by_month():
    days = tuple(date(2021, 1, 1) + timedelta(days=5 * step) for step in range(72))
    found = run("assessment", simulated(1.5, days, 40))
    assert "samples-pooled" in codes(found)
    assert found.values["k_low"] < 0.5 < found.values["k_high"]


def test_an_m_far_above_z_is_called_a_contradiction():
    found = run("assessment", unit="cm", **KNOWN | {"m": 2.5})
    assert (found.values["verdict"], found.values["f"], found.values["e_low"]) == ("unclear", 0, 0)
    assert "inputs-contradict" in codes(found)
    cells = {row[0]: row[1] for row in found.report.tables[0].rows()}
    assert [cells[name] for name in ("M (/yr)", "F (/yr)", "E", "SPR", "Chance")] == ["2.5", "–", "–", "–", "–"]
    assert "narrow" not in found.report.conclusion


def test_an_undated_sample_needs_growth_and_then_takes_the_catch_curve():
    data = simulated(1.5)
    pooled = replace(data, dates=(None,), counts=data.pooled_counts[:, None])
    with pytest.raises(InputError, match="published L∞"):
        run("assessment", pooled)
    assert (
        run("assessment", pooled, linf=45, k=0.5).values["z"] == run("catch-curve", pooled, linf=45, k=0.5).values["z"]
    )


def test_sites_and_years_make_groups(tmp_path):
    rows = [
        f"{year}-0{month}-15,{length},{site}"
        for year in (2020, 2021)
        for month in (3, 9)
        for length in range(8, 40)
        for site in ("Rio Açu", "Mar")
    ]
    (tmp_path / "sites.csv").write_text("\n".join(["Date,Length (cm),Site", *rows]), encoding="utf-8")
    data = read(tmp_path / "sites.csv").dataset
    assert list(table(run("assessment", data, by="site", **KNOWN), "summary"))[2:4] == ["mar", "rio_acu"]
    assert list(table(run("assessment", data, by="year", **KNOWN), "summary"))[2:4] == ["2020", "2021"]
    with pytest.raises(InputError, match="Choose from: none, year, site"):
        run("assessment", data, by="sex", **KNOWN)


def test_ages_or_tags_pull_growth_toward_them_and_z_along(tmp_path, capsys):
    data, rng = simulated(1.5), np.random.default_rng(3)
    ages, first, years = rng.integers(1, 9, 300) + 0.5, rng.uniform(12, 35, 60), rng.uniform(0.3, 2, 60)
    aged = LengthAtAge(age=ages, length=-450 * np.expm1(-0.35 * ages) * rng.lognormal(0, 0.1, 300), unit="mm")
    tags = Increments(l1=first, l2=first - (45 - first) * np.expm1(-0.35 * years) + rng.normal(0, 1, 60), dt=years)
    write_dataset(tmp_path / "lengths.csv", data)
    write_dataset(tmp_path / "ages.csv", aged)
    assert main(["run", "assessment", str(tmp_path / "lengths.csv"), f"aged={tmp_path / 'ages.csv'}", "--json"]) == 0
    for values in json.loads(capsys.readouterr().out)["values"], run("assessment", data, tags=tags).values:
        assert values["k"] == pytest.approx(0.35, rel=0.2)
        assert values["z"] < 1.3
