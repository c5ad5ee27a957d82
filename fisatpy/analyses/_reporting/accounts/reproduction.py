"""The Reproduction tab."""

from fisatpy._base import N_, _
from fisatpy.analyses._reporting.account import Account, If, Used


def _months(used: Used) -> str:
    is_whole_year = (used["from_month"] or 1, used["to_month"] or 12) == (1, 12)
    return "" if is_whole_year else _("Only the animals caught from {from_month} to {to_month} were used.")


_IMMATURE = N_("The stages taken as immature were: {immature}.")
_IGNORED = N_("The stages that were left out were: {ignored_stages}.")
_ONE_SEX = N_("The values are those of one sex: {only_sex:lower}.")

ACCOUNTS = {
    "maturity": Account(
        [
            N_(
                "A logistic curve was fitted to maturity against length by binomial maximum likelihood. L50 and L95 "
                "are the lengths at which 50% and 95% are mature, with intervals by the delta method."
            ),
            _IMMATURE,
            _IGNORED,
            _months,
            If("share_unsexed", N_("Any unsexed animals counted for each sex at half weight.")),
            _ONE_SEX,
        ],
        unsaid={"from_month", "to_month", "shown_width"},
    ),
    "spawning-season": Account(
        [
            N_(
                "The spawning season was read from the calendar months of all years together. Where gonads were "
                "weighed, the gonadosomatic index (GSI) is 100 times their weight over that of the whole body."
            ),
            _IMMATURE,
            N_("The share of the mature animals that were spawning counts the stages: {spawning}."),
            _IGNORED,
            _ONE_SEX,
        ]
    ),
    "condition": Account(
        [
            N_(
                "Condition was measured by the factor of {by:fulton-1904}, 100 W/L³ in grams and centimetres, and by "
                "the relative condition of {by:le-cren-1951}, W/(a L^b), from one fit to all the animals compared."
            ),
            _ONE_SEX,
        ]
    ),
}
