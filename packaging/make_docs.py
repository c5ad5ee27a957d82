"""Writes the pages of docs/ that come from the help: python packaging/make_docs.py"""

import re
from pathlib import Path

from fisatpy.analyses._framework.analysis import TABS
from fisatpy.analyses._registry import ANALYSES

ROOT = Path(__file__).resolve().parent.parent
HELP = ROOT / "resources" / "help"
_NOTE = "<!-- Written by packaging/make_docs.py from resources/help. Edit the help, not this file. -->\n"


def _help_page(topic: str) -> str:
    text = (HELP / f"{topic}.md").read_text(encoding="utf-8")
    return re.sub(r"\]\(([\w-]+\.md)\)", r"](../resources/help/\1)", text)


def _checked_against(topic: str) -> str:
    found = re.search(r"^## Checked against\n(.*?)(?=^## |^\||\Z)", _help_page(topic), re.DOTALL | re.MULTILINE)
    return " ".join(found[1].split()) if found else ""


def _validation() -> str:
    lines = [
        "# Analyses and validation",
        "",
        "Each link leads to the page that F1 shows. FiSAT II itself could not be run for comparison. Most literature",
        "references in the help were written from memory, so check one before citing it.",
        "",
        "| Tab | Analysis | Command-line name | Checked against |",
        "|---|---|---|---|",
    ]
    for name, analysis in sorted(ANALYSES.items(), key=lambda item: list(TABS).index(item[1].tab)):
        checks = _checked_against(name)
        if not checks and "about-elefan.md" in _help_page(name):
            checks = "As [the ELEFAN score](../resources/help/about-elefan.md): " + _checked_against("about-elefan")
        lines.append(
            f"| {TABS[analysis.tab]} | [{analysis.title}](../resources/help/{name}.md) | `{name}` | {checks or '–'} |"
        )
    return "\n".join(lines) + "\n"


def pages() -> dict[Path, str]:
    texts = {"validation": _validation(), "accuracy": _help_page("accuracy"), "fisat-users": _help_page("from-fisat")}
    texts["intervals"] = _help_page("intervals")
    return {ROOT / "docs" / f"{name}.md": _NOTE + text for name, text in texts.items()}


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
