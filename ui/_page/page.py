"""Options on the left; values, plots and warnings on the right."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from fisatpy import InputError
from fisatpy._i18n import _
from fisatpy.analyses import Run
from fisatpy.analyses._adopting import set_options
from fisatpy.analyses._examples import example_entry
from fisatpy.analyses._framework import Action, Changes
from fisatpy.analyses._framework.resolution import Resolution
from fisatpy.analyses._framework.running import AnyAnalysis, resolve_options
from fisatpy.analyses._registry import ANALYSES
from fisatpy.project._parameters import PARAMETERS

from .._exports import export_figures, export_runs
from .._forms.form import Form
from .._session import Session
from .._widgets.basics import Pile, button, column, holder, label, row, scrolled, tip
from .._widgets.tab_order import chain_tab_stops
from .commands import apply_action, keep_run, use_values
from .headline import Headline
from .notices import NoticeList
from .placeholder import Offer, Placeholder
from .progress import JobProgress
from .runner import Runner, Shown, Stopped
from .views import Views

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
        self.run_button = button(_("Run"), self._run, "primary")
        self.use_button = button(_("Use these values"), self._on_run(use_values), "primary")
        self.keep_button = button(_("Keep…"), self._on_run(keep_run))
        self.export_button = button(_("Excel…"), self._on_run(export_runs))
        self._action_buttons = Pile(spacing=3)
        self.help_button = button(_("Help"), self.help_wanted.emit)
        self._stack = QStackedWidget()
        self._lay_out()
        self.form.edited.connect(self._edit)
        self.views.edited.connect(self._edit)
        self.views.save_wanted.connect(self.save_plot)
        self.views.canvas.drag_ended.connect(self._show_again)
        self._runner.shown.connect(self._show)
        self._runner.busy_changed.connect(self._follow_job)
        self._runner.outdated.connect(self._refresh)
        session.changed.connect(self._refresh)

    def _lay_out(self) -> None:
        self.keep_button.setToolTip(_("Keep this run under a name, to compare it with others"))
        self.export_button.setToolTip(_("Save the data, options and results as an Excel workbook"))
        self.use_button.setToolTip(_("Put these values into the stock parameters, which later pages read"))
        options = holder(
            column(
                label(_(self.analysis.purpose), "muted", wrap=True),
                scrolled(self.form),
                self._action_buttons,
                self.run_button,
                self.progress,
                self.use_button,
                row(self.keep_button, self.export_button, self.help_button, spacing=3),
                spacing=4,
            )
        )
        options.setFixedWidth(_OPTIONS_WIDTH)
        self.run_button.setShortcut("F5")
        self.run_button.setVisible(self.analysis.slow)
        results = column(self.headline, self.views, self.notices, spacing=3)
        results.setStretchFactor(self.views, 1)
        self._stack.addWidget(self.placeholder)
        self._stack.addWidget(holder(results))
        self.setLayout(row(options, self._stack, spacing=10))

    @property
    def tab_parts(self) -> list[QWidget]:
        buttons = [self.run_button, self.progress, self.use_button, self.keep_button, self.export_button]
        return [self.form, self._action_buttons, *buttons, self.help_button, self._stack]

    def save_plot(self) -> None:
        if self._session.entry and self.shown.run and self.views.figures:
            export_figures(self, self._session, self.views.figures, _(self.analysis.title))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _refresh(self) -> None:
        entry = self._session.entry
        if entry is None or not self.isVisible():
            return
        if entry.key != self._key:
            self._key = entry.key
            self.views.canvas.reset_zoom()
            self._say(_("Working…"))
        try:
            resolution = resolve_options(self.analysis, entry, self._session.project)
        except InputError as error:
            self.form.hide()
            self._refuse(str(error), [(_("Open a simulated example"), self._open_example)])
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
        missing = resolution.missing if resolution else []
        sources = dict.fromkeys(PARAMETERS[option.stock].estimated_by for option in missing if option.stock)
        offers: list[Offer] = [
            (_("Go to {page}").format(page=_(ANALYSES[name].title)), partial(self._session.page_wanted.emit, name))
            for name in sources
            if name and name != self.analysis.name
        ]
        entry = self._session.entry
        if entry and error.field and error.field in entry.settings.get(self.analysis.name, {}):
            offers.append((_("Back to the default"), partial(self._edit, {error.field: None})))
        if isinstance(error, Stopped):
            offers.append((_("Run again"), self._run))
        return offers

    def _batches_elsewhere(self) -> list[Offer]:
        """A run over all stocks is kept with the dataset that was in view when it was made."""
        entries = self._session.project.entries if self.analysis.takes_all_stocks else ()
        return [
            (_("Show the run made from “{name}”").format(name=entry.name), partial(self._session.select, entry.key))
            for entry in [entry for entry in entries if self.analysis.name in entry.results][:3]
        ]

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
            self._say(_("Check the options, then press Run."), self._batches_elsewhere())
            return
        report = shown.run.report
        if report.refusal and not (report.figures or report.tables):
            self._say(report.refusal, [(action.label, partial(self._apply, action)) for action in report.actions])
            return
        self.shown = shown
        self._stack.setCurrentIndex(1)
        self.headline.show_values(report.values)
        self.headline.setEnabled(not shown.is_stale)
        self.views.show_report(report)
        if not self.views.canvas.is_dragging:  # the plot must keep its size under the pointer
            stale = _("Stale: the options have changed since this result. Press Run.") if shown.is_stale else ""
            messages = (stale, report.refusal, *(notice.message for notice in report.notices))
            self.notices.show_messages([message for message in messages if message])
        self._show_buttons()
        while self._waiting and not self._runner.is_catching_up:
            self._with_current_run(self._waiting.pop(0))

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
        before, self._actions = (
            self._actions,
            list(self.shown.run.report.actions) if self.shown.run and not self.shown.is_partial else [],
        )
        if [action.label for action in before] != [action.label for action in self._actions]:
            self._action_buttons.fill([self._action_button(action.label) for action in self._actions])
            chain_tab_stops(*self.tab_parts)

    def _action_button(self, caption: str) -> QWidget:
        short = self.fontMetrics().elidedText(caption, Qt.TextElideMode.ElideRight, _OPTIONS_WIDTH - 16)
        made = button(short, partial(self._act, caption))
        made.setToolTip(tip(caption) if short != caption else "")
        return made

    def _follow_job(self) -> None:
        job = self._runner.job
        is_slow_job = job is not None and self.analysis.slow and not self._runner.is_catching_up
        self.progress.follow(job, at_once=is_slow_job)
        self.run_button.setEnabled(not is_slow_job)

    def _edit(self, changes: Changes, token: object = None) -> None:
        description = _("Change the options of {analysis}").format(analysis=_(self.analysis.title))
        self._session.edit_entry(
            description, lambda entry: set_options(entry, self.analysis.name, changes), token=token
        )

    def _run(self) -> None:
        self.form.finish_typing()
        if not self.analysis.slow:
            self._runner.forget()
            self._refresh()
        elif self.run_button.isEnabled():
            self._runner.run_slow()

    def _on_run(self, command: Callable[[QWidget, Session, Run], object]) -> Callable[[], None]:
        return partial(self._with_current_run, partial(command, self, self._session))

    def _with_current_run(self, use: Callable[[Run], object]) -> None:
        """A click straight after typing must act on the new result, not on the one still in view."""
        self.form.finish_typing()
        if self._runner.is_catching_up:
            self._waiting.append(use)
        elif run := self._usable_run:
            use(run)

    def _act(self, caption: str) -> None:
        for action in self._actions:
            if action.label == caption:
                self._apply(action)
                return

    def _apply(self, action: Action) -> None:
        apply_action(self._session, action, action.analysis or self.analysis.name)

    def _open_example(self) -> None:
        self._session.add(_("Open an example"), example_entry(self.analysis.example))
