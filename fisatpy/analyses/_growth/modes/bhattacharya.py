"""Bhattacharya's method. The last of a sample's runs is the open one, which the user is still moving."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, InputError, Notice, _, advice_in, format_number, list_briefly
from fisatpy.analyses._drawing import upright_histogram
from fisatpy.analyses._framework import (
    LENGTH,
    Action,
    Axis,
    Changes,
    ClickPoints,
    Column,
    Context,
    DragRange,
    Figure,
    Gesture,
    Line,
    Mark,
    Points,
    Report,
    Rule,
    Table,
    TwoStepAnalysis,
    Value,
    option,
    sample_choices,
)
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import BhattacharyaComponent, normsep, propose_runs
from fisatpy.methods.growth._internal import Run, left_after, log_differences, overlap_notices, peel

from .drawing import component_values, mode_columns, normal_curve, sample_axis, separation_column, separation_values
from .mode_lists import Triple, flat_modes, flat_triples, link_action, triples

_UNPICKED: Run = (0.0, 0.0)
_STRAIGHT = 0.5


@dataclass(frozen=True, kw_only=True)
class Options:
    sample: int = option(
        N_("Sample"),
        N_("The sample to work on, counted from 1. Each sample keeps its own runs."),
        choices=sample_choices,
        suggest=lambda known: next(iter(sample_choices(known)), None),
        display=True,
    )
    runs: tuple[float, ...] = option(
        N_("Runs"),
        N_("The sample, first mid-length and last mid-length of each run in turn. Other samples take the proposal."),
        at_least=0,
        default=(),
        hidden=True,
        display=True,
    )


@dataclass(frozen=True)
class Proposal:
    runs: tuple[tuple[int, float, float], ...]


@dataclass(frozen=True)
class _Work:
    """The `runs` of one sample, and the user's runs of the `others`."""

    sample: int
    runs: list[Run]
    others: list[Triple]

    def changed_to(self, *runs: Run) -> Changes:
        return {"runs": flat_triples([*self.others, *((self.sample, *run) for run in runs)])}

    def with_open_run(self, low: float, high: float, width: float) -> Changes:
        """`low` and `high` are points of the plot, which lie on class limits."""
        return self.changed_to(*self.runs[:-1], (round(low - width / 2, 9), round(high + width / 2, 9)))


@dataclass(frozen=True, eq=False)
class _DragRun(DragRange):
    work: _Work
    width: float

    def changes(self, gesture: Gesture) -> Changes:
        ends = super().changes(gesture)
        return self.work.with_open_run(ends[self.low], ends[self.high], self.width)


class Bhattacharya(TwoStepAnalysis[LengthFrequency, Options, Proposal]):
    name = "bhattacharya"
    title = N_("Bhattacharya")
    purpose = N_("Splits a sample into normal components, one straight run of points at a time.")
    tab = "growth"
    topic = N_("Modes")

    def compute(self, data: LengthFrequency, options: Options, context: Context) -> Proposal:
        return Proposal(tuple((fit.sample, *run) for fit in normsep(data).fits for run in propose_runs(data, fit)))

    def present(self, data: LengthFrequency, options: Options, outcome: Proposal, context: Context) -> Report:
        sample, own = options.sample - 1, triples(options.runs, data, "runs")
        runs = [_runs_of(each, own) or _runs_of(each, outcome.runs) for each in range(len(data.dates))]
        work = _Work(sample, runs[sample] or [_UNPICKED], [each for each in own if each[0] != sample])
        peeled = [_peel_all(data, each, its_runs) for each, its_runs in enumerate(runs)]
        found, problem = peeled[sample]
        if problem:
            work = replace(work, runs=work.runs[: len(found) + 1])
        ordered = sorted(found, key=lambda component: component.mode)
        modes, size = [component.mode for component in ordered], float(data.sample_sizes[sample])

        actions = _steps(work, found, _runs_of(sample, outcome.runs), is_edited=bool(_runs_of(sample, own)))
        every_mode = [component.mode for components, _problem in peeled for component in components]
        if every_mode:
            starts = {"starts": flat_modes(every_mode), "origin": data.fingerprint, "components": None}
            actions.append(Action(_("Refine by NORMSEP"), {**starts, "shown": options.sample}, analysis="normsep"))
        actions += link_action(data, every_mode, context)
        figures = [_log_figure(data, work, found), _histogram(data, work, found)]
        if not found:
            refusal = problem or _("Pick a run of at least 3 points that fall in a straight line.")
            return Report(figures=figures, actions=actions, refusal=refusal)

        values = [Value("components", _("Components"), len(found))]
        for number, each in enumerate(ordered, 1):
            values += component_values(number, (each.mode.mean, each.mode.sd, each.count / size))
        explained = sum(component.count for component in found) / size
        values += [*separation_values(modes), Value("explained", _("Animals explained"), 100 * explained, "%")]
        notices = [
            *([Notice("run-unusable", problem, advice=advice_in(problem))] if problem else []),
            *overlap_notices(data, modes),
        ]
        if explained > 1.1:
            message = _("The components hold more animals than the sample. A run probably spans two of them.")
            notices.append(Notice("components-exceed-sample", message))
        if crooked := [each.mode.mean for each in ordered if each.line.r_squared < _STRAIGHT]:
            message = _("The points are far from a straight line (r² under 0.5) for the means at {means}.")
            notices.append(
                Notice(
                    "crooked-run",
                    message.format(means=list_briefly(format_number(mean, 3) for mean in crooked)),
                    advice=_("Move those runs."),
                )
            )
        everything = sorted((each for components, _problem in peeled for each in components), key=lambda c: c.mode)
        tables = [
            Table("components", _("Components"), _columns(data, ordered)[1:], inline=True),
            Table("all_samples", _("All samples"), _columns(data, everything)),
        ]
        return Report(values=values, figures=figures, tables=tables, notices=notices, actions=actions)


