"""The Assessment tab."""

from collections.abc import Callable, Iterator

import numpy as np

from fisatpy._base import N_, _
from fisatpy.analyses._assessment import (
    BY_CATCHES,
    BY_LENGTHS,
    GROWTH,
    LBSPR,
    SIDE_BY_SIDE,
    SRA,
    TITLES,
    assessed_lengths,
    entry_of,
    lbspr_settings,
    ways_to_group,
)
from fisatpy.analyses._mortality import growth_draws, m_draws
from fisatpy.analyses._reporting.account import Account, Used
from fisatpy.methods.mortality._internal import M_ERROR_FROM_AGE
from fisatpy.project import Result
from fisatpy.project._internal import group_label


def _leads(used: Used, *routes: str) -> bool:
    return used["method"] in routes


def _answered(used: Used, route: str) -> bool:
    """Whether the route gave the verdict, or an answer beside it."""
    tables = (table for table in (used.report.tables if used.report else ()) if table.name == SIDE_BY_SIDE)
    names = (str(name).split(",")[0] for table in tables for name in table.columns[0].values)
    return _leads(used, route) or _(TITLES[route]) in names


def _where(holds: Callable[[Used], bool], text: str) -> Callable[[Used], str]:
    return lambda used: _(text) if holds(used) else ""


def _error_of_m(used: Used) -> str:
    if not _answered(used, GROWTH):
        return ""
    error = used["m_error"]
    if error is None:
        error = m_draws(growth_draws(used.project, used.entry, 1, np.random.default_rng(0)), used.project, used.entry)[
            1
        ]
        if error == M_ERROR_FROM_AGE:
            text = _("The standard deviation of ln M was {error:g} {work}.")
            return text.format(error=error, work="{cite:hamel-cope-2022}")
    return _("The standard deviation of ln M was {error:.2g}.").format(error=error)


def _lbspr_fits(used: Used) -> Iterator[Used]:
    """The assessment fits LBSPR itself, and keeps no result of that page."""
    project, lengths = used.project, assessed_lengths(used.project, used.entry)
    if not (lengths and _answered(used, LBSPR)):
        return
    groups = ways_to_group(project, used.entry).get(used["by"], ()) if _leads(used, LBSPR) else ()
    for entry in filter(None, [lengths, *(entry_of(group, project, used.entry) for group in groups)]):
        resolution = lbspr_settings(entry, used["seed"], project)
        if not (resolution.errors or resolution.missing):
            yield Used(Result(LBSPR, resolution.values, None, ()), entry, project, group_label(entry.group) or _("all"))


ACCOUNTS = {
    "assessment": Account(
        [
            _where(
                lambda used: _leads(used, *BY_LENGTHS),
                N_(
                    "The state of the stock was judged by the spawning potential ratio, SPR {cite:goodyear-1993}: the "
                    "mature biomass per recruit as a share of that without fishing."
                ),
            ),
            _where(lambda used: _leads(used, LBSPR), N_("It was taken from LBSPR.")),
            _where(
                lambda used: _answered(used, GROWTH),
                N_(
                    "From growth and mortality, SPR was worked out with F = Z − M (E = F/Z), logistic selection and "
                    "maturity at the length Lm. Their uncertainty was carried through by 2,000 random draws. Draws "
                    "with M above Z were removed, and the rest weighted by √(M/Z), so that M and the intervals can "
                    "differ from those of the single steps."
                ),
            ),
            _error_of_m,
            N_(
                "The verdict is overfishing if at least 80% of the draws have an SPR under {spr_limit}, no overfishing "
                "if at most 20% do, and otherwise unclear. It assumes steady recruitment and fishing, and that large "
                "animals are caught as readily as middle-sized ones."
            ),
            _where(
                lambda used: _leads(used, *BY_CATCHES),
                N_(
                    "The state of the stock was judged by the chance that F was above Fmsy in the last year. The "
                    "verdict is overfishing if that is at least 80%, no overfishing if it is at most 20%, and "
                    "otherwise unclear."
                ),
            ),
            _where(
                lambda used: _leads(used, SRA),
                N_(
                    "It rests on all the viable runs of the stock reduction, whereas CMSY's own estimates of the "
                    "status keep only those with a high r. Where the last biomass was guessed from the catches, a low "
                    "chance counts as unclear too."
                ),
            ),
            _where(
                lambda used: _answered(used, SRA) and not _leads(used, SRA),
                N_("The answer of the stock reduction beside it rests on all the viable runs, whatever their r."),
            ),
        ],
        unsaid={"method", "by", "temperature", "max_age", "lm", "linf", "k", "z", "m", "lc"},
        tables={
            "summary": N_("The estimates, with any 95% intervals in brackets, and where each comes from"),
            "rests_on": N_("E and SPR of all the animals under other choices of growth and of M"),
        },
        quoted=("spr", "e", "f", "f_over_m", "b_over_bmsy", "f_over_fmsy", "msy"),
        inner_runs=_lbspr_fits,
    )
}
