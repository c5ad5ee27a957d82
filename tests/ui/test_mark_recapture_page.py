import pytest

from fisatpy.data import MarkRecapture

pytestmark = pytest.mark.shared_window


def test_the_empty_page_leads_to_the_example_and_its_mortality(user):
    user.load_example_of("catch-curve")
    user.go_to("mark-recapture")
    assert "Type in a new dataset" in user.page.placeholder.text.text()
    user.click("Try an example")
    assert user.values["n_schnabel_low"] < 600 < user.values["n_schnabel_high"]
    assert "chapman-mean-low" in user.notices
    user.set_option("stocked", 800)
    user.set_option("estimator", "Schnabel")
    assert user.values["mortality_percent"] == pytest.approx(100 - user.values["n_schnabel"] / 8)
    user.show_view("Running estimates")
    user.set_option("stocked", 400)
    assert "estimate-above-stocked" in user.notices


def test_two_visits_are_typed(user):
    user.load_example_of("catch-curve")
    user.go_to("mark-recapture")
    for name, count in ("marked", 40), ("caught", 30), ("recaptured", 2):
        user.set_option(name, count)
    assert user.values["n_petersen"] == 600
    assert {"few-recaptures", "lower-limit-below-seen"} <= user.notices
    user.set_option("recaptured", 0)
    assert user.notices == {"no-recaptures"}
    assert "n_petersen" not in user.values


def test_thin_visits_are_explained(user):
    user.load(MarkRecapture(caught=[20, 20, 0, 20], recaptured=[0, 3, 0, 0]))
    user.go_to("mark-recapture")
    assert {"visits-skipped", "visit-without-recaptures", "no-upper-limit"} <= user.notices
    user.set_option("visit", "2")
    assert user.values["n_petersen"] == pytest.approx(400 / 3)
