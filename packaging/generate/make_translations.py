"""Brings the catalogues up to date with the source, and compiles them: python packaging/generate/make_translations.py

New messages enter resources/translations/LANGUAGE.po untranslated. Fill them in, and run this again.
"""

import ast
import io
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from fisatpy._base import LANGUAGES
from fisatpy.io._internal import examples

ROOT = Path(__file__).resolve().parents[2]
FOLDER = ROOT / "resources" / "translations"
TRANSLATED = [language for language in LANGUAGES if language != "en"]
_HEADER = "# FiSATpy's messages. Model-translated, and not reviewed by a native speaker.\n#"
_TEXT_ARGUMENTS = {"_": 1, "N_": 1, "ngettext": 2}

MessageId = str | tuple[str, ...]


def source_messages() -> Iterator[tuple[MessageId, str]]:
    """Each message, with the file that it stands in."""
    for path in sorted(path for folder in ("fisatpy", "ui") for path in (ROOT / folder).rglob("*.py")):
        calls = (node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call))
        for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
            count = _TEXT_ARGUMENTS.get(getattr(call.func, "id", ""), 0)
            texts = tuple(str(each.value) for each in call.args[:count] if isinstance(each, ast.Constant))
            if count and len(texts) == count:
                yield texts if count > 1 else texts[0], path.relative_to(ROOT).as_posix()
    for example in examples().values():
        for text in (example.title, example.description):
            yield text, "resources/examples"


def saved_catalogue(language: str) -> Catalog:
    with (FOLDER / f"{language}.po").open("rb") as file:
        return read_po(file, language)


def updated(saved: Catalog) -> Catalog:
    catalogue = Catalog(saved.locale, project="FiSATpy", header_comment=_HEADER, fuzzy=False)
    catalogue.mime_headers = saved.mime_headers
    for message, place in source_messages():
        known = saved.get(message)
        catalogue.add(message, known.string if known else None, locations=[(place, 0)])
    return catalogue


def untranslated(catalogue: Catalog) -> list[object]:
    return [each.id for each in catalogue if not (each.string and all(each.string))]


def compiled(catalogue: Catalog) -> bytes:
    buffer = io.BytesIO()
    write_mo(buffer, catalogue)
    return buffer.getvalue()


def main() -> None:
    for language in TRANSLATED:
        catalogue = updated(saved_catalogue(language))
        with (FOLDER / f"{language}.po").open("wb") as file:
            write_po(file, catalogue, width=120, include_lineno=False)
        (FOLDER / f"{language}.mo").write_bytes(compiled(catalogue))
        print(f"{language}: {len(untranslated(catalogue))} of {len(catalogue)} untranslated")


if __name__ == "__main__":
    main()
