"""Linking of means. A link names its mode by sample and mean, so it can never come to stand for another mode."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from fisatpy._base import N_, InputError, Notice, _, ngettext
from fisatpy.analyses._framework import (
    LENGTH,
    YEARS,
    Action,
    Changes,
    ClickPoints,
    Column,
    Context,
    Figure,
    Line,
    Mark,
    Points,
    Report,
    Table,
    Text,
    TwoStepAnalysis,
    Value,
    option,
    series_colour,
)
from fisatpy.analyses._growth.doubts import season_doubts
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import Mode, linked_increments, linked_lengths_at_age, normsep, propose_links
from fisatpy.methods.growth._internal import overlapping

from .drawing import mode_columns, over_samples, places
from .mode_lists import flat_triples, handed_modes, modes_option, origin_option, triples

Cohorts = dict[int, list[Mode]]

_SAME_MODE = 0.01  # class widths


@dataclass(frozen=True, kw_only=True)
class Options:
    cohort: int = option(
        N_("Cohort"), N_("The cohort that clicks on the plot build."), at_least=1, default=1, display=True
    )
    yearly: bool = option(
        N_("One cohort a year"),
        N_("For lengths at age: puts the cohorts whole years apart. Increments do not depend on it."),
        default=True,
        display=True,
    )
    links: tuple[float, ...] | None = option(
        N_("Links"),
        N_("The sample, mean and cohort number of each linked mode in turn. Without it, links are proposed."),
        above=0,
        hidden=True,
        display=True,
    )
    modes: tuple[float, ...] = modes_option(N_("Modes"))
    origin: str | None = origin_option()


@dataclass(frozen=True)
class Modes:
    modes: tuple[Mode, ...]
    proposal: tuple[float, ...]
    notices: tuple[Notice, ...]


class LinkMeans(TwoStepAnalysis[LengthFrequency, Options, Modes]):
    name = "link-means"
    title = N_("Link means")
    purpose = N_("Joins the modes of successive samples into cohorts, to give increments or lengths at age.")
    tab = "growth"
    topic = N_("Modes")

    def compute(self, data: LengthFrequency, options: Options, context: Context) -> Modes:
        if (data.sample_sizes > 0).sum() < 2:
            raise InputError(_("Linking follows modes through time, so it needs at least two dated samples."))
        modes, notices = handed_modes(options.modes, options.origin, data, "modes"), []
        if options.modes and not modes:
            message = _("The data have changed since the modes were handed over, so NORMSEP found them afresh.")
            notices.append(Notice("modes-outdated", message))
        handed = {mode.sample for mode in modes}
        if rest := [sample for sample, size in enumerate(data.sample_sizes) if size and sample not in handed]:
            try:
                found = normsep(data, samples=rest)
            except InputError as error:
                if not modes:
                    raise InputError(str(error)) from error
            else:
                modes += [mode for fit in found.fits if fit.converged for mode in fit.modes]
                shown = ("too-few-classes", "not-converged", "raised-counts")
                notices += [notice for notice in found.notices if notice.code in shown]
        proposal = _written(dict(enumerate(propose_links(data, modes), 1)))
        return Modes(tuple(sorted(modes)), proposal, tuple(notices))

    def present(self, data: LengthFrequency, options: Options, outcome: Modes, context: Context) -> Report:
        cohorts, lost = _read(outcome.proposal if options.links is None else options.links, data, outcome.modes)
        notices = [*season_doubts(data), *outcome.notices, *_doubts(cohorts, outcome.modes, lost)]
        figures = [_figure(data, outcome.modes, cohorts, options.cohort)]
        actions = []
        if cohorts:
            actions.append(Action(_("Start the next cohort"), {"cohort": max(cohorts) + 1}))
            actions.append(Action(_("Clear the links"), {"links": (), "cohort": None}))
        if options.links is not None:
            actions.append(Action(_("Back to the proposal"), {"links": None, "cohort": None}))
        elif cohorts:
            message = _("These links are only a proposal.")
            notices.append(
                Notice(
                    "links-proposed",
                    message,
                    advice=_("Check that each line follows one cohort, not a mode of several ages."),
                )
            )
        if options.modes:
            actions.append(Action(_("Find the modes afresh"), {"modes": None, "origin": None}))
        linked = {number: cohort for number, cohort in cohorts.items() if len(cohort) > 1}
        if not linked:
            refusal = _("Link at least two modes, from different samples, into a cohort.")
            return Report(figures=figures, notices=notices, actions=actions, refusal=refusal)

        steps = linked_increments(data, list(linked.values()))
        aged, age_notices = linked_lengths_at_age(data, list(linked.values()), yearly=options.yearly)
        for label, page, changes, dataset, name in (
            (_("Fit the increments"), "fabens", {}, steps, _("{name}: increments")),
            (_("Fit the lengths at age"), "length-at-age", {"relative_ages": True}, aged, _("{name}: lengths at age")),
        ):
            named = name.format(name=context.entry.name)
            actions.append(Action(label, changes, analysis=page, dataset=dataset, dataset_name=named))
        members = [
            Column("cohort", _("Cohort"), [number for number, cohort in linked.items() for _mode in cohort]),
            *mode_columns(data, [mode for cohort in linked.values() for mode in cohort]),
            Column("age", _("Relative age"), aged.age, YEARS),
        ]
        increments = [
            Column("cohort", _("Cohort"), [number for number, cohort in linked.items() for _mode in cohort[1:]]),
            mode_columns(data, [mode for cohort in linked.values() for mode in cohort[:-1]])[0],
            Column("l1", _("First length"), steps.l1, LENGTH),
            Column("l2", _("Second length"), steps.l2, LENGTH),
            Column("dt", _("Time between"), steps.dt, YEARS),
        ]
        return Report(
            values=[
                Value("modes", _("Modes"), len(outcome.modes)),
                Value("cohorts", _("Cohorts"), len(linked)),
                Value("increments", _("Increments"), steps.rows),
            ],
            figures=figures,
            tables=[Table("cohorts", _("Linked modes"), members), Table("increments", _("Increments"), increments)],
            notices=[*notices, *age_notices],
            actions=actions,
        )


def _written(cohorts: Cohorts) -> tuple[float, ...]:
    return flat_triples((mode.sample, mode.mean, number) for number, cohort in cohorts.items() for mode in cohort)


def _read(links: Sequence[float], data: LengthFrequency, modes: Sequence[Mode]) -> tuple[Cohorts, int]:
    """The cohorts, and how many links name a mode that is no longer there."""
    cohorts: Cohorts = {}
    lost = 0
    for sample, mean, number in triples(links, data, "links"):
        offers = [(abs(mode.mean - mean), mode) for mode in modes if mode.sample == sample]
        if not offers or min(offers)[0] > _SAME_MODE * data.class_width:
            lost += 1
            continue
        cohort = cohorts.setdefault(int(number), [])
        if any(mode.sample == sample for mode in cohort):
            raise InputError(_("A cohort can have only one mode in each sample."), field="links")
        cohort.append(min(offers)[1])
    return {number: sorted(cohort) for number, cohort in sorted(cohorts.items())}, lost


def _doubts(cohorts: Cohorts, modes: Sequence[Mode], lost: int) -> list[Notice]:
    notices = []
    if lost:
        message = ngettext(
            "The modes have changed: {count} linked mode is no longer there and was left out.",
            "The modes have changed: {count} linked modes are no longer there and were left out.",
            lost,
        )
        notices.append(Notice("links-lost", message.format(count=lost), advice=_("Link again.")))
    if overlapping(modes) & {mode for cohort in cohorts.values() for mode in cohort}:
        message = _("Some linked modes have a separation index under 2, so their means are unreliable.")
        notices.append(Notice("components-overlap", message))
    if any(b.mean < a.mean - a.sd / 2 for each in cohorts.values() for a, b in pairwise(each)):
        notices.append(
            Notice("cohort-shrinks", _("A cohort shrinks from one sample to the next."), advice=_("Check its links."))
        )
    return notices


@dataclass(frozen=True, eq=False)
class _Clicks(Sequence[Changes]):
    """Worked out only for the mode that is clicked, since each click rewrites every link."""

    modes: Sequence[Mode]
    cohorts: Cohorts
    current: int

    def __len__(self) -> int:
        return len(self.modes)

    def __getitem__(self, index: int) -> Changes:  # type: ignore[override]
        clicked, own = self.modes[index], self.cohorts.get(self.current, [])
        changed = {number: [mode for mode in cohort if mode != clicked] for number, cohort in self.cohorts.items()}
        if clicked not in own:
            changed[self.current] = [*(mode for mode in own if mode.sample != clicked.sample), clicked]
        return {"links": _written(changed)}


def _figure(data: LengthFrequency, modes: Sequence[Mode], cohorts: Cohorts, current: int) -> Figure:
    doubtful = overlapping(modes)
    marks: list[Mark] = [
        Points(*places(data, [m for m in modes if m not in doubtful]), symbol="ring", colour="ink", label=_("Mode")),
        Points(*places(data, sorted(doubtful)), symbol="cross", colour="grey", label=_("Overlapping mode")),
    ]
    for number, cohort in cohorts.items():
        (x, y), colour, is_current = places(data, cohort), series_colour(number - 1), number == current
        marks += [
            Line(x, y, colour=colour, width=3 if is_current else 1.5),
            Points(x, y, colour=colour, size=11 if is_current else 8),
            Text(float(x[-1]), float(y[-1]), str(number), side="above", colour=colour),
        ]
    return over_samples(
        _("Cohorts"),
        data,
        marks,
        handles=[ClickPoints(*places(data, modes), _Clicks(modes, cohorts, current))],
        hint=_("Click a mode to add it to cohort {number}, or to take it out.").format(number=current),
    )
