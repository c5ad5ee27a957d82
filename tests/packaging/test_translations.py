import re
import string

import pytest
from make_docs import HELP
from make_translations import FOLDER, TRANSLATED, compiled, saved_catalogue, untranslated, updated

pytestmark = pytest.mark.parametrize("language", TRANSLATED)


def fields(text):
    return {(name, form) for _text, name, form, _conversion in string.Formatter().parse(text) if name is not None}


def forms(texts):
    return [texts] if isinstance(texts, str) else texts


def test_every_message_of_the_source_is_translated_and_compiled(language):
    saved = saved_catalogue(language)
    current = updated(saved)
    assert untranslated(current) == []
    assert len(current) == len(saved), "run packaging/generate/make_translations.py"
    assert compiled(saved) == (FOLDER / f"{language}.mo").read_bytes(), "run packaging/generate/make_translations.py"


def test_translations_keep_their_fields(language):
    for message in saved_catalogue(language):
        if message.id:
            for source, translation in zip(forms(message.id), forms(message.string), strict=True):
                assert fields(translation) == fields(source), source


def test_every_help_page_has_a_twin_with_the_same_links(language):
    def outline(path):
        text = path.read_text(encoding="utf-8")
        return sorted(re.findall(r"\]\(([^)]+)\)", text)), re.findall(r"^#+ ", text, re.MULTILINE)

    assert {path.name for path in (HELP / language).iterdir()} == {path.name for path in HELP.glob("*.md")}
    for page in HELP.glob("*.md"):
        assert outline(HELP / language / page.name) == outline(page), page.name
