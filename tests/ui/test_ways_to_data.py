"""A page finds the stock's dataset that fits it, and a remedy brings new data to the right stock."""

import pytest

from fisatpy.analyses._examples import example_entry
from fisatpy.io import write_dataset

pytestmark = pytest.mark.shared_window


def test_pages_turn_to_the_dataset_that_fits_and_back(user):
    user.load(example_entry("fish").data, "lengths")
    session = user.session
    session.edit("Add", session.project.added(example_entry("maturity"), beside=session.entry))
    user.go_to("maturity")
    assert session.entry is session.project.entries[1]
    assert user.page.shown.run.values
    assert session.entry.name in user.window.toast.text()
    user.window.workspace.tabs.setCurrentIndex(2)
    user.wait()
    assert (user.page.analysis.name, session.entry.name) == ("growth-likelihood", "lengths")


def test_a_dataset_chosen_by_hand_stays_in_view(user):
    user.load(example_entry("fish").data, "lengths")
    session = user.session
    session.edit("Add", session.project.added(example_entry("maturity"), beside=session.entry))
    user.go_to("maturity")
    user.choose(user.window.workspace.dataset_box, "lengths")
    assert session.entry.name == "lengths"
    assert "needs" in user.page.placeholder.text.text()


def test_ages_that_a_notice_asks_for_join_its_stock(user, tmp_path):
    user.load(example_entry("fish").data, "lengths")
    user.set_stock(linf=50, k=0.6)
    user.go_to("growth-indices")
    write_dataset(tmp_path / "otoliths.csv", example_entry("ages").data)
    user.will_pick_file(tmp_path / "otoliths.csv")
    user.click(user.page.notices.fold_button)
    user.click("Add ages or tags…")
    user.click("Import")
    assert len(user.session.project.stock_entries(user.session.entry)) == 2


def test_catches_with_an_index_open_on_the_model_that_uses_it(user):
    user.load(example_entry("catch-indices").data)
    tabs = user.window.workspace.tabs
    tabs.setCurrentIndex([tabs.tabText(index) for index in range(tabs.count())].index("Catch history"))
    assert user.page.analysis.name == "state-space-production"
