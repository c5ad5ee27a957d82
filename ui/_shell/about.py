"""The About box."""

import sys
from pathlib import Path

from PySide6.QtCore import Qt, QUrl, qVersion
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QMessageBox, QWidget

import fisatpy
from fisatpy._base import _

from .._dialogs import message_box

_ICON_SIDE = 64


def show_about(window: QWidget) -> None:
    ours = _(
        "FiSATpy {version}\n\nFish stock assessment from lengths and catches.\nFree software under the MIT licence."
    )
    others = _(
        "It uses Qt {version} and Qt for Python (PySide6), © The Qt Company Ltd. and others, under the GNU Lesser "
        "General Public License (LGPL), version 3. You may replace them with your own builds.\n\n"
        "It also uses Python, NumPy, SciPy, pandas, statsmodels, pyqtgraph and other free software, each under its "
        "own licence."
    )
    text = f"{ours.format(version=fisatpy.__version__)}\n\n{others.format(version=qVersion())}"
    box = message_box(window, QMessageBox.Icon.NoIcon, text)
    box.setWindowTitle(_("About FiSATpy"))
    box.setIconPixmap(window.windowIcon().pixmap(_ICON_SIDE))
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.setDefaultButton(box.addButton(QMessageBox.StandardButton.Close))
    # The packages keep the notices beside the program. With pip, each library brings its own.
    if (folder := Path(sys.executable).resolve().with_name("licences")).is_dir():
        licences = box.addButton(_("Show the licences"), QMessageBox.ButtonRole.ActionRole)
        licences.clicked.connect(lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(folder)))
    box.open()
