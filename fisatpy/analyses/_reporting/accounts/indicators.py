"""The Indicators tab."""

from fisatpy._base import N_
from fisatpy.analyses._reporting.account import Account, If

_YEARS = (
    If("pool_years", N_("The samples of all years were pooled.")),
    If("pool_years", N_("The samples were pooled by year."), equals=False),
    N_("The values are those of {year}."),
)
_M_OVER_K = If("m_over_k", N_("M/K was {m_over_k}."), otherwise=N_("M/K was assumed to be 1.5."))

ACCOUNTS = {
    "length-indicators": Account(
        [
            N_(
                "The lengths in the catch were compared with the reference lengths of {by:ices-2018}. The shares of "
                "mature animals, of those of optimal length and of large spawners {cite:froese-2004} were read by the "
                "rules of {by:cope-punt-2009}."
            ),
            *_YEARS,
            _M_OVER_K,
        ],
        quoted=("p_mat", "p_mega", "lmean_over_lfm"),
    ),
    "lbspr": Account(
        [
            N_(
                "Logistic selection, F/M and the spawning potential ratio were estimated from the shape of the length "
                "frequencies by LBSPR {cite:hordyk-2016}, which assumes a stock in a steady state."
            ),
            *_YEARS,
            _M_OVER_K,
            N_(
                "Asymptotic length varied among animals with a coefficient of variation of {cv_linf}, and fecundity "
                "went with length to the power {fecundity_power}."
            ),
            N_(
                "Intervals come from {resamples} refits in which the animals, L∞ and M/K were drawn anew, with "
                "standard deviations of {linf_error} for ln L∞ and {m_over_k_error} for ln M/K."
            ),
        ],
        views={N_("Fit"): "", N_("Year by year"): ""},
    ),
    "lbb": Account(
        [
            N_(
                "Selection, F/M and the exploited biomass relative to Bmsy were estimated from the length frequencies "
                "by the Bayesian method LBB {cite:froese-2018}, which assumes a stock in a steady state."
            ),
            *_YEARS,
            If(
                "linf",
                N_("The prior of L∞ was centred on {linf}."),
                otherwise=N_("The prior of L∞ came from the lengths themselves."),
            ),
            If(
                "m_over_k",
                N_("The prior of M/K was centred on {m_over_k}."),
                otherwise=N_("The prior of M/K was centred on 1.5."),
            ),
            If(
                "pile_up",
                N_("The longer stay of large animals in a class was allowed for {cite:hordyk-2019}."),
                otherwise=N_("The longer stay of large animals in a class was not allowed for."),
            ),
            N_("Classes below {from_length} were left out."),
        ],
        unsaid={"own_linf"},
        quoted=("b_over_bmsy", "f_over_m", "lc"),
    ),
}
