"""The tabs, the list of analyses in each, and the page in view."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QKeySequence, QShortcut
from PySide6.QtWidgets import QComboBox, QFrame, QStackedWidget, QTabBar, QWidget

from fisatpy._base import _
from fisatpy.analyses._internal import ADVANCED, ANALYSES, TABS, AnyAnalysis, dataset_for, first_of_each_stock, state_of
from fisatpy.project import Entry
from fisatpy.project._internal import PARAMETERS, stock_of

from .._page import AnalysisPage
from .._session import Session
from .._widgets import STRETCH, SearchableBox, chain_tab_stops, column, literal, row
from .analysis_bar import AnalysisBar
from .origin_bar import OriginBar
from .stock_panel import StockPanel
from .update_bar import UpdateBar

_TABS_WITH_STOCK = {
    analysis.tab
    for analysis in ANALYSES.values()
    if any(option.stock and option.section != ADVANCED for option in analysis.options) and not analysis.sets_up
} | {ANALYSES[parameter.estimated_by].tab for parameter in PARAMETERS.values() if parameter.estimated_by}


class Workspace(QWidget):
    help_wanted = Signal()

    def __init__(self, session: Session, data_actions: Sequence[QAction]) -> None:
        super().__init__()
        self._session = session
        self._pages: dict[str, AnalysisPage] = {}
        self._last_in_tab = dict[str, str]()
        self._tab_names = [tab for tab in TABS if any(each.tab == tab for each in ANALYSES.values())]
        self._is_stock_wanted = True
        self._seen: list[int] = []
        self._datasets: list[tuple[int, str]] = []
        self.tabs = QTabBar(documentMode=True, expanding=False, drawBase=False, elideMode=Qt.TextElideMode.ElideNone)
        self.tabs.setProperty("role", "main")
        for tab in self._tab_names:
            self.tabs.addTab(literal(_(TABS[tab])))
        self.dataset_box = SearchableBox(minimumContentsLength=12)
        self.dataset_box.setMaximumWidth(260)
        self.dataset_box.setMinimumWidth(120)
        self.dataset_box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.dataset_box.setAccessibleName(_("Dataset"))
        self.dataset_box.setToolTip(_("The dataset in view"))
        for index in range(self.tabs.count()):
            QShortcut(QKeySequence(f"Ctrl+{(index + 1) % 10}"), self, partial(self.tabs.setCurrentIndex, index))
        self.stock_panel, self._stack = StockPanel(session), QStackedWidget()
        self.update_bar, self.origin_bar = UpdateBar(session), OriginBar(session)
        self.bar = AnalysisBar(data_actions)
        self.bar.chosen.connect(self.show_page)
        pages = column(self.bar, self._stack, margin=6)
        pages.setStretchFactor(self._stack, 1)
        top = row(self.tabs, STRETCH, self.update_bar, self.dataset_box)
        top.setStretchFactor(self.dataset_box, 20)  # it takes the room that the tabs leave
        top.setContentsMargins(0, 2, 6, 0)
        header = QFrame()
        header.setProperty("role", "header")
        header.setLayout(top)
        self.setLayout(column(header, self.origin_bar, row(pages, self.stock_panel, spacing=0), spacing=0))
        self.tabs.currentChanged.connect(self._open_tab)
        self.dataset_box.activated.connect(self._choose_dataset)
        session.changed.connect(self._refresh)
        session.updater.busy_changed.connect(self._mark_when_settled)
        session.field_wanted.connect(self._ask_for)
        session.page_wanted.connect(self.show_page)
        session.started_over.connect(self._drop_pages)

    @property
    def page(self) -> AnalysisPage | None:
        return self._pages.get(self._session.page or "")

    def show_page(self, name: str) -> None:
        """Pages are built on first use, so that the window opens fast."""
        analysis = ANALYSES[name]
        if is_new := name not in self._pages:
            self._pages[name] = AnalysisPage(analysis, self._session)
            self._pages[name].help_wanted.connect(self.help_wanted)
            self._stack.addWidget(self._pages[name])
        self._session.page = self._last_in_tab[analysis.tab] = name
        self._turn_to_data_for(analysis)
        self.tabs.blockSignals(True)
        self.tabs.setCurrentIndex(self._tab_names.index(analysis.tab))
        self.tabs.blockSignals(False)
        self._refresh()
        self._show_bar()
        self._show_stock_panel()
        self._stack.setCurrentWidget(self._pages[name])
        if is_new:
            above = self.tabs, self.update_bar, self.dataset_box, self.origin_bar, self.bar
            chain_tab_stops(*above, *self._pages[name].tab_parts, self.stock_panel)

    def _dataset_for(self, analysis: AnyAnalysis) -> Entry | None:
        entry = self._session.entry
        return entry and dataset_for(analysis, entry, self._session.project, self._seen)

    def _turn_to_data_for(self, analysis: AnyAnalysis) -> None:
        if (wanted := self._dataset_for(analysis)) and wanted is not self._session.entry:
            self._stack.hide()  # or the page being left would start work on these data
            self._session.select(wanted.key)
            self._stack.setCurrentWidget(self._pages[analysis.name])
            self._stack.show()
            self._session.announced.emit(_("Now in view: “{name}”.").format(name=wanted.name))

    def want_stock_panel(self, is_wanted: bool) -> None:
        self._is_stock_wanted = is_wanted
        self._show_stock_panel()

    def _show_stock_panel(self) -> None:
        self.stock_panel.setVisible(
            self._is_stock_wanted and self._tab_names[self.tabs.currentIndex()] in _TABS_WITH_STOCK
        )

    def _drop_pages(self) -> None:
        self._session.page, self._seen = None, []
        self._stack.hide()  # or each page would come into view, and start work, as the one before it goes
        while self._pages:
            page = self._pages.popitem()[1]
            self._stack.removeWidget(page)
            page.hide()
            page.deleteLater()
        self._stack.show()

    def _open_tab(self, index: int) -> None:
        """Of the pages that suit the dataset: the one last used, the last that leads for it, or the first.

        Where no page of the tab takes the dataset, the stock's others count too.
        """
        tab, data = self._tab_names[index], self._session.entry.data if self._session.entry else None
        names = [name for name, analysis in ANALYSES.items() if analysis.tab == tab]
        leading = [name for name in names if ANALYSES[name].takes(data) and ANALYSES[name].leads_for(data)][-1:]
        names.sort(key=lambda name: (name != self._last_in_tab.get(tab), name not in leading))
        is_taken = any(ANALYSES[name].takes(data) for name in names)
        suited = (n for n in names if (ANALYSES[n].suits(data) if is_taken else self._dataset_for(ANALYSES[n])))
        self.show_page(next(suited, names[0]))

    def _choose_dataset(self, index: int) -> None:
        self._session.select(self._datasets[index][0])

    def _refresh(self) -> None:
        project, entry = self._session.project, self._session.entry
        by_stock = sorted(project.entries, key=lambda each: (stock_of(each), each.key != stock_of(each)))
        firsts = {each.key for each in first_of_each_stock(project)}
        datasets = [(each.key, each.name if each.key in firsts else f"   {each.name}") for each in by_stock]
        if datasets != self._datasets:
            self._datasets = datasets
            self.dataset_box.clear()
            self.dataset_box.addItems([name for key, name in datasets])
        if entry:
            self._seen = [*(key for key in self._seen if key != entry.key), entry.key]
            self.dataset_box.setCurrentIndex([key for key, name in datasets].index(entry.key))

    def _mark_when_settled(self) -> None:
        """Not at each edit, or the marks would flicker during a drag."""
        if self._session.updater.slow_job or not self._session.updater.is_busy:
            self._show_bar()

    def _show_bar(self) -> None:
        project, entry, page = self._session.project, self._session.entry, self._session.page
        if entry and page:
            in_tab = (each for each in ANALYSES.values() if each.tab == ANALYSES[page].tab)
            self.bar.show_for(
                page, {each.name: state_of(each, self._dataset_for(each) or entry, project) for each in in_tab}
            )

    def _ask_for(self, name: str) -> None:
        if name != "unit" and self.page and name in self.page.form.shown_options:
            self.page.ask_for(name)
        elif name == "unit" or name in PARAMETERS:
            self.stock_panel.show()
            self.stock_panel.ask_for(name)
