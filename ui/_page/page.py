"""A page keeps its controls and its results in step with the project."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from fisatpy._base import InputError, _
from fisatpy.analyses import Run
from fisatpy.analyses._internal import AnyAnalysis, data_figures, earlier_runs, resolve_options, why_outdated
from fisatpy.project import Entry
from fisatpy.report._internal import Action, Changes

from .._exports import export_figures, export_run
from .._session import Session
from .._widgets import chain_tab_stops, row
from .commands import apply_action, edit_options, keep_run, recall_run, set_up_and_run, use_values
from .controls import Controls
from .missing_input import other_data, pages_that_estimate, past_a_refusal, stocks_to_join
from .notices import Line
from .placeholder import Offer
from .remedying import notice_lines
from .results import Results
from .runner import Runner, Shown, Stopped


class AnalysisPage(QWidget):
    help_wanted = Signal()

    def __init__(self, analysis: AnyAnalysis, session: Session) -> None:
        super().__init__()
        self.analysis, self._session = analysis, session
        self.shown = Shown()
        self._key: int | None = None
        self._waiting: list[Callable[[Run], object]] = []
        self._runner = Runner(analysis, session, self)
        self._controls = controls = Controls(analysis)
        self._results = results = Results(has_headline=not analysis.sets_up)
        self.form, self.progress, self.run_button = controls.form, controls.progress, controls.run_button
        self.use_button, self.keep_button = controls.use_button, controls.keep_button
        self.export_button, self.help_button = controls.export_button, controls.help_button
        self.conclusion, self.headline, self.views = results.conclusion, results.headline, results.views
        self.notices, self.placeholder = results.notices, results.placeholder
        self.setLayout(row(controls, results, spacing=10))
        self._connect()

    def _connect(self) -> None:
        controls = self._controls
        controls.run_wanted.connect(self._run)
        controls.use_wanted.connect(self._on_run(use_values))
        controls.keep_wanted.connect(self._on_run(keep_run))
        controls.export_wanted.connect(self._on_run(export_run))
        controls.help_wanted.connect(self.help_wanted)
        controls.action_wanted.connect(self._act)
        controls.earlier_run_wanted.connect(partial(recall_run, self._session, self.analysis))
        controls.buttons_changed.connect(self._chain_tab_stops)
        self.form.edited.connect(self._edit)
        self.views.edited.connect(self._edit)
        self.views.save_wanted.connect(self.save_plot)
        self.views.canvas.drag_ended.connect(self._show_again)
        self._runner.shown.connect(self._show)
        self._runner.busy_changed.connect(self._follow_job)
        self._runner.outdated.connect(self._refresh)
        self._session.changed.connect(self._refresh)
        if self.analysis.sets_up:
            self._session.updater.busy_changed.connect(self._follow_job)

    @property
    def tab_parts(self) -> list[QWidget]:
        return [*self._controls.tab_parts, self._results]

    def _chain_tab_stops(self) -> None:
        chain_tab_stops(*self.tab_parts)

    def ask_for(self, option: str) -> None:
        self._controls.ask_for(option)

    def save_plot(self) -> None:
        if self._session.entry and self._results.figures:
            export_figures(self, self._session, self._results.figures, _(self.analysis.title))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _refresh(self) -> None:
        entry = self._runner.entry
        if entry is None or not self.isVisible():
            return
        if self.analysis.scope == "project":
            self._controls.show_earlier_runs(earlier_runs(self._session.project, self.analysis.name))
        if entry.key != self._key:
            self._key = entry.key
            self.views.canvas.reset_zoom()
            self._say(_("Working…"))
        try:
            resolution = resolve_options(self.analysis, entry, self._session.project)
        except InputError as error:
            self.form.hide()
            self._refuse(str(error), other_data(self, self.analysis, self._session))
            return
        self.form.show()
        self.form.show_state(resolution, entry.settings.get(self.analysis.name, {}))
        try:
            resolution.require_complete()
        except InputError as error:
            typing = "" if resolution.errors else " " + _("Type what is missing on the left, or estimate it first.")
            estimating = pages_that_estimate(resolution, self.analysis, self._session)
            self._refuse(f"{error}{typing}", [*estimating, *self._ways_on(error)])
            return
        self._runner.follow(entry, resolution)
        if self.shown.problem and not self._runner.is_catching_up:
            self.form.show_problem(self.shown.problem)
        self._follow_job()

    def _refuse(self, reason: str, offers: list[Offer]) -> None:
        self._runner.forget()
        self._say(reason, offers)
        self._follow_job()
        self.run_button.setEnabled(False)

    def _ways_on(self, error: InputError) -> list[Offer]:
        offers = past_a_refusal(self, error, self.analysis, self._runner.entry, self._session)
        return [*offers, (_("Run again"), self._run)] if isinstance(error, Stopped) else offers

    def _say(self, text: str, offers: list[Offer] | None = None, problem: InputError | None = None) -> None:
        self.shown = Shown(problem=problem)
        self._waiting.clear()
        self._results.say(text, offers or [])
        self._show_buttons()

    def _show(self, shown: Shown) -> None:
        if shown.problem:
            self._say(str(shown.problem), self._ways_on(shown.problem), shown.problem)
            self.form.show_problem(shown.problem)
            return
        if shown.run is None:
            self._wait_for_run()
            return
        report = shown.run.report
        if report.refusal and not (report.figures or report.tables):
            offers: list[Offer] = [(action.label, partial(self._apply, shown.run, action)) for action in report.actions]
            joins = stocks_to_join(self, self.analysis, self._session) if self.analysis.sets_up else []
            self._say(report.refusal, offers or joins)
            return
        self.shown = shown
        lines = self._notice_lines(shown.run, is_stale=shown.is_stale)
        self._results.show_report(report, self._conclusion(), lines, is_stale=shown.is_stale)
        self._show_buttons()
        while self._waiting and not self._runner.is_catching_up:
            self._with_current_run(self._waiting.pop(0))

    def _wait_for_run(self) -> None:
        invitation, entry = _("Check the options, then press Run."), self._runner.entry
        self._say(invitation)
        if entry and entry.data and self.analysis.takes(entry.data):
            self._results.show_data(data_figures(entry.data, entry.unit), invitation)

    def _notice_lines(self, run: Run, *, is_stale: bool) -> list[Line]:
        entry, report, lines = self._runner.entry, run.report, []
        if is_stale and entry and self.analysis.name in entry.results:
            lines.append(Line("grave", why_outdated(self.analysis, entry), [(_("Run again"), self._run)]))
        if report.refusal and not self.analysis.sets_up:
            lines.append(Line("grave", report.refusal))
        return [*lines, *notice_lines(run, entry, self._session, self._controls)] if entry else lines

    def _conclusion(self) -> str:
        run = self.shown.run
        if run and self.analysis.sets_up and not run.report.conclusion:
            return _("Working…") if self._session.updater.slow_job else run.report.refusal
        return run.report.conclusion if run else ""

    def _show_again(self) -> None:
        if self.shown.run:
            self._show(self.shown)

    @property
    def _usable_run(self) -> Run | None:
        run = self.shown.run
        return run if run and not run.report.refusal and not (self.shown.is_stale or self.shown.is_partial) else None

    def _show_buttons(self) -> None:
        actions = self.shown.run.report.actions if self.shown.run and not self.shown.is_partial else ()
        self._controls.show_buttons(self._usable_run, actions)

    def _follow_job(self) -> None:
        job = self._runner.job
        is_slow_job = job is not None and self.analysis.slow and not self._runner.is_catching_up
        if self.analysis.sets_up:
            job = self._session.updater.slow_job
            is_slow_job = job is not None
            self._results.conclude(self._conclusion())
        self.progress.follow(job, at_once=is_slow_job)
        self.run_button.setEnabled(not is_slow_job)

    def _edit(self, changes: Changes, token: object = None) -> None:
        if entry := self._runner.entry:
            edit_options(self._session, entry, self.analysis, changes, token)

    def _run(self) -> None:
        self.form.finish_typing()
        if self.analysis.sets_up and (entry := self._runner.entry):
            try:
                set_up_and_run(self._session, entry, self.analysis)
            except InputError as error:
                self._show(Shown(problem=error))
        elif not self.analysis.slow:
            self._runner.forget()
            self._refresh()
        elif self.run_button.isEnabled():
            self._runner.run_slow()

    def _on_run(self, command: Callable[[QWidget, Session, Entry, Run], object]) -> Callable[[], None]:
        def use(run: Run) -> None:
            if entry := self._runner.entry:
                command(self, self._session, entry, run)

        return partial(self._with_current_run, use)

    def _with_current_run(self, use: Callable[[Run], object]) -> None:
        """A click straight after typing must act on the new result, not on the one still in view."""
        self.form.finish_typing()
        if self._runner.is_catching_up:
            self._waiting.append(use)
        elif run := self._usable_run:
            use(run)

    def _act(self, action: Action) -> None:
        if self.shown.run:
            self._apply(self.shown.run, action)

    def _apply(self, run: Run, action: Action) -> None:
        if entry := self._runner.entry:
            apply_action(self._session, entry, run, action)
