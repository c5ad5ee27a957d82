"""Redraws the screenshots in docs/images. Needs a display: xvfb-run python packaging/generate/make_screenshots.py"""

import time
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QApplication

from fisatpy.analyses._internal import set_parameters
from fisatpy_ui._app import create_application
from fisatpy_ui._importing.dialog import import_file
from fisatpy_ui._shell.window import MainWindow

ROOT = Path(__file__).resolve().parents[2]
IMAGES = ROOT / "docs" / "images"


def settle(window: MainWindow) -> None:
    quiet = 0
    while quiet < 5:
        QApplication.processEvents()
        time.sleep(0.01)
        quiet = quiet + 1 if window.is_idle else 0


def visit(window: MainWindow, analysis: str, *, press: str = "", picture: str = "") -> None:
    """Opens the page, presses the button of that name, and saves the picture."""
    window.workspace.show_page(analysis)
    settle(window)
    page = window.workspace.page
    if press:
        getattr(page, press).click()
        settle(window)
    window.toast.hide()
    window.grab().save(str(IMAGES / f"{picture or analysis}.png"))
    print(analysis, page.shown.run.report.conclusion or page.shown.run.values)


def main() -> None:
    create_application()
    window = MainWindow()
    window.resize(1366, 705)
    window.show()
    dialog = import_file(window, window.session, ROOT / "resources" / "examples" / "fish.csv")
    settle(window)
    dialog.grab().save(str(IMAGES / "import.png"))
    dialog.import_button.click()
    visit(window, "assessment", press="run_button", picture="assessment-lengths")
    window.session.edit_project("", partial(set_parameters, values={"max_age": 6, "lm": 28}))
    visit(window, "assessment")
    visit(window, "growth-likelihood")
    visit(window, "catch-curve", press="use_button")
    visit(window, "yield-isopleth")
    window.close_without_asking()


if __name__ == "__main__":
    main()
