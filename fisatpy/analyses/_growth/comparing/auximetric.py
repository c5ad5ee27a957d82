"""This stock's growth among published values."""

from collections import Counter
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._framework import (
    PER_YEAR,
    Analysis,
    Column,
    Context,
    Known,
    Line,
    Mark,
    Points,
    Report,
    Table,
    Text,
    Value,
    option,
    series_colour,
    stock_option,
)
from fisatpy.data import PublishedParameters, convert_length
from fisatpy.data._internal import LENGTH_TYPE_NAMES, Floats
from fisatpy.methods.growth._internal import auximetric_ellipse, mean_with_interval
from fisatpy.project import Entry
from fisatpy.project._internal import main_entries, stock_of

from .auximetric_figure import Plane, auximetric_figure
from .fits import kinds_notice, unit_notice

_FEWEST_FOR_ELLIPSE = 5  # with fewer it is many times wider than the points


def _tables(known: Known) -> dict[str, str]:
    return {entry.name: entry.name for entry in known.project.holding(PublishedParameters)}


def _source(known: Known) -> Entry | None:
    if isinstance(known.data, PublishedParameters):
        return known.entry
    return next((entry for entry in known.project.holding(PublishedParameters) if entry.name == known["table"]), None)


def _published(known: Known) -> PublishedParameters | None:
    source = _source(known)
    return source.data if source and isinstance(source.data, PublishedParameters) else None


def _species(known: Known) -> dict[str, str]:
    data = _published(known)
    return {name: name for name in sorted(set(data.texts("species"))) if name} if data else {}


def _kinds(known: Known) -> dict[str, str]:
    """The commonest among the usable rows first."""
    if not (data := _published(known)):
        return {}
    usable = np.isfinite(data.numbers("linf") * data.numbers("k")) & _of_species(data, known["only_species"])
    names = {str(kind): _(name).capitalize() for kind, name in LENGTH_TYPE_NAMES.items()}
    return {
        kind: names[kind] for kind, _n in Counter(np.array(data.length_types)[usable].tolist()).most_common() if kind
    }


def _usual_size(known: Known) -> str:
    data = _published(known)
    return "weight" if data and np.isnan(data.numbers("linf")).all() and data.winf is not None else "length"


@dataclass(frozen=True, kw_only=True)
class Options:
    table: str | None = option(
        N_("Table"),
        N_("The table of published parameters to draw."),
        choices=_tables,
        suggest=lambda known: next(iter(_tables(known))),
        when=lambda known: not isinstance(known.data, PublishedParameters) and _tables(known),
    )
    size: Literal["length", "weight"] = option(
        N_("Size"),
        N_("L∞ with φ', or W∞ with φ. A missing W∞ is worked out from a and b."),
        choices={"length": "L∞", "weight": "W∞"},
        suggest=_usual_size,
    )
    only_species: str | None = option(
        N_("Species"),
        N_("The species to draw and average."),
        choices=_species,
        blank=N_("All together"),
        when=_species,
    )
    measure: str | None = option(
        N_("Kind of length"),
        N_("Only studies of one kind of length can be compared."),
        choices=_kinds,
        suggest=lambda known: next(iter(_kinds(known))),
        when=lambda known: known["size"] == "length" and len(_kinds(known)) > 1,
    )
    linf: float | None = stock_option("linf", section=N_("This stock"))
    k: float | None = stock_option("k", section=N_("This stock"))


class Auximetric(Analysis[PublishedParameters | None, Options]):
    name = "auximetric"
    title = N_("Auximetric plot")
    purpose = N_("This stock's growth among published values, with their mean φ'.")
    tab = "growth"
    topic = N_("Compare")
    example = "studies"
    needs_unit = True

    def report(self, data: PublishedParameters | None, options: Options, context: Context) -> Report:
        plane = Plane(options.size == "weight", context.unit)
        source = _source(Known(context.entry, context.project, {"table": options.table}))
        if source and isinstance(source.data, PublishedParameters):
            found = _studies(source.data, source, options, plane)
        else:
            advice = _("To compare with other studies, open or type a table of published parameters: Study, L∞, K.")
            found = _Findings([], [], [], [Notice("no-table", "", advice=advice)], [])
        _add_stocks(found, options, context, plane)
        notices = [*found.notices, *([] if plane.by_weight else kinds_notice(found.kinds))]
        figure = auximetric_figure(plane, found.marks, found.mean)
        return Report(values=found.values, figures=[figure], tables=found.tables, notices=notices)


@dataclass
class _Findings:
    values: list[Value]
    marks: list[Mark]
    tables: list[Table]
    notices: list[Notice]
    kinds: list[str | None]
    mean: float | None = None


def _of_species(data: PublishedParameters, species: str | None) -> NDArray[np.bool_]:
    return np.array([species in (None, name) for name in data.texts("species")])


