"""E and SPR under each growth fit of the stock, and under each estimator of M."""

from collections.abc import Iterator
from dataclasses import dataclass

from fisatpy._base import _
from fisatpy.analyses._framework import ANALYSES, current_result, offered_parameters
from fisatpy.analyses._mortality import m_options, mean_m, step_behind
from fisatpy.data import convert_length
from fisatpy.methods._equilibrium import z_under_other_growth
from fisatpy.methods.assessment import spawning_potential_ratio
from fisatpy.methods.assessment._internal import USUAL_MATURITY
from fisatpy.methods.mortality import natural_mortality
from fisatpy.project import Project
from fisatpy.project._internal import length_ratio

from .findings import Finding

_NOT_FITS = ("growth-comparison", "elefan-score")


@dataclass(frozen=True)
class Alternative:
    """`e` and `spr` are None where M is above Z."""

    label: str
    linf: float
    k: float
    z: float
    m: float
    e: float | None
    spr: float | None


def alternatives(found: Finding, project: Project) -> list[Alternative]:
    stock, entry = found.stock, found.entry
    linf, k, z, m = (float(values[0]) for values in (stock.linf, stock.k, stock.z, stock.m))
    step = step_behind(project, entry, "m")
    formulas = m_options(step[1]) if step and step[1].analysis == "natural-mortality" else None
    in_cm, rows = convert_length(1, entry.unit or "cm"), []
    for label, other_linf, other_k in _growth_fits(found, project):
        moved = z_under_other_growth(z, stock.lc[0], (linf, k), (other_linf, other_k)) if stock.z_from_lengths else z
        factor = mean_m(formulas, in_cm * other_linf, other_k) / mean_m(formulas, in_cm * linf, k) if formulas else 1
        rows.append(
            _row(_("Growth: {method}").format(method=label), found, other_linf, other_k, float(moved), m * factor)
        )
    facts = {
        name: getattr(formulas, name) if formulas else entry.stock.get(name)
        for name in ("temperature", "max_age", "maturity_age")
    }
    if (facts["maturity_age"] or 0) > (facts["max_age"] or 500):
        facts["maturity_age"] = None
    for each in natural_mortality(linf=linf, k=k, unit=entry.unit or "cm", **facts).estimates:
        if each.is_usable:
            rows.append(_row(_("M: {method}").format(method=_(each.estimator.label)), found, linf, k, z, each.m))
    return rows


def _growth_fits(found: Finding, project: Project) -> Iterator[tuple[str, float, float]]:
    """The current results of the group's growth pages, and the quick ELEFAN search that the likelihood starts from."""
    pages = [page for page in ANALYSES.values() if page.tab == "growth" and page.name not in _NOT_FITS]
    datasets = [each for each in project.stock_entries(found.entry) if each.group == found.entry.group]
    fits = [
        (entry, page, result)
        for entry in datasets
        for page in pages
        if page.takes(entry.data) and (result := current_result(project, entry, page.name))
        if {"linf", "k"} <= offered_parameters(result).keys()
    ]
    names = [page.name for _entry, page, _result in fits]
    for entry, page, result in fits:
        ratio, given = length_ratio(entry, found.entry), offered_parameters(result)
        label = f"{_(page.title)}, {entry.name}" if names.count(page.name) > 1 else _(page.title)
        yield label, ratio * float(given["linf"].value), float(given["k"].value)
        quick = result.outcome["fit"]["elefan"] if page.name == "growth-likelihood" else None
        if quick and "elefan" not in names:
            yield _("Quick ELEFAN"), ratio * quick["linf"], quick["k"]


def _row(label: str, found: Finding, linf: float, k: float, z: float, m: float) -> Alternative:
    stock = found.stock
    lm = stock.lm or USUAL_MATURITY * linf
    if m > z or max(lm, stock.lc[0]) >= linf:
        return Alternative(label, linf, k, z, m, None if m > z else 1 - m / z, None)
    spr = spawning_potential_ratio(linf=linf, k=k, m=m, f=z - m, lc=stock.lc[0], l75=stock.l75[0], lm=lm, b=stock.b)
    return Alternative(label, linf, k, z, m, 1 - m / z, float(spr))
