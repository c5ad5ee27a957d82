import re
import zlib
from dataclasses import replace

import numpy as np
from PySide6.QtGui import QImage

from fisatpy.report._figure import Axis, Figure
from fisatpy.report._marks import Line, Points, series_colour
from fisatpy_ui._plot.canvas import Canvas
from fisatpy_ui._plot.edits import Edits, Layer, edited, layers
from fisatpy_ui._plot.greyscale import told_apart
from fisatpy_ui._plot.sheet_dialog import SheetDialog
from fisatpy_ui._theme import LIGHT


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


def test_texts_are_reworded_and_layers_hidden_in_the_preview_and_every_format(user, tmp_path):
    def reword(dialog):
        form, before = dialog.form, dialog.preview.pixmap().toImage()
        for (part, _text), field in form.texts.items():
            field.selectAll()
            user.qtbot.keyClicks(field, f"My {part}")
        form.names[Layer("On the line")].setText("Fully selected")
        for name in "Fitted line", "Regression band":
            form.ticks[Layer(name)].click()
        user.qtbot.waitUntil(lambda: dialog.preview.pixmap().toImage() != before)
        for layer, tick in form.ticks.items():
            tick.setChecked(tick.isChecked() and "red" not in layer.look)
        dialog.accept()
        return dialog.result()

    user.load_example_of("catch-curve")
    user.monkeypatch.setattr(SheetDialog, "exec", reword)
    for ending in "svg", "png", "pdf":
        user.will_pick_file(tmp_path / f"plot.{ending}")
        user.click("Save as…")
    drawing = (tmp_path / "plot.svg").read_text(encoding="utf-8")
    assert all(text in drawing for text in ("My title", "My x", "My y", "Fully selected", "Outside the range"))
    assert not any(text in drawing for text in ("On the line", "Fitted line", "(years)", "#d55e00"))
    image = QImage(str(tmp_path / "plot.png"))
    assert LIGHT.colour("red").rgb() not in np.frombuffer(image.constBits(), np.uint32)
    assert LIGHT.colour("blue").rgb() in np.frombuffer(image.constBits(), np.uint32)
    streams = re.findall(rb"stream\r?\n(.*?)endstream", (tmp_path / "plot.pdf").read_bytes(), re.DOTALL)
    page = b"".join(zlib.decompress(stream) for stream in streams if stream.startswith(b"x"))
    assert b" 0.4470" in page  # the green of blue
    assert b" 0.3686" not in page  # and of red
    assert user.page.views.figures[0].title != "My title"


def test_a_layer_is_hidden_in_every_panel_and_a_nameless_one_can_be_named():
    rising, past = Line([0, 1], [0, 1], colour="red", label="Rising"), Line([0, 1], [1, 1])
    figures = [Figure("", Axis("x"), Axis("y"), marks) for marks in ([past, rising], [replace(rising, label="")])]
    nameless, named = layers(figures)
    upper, lower = edited(figures, Edits(names={nameless: "Past"}, hidden=frozenset([named])))
    assert ([mark.label for mark in upper.marks], lower.marks) == (["Past"], [])
