"""The menu of Excel templates."""

from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from fisatpy._base import InputError, _
from fisatpy.io._internal import TEMPLATES, Template, write_template

from .._dialogs import ask_file_to_save, show_problem
from .._session import Session
from .._widgets import literal


def template_menu(parent: QWidget, session: Session) -> QMenu:
    menu = QMenu(_("Excel templates"), parent)
    for template in TEMPLATES:
        menu.addAction(literal(template.title), partial(_save, parent, session, template))
    return menu


def _save(parent: QWidget, session: Session, template: Template) -> None:
    if path := ask_file_to_save(parent, _("Save the template"), template.title, {".xlsx": _("Excel workbook")}):
        try:
            write_template(template, path)
        except InputError as error:
            show_problem(parent, str(error))
        else:
            session.announced.emit(_("Saved “{name}”. Fill it in, then open it here.").format(name=path.name))
