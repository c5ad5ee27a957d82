"""The Assessment tab."""

import numpy as np

from ...._i18n import N_, _
from ....methods.mortality._natural import M_ERROR_FROM_AGE
from ..._stock_draws import growth_draws, m_draws
from ..account import Account, Used


def _error_of_m(used: Used) -> str:
    error = used["m_error"]
    if error is None:
        growth = growth_draws(used.project, used.entry, 1, np.random.default_rng(0))
        error = m_draws(growth, used.project, used.entry)[1]
    if used["m_error"] is None and error == M_ERROR_FROM_AGE:
        return _("The standard deviation of ln M was {error:g} {work}.").format(
            error=error, work="{cite:hamel-cope-2022}"
        )
    return _("The standard deviation of ln M was {error:g}.").format(error=error)


ACCOUNTS = {
    "assessment": Account(
        [
            N_(
                "Fishing mortality is F = Z − M, and the exploitation rate E = F/Z. The state of the stock was judged "
                "by the spawning potential ratio, SPR {cite:goodyear-1993}: the mature biomass per recruit as a share "
                "of that without fishing, under logistic selection and with maturity at the length Lm."
            ),
            N_(
                "The uncertainty of growth, Z, selection and M was carried through by 2,000 random draws. Draws with M "
                "above Z were removed, and the rest weighted by √(M/Z), so that M and the intervals can differ from "
                "those of the single steps."
            ),
            _error_of_m,
            N_(
                "The verdict is overfishing if at least 80% of the draws have an SPR under {spr_limit}, no overfishing "
                "if at most 20% do, and otherwise unclear. It assumes steady recruitment and fishing, and that large "
                "animals are caught as readily as middle-sized ones."
            ),
        ],
        unsaid={"by", "temperature", "max_age", "lm", "linf", "k", "z", "m", "lc"},
        tables={
            "summary": N_("Estimates with their intervals, and where each comes from"),
            "rests_on": N_("E and SPR of all the animals under other choices of growth and of M"),
        },
        quoted=("spr", "e", "f"),
    )
}
