"""What an analysis declares."""

import types
import typing
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, Literal, TypeVar

from fisatpy._base import N_, Progress, no_progress
from fisatpy.data import Dataset, LengthUnit, convert_length
from fisatpy.project import Entry, Link, Project
from fisatpy.report import Report

from .options import Option, options_of

TABS = {
    "data": N_("Data"),
    "assessment": N_("Assessment"),
    "growth": N_("Growth"),
    "reproduction": N_("Reproduction"),
    "mortality": N_("Mortality"),
    "yield": N_("Yield"),
    "indicators": N_("Indicators"),
    "catch": N_("Catch history"),
    "mark-recapture": N_("Mark-recapture"),
    "penna": N_("Penna"),
}

DataT = TypeVar("DataT")
OptionsT = TypeVar("OptionsT")
OutcomeT = TypeVar("OutcomeT")


@dataclass(frozen=True)
class Context:
    """What an analysis may see beyond its data and options.

    `executor` is there for a `parallel` analysis, unless the caller wants it run in this process.
    A slow analysis may `publish` its outcome so far, by passing a function that makes it: the page then draws it.
    `earlier` is the saved outcome of the same options, which an analysis that `keeps_partial` can go on from.
    """

    entry: Entry
    project: Project
    progress: Progress = no_progress
    executor: Executor | None = None
    publish: Callable[[Callable[[], Any]], None] = lambda outcome: None
    earlier: Any = None

    @property
    def unit(self) -> LengthUnit:
        """Only for analyses that declare `needs_unit`, which tells the user when cm had to be assumed."""
        return self.entry.unit or "cm"

    def in_cm(self, length: float) -> float:
        return convert_length(length, self.unit)


class Analysis(Generic[DataT, OptionsT]):
    """Subclass as `Analysis[the dataset types it takes, its Options]`; None among them means that it needs no data.

    Without a `topic` it is on its tab's usual route, and has a button; otherwise it is in the menu of that name.
    Raise `version` whenever the same inputs come to give other numbers: saved results are then out of date.
    `scope` is what its options and result belong to; one that takes no data belongs to a group, not to a dataset.
    One that `takes_all_stocks` gets each stock of a file as an entry of the project, on the command line too.
    One that `sets_up` has steps of its own to link and run first.
    One that gives `values_by_sex` has `x_females` and `x_males` beside a stock value `x`, for groups of one sex.
    """

    name: ClassVar[str]
    title: ClassVar[str]
    purpose: ClassVar[str]
    tab: ClassVar[str]
    topic: ClassVar[str] = ""
    example: ClassVar[str] = "fish"
    example_options: ClassVar[Mapping[str, Any]] = types.MappingProxyType({})
    needs_unit: ClassVar[bool] = False
    slow: ClassVar[bool] = False
    parallel: ClassVar[bool] = False
    pausable: ClassVar[bool] = False
    keeps_partial: ClassVar[bool] = False
    version: ClassVar[int] = 1
    scope: ClassVar[Literal["dataset", "stock", "project"]] = "dataset"
    sets_up: ClassVar[bool] = False
    takes_all_stocks: ClassVar[bool] = False
    values_by_sex: ClassVar[bool] = False

    def report(self, data: DataT, options: OptionsT, context: Context) -> Report:
        raise NotImplementedError

    def set_up(self, entry: Entry, project: Project) -> Project:
        """The project with the datasets and links that this analysis rests on. It runs nothing slow."""
        return project

    def leads_for(self, data: DataT) -> bool:
        """Whether its tab opens here for these data, because the pages before it have nothing to do."""
        return False

    def further_steps(self, entry: Entry, project: Project) -> Iterable[Link]:
        """The pages to run after `set_up`, beyond those that the stock's parameters follow."""
        return ()

    @property
    def options(self) -> tuple[Option, ...]:
        return options_of(self.options_type)

    @property
    def options_type(self) -> Any:
        return self._type_arguments[1]

    @property
    def data_types(self) -> tuple[type[Dataset], ...]:
        return tuple(kind for kind in self._alternatives if kind is not types.NoneType)

    @property
    def needs_data(self) -> bool:
        return types.NoneType not in self._alternatives

    def takes(self, data: Dataset | None) -> bool:
        return isinstance(data, self.data_types)

    def suits(self, data: Dataset | None) -> bool:
        return not self.needs_data or self.takes(data)

    @property
    def _alternatives(self) -> tuple[Any, ...]:
        return typing.get_args(self._type_arguments[0]) or self._type_arguments[:1]

    @property
    def _type_arguments(self) -> tuple[Any, ...]:
        return typing.get_args(self.__orig_bases__[0])  # type: ignore[attr-defined]


class TwoStepAnalysis(Analysis[DataT, OptionsT], Generic[DataT, OptionsT, OutcomeT]):
    """Costly work, apart from its presentation.

    The outcome, a dataclass of numbers and arrays, is saved in the project and reused while only `display` options
    change. A `slow` analysis waits for Run. One that `keeps_partial` has the last outcome that it published saved
    when it is cancelled, so `present` must say when an outcome is incomplete.
    """

    def compute(self, data: DataT, options: OptionsT, context: Context) -> OutcomeT:
        raise NotImplementedError

    def present(self, data: DataT, options: OptionsT, outcome: OutcomeT, context: Context) -> Report:
        raise NotImplementedError

    @property
    def outcome_type(self) -> Any:
        return self._type_arguments[2]


AnyAnalysis = Analysis[Any, Any]

ANALYSES: dict[str, AnyAnalysis] = {}
"""Every analysis by name. `_registry.py` fills it, so that the analyses themselves may look one another up."""
