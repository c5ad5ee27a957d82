"""The help pages, in a window beside the work."""

from importlib import resources

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QDialog, QTextBrowser, QWidget

from fisatpy._base import _, current_language
from fisatpy.analyses._internal import ANALYSES, TABS

from ._widgets import STRETCH, button, column, row

CONTENTS = "index"


def help_text(topic: str) -> str:
    folder = resources.files("fisatpy_resources") / "help"
    translated = folder / current_language() / f"{topic}.md"
    text = (translated if translated.is_file() else folder / f"{topic}.md").read_text(encoding="utf-8")
    return text + _list_of_analyses() if topic == CONTENTS else text


def _list_of_analyses() -> str:
    lines = []
    for tab, title in TABS.items():
        if links := [f"- [{_(each.title)}]({name}.md)" for name, each in ANALYSES.items() if each.tab == tab]:
            lines += ["", f"## {_(title)}", *links]
    return "\n".join(lines)


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("FiSATpy help"))
        self.resize(640, 620)
        self.browser = QTextBrowser(openLinks=False)
        self.browser.document().setDocumentMargin(14)
        self.browser.anchorClicked.connect(self._follow)
        buttons = row(button(_("Contents"), self.show_topic), STRETCH, button(_("Close"), self.close))
        self.setLayout(column(self.browser, buttons, margin=8))

    def show_topic(self, topic: str = CONTENTS) -> None:
        self.browser.setMarkdown(help_text(topic))
        self.show()
        self.raise_()

    def _follow(self, link: QUrl) -> None:
        if link.isRelative():
            self.show_topic(link.path().removesuffix(".md"))
        else:
            QDesktopServices.openUrl(link)
