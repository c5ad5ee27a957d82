from fisatpy.analyses._examples import example_entry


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
    assert found["e_low"] < found["e"] < found["e_high"] < 1
    user.click("Use these values")
    stock = user.session.entry.stock
    assert stock.get("k") == growth["central_k"]
    for name in "z", "m", "lc":
        assert found[f"{name}_limits"] == "resampling"
        assert (stock.get(name), stock.estimates[name].low, stock.estimates[name].high) == (found[name], None, None)


def test_sensitivity_says_how_far_the_fit_moves(user):
    user.load_example_of("elefan-sensitivity")
    user.click(user.page.run_button)
    assert user.values["k_lowest"] < user.values["k_highest"]
    assert user.notices & {"firm-across-settings", "moves-with-settings"}
