"""The way from a selection curve to the length frequencies that it can correct."""

from fisatpy._base import _
from fisatpy.analyses._framework import Action, Context
from fisatpy.data import LengthFrequency

_PAGE = "correct-for-capture"
_MOST_BUTTONS = 2
_LONGEST_NAME = 20


def correction_actions(context: Context) -> list[Action]:
    """For the length frequencies opened last. Without any, the page itself says what it needs."""
    actions = [
        Action(
            _("Correct “{name}”").format(name=_shortened(entry.name)),
            {"curve": context.entry.key},
            analysis=_PAGE,
            entry=entry.key,
        )
        for entry in context.project.holding(LengthFrequency)
    ]
    return actions[-_MOST_BUTTONS:] or [Action(_("Correct length frequencies"), analysis=_PAGE)]


def _shortened(name: str) -> str:
    """Cut in the middle, since copies of a dataset differ at the end of their names."""
    half = _LONGEST_NAME // 2
    return name if len(name) <= _LONGEST_NAME else f"{name[:half]}…{name[1 - half :]}"