def _runs_of(sample: int, runs: Sequence[Triple]) -> list[Run]:
    return [(low, high) for owner, low, high in runs if owner == sample]


def _peel_all(data: LengthFrequency, sample: int, runs: Sequence[Run]) -> tuple[list[BhattacharyaComponent], str]:
    """The components up to the first run that gives none, and why it does not."""
    found: list[BhattacharyaComponent] = []
    for run in runs:
        try:
            found.append(peel(data, sample, found, run))
        except InputError as error:
            return found, "" if run == _UNPICKED else str(error)
    return found, ""


def _steps(work: _Work, found: list[BhattacharyaComponent], proposed: list[Run], *, is_edited: bool) -> list[Action]:
    actions = []
    if len(found) == len(work.runs):
        last = found[-1].mode
        following = next((run for run in proposed if sum(run) / 2 > last.mean + last.sd), _UNPICKED)
        actions.append(Action(_("Subtract and go on"), work.changed_to(*work.runs, following)))
    if len(work.runs) > 1:
        actions.append(Action(_("Undo the last"), work.changed_to(*work.runs[:-1])))
        actions.append(Action(_("Start from the first"), work.changed_to(work.runs[0])))
    if is_edited:
        actions.append(Action(_("Back to the proposal"), work.changed_to()))
    return actions


def _log_figure(data: LengthFrequency, work: _Work, found: list[BhattacharyaComponent]) -> Figure:
    done, (low, high), width = found[: len(work.runs) - 1], work.runs[-1], data.class_width
    x, y = log_differences(data, left_after(data, work.sample, done))
    used = (x > low) & (x < high)
    marks: list[Mark] = [
        Rule(y=0),
        Points(x[used], y[used]),
        Points(x[~used], y[~used], symbol="ring", colour="grey"),
    ]
    for each in found:
        is_open = each not in done
        marks.append(Line(each.run, each.line.predict(each.run), colour="red" if is_open else "green"))
    figure = Figure(_("Log differences"), sample_axis(data, work.sample), Axis("Δ ln N"), marks, view=_("Components"))
    if not len(x):
        return figure
    first = x[min(int(np.searchsorted(x, done[-1].run[1] if done else 0)), len(x) - 1)]
    ends = (float(x[used][0]), float(x[used][-1])) if used.any() else (float(first), float(first))
    # A click moves the nearer end of the run, or starts a run where there is none.
    spans = [
        (at, at) if not used.any() else (at, ends[1]) if at < sum(ends) / 2 else (ends[0], at) for at in x.tolist()
    ]
    clicks = ClickPoints(x, y, [work.with_open_run(start, end, width) for start, end in spans])
    return replace(
        figure,
        handles=[clicks, _DragRun("low", "high", ends, x, x, work, width)],
        hint=_("Drag the edges of the shaded run over points that fall in a straight line."),
    )


def _histogram(data: LengthFrequency, work: _Work, found: list[BhattacharyaComponent]) -> Figure:
    done = found[: len(work.runs) - 1]
    marks: list[Mark] = [
        upright_histogram(data, data.counts[:, work.sample], colour="grey", opacity=0.3, label=_("Sample")),
        upright_histogram(data, left_after(data, work.sample, done), colour="sky", label=_("Still to explain")),
    ]
    for number, each in enumerate(found):
        colour, label = ("green", "" if number else _("Subtracted")) if each in done else ("red", _("This run"))
        marks.append(normal_curve(data, each.mode, each.count, colour=colour, label=label))
    y = Axis(_("Count"), limits=(0, None))
    return Figure(data.sample_names[work.sample], sample_axis(data, work.sample), y, marks, view=_("Components"))


def _columns(data: LengthFrequency, found: Sequence[BhattacharyaComponent]) -> list[Column]:
    modes = [each.mode for each in found]
    return [
        *mode_columns(data, modes),
        Column("count", _("Animals"), [each.count for each in found]),
        separation_column(modes),
        Column("from_length", _("From"), [each.run[0] for each in found], LENGTH),
        Column("to_length", _("To"), [each.run[1] for each in found], LENGTH),
        Column("r_squared", "r²", [each.line.r_squared for each in found]),
    ]
