"""The right of a page: a result's conclusion, values, plots and notices, or else why there is none."""

from collections.abc import Sequence

from PySide6.QtWidgets import QStackedWidget

from fisatpy.report import Report
from fisatpy.report._internal import Figure

from .._widgets import column, holder, label
from .headline import Headline
from .notices import Line, NoticeList
from .placeholder import Offer, Placeholder
from .views import Views


class Results(QStackedWidget):
    def __init__(self, *, has_headline: bool) -> None:
        super().__init__()
        self._has_headline = has_headline
        self.conclusion, self.headline = label(role="conclusion", wrap=True), Headline()
        self.views, self.notices, self.placeholder = Views(), NoticeList(), Placeholder()
        parts = column(self.conclusion, self.headline, self.views, self.notices, spacing=3)
        parts.setStretchFactor(self.views, 1)
        self.addWidget(self.placeholder)
        self.addWidget(holder(parts))

    @property
    def figures(self) -> Sequence[Figure]:
        """Those in view."""
        return self.views.figures if self.currentIndex() else ()

    def say(self, text: str, offers: Sequence[Offer]) -> None:
        self.placeholder.say(text, offers)
        self.setCurrentIndex(0)

    def show_report(self, report: Report, conclusion: str, lines: Sequence[Line], *, is_stale: bool) -> None:
        self.setCurrentIndex(1)
        self.headline.show_values(report.values)
        self.headline.setEnabled(not is_stale)
        self.headline.setVisible(self._has_headline)
        self.conclude(conclusion)
        self.views.show_report(report)
        if not self.views.canvas.is_dragging:  # the plot must keep its size under the pointer
            self.notices.show_lines(lines)

    def show_data(self, figures: Sequence[Figure], invitation: str) -> None:
        self.setCurrentIndex(1)
        self.conclude(invitation)
        self.headline.hide()
        self.notices.show_lines([])
        self.views.show_report(Report(figures=figures))

    def conclude(self, text: str) -> None:
        self.conclusion.setText(text)
        self.conclusion.setVisible(bool(text))
