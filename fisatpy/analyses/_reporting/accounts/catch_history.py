"""The Catch history tab."""

from fisatpy._base import N_
from fisatpy.analyses._reporting.account import Account, If

_RULES = If(
    "priors",
    N_("Priors that were not set by hand follow the rules of {by:silva-nd}, for {resilience:lower} resilience."),
    equals="silva",
    otherwise=N_(
        "Priors that were not set by hand follow the rules of that method, for {resilience:lower} resilience."
    ),
)
_GAPS = If("interpolate", N_("Unknown catches were interpolated on a straight line."))

ACCOUNTS = {
    "environment-indices": Account(
        [
            N_(
                "The monthly climate was summarised by year, as its mean and variation and as the mean and range of "
                "each season."
            ),
            N_("The wet season was {wet_months}, and the dry season {dry_months}."),
        ]
    ),
    "catch-reconstruction": Account(
        [
            N_(
                "Unknown catches were predicted by a generalised linear model {cite:mccullagh-nelder-1989}, whose "
                "terms were added one at a time by the AIC {cite:akaike-1974}."
            ),
            N_("The candidate predictors were {predictors}."),
            N_("The wider category of the catch was “{wider}”."),
            If("square_root", N_("Catches and predictors were transformed to their square roots.")),
            If("year_terms", N_("Terms in the year were candidates too.")),
            If("interactions", N_("Interactions with the wider category were allowed.")),
            N_("The model used was: {result:model}."),
            N_("The catches of {excluded} were left out of the fit, and replaced by its predictions."),
        ],
        tables={"coefficients": ""},
        quoted=("filled", "replaced", "aic"),
    ),
    "sra": Account(
        [
            N_(
                "The maximum sustainable yield (MSY) and the state of the stock were estimated from the catches of "
                "{from_year} to {to_year} by stock reduction analysis with a Schaefer model (CMSY), after "
                "{by:froese-2017}."
            ),
            _GAPS,
            _RULES,
            N_(
                "At least {pairs} pairs were drawn of the rate of increase r, from {r_min:bare} to {r_max}, and the "
                "unfished biomass k, from {k_min} to {k_max} in the unit of the catch."
            ),
            N_(
                "A run was kept if its biomass, as a share of k, was {first_min}–{first_max} in the first year and "
                "{last_min}–{last_max} in the last; this last window largely decides the status."
            ),
            N_("It also had to be {middle_min}–{middle_max} in {middle_year}."),
            If("extend_k", N_("The smallest k was halved if viable pairs crowded against it.")),
        ],
        unsaid={"growth_k", "maturity_age", "max_age", "use_middle", "catch_unit"},
        quoted=("msy", "b_over_bmsy", "f_over_fmsy"),
        views={N_("Catch and MSY"): "", N_("Through time"): "", N_("Kobe plot"): ""},
    ),
    "sum-catches": Account(
        [
            N_("The yearly catches of {stocks} were added up."),
            If("missing_as_zero", N_("A year that a stock lacks counted as zero for it.")),
        ],
        unsaid={"region"},
    ),
    "sra-batch": Account(
        [
            N_(
                "Each catch series was assessed by stock reduction analysis with a Schaefer model (CMSY), after "
                "{by:froese-2017}, from at least {pairs} pairs of r and k."
            ),
            _GAPS,
            _RULES,
            N_("Settings made for a single stock took precedence over these."),
        ],
        unsaid={"own_settings"},
        tables={"stocks": ""},
        quoted=("assessed", "overfished", "overfishing"),
    ),
    "state-space-production": Account(
        [
            N_(
                "A Bayesian state-space surplus production model {cite:winker-2018} was fitted to the catches of "
                "{from_year} to {to_year} and to these indices of abundance: {indices}."
            ),
            If(
                "model",
                N_("Production followed the model of {by:fox-1970}."),
                equals="fox",
                otherwise=N_("Production followed the model of {by:schaefer-1954}."),
            ),
            _GAPS,
            N_(
                "The priors were log-normal, with medians of {r_prior} for r (standard deviation of ln r, {r_log_sd}), "
                "{k_prior} for the unfished biomass k (CV {k_cv}) and {start_prior} for the first year's biomass as a "
                "share of k (CV {start_cv})."
            ),
            If(
                "q_prior",
                N_("The prior of catchability was flat."),
                equals="flat",
                otherwise=N_("The prior of catchability was flat in its logarithm."),
            ),
            N_("The standard deviation of ln catch was {catch_sd}, and that of ln index at least {index_sd}."),
            N_(
                "The posterior was sampled by Hamiltonian Monte Carlo, and is given by its medians and 95% intervals. "
                "The residuals of each index were checked by a runs test."
            ),
            If("peels", N_("Retrospective bias was measured over {peels} years by the rho of {by:mohn-1999}.")),
        ],
        unsaid={"resilience", "r_min", "r_max", "catch_unit"},
        views={
            N_("Fits"): N_("The indices of abundance, with the fit of the model"),
            N_("Status"): "",
            N_("Kobe plot"): "",
        },
        quoted=("msy", "b_over_bmsy", "f_over_fmsy"),
    ),
    "surplus-production": Account(
        [
            N_(
                "The equilibrium models of {by:schaefer-1954 fox-1970} were fitted by regressing the catch per effort, "
                "and its logarithm, on effort. The intervals hold the results of every line that the data do not "
                "reject at 95%."
            )
        ]
    ),
}
