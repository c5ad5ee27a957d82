"""The way from a selection curve to the length frequencies that it can correct."""

from dataclasses import replace

from ...._i18n import _
from ....data import LengthFrequency
from ..._framework import Action, Context

_PAGE = "correct-for-capture"
_MOST_BUTTONS = 2


def correction_actions(context: Context) -> list[Action]:
    """For the length frequencies opened last. Without any, the page itself says what it needs."""
    actions = [
        Action(
            _("Correct a copy of “{name}”").format(name=entry.name),
            {"curve": context.entry.key},
            analysis=_PAGE,
            dataset=replace(entry.data, unit=entry.unit),
            dataset_name=entry.name,
        )
        for entry in context.project.entries
        if isinstance(entry.data, LengthFrequency)
    ]
    distinct = {action.dataset: action for action in reversed(actions)}
    return list(distinct.values())[:_MOST_BUTTONS] or [Action(_("Correct length frequencies"), analysis=_PAGE)]
