"""How each analysis is told in the report, with a module for each tab."""

from collections.abc import Mapping

from fisatpy._base import _
from fisatpy.analyses._framework import title_of
from fisatpy.analyses._reporting.account import Account, Used

from . import (
    assessment,
    catch_history,
    growth,
    indicators,
    mark_recapture,
    mortality,
    penna,
    per_recruit,
    reproduction,
    samples,
)

ACCOUNTS: Mapping[str, Account] = {
    name: account
    for tab in (
        samples,
        assessment,
        growth,
        reproduction,
        mortality,
        per_recruit,
        indicators,
        catch_history,
        mark_recapture,
        penna,
    )
    for name, account in tab.ACCOUNTS.items()
}


def account_of(analysis: str) -> Account:
    return ACCOUNTS.get(analysis) or Account([_named_only])


def _named_only(used: Used) -> str:
    return _("The method “{method}” was applied.").format(method=title_of(used.result.analysis))
