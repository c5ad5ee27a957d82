"""Questions and messages that wait for the user."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Literal

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QFileDialog, QInputDialog, QMessageBox, QWidget

from fisatpy._base import _

_FOLDER = "folder"


def message_box(parent: QWidget | None, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "FiSATpy", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    return box


def show_problem(parent: QWidget | None, text: str) -> None:
    box = message_box(parent, QMessageBox.Icon.Warning, text)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


def ask_name(parent: QWidget, title: str, proposed: str) -> str | None:
    name, accepted = QInputDialog.getText(parent, title, _("Name:"), text=proposed)
    return (name.strip() or proposed) if accepted else None


def ask_file_to_open(parent: QWidget, title: str, filters: str) -> Path | None:
    return _remembered(QFileDialog.getOpenFileName(parent, title, _last_folder(), filters)[0])


def ask_file_to_save(parent: QWidget, title: str, stem: str, formats: Mapping[str, str]) -> Path | None:
    """`formats` maps each ending to its name. A name typed without one gets that of the chosen format."""
    endings = {f"{name} (*{ending})": ending for ending, name in formats.items()}
    proposed = Path(_last_folder()) / re.sub(r'[\\/:*?"<>|\x00-\x1f]+', " ", stem).strip()[:120]
    if len(formats) == 1:
        proposed = proposed.with_name(proposed.name + next(iter(formats)))
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(proposed), ";;".join(endings))
    path = _remembered(name)
    if path is None or path.suffix.lower() in formats:
        return path
    path = path.with_name(path.name + endings.get(chosen, next(iter(formats))))
    return path if not path.exists() or confirm(parent, _("Replace “{name}”?").format(name=path.name)) else None


def confirm(parent: QWidget, question: str) -> bool:
    box = message_box(parent, QMessageBox.Icon.Question, question)
    box.setStandardButtons(QMessageBox.StandardButton.Yes | QMessageBox.StandardButton.No)
    return box.exec() == QMessageBox.StandardButton.Yes


def ask_choice(
    parent: QWidget, question: str, accept: str, discard: str, cancel: str
) -> Literal["accept", "discard"] | None:
    box = message_box(parent, QMessageBox.Icon.Question, question)
    accepting = box.addButton(accept, QMessageBox.ButtonRole.AcceptRole)
    discarding = box.addButton(discard, QMessageBox.ButtonRole.DestructiveRole)
    box.setEscapeButton(box.addButton(cancel, QMessageBox.ButtonRole.RejectRole))
    box.setDefaultButton(accepting)
    box.exec()
    box.deleteLater()
    return "accept" if box.clickedButton() is accepting else "discard" if box.clickedButton() is discarding else None


def _last_folder() -> str:
    return str(QSettings().value(_FOLDER, str(Path.home())))


def _remembered(name: str) -> Path | None:
    if not name:
        return None
    QSettings().setValue(_FOLDER, str(Path(name).parent))
    return Path(name)
