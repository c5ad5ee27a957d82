"""The curve of a selection dataset, as its own page fits it, for use on another dataset."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from fisatpy._base import InputError, Notice, _
from fisatpy.analyses._framework import AnyAnalysis, resolve_options
from fisatpy.data import CodendCatch, GillnetCatch, convert_length
from fisatpy.data._internal import Floats
from fisatpy.project import Entry, Project

from .gillnet import Gillnets, fit_gillnets
from .trawl import Trawl, fit_trawl


@dataclass(frozen=True)
class BorrowedCurve:
    """`retention` takes lengths in the unit of the dataset that borrows it."""

    retention: Callable[[Floats], Floats]
    notices: Sequence[Notice]


def selection_entries(project: Project) -> list[Entry]:
    return sorted((*project.holding(GillnetCatch), *project.holding(CodendCatch)), key=lambda entry: entry.key)


def borrow_curve(source: Entry, target: Entry, project: Project, meshes: Sequence[float]) -> BorrowedCurve:
    scale = convert_length(1, target.unit, source.unit) if source.unit and target.unit else 1.0
    analysis: AnyAnalysis = Gillnets() if isinstance(source.data, GillnetCatch) else Trawl()
    try:
        resolution = resolve_options(analysis, source, project)
        resolution.require_complete()
        options = analysis.options_type(**resolution.values)
        if isinstance(source.data, GillnetCatch):
            nets = fit_gillnets(source.data, options, source.unit)
            notices = [*nets.notices, *_mismatches(source, target)]
            return BorrowedCurve(lambda lengths: nets.retention(scale * lengths, meshes), notices)
        assert isinstance(source.data, CodendCatch)
        trawl = fit_trawl(source.data, options)
    except InputError as error:
        message = _("“{name}” gives no selection curve. {reason}").format(name=source.name, reason=error)
        raise InputError(message, field="curve") from error
    notices = [*(notice for notice in trawl.notices if notice.code != "overdispersed"), *_mismatches(source, target)]
    return BorrowedCurve(lambda lengths: trawl.retention(scale * lengths), notices)


def _mismatches(source: Entry, target: Entry) -> list[Notice]:
    notices = []
    if not (source.unit and target.unit):
        message = _("This dataset or “{name}” has no unit of length, so both are taken to have the same.")
        notices.append(Notice("unit-assumed", message.format(name=source.name), advice=_("Set the units.")))
    if len({entry.data.length_type for entry in (source, target) if entry.data} - {None}) > 1:
        message = _("“{name}” measures another kind of length, so its curve does not fit these data.")
        notices.append(Notice("length-types-differ", message.format(name=source.name), advice=_("Convert them first.")))
    return notices
