"""A run's notices as lines, each with buttons that carry out its remedies."""

from functools import partial

from fisatpy._base import rank_of
from fisatpy.analyses import Run
from fisatpy.analyses._internal import Remedy, remedies
from fisatpy.project import Entry

from .._session import Session
from .commands import apply_action
from .controls import Controls
from .notices import Line


def notice_lines(run: Run, entry: Entry, session: Session, controls: Controls) -> list[Line]:
    """A notice that only repeats why there is no result is left out."""
    take = partial(_take, run, entry.key, session, controls)
    return [
        Line(rank_of(notice), notice.message, [(each.label, partial(take, each)) for each in found])
        for notice, found in remedies(run, entry, session.project, controls.form.shown_options).items()
        if not (run.report.refusal and notice.code == "stale-input" and notice.message.endswith(run.report.refusal))
    ]


def _take(run: Run, key: int, session: Session, controls: Controls, remedy: Remedy) -> None:
    if remedy.action:
        apply_action(session, session.project.find(key) or session.project.general, run, remedy.action)
        if remedy.field:
            session.field_wanted.emit(remedy.field)
    elif remedy.field in controls.form.shown_options:
        controls.ask_for(remedy.field)
    elif remedy.field or remedy.command == "unit":
        session.field_wanted.emit(remedy.field or "unit")
    elif remedy.command == "run":
        controls.run_wanted.emit()
    else:
        session.command_wanted.emit("open" if remedy.command == "reopen" else remedy.command)
