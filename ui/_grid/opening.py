"""The ways into the grid."""

from PySide6.QtWidgets import QMenu, QWidget

from fisatpy._base import InputError, _
from fisatpy.data import Dataset
from fisatpy.io._internal import dataset_kinds

from .._session import Session
from .._widgets import literal
from .dialog import GridDialog


def edit_dataset(parent: QWidget, session: Session) -> GridDialog:
    if not (session.entry and session.entry.data):
        raise InputError(_("There are no data to edit. Open a file, or type a new dataset."))
    return _opened(GridDialog(parent, session, type(session.entry.data), session.entry))


def new_dataset(parent: QWidget, session: Session, kind: type[Dataset]) -> GridDialog:
    return _opened(GridDialog(parent, session, kind))


def new_dataset_menu(parent: QWidget, session: Session) -> QMenu:
    menu = QMenu(_("Type new data"), parent)
    for kind in dataset_kinds():
        action = menu.addAction(literal(_(kind._title)))
        action.triggered.connect(lambda _checked=False, kind=kind: new_dataset(parent, session, kind))
    return menu


def _opened(dialog: GridDialog) -> GridDialog:
    dialog.open()
    dialog.view.setFocus()
    return dialog
