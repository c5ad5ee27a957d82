"""How runs, modes and links are written in list options, and how modes pass from page to page."""

from collections.abc import Iterable, Sequence
from typing import Any

from fisatpy._base import N_, InputError, _
from fisatpy.analyses._framework import Action, Context, option
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import Mode

Triple = tuple[int, float, float]


def triples(numbers: Sequence[float], data: LengthFrequency, field: str) -> list[Triple]:
    """Each starts with a sample: counted from 1 in the option, and from 0 here."""
    if len(numbers) % 3 or not all(number in range(1, len(data.dates) + 1) for number in numbers[::3]):
        message = _("“{name}” needs groups of three numbers, each starting with a sample from 1 to {count}.")
        raise InputError(message.format(name=field, count=len(data.dates)), field=field)
    return [(int(numbers[i]) - 1, numbers[i + 1], numbers[i + 2]) for i in range(0, len(numbers), 3)]


def flat_triples(groups: Iterable[Triple]) -> tuple[float, ...]:
    return tuple(float(number) for sample, first, second in groups for number in (sample + 1, first, second))


def flat_modes(modes: Iterable[Mode]) -> tuple[float, ...]:
    return flat_triples((mode.sample, mode.mean, mode.sd) for mode in sorted(modes))


def modes_option(label: str) -> Any:
    return option(label, N_("The sample, mean and deviation of each mode in turn."), above=0, default=(), hidden=True)


def origin_option() -> Any:
    return option(
        N_("Origin of the modes"), N_("The fingerprint of the data that the modes were found in."), hidden=True
    )


def handed_modes(numbers: Sequence[float], origin: str | None, data: LengthFrequency, field: str) -> list[Mode]:
    """None of them, if they were found in other data."""
    return [Mode(*each) for each in triples(numbers, data, field)] if origin in (None, data.fingerprint) else []


def link_action(data: LengthFrequency, modes: Sequence[Mode], context: Context) -> list[Action]:
    """Hands over the modes of these samples, and keeps those handed over earlier for the others."""
    if len(data.dates) < 2 or not modes:
        return []
    earlier, replaced = context.entry.settings.get("link-means", {}), {mode.sample for mode in modes}
    kept = []
    if earlier.get("origin") == data.fingerprint:
        kept = handed_modes(earlier.get("modes", ()), None, data, "modes")
    merged = flat_modes([*modes, *(mode for mode in kept if mode.sample not in replaced)])
    return [Action(_("Link these modes"), {"modes": merged, "origin": data.fingerprint}, analysis="link-means")]
