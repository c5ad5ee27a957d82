"""The pages on maturity, the spawning season and condition."""

from dataclasses import replace

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.analyses import out_of_date, run
from fisatpy.analyses._examples import example_entry
from fisatpy.analyses._reproduction.stage_names import in_order, likely_immature, likely_spawning
from fisatpy.data import LengthWeight, Maturity
from fisatpy.data._records import some_rows
from fisatpy.io import SavedProject, load_project, save_project


@pytest.fixture(scope="module")
def staged():
    """Simulated with L50 24 cm and L95 30 cm for females, 20 and 25 for males, and most ripe in November."""
    return example_entry("maturity").data


def codes(finished):
    return {notice.code for notice in finished.report.notices}


def of_sex(data, sex):
    return some_rows(data, np.array(data.sex) == sex)


@pytest.mark.parametrize(
    ("stages", "immature", "spawning"),
    [
        ("developing/immature/nearly.ripe/ripe/running/spent", "immature", "ripe/running"),
        ("Imaturo/Em maturação/Maduro/Desovado/Repouso", "Imaturo", "Maduro"),
        ("Imaturo/Maduro", "Imaturo", ""),
        ("I - Virgin/II - Maturing virgin/III - Spawning/IV - Post-spawning", "I - Virgin", "III - Spawning"),
        ("jovem/em desova/pós-desova/maduro", "jovem", "em desova"),
        ("I/II/III/IV", "I", ""),
        ("A/B/C/D", "A", ""),
        ("A/J", "J", ""),
        ("F1/F2/M1/M2", "F1/M1", ""),
        ("1/2/3/10", "1", ""),
        ("0/1", "0", ""),
        ("Sim/Não", "Não", ""),
        ("red/green", "", ""),
    ],
)
def test_names_suggest_stages(stages, immature, spawning):
    assert "/".join(likely_immature(stages.split("/"))) == immature
    assert "/".join(likely_spawning(stages.split("/"))) == spawning


def test_numbered_stages_are_in_order():
    assert in_order(["V", "IX", "II"]) == ["II", "V", "IX"]
    assert in_order(["10", "2"]) == ["2", "10"]


def test_each_sex_gets_its_simulated_lengths(staged):
    found = run("maturity", staged)
    for name, truth in {"l50_females": 24, "l95_females": 30, "l50_males": 20, "l95_males": 25}.items():
        assert found.values[name] == pytest.approx(truth, abs=3 * found.values[f"{name}_se"])
    assert codes(found) == {"stages-assumed", "sexes-differ"}
    females = run("maturity", staged, only_sex="F", immature=("immature",))
    assert females.values["l50"] == found.values["l50_females"] == run("maturity", of_sex(staged, "F")).values["l50"]
    assert codes(females) == set()


def test_blank_and_unknown_stages_are_counted_out_not_as_mature(staged):
    found = run("maturity", replace(staged, stage=("", "", "unknown", *staged.stage[3:])))
    assert found.values["l50"] == run("maturity", some_rows(staged, np.arange(staged.rows) > 2)).values["l50"]
    assert any(notice.message.endswith("left out: 3.") for notice in found.report.notices)


def test_months_may_run_over_the_turn_of_the_year(staged):
    assert run("maturity", staged, from_month=11, to_month=1).values["n"] == 3 * 80


def test_unsexed_young_can_be_shared_between_the_sexes(staged):
    unsexed = (np.array(staged.stage) == "immature") & (np.arange(staged.rows) % 2 == 0)
    data = replace(staged, sex=np.where(unsexed, "", staged.sex))
    whole, without, shared = run("maturity", staged), run("maturity", data), run("maturity", data, share_unsexed=True)
    assert "animals-skipped" in codes(without) - codes(shared)
    assert without.values["l50_males"] < whole.values["l50_males"] < shared.values["l50_males"]
    assert shared.values["l50"] == whole.values["l50"]


def test_a_sex_without_a_curve_is_named_and_the_other_finishes(staged):
    found = run("maturity", some_rows(staged, (np.array(staged.sex) == "F") | (np.array(staged.stage) != "immature")))
    assert "sex-not-fitted" in codes(found)
    assert "l50_males" not in found.values
    assert found.values["l50_females"] == pytest.approx(24, abs=1)


@pytest.mark.parametrize(
    ("page", "options", "field"),
    [
        ("maturity", {"immature": ()}, "immature"),
        ("maturity", {"immature": ("imature",)}, "immature"),
        ("maturity", {"immature": ("immature", "developing", "ripe", "spent", "resting")}, "immature"),
        ("maturity", {"immature": ("immature",), "ignored_stages": ("immature",)}, "ignored_stages"),
        ("maturity", {"shown_width": 0}, "shown_width"),
        ("spawning-season", {"immature": ("ripe",), "spawning": ("ripe",)}, "spawning"),
        ("condition", {"excluded": (5000,)}, "excluded"),
    ],
)
def test_impossible_options_name_their_field(staged, page, options, field):
    with pytest.raises(InputError) as refusal:
        run(page, staged, **options)
    assert refusal.value.field == field


