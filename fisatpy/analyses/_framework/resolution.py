"""Works out the value of every option, and where it came from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from fisatpy._base import InputError, _, list_briefly
from fisatpy.project import Entry, Project

from .options import Known, NotYetKnown, Option

Origin = Literal["user", "stock", "suggested", "default"]


@dataclass
class Resolution:
    """Goes as far as it can, so that a form can show every problem at once. Options that do not apply are `idle`."""

    known: Known
    values: dict[str, Any]
    origins: dict[str, Origin] = field(default_factory=dict)
    errors: dict[str, InputError] = field(default_factory=dict)
    missing: list[Option] = field(default_factory=list)
    idle: set[str] = field(default_factory=set)

    def require_complete(self) -> None:
        for error in self.errors.values():
            raise error
        if self.missing:
            names = list_briefly(_(option.label) for option in self.missing)
            raise InputError(_("This analysis needs {names}.").format(names=names), field=self.missing[0].name)


def resolve(options: Sequence[Option], given: Mapping[str, Any], entry: Entry, project: Project) -> Resolution:
    values: dict[str, Any] = {}
    resolution = Resolution(Known(entry, project, values, given), values)
    for option in options:
        try:
            _resolve_one(option, given.get(option.name), resolution)
        except InputError as error:
            # Working out a default can expose a fault in another option, or in the data.
            resolution.errors.setdefault(error.field or "", error)
        except NotYetKnown:
            continue
    return resolution


def _resolve_one(option: Option, given: Any, resolution: Resolution) -> None:
    known = resolution.known
    if option.when and not option.when(known):
        resolution.idle.add(option.name)
        resolution.values[option.name] = option.default
        return
    resolution.origins[option.name], value = _first_value(option, given, known)
    if value is not None:
        resolution.values[option.name] = option.checked(value, known)
    elif option.optional:
        resolution.values[option.name] = None
    else:
        resolution.missing.append(option)


def _first_value(option: Option, given: Any, known: Known) -> tuple[Origin, Any]:
    if given is not None:
        return "user", given
    estimate = known.entry.stock.estimates.get(option.stock) if option.stock else None
    if estimate and not (option.typed_only and estimate.source):
        return "stock", estimate.value
    if option.suggest and (value := option.suggest(known)) is not None:
        return "suggested", value
    return "default", option.default
