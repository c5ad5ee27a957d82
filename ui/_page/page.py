"""Options on the left; values, plots and warnings on the right."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from fisatpy import InputError
from fisatpy._i18n import _
from fisatpy._notice_codes import by_rank, rank_of
from fisatpy.analyses import Run
from fisatpy.analyses._adopting import set_options
from fisatpy.analyses._data.summary import data_figures
from fisatpy.analyses._framework import Action, Changes
from fisatpy.analyses._framework.resolution import Resolution
from fisatpy.analyses._framework.running import AnyAnalysis, resolve_options, why_outdated
from fisatpy.analyses._remedies import Remedy, remedies
from fisatpy.analyses._stocks import earlier_runs, with_earlier_run
from fisatpy.project import Entry
from fisatpy.report import Report

from .._exports import export_figures, export_run
from .._forms.form import Form
from .._session import Session
from .._widgets.basics import Pile, button, column, holder, label, row, scrolled, set_role, tip
from .._widgets.tab_order import chain_tab_stops
from .commands import apply_action, keep_run, set_up_and_run, use_values
from .headline import Headline
from .notices import Line, NoticeList
from .placeholder import Offer, Placeholder
from .progress import JobProgress
from .runner import Runner, Shown, Stopped
from .views import Views
from .ways_on import other_data, pages_that_estimate, stocks_to_join

_OPTIONS_WIDTH = 250


class AnalysisPage(QWidget):
    help_wanted = Signal()

    def __init__(self, analysis: AnyAnalysis, session: Session) -> None:
        super().__init__()
        self.analysis, self._session = analysis, session
        self.shown = Shown()
        self._key: int | None = None
        self._waiting: list[Callable[[Run], object]] = []
        self._actions: list[Action] = []
        self._runner = Runner(analysis, session, self)
        self.form, self.headline, self.views = Form(analysis.options), Headline(), Views()
        self.notices, self.placeholder, self.progress = (
            NoticeList(),
            Placeholder(),
            JobProgress(pausable=analysis.pausable),
        )
        self.conclusion = label(role="conclusion", wrap=True)
        self.run_button = button(_("Assess") if analysis.sets_up else _("Run"), self._run, "primary")
        self.use_button = button(_("Use these values"), self._on_run(use_values), "primary")
        self.keep_button = button(_("Keep…"), self._on_run(keep_run))
        self.export_button = button(_("Excel…"), self._on_run(export_run))
        self._action_buttons = Pile(spacing=3)
        self._earlier_buttons, self._earlier_keys = Pile(spacing=3), list[int]()
        self.help_button = button(_("Help"), self.help_wanted.emit)
        self._stack, self._form_area = QStackedWidget(), scrolled(self.form)
        self._lay_out()
        self.form.edited.connect(self._edit)
        self.views.edited.connect(self._edit)
        self.views.save_wanted.connect(self.save_plot)
        self.views.canvas.drag_ended.connect(self._show_again)
        self._runner.shown.connect(self._show)
        self._runner.busy_changed.connect(self._follow_job)
        self._runner.outdated.connect(self._refresh)
        session.changed.connect(self._refresh)
        if analysis.sets_up:
            session.updater.busy_changed.connect(self._follow_job)

    def _lay_out(self) -> None:
        self.keep_button.setToolTip(_("Keep this run under a name, to compare it with others"))
        self.export_button.setToolTip(_("Save the data, options and results as an Excel workbook"))
        self.use_button.setToolTip(_("Let the stock parameters, which later pages read, follow this page"))
        # Buttons come and go above Run, so that it never moves from under the pointer.
        options = holder(
            column(
                label(_(self.analysis.purpose), "muted", wrap=True),
                self._form_area,
                self._earlier_buttons,
                self._action_buttons,
                self.use_button,
                self.progress,
                self.run_button,
                row(self.keep_button, self.export_button, self.help_button, spacing=3),
                spacing=4,
            )
        )
        options.setFixedWidth(_OPTIONS_WIDTH)
        self.run_button.setShortcut("F5")
        self.run_button.setVisible(self.analysis.slow or self.analysis.sets_up)
        results = column(self.conclusion, self.headline, self.views, self.notices, spacing=3)
        results.setStretchFactor(self.views, 1)
        self._stack.addWidget(self.placeholder)
        self._stack.addWidget(holder(results))
        self.setLayout(row(options, self._stack, spacing=10))

    @property
    def tab_parts(self) -> list[QWidget]:
        buttons = [self.use_button, self.progress, self.run_button, self.keep_button, self.export_button]
        return [self.form, self._action_buttons, *buttons, self.help_button, self._stack]

    def save_plot(self) -> None:
        if self._session.entry and self._stack.currentIndex() and self.views.figures:
            export_figures(self, self._session, self.views.figures, _(self.analysis.title))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _refresh(self) -> None:
        entry = self._runner.entry
        if entry is None or not self.isVisible():
            return
        self._list_earlier_runs()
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
            self._refuse(f"{error}{typing}", self._ways_on(error, resolution))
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

    def _ways_on(self, error: InputError, resolution: Resolution | None = None) -> list[Offer]:
        offers = pages_that_estimate(resolution, self.analysis, self._session) if resolution else []
        entry = self._runner.entry
        if entry and error.field and error.field in entry.settings.get(self.analysis.name, {}):
            offers.append((_("Back to the default"), partial(self._edit, {error.field: None})))
        if self.analysis.takes_all_stocks and not self._session.project.holding(self.analysis.data_types[0]):
            offers += other_data(self, self.analysis, self._session)
        if isinstance(error, Stopped):
            offers.append((_("Run again"), self._run))
        return offers

    def _list_earlier_runs(self) -> None:
        name = self.analysis.name
        holders = earlier_runs(self._session.project, name) if self.analysis.scope == "project" else []
        if [entry.key for entry in holders] != self._earlier_keys:
            self._earlier_keys = [entry.key for entry in holders]
            captions = (_("Show the run made from “{name}”").format(name=entry.name) for entry in holders)
            self._earlier_buttons.fill(
                [
                    self._side_button(text, partial(self._recall, key))
                    for text, key in zip(captions, self._earlier_keys, strict=True)
                ]
            )

    def _recall(self, key: int) -> None:
        if entry := self._session.project.find(key):
            self._session.edit(
                _("Show an earlier run"), with_earlier_run(self._session.project, entry, self.analysis.name)
            )

    def _say(self, text: str, offers: list[Offer] | None = None, problem: InputError | None = None) -> None:
        self.shown = Shown(problem=problem)
        self._waiting.clear()
        self.placeholder.say(text, offers or [])
        self._stack.setCurrentIndex(0)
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
        self._stack.setCurrentIndex(1)
        self.headline.show_values(report.values)
        self.headline.setEnabled(not shown.is_stale)
        self.headline.setVisible(not self.analysis.sets_up)
        self._show_conclusion()
        self.views.show_report(report)
        if not self.views.canvas.is_dragging:  # the plot must keep its size under the pointer
            self.notices.show_lines(self._notice_lines(shown.run, is_stale=shown.is_stale))
        self._show_buttons()
        while self._waiting and not self._runner.is_catching_up:
            self._with_current_run(self._waiting.pop(0))

    def _wait_for_run(self) -> None:
        invitation, entry = _("Check the options, then press Run."), self._runner.entry
        self._say(invitation)
        if entry and entry.data and self.analysis.takes(entry.data):
            self._stack.setCurrentIndex(1)
            self.conclusion.setText(invitation)
            self.conclusion.show()
            self.headline.hide()
            self.notices.show_lines([])
            self.views.show_report(Report(figures=data_figures(entry.data, entry.unit)))

    def _notice_lines(self, run: Run, *, is_stale: bool) -> list[Line]:
        entry, report, lines = self._runner.entry, run.report, []
        if is_stale and entry and self.analysis.name in entry.results:
            lines.append(Line("grave", why_outdated(self.analysis, entry), [(_("Run again"), self._run)]))
        if report.refusal and not self.analysis.sets_up:
            lines.append(Line("grave", report.refusal))
        offered: set[object] = set()
        for notice in by_rank(report.notices):
            found = remedies(notice, self.analysis, report, self.form.shown_options)
            offers = [(each.label, partial(self._take_remedy, run, each)) for each in found if each.key not in offered]
            offered |= {each.key for each in found}
            lines.append(Line(rank_of(notice), notice.message, offers))
        return lines

    def _take_remedy(self, run: Run, remedy: Remedy) -> None:
        if remedy.action:
            self._apply(run, remedy.action)
        elif remedy.field in self.form.shown_options:
            self._form_area.ensureWidgetVisible(self.form.ask_for(remedy.field))
        elif remedy.field or remedy.command == "unit":
            self._session.field_wanted.emit(remedy.field or "unit")
        elif remedy.command == "run":
            self._run()
        else:
            self._session.command_wanted.emit(remedy.command)

    def _show_conclusion(self) -> None:
        text = self.shown.run.report.conclusion if self.shown.run else ""
        if self.shown.run and self.analysis.sets_up and not text:
            text = _("Working…") if self._session.updater.slow_job else self.shown.run.report.refusal
        self.conclusion.setText(text)
        self.conclusion.setVisible(bool(text))

    def _show_again(self) -> None:
        if self.shown.run:
            self._show(self.shown)

    @property
    def _usable_run(self) -> Run | None:
        run = self.shown.run
        return run if run and not run.report.refusal and not (self.shown.is_stale or self.shown.is_partial) else None

    def _show_buttons(self) -> None:
        run = self._usable_run
        self.use_button.setVisible(bool(run and any(value.stock for value in run.report.values)))
        self.keep_button.setEnabled(bool(run and run.report.values))
        self.export_button.setEnabled(run is not None)
        set_role(self.run_button, "" if run else "primary")
        offered = self.shown.run.report.actions if self.shown.run and not self.shown.is_partial else ()
        before, self._actions = self._actions, [action for action in offered if not action.answers]
        if [action.label for action in before] != [action.label for action in self._actions]:
            self._action_buttons.fill(
                [self._side_button(action.label, partial(self._act, action.label)) for action in self._actions]
            )
            chain_tab_stops(*self.tab_parts)

    def _side_button(self, caption: str, on_click: Callable[[], object]) -> QWidget:
        short = self.fontMetrics().elidedText(caption, Qt.TextElideMode.ElideRight, _OPTIONS_WIDTH - 16)
        made = button(short, on_click)
        made.setToolTip(tip(caption) if short != caption else "")
        return made

    def _follow_job(self) -> None:
        job = self._runner.job
        is_slow_job = job is not None and self.analysis.slow and not self._runner.is_catching_up
        if self.analysis.sets_up:
            job = self._session.updater.slow_job
            is_slow_job = job is not None
            self._show_conclusion()
        self.progress.follow(job, at_once=is_slow_job)
        self.run_button.setEnabled(not is_slow_job)

    def _edit(self, changes: Changes, token: object = None) -> None:
        description = _("Change the options of {analysis}").format(analysis=_(self.analysis.title))
        if entry := self._runner.entry:
            self._session.edit(
                description, set_options(self._session.project, entry, self.analysis.name, changes), token=token
            )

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

    def _act(self, caption: str) -> None:
        for action in self._actions:
            if action.label == caption and self.shown.run:
                self._apply(self.shown.run, action)
                return

    def _apply(self, run: Run, action: Action) -> None:
        if entry := self._runner.entry:
            apply_action(self._session, entry, run, action)