def test_impossible_data_name_their_row():
    with pytest.raises(InputError, match="More animals are mature") as refusal:
        Maturity(length=[10, 12], examined=[5, 5], mature=[1, 6])
    assert refusal.value.row == 1


def test_a_group_of_one_sex_follows_its_own_curve(desk, sexes, staged, tmp_path):
    stock = desk(sexes)
    females, males = (stock.make("choose-samples", only_sex=sex) for sex in "FM")
    stock.key = stock.add(staged, "stages", beside=True)

    def check(project, values):
        for key, ending in (1, ""), (females, "_females"), (males, "_males"):
            found = project.find(key).stock
            assert (found.get("lm"), found.get("lm95")) == (values[f"l50{ending}"], values[f"l95{ending}"])
            assert found.estimates["lm"].low == values[f"l50{ending}_low"]
        assert out_of_date(project) == ()

    first = stock.use("maturity").values
    check(stock.project, first)
    stock.set("maturity", from_month=9, only_sex="F")
    later = run("maturity", staged, from_month=9, only_sex="F").values
    assert later["l50_males"] != first["l50_males"]
    save_project(tmp_path / "p.fisat", SavedProject(stock.project))
    check(load_project(tmp_path / "p.fisat").project, later)
    stock.key = males
    stock.type(lm=19)
    assert (stock.get("lm"), stock.project.find(females).stock.get("lm")) == (19, later["l50_females"])


def test_the_immature_stages_are_ticked_once_for_both_pages(desk, staged):
    stock = desk(staged)
    stock.set("maturity", immature=("immature", "resting"))
    assert tuple(stock.run("spawning-season").result.options["immature"]) == ("immature", "resting")


def test_the_season_counts_only_the_mature():
    data = Maturity(
        month=[3, 3, 3, 3, 3, 4],
        stage=["immature", "ripe", "ripe", "spent", "", "spent"],
        weight=[0.1, 0.1, 0.2, 0.1, 0.1, 0.1],
        gonad_weight=[0.1, 10, 28, 3, 50, 2],
        weight_unit="kg",
        gonad_weight_unit="g",
    )
    values = run("spawning-season", data).values
    names = "gsi_3", "gsi_4", "spawning_share_3", "spawning_share_4", "peak_month"
    assert [values[name] for name in names] == pytest.approx([9, 2, 2 / 3, 0, 3])
    with pytest.raises(InputError, match="Check the units"):
        run("spawning-season", replace(data, weight_unit=None))


def test_the_simulated_season_is_found_from_gonads_or_stages(staged):
    for data in staged, replace(staged, gonad_weight=None), replace(staged, stage=None):
        assert run("spawning-season", data).values["peak_month"] in (10, 11, 12)
    assert "falls" in run("spawning-season", staged, only_sex="F").report.conclusion


def test_condition_compares_the_sexes_on_one_curve_in_grams_and_centimetres():
    millimetres, plumpness = np.tile([100.0, 200, 300], 2), np.repeat([1.1, 1 / 1.1], 3)
    data = LengthWeight(
        length=millimetres,
        weight=1e-5 * (millimetres / 10) ** 3 * plumpness,
        sex=[*"FFFMMM"],
        date=np.repeat([2020.01, 2021.5], 3),
        unit="mm",
        weight_unit="kg",
    )
    found = run("condition", data)
    assert [found.values[name] for name in ("b", "le_cren_1", "fulton_7")] == pytest.approx([3, 1.1, 1 / 1.1])
    table = {column.name: column.values for column in found.report.tables[0].columns}
    assert table["le_cren"][:2] == pytest.approx([1.1, 1 / 1.1])
    assert run("condition", data, only_sex="F").values["le_cren"] == pytest.approx(1)
    assert "no-months" in codes(run("condition", replace(data, date=None)))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(60))
def test_any_scrap_of_data_gives_a_result_or_a_refusal(staged, seed):
    rng = np.random.default_rng(seed)
    data = some_rows(staged, rng.choice(staged.rows, rng.choice([1, 2, 5, 20, 80])))
    for name in "length", "sex", "stage", "date", "weight", "gonad_weight":
        values, gaps = getattr(data, name), rng.random(data.rows) < rng.choice([0, 0, 0, 0.3, 1])
        data = replace(data, **{name: np.where(gaps, "" if isinstance(values, tuple) else np.nan, values)})
    assert run("summary", data).values["total"] == data.rows
    for page in "maturity", "spawning-season", "condition":
        for options in {}, {"only_sex": "F"}:
            try:
                values = run(page, data, **options).values
            except InputError:
                continue
            assert 0 <= values["n"] <= data.rows


def test_rows_of_classes_keep_their_limits_in_the_table():
    found = run("maturity", Maturity(length=[12, 13, 15], examined=[10, 20, 9], mature=[1, 10, 8]))
    table = {column.name: list(column.values) for column in found.report.tables[1].columns}
    assert (table["from_length"], table["examined"]) == ([11.5, 12.5, 14.5], [10, 20, 9])
