"""Start-up time, redraw time while dragging, and memory. Needs a display: xvfb-run python benchmarks/window.py"""

import resource
import statistics
import subprocess
import sys
import time

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication
from stocks import monthly_samples

from fisatpy.analyses._internal import ANALYSES
from fisatpy.project import Entry
from fisatpy_ui._app import create_application, open_window
from fisatpy_ui._shell.window import MainWindow

START = """
from fisatpy_ui._app import create_application, open_window
application = create_application()
window = open_window()
while not window.windowHandle().isExposed():
    application.processEvents()
window.repaint()
print(flush=True)
"""


def seconds_to_window() -> float:
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, "-c", START], stdout=subprocess.PIPE) as process:
        assert process.stdout and process.stdout.readline()
        return time.perf_counter() - start


def settle(window: MainWindow) -> None:
    """Until the result is computed and painted."""
    while not window.session.jobs.is_idle:
        QApplication.processEvents()
        time.sleep(0.0002)
    QApplication.processEvents()
    QApplication.processEvents()


def drag_times(window: MainWindow) -> list[float]:
    window.session.edit_entry("", lambda e: e.with_settings("elefan-score", {"linf": 80, "k": 0.5, "t_anchor": 0.25}))
    window.workspace.show_page("elefan-score")
    settle(window)
    page = window.workspace.page
    canvas = page.views.canvas
    view, frame = canvas.panels[0].view, canvas.panels[0].frame
    taken = QPointF(
        canvas.mapFromScene(view.mapToScene(float(frame.x(2021.25)), float(frame.y(80 * (1 - np.exp(-1))))))
    )

    def send(kind: QEvent.Type, point: QPointF) -> None:
        left, keys = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
        QApplication.sendEvent(canvas.viewport(), QMouseEvent(kind, point, point, left, left, keys))

    send(QEvent.Type.MouseButtonPress, taken)
    times, rates = [], set()
    for step in range(5, 105):
        start = time.perf_counter()
        send(QEvent.Type.MouseMove, taken + QPointF(0, step))
        settle(window)
        times.append(time.perf_counter() - start)
        rates.add(page.shown.run.values["k"])
    send(QEvent.Type.MouseButtonRelease, taken)
    assert len(rates) == len(times), "every move must give a new curve"
    return times


def main() -> None:
    print(f"window up: {statistics.median(seconds_to_window() for _ in range(5)):.2f} s (median of 5)")
    create_application()
    window = open_window()
    window.session.add("", Entry("25 samples", monthly_samples(25)))
    times = drag_times(window)
    print(f"drag, move to repaint: median {np.median(times) * 1e3:.1f} ms, 95% {np.quantile(times, 0.95) * 1e3:.1f} ms")
    for name in ANALYSES:
        window.workspace.show_page(name)
        settle(window)
    print(f"peak memory with every page opened: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")
    window.close_without_asking()


if __name__ == "__main__":
    main()
