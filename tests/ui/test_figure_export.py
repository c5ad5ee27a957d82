import numpy as np
from PySide6.QtGui import QImage

from fisatpy.report._figure import Axis, Figure
from fisatpy.report._marks import Line, Points, series_colour
from fisatpy_ui._plot.canvas import Canvas
from fisatpy_ui._plot.greyscale import told_apart
from fisatpy_ui._plot.sheet_dialog import SheetDialog


def test_the_dialog_sets_size_and_greyscale_and_remembers_them(user, tmp_path):
    def choose(dialog):
        user.choose(dialog.preset, "One column (85 mm)")
        dialog.greyscale.click()
        dialog.accept()
        return dialog.result()

    user.load_example_of("yield-isopleth")
    user.monkeypatch.setattr(SheetDialog, "exec", choose)
    user.will_pick_file(tmp_path / "plot.png")
    user.click("Save as…")
    image = QImage(str(tmp_path / "plot.png"))
    assert image.width() == round(85 / 25.4 * 300)
    assert image.allGray()
    again = SheetDialog(user.window, user.page.views.figures).sheet
    assert (again.width_mm, again.greyscale, again.titles) == (85, True, True)


def test_series_in_grey_get_their_own_dashes_and_symbols():
    marks = [kind([0, 1], [0, i], colour=series_colour(i), label=str(i)) for kind in (Line, Points) for i in range(3)]
    (figure,) = told_apart([Figure("", Axis("x"), Axis("y"), marks)])
    assert len({mark.dash for mark in figure.marks[:3]}) == len({mark.symbol for mark in figure.marks[3:]}) == 3


def test_stacked_panels_line_up(user):
    canvas = Canvas()
    user.qtbot.addWidget(canvas)
    canvas.show_figures([Figure("", Axis("x"), Axis("y"), [Line([0, 1], [0, top])]) for top in (1, 5e6)])
    canvas.show()
    user.wait()
    upper, lower = (panel.view.sceneBoundingRect() for panel in canvas.panels)
    np.testing.assert_allclose([upper.left(), upper.right()], [lower.left(), lower.right()])
