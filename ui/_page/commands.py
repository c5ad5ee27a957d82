"""What a page's buttons do to the project. `entry` is the one that the page ran on."""

from PySide6.QtWidgets import QWidget

from fisatpy._base import InputError, _, list_briefly
from fisatpy.analyses import Run
from fisatpy.analyses._internal import (
    ANALYSES,
    AnyAnalysis,
    adopt,
    home_entry,
    latest_entry,
    require_keepable,
    set_options,
    set_up,
    title_of,
    with_dataset,
    with_earlier_run,
    with_kept_run,
)
from fisatpy.project import Entry
from fisatpy.project._internal import PARAMETERS, stock_of, unused_name
from fisatpy.report._internal import Action, Changes

from .._dialogs import ask_name, show_problem
from .._session import Session


def edit_options(session: Session, entry: Entry, analysis: AnyAnalysis, changes: Changes, token: object = None) -> None:
    description = _("Change the options of {analysis}").format(analysis=_(analysis.title))
    session.edit(description, set_options(session.project, entry, analysis.name, changes), token=token)


def recall_run(session: Session, analysis: AnyAnalysis, key: int) -> None:
    if entry := session.project.find(key):
        session.edit(_("Show an earlier run"), with_earlier_run(session.project, entry, analysis.name))


def use_values(parent: QWidget, session: Session, entry: Entry, run: Run) -> None:
    try:
        session.edit(_("Use these values"), adopt(session.project, entry, run.result))
    except InputError as error:
        show_problem(parent, str(error))
        return
    links, texts = latest_entry(session.project, entry).stock.links, []
    for page in dict.fromkeys(link.analysis for link in links.values() if link.analysis):
        names = [
            _(PARAMETERS[name].label)
            for name, link in links.items()
            if link.analysis == page and (page == run.result.analysis or link != entry.stock.links.get(name))
        ]
        if names:
            texts.append(_("Now following “{page}”: {names}.").format(page=title_of(page), names=list_briefly(names)))
    session.announced.emit(" ".join(texts) or _("The stock has these values already."))


def keep_run(parent: QWidget, session: Session, entry: Entry, run: Run) -> None:
    try:
        require_keepable(session.project, entry, run.result)
    except InputError as error:
        show_problem(parent, str(error))
        return
    proposed = unused_name(title_of(run.result.analysis), {kept.name for kept in session.project.kept})
    if name := ask_name(parent, _("Keep this run"), proposed):
        session.edit(_("Keep a run"), with_kept_run(session.project, entry, name, run.result))
        session.announced.emit(_("Kept. Compare runs with “Kept runs”."))


def set_up_and_run(session: Session, entry: Entry, analysis: AnyAnalysis) -> None:
    session.edit(_(analysis.title), set_up(analysis, entry, session.project))
    further = tuple(analysis.further_steps(latest_entry(session.project, entry), session.project))
    session.updater.start_slow("linked", stock_of(entry), further)


def apply_action(session: Session, entry: Entry, run: Run, action: Action) -> None:
    page = action.analysis or run.result.analysis
    if action.entry is not None:
        session.select(action.entry)
    if action.dataset is not None:
        project = with_dataset(session.project, entry, run.result, action)
        session.edit(action.label, project, select=project.entries[-1].key)
    elif action.changes and session.entry:
        target = home_entry(ANALYSES[page], session.entry, session.project)
        session.edit(action.label, set_options(session.project, target, page, action.changes))
    session.page_wanted.emit(page)
