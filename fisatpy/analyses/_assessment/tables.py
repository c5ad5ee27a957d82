"""The assessment's values and tables."""

from collections.abc import Iterator, Sequence

from fisatpy._base import N_, _, format_number
from fisatpy.analyses._framework import LENGTH, PER_YEAR, Column, Table, Value, title_of
from fisatpy.analyses._mortality import step_behind
from fisatpy.methods.per_recruit import RelativeYield
from fisatpy.project import Entry, Project
from fisatpy.project._internal import PARAMETERS
from fisatpy.report._internal import named_text, unit_text, with_unit

from .alternatives import Alternative
from .findings import Finding
from .wording import VERDICTS, best_measurement, chance_text

VIEW = N_("Summary")
_ROWS = {
    "linf": ("L∞", LENGTH),
    "k": ("K", PER_YEAR),
    "z": ("Z", PER_YEAR),
    "m": ("M", PER_YEAR),
    "f": ("F", PER_YEAR),
    "e": ("E", ""),
    "lc": ("Lc", LENGTH),
    "lm": ("Lm", LENGTH),
    "spr": ("SPR", ""),
}


def yield_model(found: Finding) -> RelativeYield:
    linf, k, m, lc, l75 = (float(found.assessment.draws[name][0]) for name in ("linf", "k", "m", "lc", "l75"))
    return RelativeYield(lc / linf, m / k, spread=(l75 - lc) / linf)


def values(found: Finding) -> Iterator[Value]:
    result = found.assessment

    def value(name: str, label: str, number: float | str, unit: str = "", **limits: float) -> Value:
        if found.name:
            name, label = f"{name}_{found.name}", f"{label}, {found.label}"
        return Value(name, label, number, unit, low=limits.get("low"), high=limits.get("high"), minor=True)

    yield value("verdict", _("Verdict"), result.verdict)
    yield value("chance_overfishing", _("Chance of overfishing"), result.chance_overfishing)
    for name, (label, unit) in _ROWS.items():
        middle, low, high = result.estimate(name)
        yield value(name, label, middle, unit, low=low, high=high)
    yield value("chance_caught_immature", _("Chance that Lc is under Lm"), result.chance_caught_immature)
    yield value("share_removed", _("Share of draws with M above Z"), result.removed)
    yield value("narrow_by", _("Measurement that would narrow it most"), best_measurement(found))
    model = yield_model(found)
    for name, label, e in ("e_max", "Emax", model.e_max), ("e_01", "E0.1", model.e_01), ("e_05", "E0.5", model.e_05):
        if e is not None:
            yield value(name, label, e)


def summary(findings: Sequence[Finding], project: Project) -> Table:
    unit = findings[0].entry.unit
    headers = [with_unit(label, unit_text(declared, unit)) for label, declared in _ROWS.values()]
    columns = [Column("parameter", _("Parameter"), [*headers, _("Chance"), _("Verdict")])]
    for found in findings:
        columns.append(Column(found.name or "all", found.label[:1].upper() + found.label[1:], _cells(found)))
    sources = [*(_sources(findings, name, project) for name in _ROWS), _("SPR under the limit"), ""]
    columns.append(Column("source", _("Source"), sources))
    return Table("summary", _("Parameters"), columns, inline=True, beside=_(VIEW))


def _cells(found: Finding) -> list[str]:
    """Where M is above Z in most draws, the few that are left would give plausible numbers that mean nothing."""
    result = found.assessment
    cells = {name: named_text(name, *result.estimate(name)) for name in _ROWS}
    for name in found.undetermined:
        own = found.entry.stock.estimates[name]
        cells[name] = named_text(name, own.value, own.low, own.high)
    cells["chance"] = chance_text(result.chance_overfishing)
    if result.is_contradictory:
        cells |= {name: format_number(float(getattr(found.stock, name)[0]), 2) for name in ("z", "m")}
        cells |= dict.fromkeys(("f", "e", "spr", "chance"), "–")
    return [*cells.values(), _(VERDICTS[result.verdict])]


def _sources(findings: Sequence[Finding], name: str, project: Project) -> str:
    """That of all the animals, then that of each group that has another."""
    if name not in PARAMETERS:
        return {"f": "Z − M", "e": "F / Z", "spr": _("Per recruit")}[name]
    first, *others = (parameter_source(found.entry, name, project) for found in findings)
    apart = [f"{found.label}: {text}" for found, text in zip(findings[1:], others, strict=True) if text != first]
    whole = findings[0].assessment
    if name == "m" and not whole.is_contradictory and whole.draws["m"][0] < 0.995 * findings[0].stock.m[0]:
        first = _("{source}, held below Z").format(source=first)
    return "; ".join([first, *apart])


def parameter_source(entry: Entry, name: str, project: Project) -> str:
    estimate, step = entry.stock.estimates.get(name), step_behind(project, entry, name)
    if estimate is None:
        return _("Guessed: 0.6 L∞") if name == "lm" else _("From the histogram")
    if estimate.source is None:
        return _("Typed")
    if step and step[0].stock_key != entry.stock_key:
        return _("{source}, from “{name}”").format(source=title_of(estimate.source), name=step[0].name)
    return title_of(estimate.source)


def rests_on(rows: Sequence[Alternative]) -> Table:
    def rounded(name: str) -> list[float | None]:
        return [(value := getattr(row, name)) and float(f"{value:.3g}") for row in rows]

    columns = [
        Column("choice", _("Choice, before M is held below Z"), [row.label for row in rows]),
        Column("e", "E", ["M > Z" if row.e is None else round(row.e, 2) for row in rows]),
        Column("spr", "SPR", [row.spr and float(f"{row.spr:.2g}") for row in rows]),
        Column("m", "M", rounded("m"), PER_YEAR),
        Column("z", "Z", rounded("z"), PER_YEAR),
        Column("linf", "L∞", rounded("linf"), LENGTH),
        Column("k", "K", rounded("k"), PER_YEAR),
    ]
    return Table("rests_on", _("What it rests on"), columns, inline=True, beside=_(VIEW))
