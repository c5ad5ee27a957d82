"""A 200 x 200 isopleth, from an edit to the repaint. Needs a display: xvfb-run python benchmarks/isopleth.py"""

import time

import numpy as np
from stocks import monthly_samples
from window import settle

from fisatpy.project import Entry
from fisatpy_ui._app import create_application, open_window
from fisatpy_ui._shell.window import MainWindow

PAGE = "yield-isopleth"
STOCK = {"linf": 50, "k": 0.6, "m": 0.8, "f": 1.2, "lc": 15, "l75": 17, "lm": 25, "a": 0.01, "b": 2.87}


def seconds_to_repaint(window: MainWindow, changes: dict[str, float | str]) -> float:
    start = time.perf_counter()
    window.session.edit_entry("", lambda entry: entry.with_settings(PAGE, changes))
    settle(window)
    seconds = time.perf_counter() - start
    used = window.workspace.page.shown.run.result.options
    assert all(used[name] == value for name, value in changes.items()), "the page must show the change"
    return seconds


def main() -> None:
    create_application()
    window = open_window()
    window.session.add("", Entry("stock", monthly_samples(2)).with_settings(PAGE, STOCK))
    window.workspace.show_page(PAGE)
    settle(window)
    for selection in ("knife-edge", "ogive"):
        seconds_to_repaint(window, {"selection": selection})
        for task, name, first in (("new grid", "m", 0.81), ("marker moved", "try_f", 1.0)):
            times = [1e3 * seconds_to_repaint(window, {name: first + step / 100}) for step in range(15)]
            print(f"{selection}, {task}: median {np.median(times):.0f} ms, slowest {max(times):.0f} ms")
    window.close_without_asking()


if __name__ == "__main__":
    main()
