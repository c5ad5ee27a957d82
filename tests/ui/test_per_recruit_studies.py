import pytest

from fisatpy.data import PublishedParameters

pytestmark = pytest.mark.shared_window


def test_species_are_converted_one_at_a_time_then_averaged_and_run(user):
    same = {"k": 1.5, "winf": 50, "m": 2, "z": 5, "lc": 2, "lr": 1}
    columns = {name: [value] * 3 for name, value in same.items()}
    user.load(PublishedParameters(unit="cm", length_type="carapace", species="AAB", linf=[4, 5, 3], **columns))
    user.go_to("prepare-studies")
    for species, slope, converted in (("A", 4, 2), ("B", 5, 3)):
        assert "not-converted" in user.notices
        for name, value in (("only_species", species), ("constant", 1), ("slope", slope)):
            user.set_option(name, value)
        user.click("Keep equation")
        assert user.values["converted"] == converted
    user.click("Create dataset")
    assert user.values["rows_run"] == 2
    inputs = {column.name: column.values for column in user.page.shown.run.report.tables[1].columns}
    assert inputs["linf"] == pytest.approx([19, 16])


def test_gaps_are_filled_and_a_study_is_picked_and_opened(user):
    user.load_example_of("yield-by-study")
    user.set_option("fill", "No")
    complete = user.values["rows_run"]
    user.set_option("fill", "By species")
    assert complete < user.values["rows_run"]
    assert "filled-from-mean" in user.notices
    _name, f, expected, *_rest = list(user.page.shown.run.report.tables[0].rows())[2]
    user.click_plot(f, expected)
    assert user.values["yield_per_recruit"] == expected
    user.click("Open this study")
    assert user.options["f"] == f
    assert user.values["yield_per_recruit"] == pytest.approx(expected)
