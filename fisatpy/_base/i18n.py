"""Text that users read goes through `_`; text declared at import time is marked with `N_` and translated on use."""

import gettext
import numbers
import string
from functools import cache
from importlib import resources
from typing import Any

LANGUAGES = {"en": "English", "pt_BR": "Português (Brasil)"}
_DECIMAL_COMMA = {"pt_BR"}

_language = "en"
_translations = gettext.NullTranslations()


def use_language(language: str) -> None:
    global _language, _translations
    _translations = gettext.NullTranslations() if language == "en" else _catalogue(language)
    _language = language


@cache
def _catalogue(language: str) -> gettext.GNUTranslations:
    with (resources.files("fisatpy_resources") / "translations" / f"{language}.mo").open("rb") as file:
        return gettext.GNUTranslations(file)


def current_language() -> str:
    return _language


def decimal_mark() -> str:
    return "," if _language in _DECIMAL_COMMA else "."


class _CommaFormatter(string.Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        text = format(value, format_spec)
        return text.translate({ord("."): ",", ord(","): "."}) if isinstance(value, numbers.Real) else text


class _CommaMessage(str):
    """A message whose numbers are filled in with a decimal comma."""

    def format(self, *values: Any, **named: Any) -> str:
        return _CommaFormatter().vformat(self, values, named)


def _localised(message: str) -> str:
    return _CommaMessage(message) if "{" in message and decimal_mark() == "," else message


def _(message: str) -> str:
    return _localised(_translations.gettext(message)) if message else ""


def ngettext(singular: str, plural: str, count: int) -> str:
    return _localised(_translations.ngettext(singular, plural, count))


def N_(message: str) -> str:
    return message
