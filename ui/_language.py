"""Which language the window speaks: the user's choice, or else the system's."""

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QSettings, QTranslator

from fisatpy._base import LANGUAGES, use_language

_KEY = "language"


def chosen_language() -> str | None:
    stored = QSettings().value(_KEY)
    return str(stored) if stored in LANGUAGES else None


def choose_language(language: str | None) -> None:
    """None follows the system."""
    QSettings().setValue(_KEY, language or "")


def system_language() -> str:
    for wanted in QLocale.system().uiLanguages():
        for language in LANGUAGES:
            if wanted[:2] == language[:2]:
                return language
    return "en"


def apply_language(language: str | None = None) -> None:
    language = language or chosen_language() or system_language()
    use_language(language)
    application = QCoreApplication.instance()
    assert application
    # Qt has its own catalogue, for standard buttons and file dialogs.
    for old in application.findChildren(QTranslator):
        application.removeTranslator(old)
        old.deleteLater()
    translator = QTranslator(application)
    if translator.load(f"qtbase_{language}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        application.installTranslator(translator)
