"""The FiSATpy window. Only `main` is public."""

import importlib
import sys
from collections.abc import Sequence

from fisatpy._startup import prepare_process

__all__ = ["main"]

_UNATTENDED = ("--self-test", "--report")  # a script is waiting, and no one would close a box


def main(arguments: Sequence[str] | None = None) -> int:
    """Opens the window, and returns the exit status once it closes."""
    prepare_process()
    # Imported here, so that worker processes, which import this module, do not load Qt.
    from ._start_up import drop_import_hook, keep_output, report_failed_start, show_if_no_console

    output = keep_output()
    is_attended = not any(word.startswith(_UNATTENDED) for word in (sys.argv[1:] if arguments is None else arguments))
    try:
        # Before pyqtgraph, which would hide why Qt fails to load, or pick another Qt that it finds.
        importlib.import_module("PySide6.QtWidgets")
        drop_import_hook()
        from ._app import run_window

        return run_window(arguments)
    except SystemExit as stop:  # the arguments were refused
        if stop.code and output and is_attended:
            show_if_no_console(output.read_text(encoding="utf-8"))
        raise
    except Exception as error:
        report_failed_start(error, is_attended=is_attended)
        return 1
