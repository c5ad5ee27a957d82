"""An option is declared once; the form, the checks, the command line and the saved project derive from it."""

import numbers
import re
import types
import typing
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cache
from typing import Any

from fisatpy._base import Bounds, InputError, _, list_briefly, parse_typed_number
from fisatpy.data import Dataset
from fisatpy.project import Entry, Project
from fisatpy.project._internal import PARAMETERS


@dataclass(frozen=True)
class Known:
    """What a default may be worked out from: the dataset, its stock, and the options declared earlier.

    `given` holds what the user set, unchecked, so that a default can make way for a later option.
    """

    entry: Entry
    project: Project
    values: Mapping[str, Any]
    given: Mapping[str, Any] = field(default_factory=dict)

    @property
    def data(self) -> Any:
        return self.entry.data

    def __getitem__(self, name: str) -> Any:
        if name not in self.values:
            raise NotYetKnown(name)
        return self.values[name]


class NotYetKnown(LookupError):
    """A default rests on an option that is itself missing or refused."""


Choices = Mapping[Any, str]


@dataclass(frozen=True, kw_only=True)
class Option:
    """The value used is the first of: the user's, the `stock` parameter, `suggest`, `default`.

    Without any, an option whose type allows None is None, which the form calls `blank`; any other is missing.
    `choices` maps values to labels, and may depend on the data. `after` names an option that this one may not be below.
    The form shows an option under its `section`, only `when` that holds, with a `slider` over that range.
    A `display` option changes how the work is shown, never the work. A `hidden` one is set by gestures and buttons.
    A `shared` one, once set on a page, is set on every page that has it. One that is `typed_only` takes the stock's
    parameter only where that was typed. One with a `dataset` kind holds the key of an entry: in a script, data.
    """

    label: str
    help: str
    unit: str = ""
    bounds: Bounds = Bounds()
    after: str | None = None
    choices: Choices | Callable[[Known], Choices] | None = None
    default: Any = None
    stock: str | None = None
    suggest: Callable[[Known], Any] | None = None
    blank: str = ""
    section: str = ""
    when: Callable[[Known], Any] | None = None
    slider: Callable[[Known], tuple[float, float]] | None = None
    display: bool = False
    hidden: bool = False
    shared: bool = False
    typed_only: bool = False
    dataset: type[Dataset] | None = None
    # Filled in from the field's name and annotation.
    name: str = ""
    kind: type = float
    many: bool = False
    optional: bool = False

    def choices_for(self, known: Known) -> Choices | None:
        if callable(self.choices):
            return self.choices(known)
        return self.choices and {value: _(label) for value, label in self.choices.items()}

    def parse(self, text: str, *, separator: str = ",") -> Any:
        """The value that typed `text` stands for."""
        if self.many:
            return tuple(self._parse_one(part.strip()) for part in text.split(separator) if part.strip())
        return self._parse_one(text.strip())

    def _parse_one(self, text: str) -> Any:
        if self.kind is str:
            return text
        if self.kind is bool:
            return self._of_kind({"true": True, "false": False}.get(text.lower(), text))
        # In a whole number, "10,000" and "10.000" must not pass as ten.
        number = None if self.kind is int and re.search(r"[.,]\d{3}$", text) else parse_typed_number(text)
        return self._of_kind(text if number is None else number)

    def checked(self, value: Any, known: Known) -> Any:
        """`value` as the declared type, or an `InputError`."""
        if not self.many:
            return self._checked_one(value, known, self.choices_for(known))
        items, choices = [value] if isinstance(value, str | numbers.Real) else value, self.choices_for(known)
        return tuple(self._checked_one(item, known, choices) for item in items)

    def _checked_one(self, value: Any, known: Known, choices: Choices | None) -> Any:
        if self.kind is float and isinstance(value, str):
            self.bounds.check_typed(value, self.name)
        value = self._of_kind(value)
        if choices is not None and value not in choices:
            if self.kind is int and _are_datasets(choices, known) and known.project.find(value) is None:
                raise self._refusal(_("The dataset chosen for “{label}” is not in the project any more."), value)
            raise self._refusal(_("{label} cannot be {value}. Choose from: {choices}."), value, list_briefly(choices))
        if self.kind in (int, float):
            floor = known.values.get(self.after or "")
            self.bounds.check(value, _(self.label), self.name)
            Bounds(at_least=floor).check(value, _(self.label), self.name)
        return value

    def _of_kind(self, value: Any) -> Any:
        is_number = isinstance(value, numbers.Real) and not isinstance(value, bool)
        if self.kind is float and not is_number:
            raise self._refusal(_("{label} must be a number, not “{value}”."), value)
        if self.kind is int and not (is_number and float(value).is_integer()):
            raise self._refusal(_("{label} must be a whole number, not “{value}”."), value)
        if self.kind is bool and not isinstance(value, bool):
            raise self._refusal(_("{label} must be true or false, not “{value}”."), value)
        return self.kind(value)

    def _refusal(self, message: str, value: Any, choices: str = "") -> InputError:
        return InputError(message.format(label=_(self.label), value=value, choices=choices), field=self.name)


def _are_datasets(choices: Choices, known: Known) -> bool:
    return any((entry := known.project.find(key)) and entry.name == name for key, name in choices.items())


def option(
    label: str,
    help: str,
    *,
    above: float | None = None,
    at_least: float | None = None,
    below: float | None = None,
    at_most: float | None = None,
    **details: Any,
) -> Any:
    """Declares a field of an Options dataclass. `details` are the fields of `Option`."""
    declared = Option(label=label, help=help, bounds=Bounds(above, at_least, below, at_most), **details)
    return field(metadata={"option": declared})


def stock_option(name: str, **details: Any) -> Any:
    """Declares an option that is a stock parameter, and so is read from the stock unless the user sets it."""
    parameter = PARAMETERS[name]
    declared = Option(
        label=parameter.label, help=parameter.help, unit=parameter.unit, bounds=parameter.bounds, stock=name
    )
    return field(metadata={"option": replace(declared, **details)})


@cache
def options_of(declaration: type) -> tuple[Option, ...]:
    hints = typing.get_type_hints(declaration)
    return tuple(typed_option(f.metadata["option"], f.name, hints[f.name]) for f in fields(declaration))


def typed_option(declared: Option, name: str, hint: Any) -> Option:
    """`declared`, completed from the name and annotation of its field."""
    optional = typing.get_origin(hint) in (types.UnionType, typing.Union)
    if optional:
        hint = typing.get_args(hint)[0]
    many = typing.get_origin(hint) is tuple
    if many:
        hint = typing.get_args(hint)[0]
    if typing.get_origin(hint) is typing.Literal:
        declared = replace(declared, choices=declared.choices or {value: value for value in typing.get_args(hint)})
        hint = str
    return replace(declared, name=name, kind=hint, many=many, optional=optional)
