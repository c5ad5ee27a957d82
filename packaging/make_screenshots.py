"""Redraws the screenshots in docs/images. Needs a display: xvfb-run python packaging/make_screenshots.py"""

import time
from pathlib import Path

from fisatpy_ui._app import create_application
from fisatpy_ui._shell.window import MainWindow
from PySide6.QtWidgets import QApplication

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"


def settle(window: MainWindow) -> None:
    quiet = 0
    while quiet < 5:
        QApplication.processEvents()
        time.sleep(0.01)
        quiet = quiet + 1 if window.session.jobs.is_idle else 0


def visit(window: MainWindow, analysis: str, **options: object) -> None:
    window.session.edit_entry("", lambda entry: entry.with_settings(analysis, options))
    window.workspace.show_page(analysis)
    settle(window)
    if window.workspace.page.use_button.isVisible():
        window.workspace.page.use_button.click()
        settle(window)
    window.toast.hide()


def main() -> None:
    create_application()
    window = MainWindow()
    window.resize(1366, 705)
    window.show()
    window.commands.open_example("fish")
    visit(window, "elefan", moving_average=7)
    window.grab().save(str(IMAGES / "elefan.png"))
    window.close_without_asking()


if __name__ == "__main__":
    main()
