"""Writes the help's references, and the pages of docs/ that come from the help."""

import re
import sys
import tomllib
from pathlib import Path
from typing import Any

from fisatpy._base import LANGUAGES, current_language, use_language
from fisatpy.analyses._bibliography import BIBLIOGRAPHY, cite, references
from fisatpy.analyses._internal import ANALYSES, TABS

ROOT = Path(__file__).resolve().parents[2]
HELP = ROOT / "resources" / "help"
_NOTE = "<!-- Written by packaging/generate/make_docs.py from resources/help and validation.toml. Edit those. -->\n"
_VALIDATION = """# Analyses and validation

Each analysis has its command-line name and a link to its help page. FiSAT II itself could not be run for comparison.
The help marks the references that are unverified: check those before citing them.

- **Rerun with** names the files that repeat the checks on simulated data, formulas and printed figures. Run a test
  with `python -m pytest PATH` and a benchmark with `python PATH`. The first lines of a benchmark give its arguments.
- **Cannot be rerun** names the other checks. *Not shipped* means data that we may not pass on: most state no licence,
  or are under the GPL. That covers every comparison with R. *No script* means that the code is not here.
"""
_NOT_HERE = {"not_shipped": "Not shipped", "no_script": "No script"}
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


def checked_against(topic: str) -> str:
    """The words of that section, up to any table. The pages of ELEFAN that have none share those of its score."""
    page = _help_page(topic)
    if found := re.search(r"^## Checked against\n(.*?)(?=^## |^\||\Z)", page, re.DOTALL | re.MULTILINE):
        return " ".join(found[1].split())
    shared = "As [the ELEFAN score](../resources/help/about-elefan.md): "
    return shared + checked_against("about-elefan") if "about-elefan.md" in page else ""


def evidence() -> dict[str, dict[str, Any]]:
    return tomllib.loads(Path(__file__).with_name("validation.toml").read_text(encoding="utf-8"))


def _validation_row(name: str, own: dict[str, Any]) -> str:
    page = f"[{ANALYSES[name].title}](../resources/help/{name}.md)<br>`{name}`"
    rerun = "<br>".join(f"[{Path(path).name}](../{path})" for path in own["rerun"])
    elsewhere = "<br>".join(f"**{label}:** {own[key]}" for key, label in _NOT_HERE.items() if key in own)
    return f"| {page} | {checked_against(name) or '–'} | {rerun} | {elsewhere or '–'} |"


def _validation() -> str:
    lines, listed = [_VALIDATION], evidence()
    for tab, title in TABS.items():
        lines += [
            f"## {title}",
            "",
            "| Analysis | Checked against | Rerun with | Cannot be rerun |",
            "|---|---|---|---|",
        ]
        lines += [*(_validation_row(name, listed[name]) for name in ANALYSES if ANALYSES[name].tab == tab), ""]
    return "\n".join(lines)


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
