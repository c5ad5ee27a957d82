import pytest

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.io import read
from fisatpy.project import Entry

pytestmark = [pytest.mark.shared_fits, pytest.mark.shared_window]


def test_a_plan_becomes_a_dataset_that_the_check_sends_to_be_regrouped(user):
    user.click("Work from typed values")
    user.set_stock(linf=40, k=0.8)
    user.go_to("simulate-samples")
    assert user.values["true_k"] == 0.8
    user.set_option("width", user.values["true_linf"] / 150)
    user.set_option("sample_size", 40)
    assert user.values["verdict"] == "Poor"
    first = user.values["elefan_k"]
    user.click("Draw again")
    assert user.values["elefan_k"] != first
    user.click("Make it a dataset")
    assert user.session.entry.name.startswith("Simulated")
    assert user.values["total"] == 12 * 40
    user.go_to("data-check")
    assert (user.values["sizes"], user.values["months"]) == ("Poor", "Good")
    assert "check-width" in user.notices
    user.click("Regroup the classes")
    assert "new_width" in user.options


def test_whole_percentages_do_not_pass_for_samples_of_a_hundred(user, tmp_path):
    path = tmp_path / "shares.csv"
    path.write_text("length,2020-01-15,2020-02-15,2020-03-15\n10,21,13,7\n11,49,56,41\n12,30,31,52\n")
    imported = read(path)
    user.session.add("Load", Entry("shares", imported.dataset, tuple(imported.notices)))
    user.window.workspace.show_page("data-check")
    user.wait()
    assert (user.values["sizes"], user.values["counts"]) == ("Cannot tell", "Doubtful")


def test_the_simulator_needs_no_data_and_a_clear_stock_is_recovered():
    values = run("simulate-samples", k=1, lc=6, sample_size=2000, variation=2, pulse_sd=0.02, haul_correlation=0).values
    assert values["elefan_k"] == pytest.approx(1, rel=0.2)


@pytest.mark.parametrize(
    ("options", "field"),
    [
        ({"width": 0.001}, "width"),
        ({"z": 0.001}, "z"),
        ({"sample_size": 50_000, "sample_count": 120}, "sample_size"),
        ({"lc": 500}, "lc"),
    ],
)
def test_plans_that_cannot_be_simulated_are_refused(options, field):
    with pytest.raises(InputError) as refusal:
        run("simulate-samples", **options)
    assert refusal.value.field == field
