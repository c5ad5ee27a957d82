"""Redraws the screenshots in docs/images. Needs a display: xvfb-run python packaging/make_screenshots.py"""

import time
from pathlib import Path

from PySide6.QtWidgets import QApplication

from fisatpy_ui._app import create_application
from fisatpy_ui._importing import import_file
from fisatpy_ui._shell.window import MainWindow

ROOT = Path(__file__).resolve().parent.parent
IMAGES = ROOT / "docs" / "images"


def settle(window: MainWindow) -> None:
    quiet = 0
    while quiet < 5:
        QApplication.processEvents()
        time.sleep(0.01)
        quiet = quiet + 1 if window.session.jobs.is_idle else 0


def visit(window: MainWindow, analysis: str, **options: object) -> None:
    """Opens the page, runs it, uses its values and saves the picture."""
    window.session.edit_entry("", lambda entry: entry.with_settings(analysis, options))
    window.workspace.show_page(analysis)
    settle(window)
    page = window.workspace.page
    for button in (page.run_button, page.use_button):
        if button.isVisible():
            button.click()
            settle(window)
    window.toast.hide()
    window.grab().save(str(IMAGES / f"{analysis}.png"))
    print(analysis, {value.name: value.value for value in page.shown.run.report.values if not value.minor})


def main() -> None:
    create_application()
    window = MainWindow()
    window.resize(1366, 705)
    window.show()
    dialog = import_file(window, window.session, ROOT / "resources" / "examples" / "fish.csv")
    settle(window)
    dialog.grab().save(str(IMAGES / "import.png"))
    dialog.import_button.click()
    visit(window, "growth-likelihood")
    visit(window, "catch-curve")
    visit(window, "natural-mortality", temperature=20.0)
    visit(window, "exploitation-uncertainty")
    visit(window, "yield-isopleth")
    window.close_without_asking()


if __name__ == "__main__":
    main()
