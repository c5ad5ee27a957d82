"""How each analysis is told in the report, with a module for each tab."""

from collections.abc import Mapping

from ...._i18n import _
from ..._framework.currency import title_of
from ..account import Account, Used
from . import assessment, catch, data, growth, indicators, mark_recapture, mortality, penna, reproduction, yields

ACCOUNTS: Mapping[str, Account] = {
    name: account
    for tab in (data, assessment, growth, reproduction, mortality, yields, indicators, catch, mark_recapture, penna)
    for name, account in tab.ACCOUNTS.items()
}


def account_of(analysis: str) -> Account:
    return ACCOUNTS.get(analysis) or Account([_named_only])


def _named_only(used: Used) -> str:
    return _("The method “{method}” was applied.").format(method=title_of(used.result.analysis))
