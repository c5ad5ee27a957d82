"""Projects that the release of format 1 saved from the simulated examples. Neither file may be made again."""

import json
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from fisatpy._plain import to_plain
from fisatpy.analyses import out_of_date, run, up_to_date
from fisatpy.analyses._framework.analysis import ANALYSES
from fisatpy.analyses._framework.currency import currency_of
from fisatpy.analyses._stocks import earlier_runs, with_earlier_run
from fisatpy.io import SavedProject, load_project, save_project
from fisatpy.io._project_file.arrays import unpack
from fisatpy.project import Entry, Estimate

pytestmark = pytest.mark.shared_fits

FORMATS = Path(__file__).with_name("formats")
STALE = FORMATS / "stale" / "format-1.fisat"


@pytest.fixture(scope="module")
def opened():
    return up_to_date(load_project(STALE).project, slow=False)


def named(project, name):
    return next(entry for entry in project.entries if entry.name == name)


def assert_holds(new, old):
    if isinstance(old, dict):
        for key, item in old.items():
            assert_holds(new[key], item)
    elif isinstance(old, list):
        for pair in zip(new, old, strict=True):
            assert_holds(*pair)
    else:
        np.testing.assert_equal(new, old)


@pytest.mark.parametrize("sample", [FORMATS / "format-1.fisat", STALE])
def test_the_upgrade_and_a_new_save_lose_nothing(sample, tmp_path):
    with zipfile.ZipFile(sample) as archive:
        old = unpack(json.loads(archive.read("project.json")), archive)
    save_project(tmp_path / "new.fisat", SavedProject(load_project(sample).project))
    new = to_plain(load_project(tmp_path / "new.fisat").project)
    assert_holds(new["kept"], old["kept"])
    assert_holds(
        new["entries"], [{key: item for key, item in entry.items() if key != "kind"} for entry in old["entries"]]
    )


def test_sound_values_stay_as_they_are_and_follow_their_pages(opened):
    before, entry = named(load_project(STALE).project, "sound"), named(opened, "sound")
    for name, estimate in before.stock.estimates.items():
        assert entry.stock.get(name) == pytest.approx(estimate.value)
        assert currency_of(opened).of_parameter(entry, name) is None
    assert (entry.stock.get("k"), entry.stock.get("temperature")) == (0.55, 21)
    assert entry.stock.links["z"].analysis == "catch-curve"


@pytest.mark.parametrize(
    ("name", "options"), [("other growth", {}), ("other range", {"to_length": 25}), ("copied", {})]
)
def test_a_z_that_was_silently_out_of_date_is_kept_marked_until_it_is_updated(opened, name, options):
    entry = named(opened, name)
    assert entry.stock.get("z") == named(load_project(STALE).project, name).stock.get("z")
    assert currency_of(opened).of_parameter(entry, "z")
    alone = opened
    for other in (other for other in opened.entries if other is not entry):
        alone = alone.removed(other.key)
    updated = up_to_date(alone)
    entry = named(updated, name)
    growth = {each: entry.stock.get(each) for each in ("linf", "k")}
    assert entry.stock.get("z") == run("catch-curve", entry.data, **growth, **options).values["z"]


def test_an_adopted_value_that_this_release_would_change_waits_for_the_user():
    project = load_project(STALE).project
    entry = named(project, "sound")
    project = project.replaced(replace(entry, stock=entry.stock.updated({"lm": Estimate(25)})))
    opened = up_to_date(project, slow=False)  # Lm now gives an age at maturity, and so more formulas for M
    assert named(opened, "sound").stock.get("m") == entry.stock.get("m")
    assert currency_of(opened).of_parameter(entry, "m")
    assert named(up_to_date(opened), "sound").stock.get("m") != entry.stock.get("m")


def test_a_kept_run_of_data_that_were_edited_is_marked(opened, monkeypatch):
    monkeypatch.setattr(ANALYSES["catch-curve"], "version", 1)  # or both runs are marked, as corrected since
    marked = " ".join(notice.message for notice in out_of_date(opened))
    assert "edited since" in marked
    assert "sound run" not in marked


def test_the_project_gets_the_penna_run_that_was_in_view_and_can_show_the_other(opened):
    assert opened.general.results["penna"].options["steps"] == 40
    (other,) = earlier_runs(opened, "penna")
    swapped = with_earlier_run(opened, other, "penna")
    assert swapped.general.results["penna"].options["steps"] == 30
    assert swapped.find(other.key).results["penna"].options["steps"] == 40


def test_a_key_that_an_option_still_names_is_not_given_again(opened):
    assert opened.added(Entry("new")).entries[-1].key == 10


def test_growth_that_was_copied_follows_the_dataset_that_it_came_from(opened):
    copied = named(opened, "copied")
    assert opened.find(copied.stock.links["linf"].entry) is not copied
    assert currency_of(opened).of_parameter(copied, "linf") is None
    assert named(up_to_date(opened), "copied").stock.get("linf") == pytest.approx(copied.stock.get("linf"))
