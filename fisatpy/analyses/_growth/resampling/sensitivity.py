"""The best ELEFAN curve across class widths and moving averages."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, InputError, Notice, _, ngettext
from fisatpy.analyses._framework import (
    LENGTH,
    PER_YEAR,
    Axis,
    Column,
    Context,
    Figure,
    Known,
    Line,
    Mark,
    Points,
    Report,
    Table,
    TwoStepAnalysis,
    Value,
    option,
    series_colour,
)
from fisatpy.analyses._growth.doubts import growth_doubts
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import SettingFit, elefan_sensitivity, phi_prime

from .options import RepeatedSearchOptions

_FIRM_K, _FIRM_LINF = 1.25, 1.15
_FEWEST_CLASSES = 10


def _usual_widths(known: Known) -> tuple[float, ...]:
    data = known.data
    classes = np.count_nonzero(data.pooled_counts)
    multiples: list[float] = [1, 2, *(times for times in (3, 4) if classes / times >= _FEWEST_CLASSES)]
    # Classes finer than the ruler would be empty by turns, and each full one a false peak.
    if data.animals and len(steps := np.diff(np.unique(data.animals.length.round(6)))):
        marks = data.class_width / 2 / float(np.median(steps))
        if marks > 5 or (marks > 0.99 and abs(marks - round(marks)) < 0.01):
            multiples = [0.5, *multiples[:3]]
    return tuple(round(times * data.class_width, 9) for times in multiples)


@dataclass(frozen=True, kw_only=True)
class Options(RepeatedSearchOptions):
    moving_average: int = option(
        N_("Moving average"),
        N_("The window of the other ELEFAN pages, which is among those tried by default."),
        at_least=3,
        default=5,
        hidden=True,
        shared=True,
    )
    class_widths: tuple[float, ...] = option(
        N_("Class widths"),
        N_("The widths to try: multiples of the present one, or any width if the file lists single animals."),
        unit=LENGTH,
        above=0,
        suggest=_usual_widths,
    )
    windows: tuple[int, ...] = option(
        N_("Moving averages"),
        N_("The windows to try: odd numbers of classes."),
        at_least=3,
        at_most=101,
        suggest=lambda known: tuple(sorted({3, 5, 7, 9, known["moving_average"]})),
    )


@dataclass(frozen=True)
class Outcome:
    settings: tuple[SettingFit, ...]


class Sensitivity(TwoStepAnalysis[LengthFrequency, Options, Outcome]):
    name = "elefan-sensitivity"
    title = N_("ELEFAN sensitivity")
    purpose = N_("How far the best curve moves with the class width and the moving average.")
    tab = "growth"
    topic = N_("More from lengths")
    example_options = {"windows": (5, 7), "thoroughness": 0.1}  # noqa: RUF012
    needs_unit = True
    version = 2
    slow = True
    parallel = True

    def compute(self, data: LengthFrequency, options: Options, context: Context) -> Outcome:
        settings = elefan_sensitivity(
            data,
            *options.ranges,
            class_widths=options.class_widths,
            windows=options.windows,
            seasonal=options.seasonal,
            square_root=options.square_root,
            start=options.start(data),
            max_age=options.max_age,
            effort=options.thoroughness,
            rng=np.random.default_rng(options.seed),
            executor=context.executor,
            progress=context.progress,
        )
        if sum(each.fit is not None for each in settings) < 2:
            message = _("Fewer than two of these settings give a curve. Add narrower classes or shorter windows.")
            raise InputError(message, field="class_widths")
        return Outcome(settings)

    def present(self, data: LengthFrequency, options: Options, outcome: Outcome, context: Context) -> Report:
        fitted = [(each, each.fit) for each in outcome.settings if each.fit]
        widths, windows = np.array([(each.class_width, each.moving_average) for each, _fit in fitted]).T
        curves = [fit.curve for _each, fit in fitted]
        linf = Column("linf", "L∞", [curve.linf for curve in curves], LENGTH)
        k = Column("k", "K", [curve.k for curve in curves], PER_YEAR)
        phi = Column("phi_prime", "φ'", [phi_prime(curve.linf, curve.k, context.unit) for curve in curves])
        season = [
            Column("c", "C", [curve.c for curve in curves]),
            Column("wp", "WP", [curve.winter_point for curve in curves]),
        ]
        columns = [
            Column("class_width", _("Class width"), widths, LENGTH),
            Column("moving_average", _("Moving average"), windows.astype(int)),
            linf,
            k,
            phi,
            Column("t_anchor", _("Anchor"), [curve.t_anchor for curve in curves]),
            *(season if options.seasonal else []),
            Column("rn", "Rn", [fit.rn for _each, fit in fitted]),
            Column("on_bound", _("At a limit"), [bool(each.on_bounds) for each, _fit in fitted]),
        ]
        middle = sorted(curves, key=lambda curve: curve.k)[len(curves) // 2]
        doubts = growth_doubts(data, middle.linf, middle.k, context, max_age=options.max_age)
        return Report(
            values=[*_extremes(k), *_extremes(linf), *_extremes(phi), Value("fits", _("Fits"), len(fitted))],
            figures=[_figure(column, widths, windows) for column in (k, linf)],
            tables=[Table("fits", _("Fits"), columns)],
            notices=[*_verdict(linf, k, outcome.settings), *doubts, *_cautions(outcome.settings)],
        )


def _extremes(column: Column) -> Iterator[Value]:
    name, label, minor = column.name, column.label, column.name == "phi_prime"
    yield Value(f"{name}_lowest", _("Lowest {name}").format(name=label), min(column.values), column.unit, minor=minor)
    yield Value(f"{name}_highest", _("Highest {name}").format(name=label), max(column.values), column.unit, minor=minor)


def _figure(column: Column, widths: np.ndarray, windows: np.ndarray) -> Figure:
    marks: list[Mark] = []
    is_k, values = column.name == "k", np.asarray(column.values)
    for index, width in enumerate(np.unique(widths)):
        x, y, colour = windows[widths == width], values[widths == width], series_colour(index)
        label = _("Classes of {width:g}").format(width=width) if is_k else ""
        marks += [Line(x, y, colour=colour, label=label), Points(x, y, colour=colour)]
    ticks = [(window, f"{window:g}") for window in np.unique(windows)]
    return Figure(
        _("Best {name}").format(name=column.label),
        Axis(_("Moving average"), N_("classes"), ticks=ticks),
        Axis(column.label, column.unit, limits=(0 if is_k else None, None)),
        marks,
        view=_("Sensitivity"),
        beside=not is_k,
    )


def _verdict(linf: Column, k: Column, settings: tuple[SettingFit, ...]) -> Iterator[Notice]:
    linf_ratio, k_ratio = (max(column.values) / min(column.values) for column in (linf, k))
    if k_ratio > _FIRM_K or linf_ratio > _FIRM_LINF:
        message = _(
            "The fit depends on the settings: the highest K is {k:.2f} times the lowest, "
            "and the highest L∞ is {linf:.0%} above the lowest."
        )
        yield Notice(
            "moves-with-settings",
            message.format(k=k_ratio, linf=linf_ratio - 1),
            advice=_("Report these ranges with your estimate."),
        )
    elif not any(each.on_bounds for each in settings):  # a limit of the search holds fits together too
        message = _("The fit is firm: across these settings K moves by {k:.0%} and L∞ by {linf:.0%}.")
        yield Notice("firm-across-settings", message.format(k=k_ratio - 1, linf=linf_ratio - 1))


def _cautions(settings: tuple[SettingFit, ...]) -> Iterator[Notice]:
    if count := sum(bool(each.on_bounds) for each in settings):
        message = ngettext(
            "{count} fit lies at a limit of the search, and might move further with a wider range.",
            "{count} fits lie at a limit of the search, and might move further with a wider range.",
            count,
        )
        yield Notice("best-on-bound", message.format(count=count))
    if count := sum(each.fit is None for each in settings):
        message = ngettext(
            "{count} setting leaves too few classes for its window, or no peak, and is skipped.",
            "{count} settings leave too few classes for their window, or no peak, and are skipped.",
            count,
        )
        yield Notice("settings-skipped", message.format(count=count))
