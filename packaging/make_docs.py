"""Writes the help's references, and the pages of docs/ that come from the help: python packaging/make_docs.py"""

import re
import sys
from pathlib import Path

from fisatpy._i18n import LANGUAGES, current_language, use_language
from fisatpy.analyses._bibliography import BIBLIOGRAPHY, cite, references
from fisatpy.analyses._framework.analysis import TABS
from fisatpy.analyses._registry import ANALYSES

ROOT = Path(__file__).resolve().parent.parent
HELP = ROOT / "resources" / "help"
_NOTE = "<!-- Written by packaging/make_docs.py from resources/help. Edit the help, not this file. -->\n"
HEADINGS = {
    "en": {
        "reading": "Reading the result",
        "inputs": "Inputs",
        "assumptions": "Assumptions",
        "references": "References",
        "checks": "Checked against",
    },
    "pt_BR": {
        "reading": "Como ler o resultado",
        "inputs": "Dados de entrada",
        "assumptions": "Pressupostos",
        "references": "Referências",
        "checks": "Verificado contra",
    },
}
_YEAR = r"(?:1[89]|20)\d\d|[ns]\.d\."
# The end of "Pauly (1980)", "Santos's (2010)" or "(Wang et al. 2020)".
_DATED = re.compile(rf"([A-Z][\w-]+|al\.)(?:'s)? (?:\(({_YEAR})\)|({_YEAR})(?=[);]))")


def help_pages() -> dict[Path, str]:
    """Every page, with its language."""
    folders = {language: HELP if language == "en" else HELP / language for language in LANGUAGES}
    return {path: language for language, folder in folders.items() for path in sorted(folder.glob("*.md"))}


def cited_works(text: str) -> set[str]:
    """The keys of the works that `text` names by author and year, in the current language."""
    text = " ".join(text.split())
    keys = set()
    for found in _DATED.finditer(text):
        written = f"{text[: found.end(1)]} ({found[2] or found[3]})"
        # "Holt (1957)" could be the end of "Beverton and Holt (1957)".
        key = max((key for key in BIBLIOGRAPHY if written.endswith(cite(key))), key=len, default=None)
        if key is None or re.search(r"(\w|[A-Z][a-z]+ (and|e|&) )$", written.removesuffix(cite(key))):
            raise ValueError(
                f"“…{written[-40:]}” is not in resources/bibliography.toml, or is not cited as it is there"
            )
        keys.add(key)
    return keys


def _escaped(text: str) -> str:
    return re.sub(r"([<>*_])", r"\\\1", text)


def with_references(text: str, language: str) -> str:
    """The page, with a section before its checks that lists in full the works that the rest of it cites."""
    heading, checks = (f"## {HEADINGS[language][name]}" for name in ("references", "checks"))
    section = re.compile(rf"^{heading}?\n(.*?)(?=^## |\Z)", re.DOTALL | re.MULTILINE)
    if any(line and not line.startswith("- ") for old in section.findall(text) for line in old.splitlines()):
        raise ValueError(f"cite the works of “{heading}” in the text, by author and year, and delete that section")
    text = section.sub("", text).rstrip() + "\n"
    before = current_language()
    use_language(language)
    try:
        listed = "".join(f"- {_escaped(each)}\n" for each in references(cited_works(text)))
    finally:
        use_language(before)
    if not listed:
        return text
    start, found, rest = text.partition(f"\n{checks}\n")
    return f"{start}\n{heading}\n{listed}{found}{rest}"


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
        "Each link leads to the page that F1 shows. FiSAT II itself could not be run for comparison. The help marks",
        "the references that are unverified: check those before citing them.",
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


def main() -> None:
    faults = []
    for path, language in help_pages().items():
        try:
            path.write_text(with_references(path.read_text(encoding="utf-8"), language), encoding="utf-8", newline="\n")
        except ValueError as error:
            faults.append(f"{path.relative_to(ROOT)}: {error}")
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
    if faults:
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()
