"""The stages that the user ticks, and the animals that they pick out."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import N_, InputError, Notice, _, list_briefly
from fisatpy.analyses._framework import ADVANCED, Action, Context, Known, Report, option
from fisatpy.data import Maturity

from .stage_names import in_order, likely_immature, likely_spawning, likely_unknown

Flags = NDArray[np.bool_]
Stages = tuple[str, ...]
_TICKED = ("immature", "spawning", "ignored_stages")


def stages_of(data: Maturity) -> list[str]:
    return in_order(list(set(data.texts("stage")) - {""}))


def in_stages(data: Maturity, stages: Sequence[str]) -> Flags:
    return np.isin(data.texts("stage"), stages)


def is_staged(data: Maturity, ignored: Stages) -> Flags:
    return ~in_stages(data, ["", *ignored])


def _choices(known: Known) -> dict[str, str]:
    return {stage: stage for stage in stages_of(known.data)}


def _stage_option(name: str, label: str, help: str, likely: Callable[[Sequence[str]], Stages], **details: Any) -> Any:
    def suggest(known: Known) -> Stages:
        """A suggestion makes way for what the user ticked in another list."""
        taken = {stage for other in _TICKED if other != name for stage in np.atleast_1d(known.given.get(other, ()))}
        return tuple(stage for stage in likely(stages_of(known.data)) if stage not in taken)

    return option(label, help, choices=_choices, suggest=suggest, when=_choices, default=(), **details)


def immature_option() -> Any:
    help = N_("The stages of animals that have never spawned. Resting and spent animals are mature.")
    return _stage_option("immature", N_("Immature stages"), help, likely_immature, shared=True)


def spawning_option() -> Any:
    help = N_("The stages of animals that are spawning, or about to.")
    return _stage_option("spawning", N_("Spawning stages"), help, likely_spawning)


def ignored_option() -> Any:
    help = N_("Stages that tell nothing, such as “unknown”. Their animals are left out.")
    return _stage_option("ignored_stages", N_("Stages left out"), help, likely_unknown, shared=True, section=ADVANCED)


def require_apart(ticked: Mapping[str, Stages]) -> None:
    """`ticked` holds the lists by the names of their options."""
    seen: set[str] = set()
    for name, stages in ticked.items():
        if twice := [stage for stage in stages if stage in seen]:
            message = _("A stage cannot be ticked in two lists: {stages}.")
            raise InputError(message.format(stages=list_briefly(twice)), field=name)
        seen.update(stages)


def suggestions(data: Maturity, ticked: Mapping[str, Stages], page: str, context: Context) -> Report:
    """Says what was ticked from the names of the stages rather than by the user, and offers to confirm it."""
    given = context.entry.settings.get(page, {})
    assumed = {name: stages for name, stages in ticked.items() if stages and name not in given}
    if not assumed:
        return Report()
    mature = [stage for stage in stages_of(data) if stage not in (*ticked["immature"], *ticked["ignored_stages"])]
    meanings = {
        "immature": _("Immature: {stages}."),
        "spawning": _("Spawning: {stages}."),
        "ignored_stages": _("Left out: {stages}."),
    }
    parts = [_("The stages were classed by their names alone.")]
    parts += [meanings[name].format(stages=list_briefly(stages, 20)) for name, stages in assumed.items()]
    if mature and "immature" in assumed:
        parts.append(_("Mature: {stages}.").format(stages=list_briefly(mature, 20)))
    return Report(
        notices=[Notice("stages-assumed", " ".join(parts), advice=_("Check them."))],
        actions=[Action(_("These stages are right"), assumed, answers=["stages-assumed"])],
    )
