"""One group, assessed from its stock parameters."""

from dataclasses import dataclass

import numpy as np

from fisatpy._base import InputError, _, list_briefly
from fisatpy.analyses._framework import title_of
from fisatpy.analyses._mortality import draws_beside, growth_draws, m_draws, rests_on_growth
from fisatpy.data import LengthFrequency
from fisatpy.methods.assessment import Assessment, StockDraws, assess
from fisatpy.methods.growth._internal import rough_capture_length
from fisatpy.project import Entry, Project
from fisatpy.project._internal import PARAMETERS, length_ratio
from fisatpy.report._internal import is_undetermined

from .groups import not_run
from .options import Options

DRAWS = 2_000
NEEDED = ("linf", "k", "z", "m")


@dataclass(frozen=True, eq=False)
class Finding:
    """`entry` holds the group's parameters, and `lengths` its samples, if it has any."""

    name: str
    label: str
    entry: Entry
    lengths: Entry | None
    stock: StockDraws
    assessment: Assessment

    @property
    def undetermined(self) -> list[str]:
        """The parameters whose own limits failed, so that the spread of their draws is only assumed."""
        drawn = ((name, self.entry.stock.estimates.get(name)) for name in ("linf", "k", "z", "lc"))
        return [name for name, each in drawn if each and is_undetermined(name, each.value, each.low, each.high)]


class NotRun(InputError):
    """A step that the assessment needs has not been run."""


def finding(
    name: str, label: str, entry: Entry, lengths: Entry | None, project: Project, options: Options, steps: Entry
) -> Finding:
    """`steps` is the entry whose links say which pages the parameters come from."""
    if missing := [each for each in NEEDED if entry.stock.get(each) is None]:
        raise _why_missing(missing, project, entry, lengths, steps)
    rng = np.random.default_rng(options.seed)
    growth = growth_draws(project, entry, DRAWS, rng)
    m, m_error = m_draws(growth, project, entry)
    z = draws_beside(growth, project, entry, "z", rng)
    if lc := entry.stock.get("lc"):
        halfway = draws_beside(growth, project, entry, "lc", rng)
        l75 = halfway + max((entry.stock.get("l75") or lc) - lc, 0)
    elif lengths and isinstance(lengths.data, LengthFrequency):
        halfway = l75 = np.full(
            DRAWS + 1,
            max(rough_capture_length(lengths.data), lengths.data.class_width / 2) * length_ratio(lengths, entry),
        )
    else:
        raise InputError(_("Without samples of lengths, the assessment needs Lc too."), field="lc")
    stock = StockDraws(
        linf=growth.linf,
        k=growth.k,
        z=z,
        m=m,
        m_error=m_error if options.m_error is None else options.m_error,
        lc=halfway,
        l75=l75,
        lm=entry.stock.get("lm"),
        b=entry.stock.get("b") or 3.0,
        z_from_lengths=rests_on_growth(entry.stock.estimates["z"]),
    )
    return Finding(name, label, entry, lengths, stock, assess(stock, spr_limit=options.spr_limit, rng=rng))


def _why_missing(missing: list[str], project: Project, entry: Entry, lengths: Entry | None, steps: Entry) -> InputError:
    link = entry.stock.links.get(missing[0]) or steps.stock.links.get(missing[0])
    source = (lengths if entry.group else project.find(link.entry)) if link else None
    result = source.results.get(link.analysis or "") if link and source else None
    if result and result.problem:
        message = _("“{page}” gives no result. {reason}").format(page=title_of(result.analysis), reason=result.problem)
        return InputError(f"{message} {_('You can type known values instead.')}")
    if lengths is None and missing != ["m"]:
        names = list_briefly(_(PARAMETERS[name].label) for name in missing if name != "m")
        return InputError(_("This stock has no length frequencies. Open some, or type {names}.").format(names=names))
    return NotRun(not_run())
