"""An unexpected error is logged and shown with its details; the program goes on."""

import sys
from types import TracebackType

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMessageBox, QWidget

from fisatpy._base import _

from ._dialogs import message_box
from ._start_up import log_error, log_file

_BOX_NAME = "failure"


def report_failures_in(window: QWidget) -> None:
    def report(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if issubclass(kind, KeyboardInterrupt):
            window.close()
            return
        details = log_error(error.with_traceback(trace))
        # One box at a time: an error in painting would otherwise open boxes without end.
        if not any(box.isVisible() for box in window.findChildren(QMessageBox, _BOX_NAME)):
            _show(window, details)

    sys.excepthook = report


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
