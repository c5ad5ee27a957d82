"""The event loop's longest stall while the import dialog reads a large list: python benchmarks/importing.py [ROWS]"""

import sys
import tempfile
import time
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QWidget
from reading import write_csv

from fisatpy_ui._app import create_application
from fisatpy_ui._importing.choices import SPLIT
from fisatpy_ui._importing.dialog import import_file
from fisatpy_ui._session import Session

_TICKS_TO_SETTLE = 5


def measure(name: str, session: Session, action: Callable[[], object]) -> None:
    loop, timer = QEventLoop(), QTimer(interval=5, timerType=Qt.TimerType.PreciseTimer)
    cpu = time.process_time()
    ticks, idle = [time.perf_counter()], 0

    def tick() -> None:
        nonlocal idle
        ticks.append(time.perf_counter())
        idle = idle + 1 if session.jobs.is_idle else 0
        if idle == _TICKS_TO_SETTLE:
            loop.quit()

    timer.timeout.connect(tick)
    timer.start()
    action()
    loop.exec()
    timer.stop()
    stall = max(later - earlier for earlier, later in pairwise(ticks))
    seconds, cpu = ticks[-1] - ticks[0], time.process_time() - cpu
    print(f"{name:<28}{seconds:6.2f} s ({cpu:.2f} s of CPU)   longest stall {1000 * stall:5.0f} ms", flush=True)


def main(rows: int) -> None:
    create_application()
    window = QWidget()
    window.show()
    session = Session(window)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "animals.csv"
        write_csv(path, rows)
        dialog = import_file(window, session, path)
        measure(f"Read {rows:,} rows", session, lambda: None)
    assert dialog.import_button.isEnabled(), dialog.prompt.text.text()
    measure("Scroll to the end", session, dialog.preview.table.scrollToBottom)
    measure("Select every cell", session, dialog.preview.table.selectAll)
    measure("Change the class width", session, lambda: dialog.choose("class_width", "5"))
    measure("Read as length and weight", session, lambda: dialog.choose("layout", "length-weight"))
    measure("Split by sex", session, lambda: dialog.choose("sex", SPLIT))
    measure("Import", session, dialog.import_button.click)
    session.jobs.shut_down()


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000)
