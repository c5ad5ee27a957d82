"""What a page's buttons do to the project."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from fisatpy import InputError
from fisatpy._i18n import _
from fisatpy._text import list_briefly
from fisatpy.analyses import Run
from fisatpy.analyses._adopting import adopt, set_options
from fisatpy.analyses._framework import Action
from fisatpy.analyses._registry import ANALYSES
from fisatpy.project import Entry
from fisatpy.project._parameters import PARAMETERS
from fisatpy.project._project import unused_name

from .._dialogs import ask_name, show_problem
from .._session import Session


def use_values(parent: QWidget, session: Session, run: Run) -> None:
    try:
        session.edit_entry(_("Use these values"), lambda entry: adopt(entry, run.result))
    except InputError as error:
        show_problem(parent, str(error))
        return
    names = list_briefly(_(PARAMETERS[value.stock].label) for value in run.report.values if value.stock)
    session.announced.emit(_("Now in the stock parameters: {names}").format(names=names))


def keep_run(parent: QWidget, session: Session, run: Run) -> None:
    entry, taken = session.entry, {kept.name for kept in session.project.kept}
    proposed = unused_name(_(ANALYSES[run.result.analysis].title), taken)
    if entry and (name := ask_name(parent, _("Keep this run"), proposed)):
        kept = entry.kept_run(unused_name(name, taken), run.result)
        session.edit(_("Keep a run"), replace(session.project, kept=(*session.project.kept, kept)))
        session.announced.emit(_("Kept. Compare runs with “Kept runs”."))


def apply_action(session: Session, action: Action, analysis: str) -> None:
    if action.entry is not None:
        session.select(action.entry)
    if action.dataset is None:
        session.edit_entry(action.label, lambda entry: set_options(entry, analysis, action.changes))
    else:
        session.add(action.label, Entry(action.dataset_name, action.dataset).with_settings(analysis, action.changes))
    session.page_wanted.emit(analysis)
