"""A report's plots and tables, one tab each."""

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu, QSizePolicy, QSplitter, QTabBar, QWidget

from fisatpy._base import _
from fisatpy.io._internal import values_table
from fisatpy.report import Report, Table
from fisatpy.report._internal import Figure, views

from .._plot import Canvas, figure_image, sheet_for
from .._widgets import ROW_HEIGHT, TableView, column, holder, label, literal, row, tip, tool
from .side_tables import SideTables

_INLINE_ROWS, _SCROLL_BAR = 5, 18
_MOST_FOR_TABLES = 0.66


class Views(QWidget):
    edited = Signal(object, object)
    save_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.tabs = QTabBar(documentMode=True, expanding=False, drawBase=False, elideMode=Qt.TextElideMode.ElideNone)
        self.canvas, self.table, self.inline_table = Canvas(), TableView(), TableView()
        self._hint, self._read_out = label(role="small"), label(role="small")
        self._hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._reset = tool(_("Reset zoom"), self.canvas.reset_zoom)
        self._copy = tool(_("Copy"), self.copy)
        self.save_button = tool(_("Save as…"), self.save_wanted.emit)
        footer = row(self._hint, self._read_out)
        footer.setStretch(0, 1)
        self._footer = holder(footer)
        top = row(self.tabs, self._reset, self._copy, self.save_button, spacing=0)
        top.setStretch(0, 1)
        plot = column(self.canvas, self._footer, spacing=1)
        plot.setStretch(0, 1)
        self._plot = QSplitter(Qt.Orientation.Vertical)
        self._plot.addWidget(holder(plot))
        self._plot.addWidget(self.inline_table)
        self._plot.setStretchFactor(0, 1)
        self._plot.setChildrenCollapsible(False)
        self.inline_table.setMinimumHeight(2 * ROW_HEIGHT)
        self._inline_rows = 0
        self.side_tables = SideTables()
        self._spread = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        self._spread.addWidget(self.side_tables)
        self._spread.addWidget(self._plot)
        self._spread.setStretchFactor(1, 1)
        self._beside: list[Table] = []
        layout = column(top, self._spread, self.table, spacing=1)
        layout.setStretchFactor(self._spread, 1)
        layout.setStretchFactor(self.table, 1)
        self.setLayout(layout)
        self._contents: list[tuple[str, list[Figure] | Table]] = []
        self._inline: Table | None = None
        self.tabs.currentChanged.connect(self._show_current)
        self.canvas.edited.connect(self.edited)
        self.canvas.pointed.connect(self._read_out.setText)
        self.canvas.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.canvas.customContextMenuRequested.connect(self._offer_menu)
        for view in (self.table, self.inline_table, self.side_tables):
            view.edited.connect(self._pass_on)

    @property
    def figures(self) -> list[Figure]:
        """The plot in view, or else the first."""
        contents = [self._current, *(content for title, content in self._contents)]
        return next((content for content in contents if isinstance(content, list)), [])

    @property
    def _current(self) -> list[Figure] | Table | None:
        index = self.tabs.currentIndex()
        return self._contents[index][1] if 0 <= index < len(self._contents) else None

    def show_report(self, report: Report) -> None:
        self._inline = next(
            (table for table in report.tables if table.inline and not table.beside and report.figures), None
        )
        self._beside = [table for table in report.tables if table.beside]
        tables = [table for table in report.tables if table is not self._inline]
        if report.values:
            tables.append(values_table(report.values))
        before = [title for title, content in self._contents]
        self._contents = [*views(report.figures).items(), *((table.title, table) for table in tables)]
        titles = [title for title, content in self._contents]
        if titles != before:
            chosen = before[self.tabs.currentIndex()] if before and titles and before[0] == titles[0] else None
            self.tabs.blockSignals(True)
            while self.tabs.count():
                self.tabs.removeTab(0)
            for title in titles:
                self.tabs.addTab(literal(title))
            self.tabs.setCurrentIndex(titles.index(chosen) if chosen in titles else 0)
            self.tabs.blockSignals(False)
        self._show_current()

    def copy(self) -> None:
        if isinstance(self._current, Table):
            self.table.copy_all()
        else:
            QGuiApplication.clipboard().setImage(figure_image(self.figures, sheet_for(self.figures)))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_contents"):
            self._show_current()

    def _show_current(self) -> None:
        content = self._current
        is_plot = isinstance(content, list)
        for widget in (self._spread, self._reset, self.save_button):
            widget.setVisible(is_plot)
        self.table.setVisible(not is_plot)
        self.inline_table.setVisible(is_plot and self._inline is not None)
        if isinstance(content, Table):
            self.table.show_table(content)
        elif content:
            if self.side_tables.show_tables([table for table in self._beside if table.beside == content[0].view]):
                width = min(self.side_tables.needed_width, int(_MOST_FOR_TABLES * self.width()))
                self._spread.setSizes([width, self.width() - width])
            self.canvas.show_figures(content)
            hint = next((figure.hint for figure in content if figure.hint), _("Scroll to zoom; drag to move."))
            self._hint.setText(hint)
            self._hint.setToolTip(tip(hint))
            if self._inline is not None:
                self.inline_table.show_table(self._inline)
                self._make_room_for(min(len(self._inline), _INLINE_ROWS))

    def _make_room_for(self, rows: int) -> None:
        """Only when the number changes, so that a height set by the user stays."""
        if rows != self._inline_rows:
            self._inline_rows, height = rows, ROW_HEIGHT * (rows + 1) + _SCROLL_BAR
            self._plot.setSizes([max(self._plot.height() - height, 1), height])

    def _offer_menu(self, at: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for each in (self._copy, self.save_button, self._reset):
            menu.addAction(each.text(), each.click)
        menu.popup(self.canvas.mapToGlobal(at))

    def _pass_on(self, changes: object) -> None:
        self.edited.emit(changes, None)
