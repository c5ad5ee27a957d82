import numpy as np
import pytest

from fisatpy.data import LengthFrequency

pytestmark = pytest.mark.shared_window

MILLIMETRES = np.arange(135.0, 220, 10)


def caught(shares):
    return LengthFrequency(
        mid_lengths=MILLIMETRES, counts=100 * shares[:, None], dates=(None,), class_width=10, unit="mm"
    )


def test_a_gillnet_point_is_clicked_off_and_the_curve_corrects_another_unit(user):
    user.load(caught(np.exp(-0.5 * ((MILLIMETRES - 176) / 22) ** 2)), "survey")
    user.load_example_of("gillnet-selection")
    assert user.values["selection_factor"] == pytest.approx(3.2, rel=0.02)
    before, points = user.values["points"], user.page.shown.run.report.figures[0].handles[0]
    user.click_plot(points.x[2], points.y[2])
    assert user.values["points"] == before - 1
    user.click("Correct “survey”")
    user.set_option("meshes", 55)
    assert user.values["total"] == pytest.approx(100 * len(MILLIMETRES), rel=0.15)


def test_a_codend_gives_lc_and_corrects_another_unit(user):
    user.load(caught(1 / (1 + 3 ** ((140 - MILLIMETRES) / 15))), "survey")
    user.load_example_of("trawl-selection")
    user.set_option("mesh", 40)
    assert user.values["selection_factor"] == pytest.approx(3.5, rel=0.03)
    user.click("Use these values")
    assert user.session.entry.stock.get("lc") == user.values["l50"]
    user.click("Correct “survey”")
    assert user.values["total"] == pytest.approx(100 * len(MILLIMETRES), rel=0.03)