def _sizes(data: PublishedParameters, source: Entry, plane: Plane) -> Floats:
    if not plane.by_weight:
        return data.numbers("linf") * convert_length(1, source.unit or plane.unit, plane.unit)
    with np.errstate(over="ignore"):
        derived = data.numbers("a") * data.numbers("linf") ** data.numbers("b")
    return np.where(
        np.isnan(data.numbers("winf")), np.where(np.isnan(data.numbers("b")), np.nan, derived), data.numbers("winf")
    )


def _studies(data: PublishedParameters, source: Entry, options: Options, plane: Plane) -> _Findings:
    size, k, kinds = _sizes(data, source, plane), data.numbers("k"), np.array(data.length_types)
    wanted = _of_species(data, options.only_species)
    used = wanted & np.isfinite(size) & np.isfinite(k) & ((kinds == options.measure) if options.measure else True)
    found = _Findings([], [], [], [], kinds[used].tolist())
    if not source.unit and not plane.by_weight:
        found.notices += unit_notice([source.name], plane.unit)
    if left_out := np.count_nonzero(wanted & ~used):
        message = _("Rows left out because they lack {size} or K, or are for another kind of length: {count}.")
        found.notices.append(Notice("rows-left-out", message.format(size=plane.size_label, count=left_out)))
    if not used.any():
        return found
    size, k, species = size[used], k[used], np.array(data.texts("species"))[used]
    index, names = plane.index(size, k), sorted(set(species.tolist()))
    mean = mean_with_interval(index)
    found.mean = mean.value
    label = _("Mean {index}").format(index=plane.symbol)
    found.values += [
        Value("mean_phi" if plane.by_weight else "mean_phi_prime", label, mean.value, low=mean.low, high=mean.high),
        Value("studies", _("Studies"), len(index)),
    ]
    if len(names) > 1:
        message = _("The mean and the ellipse join several species.")
        found.notices.append(Notice("species-joined", message, advice=_("Choose a species to see its own.")))
    if len(index) >= _FEWEST_FOR_ELLIPSE:
        found.marks.append(Line(*auximetric_ellipse(size, k), colour="grey", dash="dashed", label=_("95% ellipse")))
    else:
        found.notices.append(Notice("few-studies", _("The ellipse needs at least five studies.")))
    found.marks += [
        Points(size[species == name], k[species == name], colour=series_colour(number), label=name or _("Published"))
        for number, name in enumerate(names)
    ]
    means = [mean_with_interval(index[species == name]) for name in names]
    by_species = [
        Column("species", _("Species"), names),
        Column("studies", _("Studies"), [np.count_nonzero(species == name) for name in names]),
        Column("mean", label, [each.value for each in means]),
        Column("low", _("95% low"), [each.low for each in means]),
        Column("high", _("95% high"), [each.high for each in means]),
    ]
    labels = {"study": _("Study"), "species": _("Species"), "region": _("Region"), "sex": _("Sex")}
    by_study = [
        *(Column(name, text, np.array(data.texts(name))[used]) for name, text in labels.items() if getattr(data, name)),
        Column("size", plane.size_label, size, plane.size_unit),
        Column("k", "K", k, PER_YEAR),
        Column("index", plane.symbol, index),
    ]
    found.tables += [Table("species", _("By species"), by_species), Table("studies", _("Studies"), by_study)]
    return found


def _add_stocks(found: _Findings, options: Options, context: Context, plane: Plane) -> None:
    """This stock, and the parameters adopted for the project's other datasets."""
    own = stock_of(context.entry), context.entry.group
    others = [entry for entry in main_entries(context.project) if (stock_of(entry), entry.group) != own]
    stocks = [(context.entry, options.linf, options.k), *((e, e.stock.get("linf"), e.stock.get("k")) for e in others)]
    for entry, linf, k in stocks:
        if not (linf and k):
            continue
        is_own, a, b = entry is context.entry, entry.stock.get("a"), entry.stock.get("b")
        if not plane.by_weight:
            size = convert_length(linf, entry.unit or plane.unit, plane.unit)
            found.notices += unit_notice([] if entry.unit or is_own else [entry.name], plane.unit)
        elif a and b:
            size = a * linf**b
        else:
            message = _("“{name}” is not drawn, because W∞ needs a and b among its stock parameters.")
            found.notices.append(Notice("no-weight", message.format(name=entry.name)))
            continue
        found.kinds.append(entry.data.length_type if entry.data else None)
        # Copies of a dataset share its parameters, and their names would be printed over each other.
        if not is_own and any(isinstance(mark, Text) and (mark.x, mark.y) == (size, k) for mark in found.marks):
            continue
        found.marks += [
            Points([size], [k], symbol="diamond", size=13, colour="red" if is_own else "ink"),
            Text(size, k, _("This stock") if is_own else entry.name, side="above"),
        ]
        if is_own:
            label = _("{index} of this stock").format(index=plane.symbol)
            found.values.insert(0, Value("phi" if plane.by_weight else "phi_prime", label, float(plane.index(size, k))))
