"""Asks for the report's format, and for what goes into its appendix."""

from collections.abc import Iterator

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QDialog, QRadioButton, QTreeWidget, QTreeWidgetItem, QWidget

from fisatpy._base import _, list_briefly
from fisatpy.analyses._internal import KEPT_RUNS, Outline, has_further_results

from .._widgets import STRETCH, button, column, label, row
from .writing import FORMATS

_FORMAT = "report/format"


class ReportDialog(QDialog):
    def __init__(self, parent: QWidget, outline: Outline) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Write the report"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(560, 480)
        self.formats = {ending: QRadioButton(_(name)) for ending, name in FORMATS.items()}
        self.formats.get(str(QSettings().value(_FORMAT)), self.formats[".docx"]).setChecked(True)
        self.choices = QTreeWidget()
        self.choices.setHeaderHidden(True)
        self.items: dict[str, QTreeWidgetItem] = {}
        for heading, offers in _offers(outline):
            self._add_offers(heading, offers)
        self.choices.expandAll()
        prompt = _("Tick what else goes into an appendix:") if self.items else _("There is nothing else to add.")
        write = button(_("Save as…"), self.accept, "primary")
        write.setDefault(True)
        self.setLayout(
            column(
                label(_contents(outline), wrap=True),
                label(prompt),
                self.choices,
                row(*self.formats.values(), STRETCH, button(_("Cancel"), self.reject), write),
                margin=12,
                spacing=10,
            )
        )

    @property
    def ending(self) -> str:
        return next(ending for ending, choice in self.formats.items() if choice.isChecked())

    @property
    def appendix(self) -> set[str]:
        return {key for key, item in self.items.items() if item.checkState(0) == Qt.CheckState.Checked}

    def accept(self) -> None:
        QSettings().setValue(_FORMAT, self.ending)
        super().accept()

    def _add_offers(self, heading: str, offers: dict[str, str]) -> None:
        if not offers:
            return
        group = QTreeWidgetItem(self.choices, [heading])
        group.setFlags(group.flags() | Qt.ItemFlag.ItemIsAutoTristate)
        for key, title in offers.items():
            self.items[key] = QTreeWidgetItem(group, [title])
            self.items[key].setCheckState(0, Qt.CheckState.Unchecked)


def _contents(outline: Outline) -> str:
    titles = dict.fromkeys(step.title for subject in outline.subjects for step in subject.body)
    if not titles:
        return _("The report describes the data. No analysis has a result yet.")
    text = _("The report has a summary, the data, and the methods and results of: {steps}.")
    return text.format(steps=list_briefly(titles))


def _offers(outline: Outline) -> Iterator[tuple[str, dict[str, str]]]:
    for subject in outline.subjects:
        start = f"{subject.name}: " if len(outline.subjects) > 1 else ""
        yield start + _("Other results"), {step.key: step.title for step in subject.others}
        fuller = {step.key: step.title for step in subject.body if has_further_results(step)}
        yield start + _("More plots and tables of the steps in the report"), fuller
    if outline.project.kept and not outline.kept_in_body:
        yield _("Kept runs"), {KEPT_RUNS: list_briefly(run.name for run in outline.project.kept)}
