"""How an analysis is told in the report.

A sentence is a message whose fields are filled from the run: `{linf}` is an option with its unit, `{linf:bare}` one
without, `{link:lower}` one in lower case, and `{result:model}` a value. `{cite:pauly-1983 pauly-1984}` gives
"(Pauly 1983; Pauly 1984)", and `{by:pauly-1980}` "Pauly (1980)". A sentence with a blank field is left out.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from ...project import Entry, Project, Result
from ...report import Value

_ANYTHING = object()


@dataclass(frozen=True)
class Used:
    """One run, as its sentences see it. `label` names its group."""

    result: Result
    entry: Entry
    project: Project
    label: str = ""

    def __getitem__(self, option: str) -> Any:
        return self.result.options.get(option)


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
    of its titles. `tables` does so for tables by their names, beside those that are inline. `values` are tabled.
    """

    sentences: Sequence[Sentence]
    _: KW_ONLY
    unsaid: Collection[str] = ()
    views: Mapping[str, str] | None = None
    tables: Mapping[str, str] = field(default_factory=dict)
    values: Callable[[Used], Sequence[Value]] = headline_values
