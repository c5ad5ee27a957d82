"""How an analysis is told in the report.

A sentence is a message whose fields are filled from the run: `{linf}` is an option with its unit, `{linf:bare}` one
without, `{link:lower}` one in lower case, and `{result:model}` a value. `{cite:pauly-1983 pauly-1984}` gives
"(Pauly 1983; Pauly 1984)", and `{by:pauly-1980}` "Pauly (1980)". A sentence with a blank field is left out.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager, suppress
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from fisatpy._base import InputError
from fisatpy.analyses._framework import ANALYSES, Known, NotYetKnown, Option, Report, Value
from fisatpy.project import Entry, Project, Result

_ANYTHING = object()


@dataclass(frozen=True)
class Used:
    """One run, as its sentences see it. `label` names its group."""

    result: Result
    entry: Entry
    project: Project
    label: str = ""
    report: Report | None = None

    def __getitem__(self, option: str) -> Any:
        """None for an option that had no bearing on the result."""
        declared = self.declared(option)
        with outlived():
            if declared and declared.when and not declared.when(self.known):
                return None
        return self.result.options.get(option)

    def declared(self, option: str) -> Option | None:
        return next((each for each in ANALYSES[self.result.analysis].options if each.name == option), None)

    @property
    def known(self) -> Known:
        return Known(self.entry, self.project, self.result.options)


def outlived() -> AbstractContextManager[None]:
    """A stale or kept result can outlive the data that its options' choices and conditions rest on."""
    return suppress(InputError, NotYetKnown, AttributeError)


@dataclass(frozen=True)
class If:
    """Said where the option is set, or `equals` this; elsewhere `otherwise` is."""

    option: str
    text: str
    _: KW_ONLY
    equals: Any = _ANYTHING
    otherwise: str = ""

    def said_of(self, used: Used) -> str:
        value = used[self.option]
        return self.text if (value if self.equals is _ANYTHING else value == self.equals) else self.otherwise


Sentence = str | If | Callable[[Used], str]
"""A function returns its message already translated, with the fields still to fill."""


def headline_values(used: Used) -> list[Value]:
    return [value for value in used.result.values if not value.minor]


@dataclass(frozen=True)
class Account:
    """Options that the `sentences` do not name are listed after them, if they are stock parameters or were changed,
    and not `unsaid`.

    `views` maps the plots of the body to their captions; without it the first is shown, and a blank caption is made
    of its titles. `tables` does so for tables by their names, beside those that are inline. `values` are tabled,
    and the text gives those that are `quoted`, or else the first few estimates. `inner_runs` are those of another
    analysis that this one makes itself, and whose methods are told before its own.
    """

    sentences: Sequence[Sentence]
    _: KW_ONLY
    unsaid: Collection[str] = ()
    views: Mapping[str, str] | None = None
    tables: Mapping[str, str] = field(default_factory=dict)
    values: Callable[[Used], Sequence[Value]] = headline_values
    quoted: Sequence[str] = ()
    inner_runs: Callable[[Used], Iterable[Used]] = lambda used: ()
