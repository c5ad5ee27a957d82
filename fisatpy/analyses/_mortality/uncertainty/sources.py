"""Where the draws of growth come from, and the settings that they meet on other pages."""

from typing import Any

import numpy as np

from fisatpy._base import N_, InputError, _
from fisatpy.analyses._framework import Action, AnyAnalysis, Context, Known, current_result, home_entry, resolve
from fisatpy.analyses._mortality.stock_draws import step_behind
from fisatpy.data._internal import Floats
from fisatpy.project import Entry
from fisatpy.project._internal import length_ratio

TYPED = "typed"
PAGES = {"growth-likelihood": N_("Growth by likelihood"), "elefan-bootstrap": N_("ELEFAN bootstrap")}
SOURCES = {**PAGES, TYPED: N_("The values below")}


def saved_draws(known: Known, page: str) -> Floats | None:
    """The L∞ and K that the page last drew: those behind the stock's growth, or else any from the present data."""
    entry = known.entry
    source, result = step_behind(known.project, entry, "k") or (entry, None)
    if result is None or result.analysis != page:
        source, result = entry, current_result(known.project, entry, page)
    if result is None or not result.outcome:
        return None
    draws = np.asarray(result.outcome["draws"], dtype=float)
    return draws[:, :2] * [length_ratio(source, entry), 1] if len(draws) > 1 else None


def source_of_stock(entry: Entry) -> str | None:
    """Where the stock's own growth comes from, if it has one."""
    sources = {estimate and estimate.source for estimate in map(entry.stock.estimates.get, ("linf", "k"))}
    if not entry.stock.get("linf") or not entry.stock.get("k"):
        return None
    return next((page for page in PAGES if sources == {page}), TYPED)


def best_source(known: Known) -> str:
    return source_of_stock(known.entry) or next((p for p in PAGES if saved_draws(known, p) is not None), TYPED)


def buttons_to_pages(known: Known) -> list[Action]:
    return [Action(_(label), analysis=page) for page, label in PAGES.items() if saved_draws(known, page) is None]


def options_on_page(page: AnyAnalysis, context: Context, linf: float, k: float) -> Any:
    """The page's options as the user has set them, with this growth."""
    entry = home_entry(page, context.entry, context.project)
    given = {**entry.settings.get(page.name, {}), "linf": linf, "k": k}
    resolution = resolve(page.options, given, context.entry, context.project)
    try:
        resolution.require_complete()
    except InputError as error:
        raise InputError(problem_on(page, str(error))) from error
    return page.options_type(**resolution.values)


def problem_on(page: AnyAnalysis, reason: str) -> str:
    return _("The page “{page}” gives no result with this growth. {reason}").format(page=_(page.title), reason=reason)
