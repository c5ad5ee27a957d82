"""Where the draws of growth come from, and the settings that they meet on other pages."""

from typing import Any

import numpy as np

from ...._feedback import InputError
from ...._i18n import N_, _
from ....data._dataset import Floats
from ....project import Entry
from ..._framework import Action, Context
from ..._framework.resolution import resolve
from ..._framework.running import AnyAnalysis

TYPED = "typed"
PAGES = {"growth-likelihood": N_("Growth by likelihood"), "elefan-bootstrap": N_("ELEFAN bootstrap")}
SOURCES = {**PAGES, TYPED: N_("Typed values")}


def saved_draws(entry: Entry, page: str) -> Floats | None:
    """The L∞ and K that the page last drew, if from the present data."""
    result = entry.results.get(page)
    if result is None or result.fingerprint != entry.fingerprint or not result.outcome:
        return None
    draws = np.asarray(result.outcome["draws"], dtype=float)
    return draws[:, :2] if len(draws) > 1 else None


def best_source(entry: Entry) -> str:
    return next((page for page in PAGES if saved_draws(entry, page) is not None), TYPED)


def buttons_to_pages(entry: Entry) -> list[Action]:
    return [Action(_(label), analysis=page) for page, label in PAGES.items() if saved_draws(entry, page) is None]


def options_on_page(page: AnyAnalysis, context: Context, linf: float, k: float) -> Any:
    """The page's options as the user has set them, with this growth."""
    given = {**context.entry.settings.get(page.name, {}), "linf": linf, "k": k}
    resolution = resolve(page.options, given, context.entry, context.project)
    try:
        resolution.require_complete()
    except InputError as error:
        raise InputError(problem_on(page, str(error))) from error
    return page.options_type(**resolution.values)


def problem_on(page: AnyAnalysis, reason: str) -> str:
    return _("The page “{page}” gives no result with this growth. {reason}").format(page=_(page.title), reason=reason)
