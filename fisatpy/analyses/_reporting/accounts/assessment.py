"""The Assessment tab."""

from ...._i18n import N_
from ....report import Value
from ..account import Account, If, Used

_QUOTED = ("spr", "e", "f")


def _values(used: Used) -> list[Value]:
    found = {value.name: value for value in used.result.values}
    return [found[name] for name in _QUOTED if name in found]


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
                "above Z were removed, and the rest weighted by √(M/Z), so that M can come out lower here than from "
                "its formulas."
            ),
            If(
                "m_error",
                N_(
                    "The standard deviation of ln M was 0.31 if M came from a known maximum age {cite:hamel-cope-2022}, "
                    "0.85 if from other formulas, and 0 if it was supplied."
                ),
                equals=None,
                otherwise=N_("The standard deviation of ln M was {m_error}."),
            ),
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
        values=_values,
    )
}
