"""The open project, its history, and the dataset in view."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, Signal

from fisatpy._base import _
from fisatpy.analyses._internal import ANALYSES, with_example, with_links_settled
from fisatpy.project import Entry, Project, Result

from ._jobs import Jobs
from ._updater import Updater

_MOST_STEPS = 500


@dataclass(frozen=True)
class _Step:
    """The project after one edit, and where the user was when making it."""

    project: Project
    description: str = ""
    key: int | None = None
    page: str | None = None
    token: object = None
    revision: int = 0


class Session(QObject):
    changed = Signal()
    noted = Signal()
    """A result has been entered that changes no parameter and no dataset."""
    started_over = Signal()
    page_wanted = Signal(str)
    announced = Signal(str)
    field_wanted = Signal(str)
    """The user is to fill in this stock parameter, or "unit"."""
    command_wanted = Signal(str)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.jobs = Jobs(self)
        self.page: str | None = None
        self._steps, self._now = [_Step(Project())], 0
        self._key: int | None = None
        self._revisions = self.first_revision = 0
        self.updater = Updater(self, self.jobs, lambda: self.project, lambda new, slow: self.amend(new, was_slow=slow))
        self.changed.connect(self.updater.wake)
        self.noted.connect(self.updater.wake)
        self.started_over.connect(self.updater.forget)

    @property
    def project(self) -> Project:
        return self._steps[self._now].project

    @property
    def revision(self) -> int:
        """Differs whenever the user's work does."""
        return self._steps[self._now].revision

    @property
    def entry(self) -> Entry | None:
        return self.project.find(self._key) or next(iter(self.project.entries), None)

    def start_over(self, project: Project, key: int | None, page: str | None) -> None:
        """Another project takes this one's place, and its history and running work go."""
        self.jobs.abandon_all()
        self._revisions = self.first_revision = self._revisions + 1
        self._steps, self._now, self._key = [_Step(with_links_settled(project), revision=self._revisions)], 0, key
        self.started_over.emit()
        self.changed.emit()
        if self.entry:
            self.page_wanted.emit(page if page in ANALYSES else "summary")

    def select(self, key: int) -> None:
        self._key = key
        self.changed.emit()

    def edit(self, description: str, project: Project, *, token: object = None, select: int | None = None) -> None:
        """One step of undo. Edits in a row with the same `token`, as in a drag, make one step."""
        continues = token is not None and self._steps[self._now].token is token
        self._key = select or (self.entry.key if self.entry else None)
        self._revisions += 1
        step = _Step(with_links_settled(project), description, self._key, self.page, token, self._revisions)
        self._steps = [*self._steps[: self._now + (not continues)], step][-_MOST_STEPS:]
        self._now = len(self._steps) - 1
        self.changed.emit()

    def edit_entry(self, description: str, change: Callable[[Entry], Entry]) -> None:
        if self.entry:
            self.edit(description, self.project.replaced(change(self.entry)))

    def edit_project(self, description: str, change: Callable[[Project, Entry], Project]) -> None:
        """`change` is given the dataset in view too."""
        if self.entry:
            self.edit(description, change(self.project, self.entry))

    def add(self, description: str, *entries: Entry) -> None:
        project = self.project
        for entry in entries:
            project = project.added(entry)
        self.edit(description, project, select=project.entries[-len(entries)].key)

    def add_example(self, name: str) -> None:
        project, entry = with_example(self.project, name)
        self.edit(_("Open an example"), project, select=entry.key)

    def note_result(self, key: int, result: Result) -> None:
        """A quick result follows from the options, so it is no step of its own."""
        if entry := self.project.find(key):
            self.amend(self.project.replaced(entry.with_result(result)), is_result_alone=True)

    def amend(self, project: Project, *, is_result_alone: bool = False, was_slow: bool = False) -> None:
        """Enters what follows from the last edit, as part of it. Slow work counts as a change to be saved."""
        self._revisions += was_slow
        now, step = with_links_settled(project), self._steps[self._now]
        self._steps[self._now] = replace(step, project=now, revision=self._revisions if was_slow else step.revision)
        (self.noted if is_result_alone and now is project else self.changed).emit()

    @property
    def undo_description(self) -> str | None:
        return self._steps[self._now].description if self._now else None

    @property
    def redo_description(self) -> str | None:
        return self._steps[self._now + 1].description if self._now + 1 < len(self._steps) else None

    def undo(self) -> None:
        if self.undo_description is not None:
            self._go_to(self._now - 1, self._steps[self._now])

    def redo(self) -> None:
        if self.redo_description is not None:
            self._go_to(self._now + 1, self._steps[self._now + 1])

    def _go_to(self, now: int, made: _Step) -> None:
        """Shows where the edit was made, so that nothing is undone out of sight."""
        self._now, self._key = now, made.key
        self.changed.emit()
        self.updater.drop_unwanted()
        if made.page and self.entry:
            self.page_wanted.emit(made.page)
