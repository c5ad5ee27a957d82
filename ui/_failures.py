"""An unexpected error is logged and shown with its details; the program goes on."""

import contextlib
import platform
import sys
import traceback
from datetime import datetime
from pathlib import Path
from types import TracebackType

import platformdirs
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMessageBox, QWidget

import fisatpy
from fisatpy._i18n import _

from ._dialogs import message_box

_LARGEST_LOG = 1_000_000
_BOX_NAME = "failure"


def log_file() -> Path:
    return platformdirs.user_log_path("FiSATpy", appauthor=False) / "errors.log"


def report_failures_in(window: QWidget) -> None:
    def report(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if issubclass(kind, KeyboardInterrupt):
            window.close()
            return
        heading = f"{datetime.now():%Y-%m-%d %H:%M:%S} FiSATpy {fisatpy.__version__} on {platform.platform()}\n"
        details = heading + "".join(traceback.format_exception(kind, error, trace))
        _log(details)
        # One box at a time: an error in painting would otherwise open boxes without end.
        if not any(box.isVisible() for box in window.findChildren(QMessageBox, _BOX_NAME)):
            _show(window, details)

    sys.excepthook = report


def _log(details: str) -> None:
    with contextlib.suppress(OSError):
        path = log_file()
        path.parent.mkdir(parents=True, exist_ok=True)
        is_full = path.exists() and path.stat().st_size > _LARGEST_LOG
        with path.open("w" if is_full else "a", encoding="utf-8") as log:
            log.write(details + "\n")


def _show(window: QWidget, details: str) -> None:
    text = _(
        "Something unexpected went wrong. Your project is unharmed, and you can go on.\n\nThe details are in {path}."
    )
    box = message_box(window, QMessageBox.Icon.Critical, text.format(path=log_file()))
    box.setObjectName(_BOX_NAME)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.setDetailedText(details)
    box.addButton(QMessageBox.StandardButton.Close)
    copy = box.addButton(_("Copy the details"), QMessageBox.ButtonRole.ActionRole)
    copy.clicked.connect(lambda: QGuiApplication.clipboard().setText(details))
    box.open()
