import pytest

from fisatpy.analyses._examples import example_entry

pytestmark = [pytest.mark.shared_fits, pytest.mark.shared_window]


def test_from_lengths_through_the_bootstrap_to_an_interval_for_e(user):
    user.load(example_entry("fish").data)
    user.go_to("exploitation-uncertainty")
    user.click("ELEFAN bootstrap", user.page)
    user.set_option("resamples", 4)
    user.click(user.page.run_button)
    growth = user.values
    assert {"few-resamples", "sampling-error-only"} <= user.notices
    user.click("Use these values")
    user.click("Carry through to E")
    found = user.values
    assert user.options["source"] == "elefan-bootstrap"
    assert found["e"] == pytest.approx(1 - found["m"] / found["z"], abs=0.05)
    assert found["e_low"] < 1 - 0.9 / 1.5 < found["e_high"] < 1  # the simulated M and Z
    user.click("Use these values")
    stock = user.session.entry.stock
    assert stock.get("k") == growth["central_k"]
    for name in "z", "m", "lc":
        assert found[f"{name}_limits"] == "resampling"
        assert (stock.get(name), stock.estimates[name].low, stock.estimates[name].high) == (found[name], None, None)


def test_sensitivity_says_how_far_the_fit_moves(user):
    user.load_example_of("elefan-sensitivity")
    user.click(user.page.run_button)
    fits = {column.name: column.values for column in user.page.shown.run.report.tables[0].columns}
    assert user.values["k_lowest"] == min(fits["k"]) < max(fits["k"]) == user.values["k_highest"]
    is_firm = max(fits["k"]) / min(fits["k"]) <= 1.25 and max(fits["linf"]) / min(fits["linf"]) <= 1.15
    assert ("firm-across-settings" in user.notices, "moves-with-settings" in user.notices) == (is_firm, not is_firm)
