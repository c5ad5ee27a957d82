"""Ties the session to a file, and sees that no work is dropped without the user's word."""

from collections import deque
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from fisatpy._base import InputError, _
from fisatpy.io import SavedProject, load_project, save_project
from fisatpy.io._internal import SUFFIX
from fisatpy.project import Project

from .._dialogs import ask_choice, ask_file_to_save, show_problem
from .._jobs import Job, Jobs
from .._session import Session
from .autosave import Autosave
from .recent import note_recent

AUTOSAVE_MS = 15_000
Then = Callable[[], object]


class Document(QObject):
    changed = Signal()

    def __init__(self, session: Session, window: QWidget) -> None:
        super().__init__(window)
        self._session, self._window = session, window
        self.path: Path | None = None
        self._saved_revision: int | None = session.revision
        self._autosaved_revision = session.revision
        self._autosave: Autosave | None = None
        self._obsolete: list[Autosave] = []
        self._has_warned = False
        # One file operation at a time, so that an older save can never land after a newer one.
        self.jobs, self._queue = Jobs(self), deque[tuple[Callable[[], object], Callable[[Job], object]]]()
        self._timer = QTimer(self, interval=AUTOSAVE_MS)
        self._timer.timeout.connect(self.autosave)
        self._timer.start()
        session.changed.connect(self.changed)

    @property
    def is_modified(self) -> bool:
        return self._session.revision != self._saved_revision

    @property
    def name(self) -> str:
        return self.path.stem if self.path else _("Untitled")

    def new(self) -> None:
        self.when_work_is_safe(lambda: self._replace_work(SavedProject(Project()), None))

    def open(self, path: Path) -> None:
        self.when_work_is_safe(lambda: self._load(path, lambda saved: self._replace_work(saved, path)))

    def save(self, then: Then = lambda: None) -> None:
        if self.path:
            self._save_to(self.path, then)
        else:
            self.save_as(then)

    def save_as(self, then: Then = lambda: None) -> None:
        entry = self._session.entry
        stem = entry.name if entry and not self.path else self.name
        if path := ask_file_to_save(self._window, _("Save the project"), stem, {SUFFIX: _("FiSATpy project")}):
            self._save_to(path, then)

    def when_work_is_safe(self, then: Then) -> None:
        """Goes on once the work is saved or given up; never after Cancel, or a save that failed."""
        if not self.is_modified:
            then()
            return
        question = _("Save the changes to “{name}”?").format(name=self.name)
        answer = ask_choice(self._window, question, _("Save"), _("Don't save"), _("Cancel"))
        if answer == "accept":
            self.save(lambda: self.when_work_is_safe(then))
        elif answer == "discard":
            then()

    def autosave(self) -> None:
        revision = self._session.revision
        if revision == self._autosaved_revision or not self.jobs.is_idle:
            return
        if not self.is_modified:
            self._drop_autosave()
            return
        self._autosave = self._autosave or Autosave.claim()
        if self._autosave is None:
            self._warn_of_autosave(_("Its folder cannot be written."))
            return
        saved = replace(self._snapshot(), copy_of=str(self.path.absolute()) if self.path else None)
        path, self._autosaved_revision = self._autosave.path, revision
        self._enqueue(lambda: save_project(path, saved), self._end_autosave)

    def offer_recovery(self) -> None:
        found = Autosave.claim_abandoned()
        if found is None:
            return
        question = _("FiSATpy did not close properly. Recover the unsaved work of {time}?")
        answer = ask_choice(
            self._window,
            question.format(time=f"{found.written:%Y-%m-%d %H:%M}"),
            _("Recover"),
            _("Delete it"),
            _("Later"),
        )
        if answer == "accept":
            self.when_work_is_safe(lambda: self._load(found.path, lambda saved: self._recover(saved, found)))
        elif answer == "discard":
            found.discard()
        else:
            found.release()

    def when_idle(self, then: Then) -> None:
        """Goes on once every save under way has landed."""
        if self.jobs.is_idle and not self._queue:
            then()
        else:
            self._enqueue(lambda: None, lambda job: self.when_idle(then))

    def close(self) -> None:
        self._timer.stop()
        self.jobs.shut_down()
        for copy in filter(None, (self._autosave, *self._obsolete)):
            copy.discard()

    def _snapshot(self) -> SavedProject:
        session = self._session
        return SavedProject(session.project, session.entry.key if session.entry else None, session.page)

    def _save_to(self, path: Path, then: Then) -> None:
        saved, revision = self._snapshot(), self._session.revision

        def end(job: Job) -> None:
            if job.error is None and revision >= self._session.first_revision:
                self.path, self._saved_revision = path, revision
                note_recent(path)
                if not self.is_modified:
                    self._drop_autosave()
                self.changed.emit()
                self._session.announced.emit(_("Saved “{name}”").format(name=path.name))
                then()
            elif isinstance(job.error, InputError):
                show_problem(self._window, str(job.error))

        self._enqueue(lambda: save_project(path, saved), end)

    def _load(self, path: Path, take: Callable[[SavedProject], object]) -> None:
        revision = self._session.revision

        def end(job: Job) -> None:
            if isinstance(job.error, InputError):
                if not path.exists():
                    note_recent(path, forget=True)
                    self.changed.emit()
                show_problem(self._window, str(job.error))
            elif job.value and self._session.revision == revision:
                take(job.value)
            elif job.value:  # the user went on working while it loaded
                self.when_work_is_safe(lambda: take(job.value))

        self._enqueue(lambda: load_project(path), end)

    def _replace_work(self, saved: SavedProject, path: Path | None) -> None:
        self._session.start_over(saved.project, saved.entry, saved.page)
        self.path, self._saved_revision = path, self._session.revision
        self._drop_autosave()
        if path:
            note_recent(path)
        self.changed.emit()

    def _recover(self, saved: SavedProject, copy: Autosave) -> None:
        """The copy stays, as this window's own, until the work is saved."""
        self._replace_work(saved, Path(saved.copy_of) if saved.copy_of else None)
        self._autosave, self._saved_revision = copy, None
        self.changed.emit()

    def _drop_autosave(self) -> None:
        copy, self._autosave, self._autosaved_revision = self._autosave, None, self._session.revision
        if copy:
            self._obsolete.append(copy)
            self._enqueue(lambda: None, lambda job: self._obsolete.pop(0).discard())  # after any write of it

    def _end_autosave(self, job: Job) -> None:
        if job.error:
            self._autosaved_revision = -1
            self._warn_of_autosave(str(job.error))

    def _warn_of_autosave(self, reason: str) -> None:
        if not self._has_warned:
            self._has_warned = True
            message = _("The automatic safety copy could not be made, so save your work often. {reason}")
            show_problem(self._window, message.format(reason=reason))

    def _enqueue(self, work: Callable[[], object], on_end: Callable[[Job], object]) -> None:
        self._queue.append((work, on_end))
        self._start_next()

    def _start_next(self) -> None:
        if self._queue and self.jobs.is_idle:
            work, on_end = self._queue.popleft()

            def end(job: Job) -> None:
                on_end(job)
                self._start_next()

            self.jobs.start(lambda job: work(), end)
