"""What a page offers when it lacks data or an input."""

from functools import partial

from PySide6.QtWidgets import QWidget

from fisatpy._base import InputError, _
from fisatpy.analyses._internal import (
    ANALYSES,
    AnyAnalysis,
    Resolution,
    first_of_each_stock,
    home_entry,
    may_join,
    with_stocks_joined,
)
from fisatpy.project import Entry
from fisatpy.project._internal import PARAMETERS, stock_name, stock_of

from .._dialogs import show_problem
from .._session import Session
from .commands import edit_options
from .placeholder import Offer

_MOST_OFFERS = 6


def pages_that_estimate(resolution: Resolution, analysis: AnyAnalysis, session: Session) -> list[Offer]:
    """For the stock parameters that are missing."""
    sources = dict.fromkeys(PARAMETERS[option.stock].estimated_by for option in resolution.missing if option.stock)
    return [
        (_("Go to {page}").format(page=_(ANALYSES[name].title)), partial(session.page_wanted.emit, name))
        for name in sources
        if name and name != analysis.name
    ]


def past_a_refusal(
    page: QWidget, error: InputError, analysis: AnyAnalysis, entry: Entry | None, session: Session
) -> list[Offer]:
    """`entry` holds the page's options."""
    offers: list[Offer] = []
    if entry and error.field and error.field in entry.settings.get(analysis.name, {}):
        offers.append((_("Back to the default"), partial(_reset, session, analysis, error.field)))
    if analysis.takes_all_stocks and not session.project.holding(analysis.data_types[0]):
        offers += other_data(page, analysis, session)
    return offers


def _reset(session: Session, analysis: AnyAnalysis, option: str) -> None:
    if session.entry:
        edit_options(session, home_entry(analysis, session.entry, session.project), analysis, {option: None})


def other_data(page: QWidget, analysis: AnyAnalysis, session: Session) -> list[Offer]:
    """The stock's own datasets that the analysis takes, or else other stocks'; then a file, and an example."""
    own = session.project.stock_entries(session.entry) if session.entry else ()
    offers: list[Offer] = [
        (_("Use “{name}”").format(name=entry.name), partial(session.select, entry.key))
        for entry in own
        if analysis.takes(entry.data)
    ]
    return [
        *(offers or stocks_to_join(page, analysis, session))[:_MOST_OFFERS],
        (_("Open a file…"), partial(session.command_wanted.emit, "open")),
        (_("Open a simulated example"), partial(session.add_example, analysis.example)),
    ]


def stocks_to_join(page: QWidget, analysis: AnyAnalysis, session: Session) -> list[Offer]:
    """Ages or tags are often imported as a stock of their own, when they belong to one that is open."""
    project, entry, offers = session.project, session.entry, list[Offer]()
    for other in first_of_each_stock(project):
        wanted = next((each for each in project.stock_entries(other) if analysis.takes(each.data)), None)
        if (
            wanted
            and entry
            and entry.data
            and stock_of(other) != stock_of(entry)
            and may_join(project, other, entry.data)
        ):
            caption = _("Join this stock to “{name}”").format(name=stock_name(project, other))
            offers.append((caption, partial(_join, page, session, wanted.key)))
    return offers


def _join(page: QWidget, session: Session, key: int) -> None:
    entry = session.entry
    if entry and (target := session.project.find(key)):
        try:
            session.edit(_("Join two stocks"), with_stocks_joined(session.project, entry, target), select=key)
        except InputError as error:
            show_problem(page, str(error))
