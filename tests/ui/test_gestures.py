import pytest
from PySide6.QtCore import Qt

from fisatpy.methods.growth import GrowthCurve

pytestmark = [pytest.mark.shared_fits, pytest.mark.shared_window]


def curve_of(user):
    return GrowthCurve(*(user.values[name] for name in ("linf", "k", "t_anchor", "c", "ts")))


@pytest.mark.parametrize(("age", "changed"), [(0.3, "t_anchor"), (1.3, "k"), (3.3, "linf")])
def test_the_dragged_curve_follows_the_pointer(user, age, changed):
    user.load_example_of("elefan-score")
    before, old = user.values, curve_of(user)
    time = int(user.session.entry.data.times[0]) + old.t_anchor + 0.3
    length = float(old.length(time, time - age))
    user.drag_plot([(time, length), (time, length + 1.5), (time, length + 3)])
    new = curve_of(user)
    assert [name for name in ("linf", "k", "t_anchor") if user.values[name] != before[name]] == [changed]
    birth = time - age + new.t_anchor - old.t_anchor
    assert new.length(time, birth) == pytest.approx(length + 3, abs=0.5)
    assert user.values["rn"] < before["rn"]
    user.session.undo()
    user.wait()
    assert user.values == before


def test_a_slider_changes_the_score(user, qtbot):
    user.load_example_of("elefan-score")
    before = user.values
    qtbot.keyClick(user.page.form.fields["k"].slider.slider, Qt.Key.Key_PageUp)
    user.wait()
    assert user.values["k"] > before["k"]
    assert user.values["rn"] != before["rn"]


def test_a_click_on_a_class_fits_a_second_cohort_beside_the_first(user, shrimp):
    user.load(shrimp)
    user.go_to("elefan")
    first = curve_of(user)
    user.click("Hold curve, fit second cohort")
    time, length = shrimp.times[8], shrimp.mid_lengths[12]
    user.click_plot(time + 0.005, length)
    assert (user.values["start_sample"], user.values["start_length"]) == (9, length)
    second = curve_of(user)
    assert float(second.birth(time, length)) % 1 == pytest.approx(second.t_anchor, abs=1e-6)
    assert GrowthCurve(*user.options["other_cohort"]) == first
    assert {"Other cohort", "Growth curve"} <= {mark.label for mark in user.page.views.figures[0].marks}


def test_a_click_on_the_surface_draws_that_cell(user):
    user.load_example_of("response-surface")
    best = user.values
    user.click_plot(55, 2)
    assert (user.values["linf"], user.values["k"]) == pytest.approx((55, 2), rel=0.04)
    assert user.values["rn"] < best["rn"]
    user.click("Back to the best")
    assert user.values == best


def test_a_click_on_the_scan_picks_that_k_and_hands_it_on(user):
    user.load_example_of("k-scan")
    user.click_plot(2, 0.1)
    picked = user.values
    assert picked["k"] == pytest.approx(2, rel=0.04)
    user.click("Adjust by eye")
    assert user.page.analysis.name == "elefan-score"
    assert user.values["rn"] == pytest.approx(picked["rn"])


def test_a_click_on_a_runner_up_reports_it(user, qtbot):
    user.load_example_of("elefan")
    table = user.page.views.inline_table
    qtbot.mouseClick(
        table.viewport(), Qt.MouseButton.LeftButton, pos=table.visualRect(table.model().index(1, 0)).center()
    )
    user.wait()
    assert user.values["rn"] == table.table.columns[-1].values[1]
    assert "runner-up-shown" in user.notices


def test_the_catch_curve_takes_a_dragged_range_and_clicked_points(user):
    user.load_example_of("catch-curve")
    columns = {column.name: list(column.values) for column in user.page.shown.run.report.tables[0].columns}
    lengths, ages, logs = columns["length"], columns["age"], columns["log_catch"]
    first, count = lengths.index(user.options["from_length"]), user.values["points"]
    user.drag_plot([(ages[first], min(logs)), (ages[first + 3], min(logs))])
    assert (user.options["from_length"], user.values["points"]) == (lengths[first + 3], count - 3)
    user.click_plot(ages[first + 10], logs[first + 10])
    assert (user.options["excluded"], user.values["points"]) == ((lengths[first + 10],), count - 4)
    user.click_plot(ages[first + 10], logs[first + 10])
    assert user.values["points"] == count - 3


def test_a_range_that_gives_no_z_keeps_its_points_in_view(user):
    user.load_example_of("catch-curve")
    user.set_option("from_length", 1)
    user.set_option("to_length", 11)
    assert "do not descend" in user.page.notices.text
    assert user.page.views.canvas.isVisible()
    assert not user.page.use_button.isVisible()


def test_a_click_takes_an_estimator_out_of_the_mean(user):
    user.load_example_of("natural-mortality")
    user.set_stock(temperature="")
    user.click_plot(user.values["m_jensen"], -8)
    assert user.values["m_mean"] == pytest.approx(user.values["m_then_growth"])
