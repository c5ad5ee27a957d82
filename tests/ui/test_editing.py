import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from fisatpy.methods.samples import select_sex

pytestmark = pytest.mark.shared_window


def test_a_new_dataset_leaves_the_original(user):
    user.load_example_of("regroup")
    original = user.session.entry.data
    user.set_option("new_width", 4)
    user.click("Create this dataset")
    assert (user.page.analysis.name, user.values["class_width"]) == ("summary", 4)
    assert user.session.project.entries[0].data == original


def test_the_sexes_are_merged(user):
    user.load_example_of("sex-summary")
    females, males = (select_sex(user.session.entry.data, sex) for sex in "FM")
    assert user.values["sex_ratio"] == pytest.approx(females.total / males.total)
    user.load(females, "Females")
    user.load(males, "Males")
    user.go_to("merge")
    assert "nothing-to-merge" in user.notices
    user.page.form.fields["datasets"].editor.list.item(1).setCheckState(Qt.CheckState.Checked)
    user.wait()
    user.click("Create this dataset")
    assert (user.session.entry.name, user.values["total"]) == ("Males + Females", females.total + males.total)


def test_a_column_of_catches_is_pasted(user, fish, qtbot):
    user.load(fish)
    user.go_to("raise-samples")
    field = user.page.form.fields["numbers_caught"].editor.field
    QGuiApplication.clipboard().setText("9000,5\r\n" * len(fish.dates))
    field.setFocus()
    qtbot.keyClick(field, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    qtbot.keyClick(field, Qt.Key.Key_Return)
    user.wait()
    assert user.values["total"] == pytest.approx(9000.5 * len(fish.dates))


def test_a_period_is_dragged(user):
    user.load_example_of("choose-samples")
    data = user.session.entry.data
    user.drag_plot([(data.times[index], 100) for index in (0, 3, 6)])
    assert user.values["total"] == data.sample_sizes[6:].sum()


def test_the_example_of_the_sexes_brings_its_weights_and_their_tests(user):
    user.window.commands.open_example("sexes")
    user.go_to("sex-summary")
    assert user.values["mean_weight_first"] > user.values["mean_weight_second"]
    assert max(user.values[name] for name in ("p_weight_sex", "p_weight_period", "p_ratio_lengths")) < 0.001
    for view in ("Ratio by length", "Weights", "ANOVA of weight"):
        user.show_view(view)
    user.go_to("choose-samples")
    user.set_option("to_sample", "2023-06-15")
    user.click("Create this dataset")
    user.go_to("sex-summary")
    assert "mean_weight" not in user.values  # the weights are of the whole year
