"""The Mortality tab."""

from fisatpy._base import N_, _, localised, ngettext
from fisatpy.analyses._framework import Value
from fisatpy.analyses._mortality import m_options
from fisatpy.analyses._reporting.account import Account, If, Used
from fisatpy.analyses._reporting.prose import listed
from fisatpy.methods.mortality import MEstimator

_WORKS = {
    "pauly": "pauly-1980",
    "rikhter_efanov": "rikhter-efanov-1976",
    "alverson_carney": "alverson-carney-1975",
    "hoenig": "hoenig-1983",
    "roff": "roff-1984",
    "then_age": "then-2015",
    "then_growth": "then-2015",
    "hamel_cope": "hamel-cope-2022",
    "jensen": "jensen-1996",
}
_M_INPUTS = {
    "linf": "L∞ = {linf}",
    "k": "K = {k}",
    "temperature": N_("the temperature T = {temperature}"),
    "max_age": N_("the maximum age tmax = {max_age}"),
    "maturity_age": N_("the age at maturity tm = {maturity_age}"),
}


def _averaged(used: Used) -> list[MEstimator]:
    options = m_options(used.result)
    usable = {value.name for value in used.result.values}
    return [each for each in options.averaged if f"m_{each.name}" in usable]


def _m_formulas(used: Used) -> str:
    formulas = [f"{localised(each.formula)} {{cite:{_WORKS[each.name]}}}" for each in _averaged(used)]
    text = ngettext(
        "Natural mortality (M) was predicted by the empirical formula {formulas}.",
        "Natural mortality (M) was taken as the mean of these empirical formulas: {formulas}.",
        len(formulas),
    )
    return text.format(formulas="; ".join(formulas))


def _m_inputs(used: Used) -> str:
    needed = {name for each in _averaged(used) for name in each.inputs}
    inputs = listed(_(text) for name, text in _M_INPUTS.items() if name in needed)
    return _("This rests on {inputs}.").format(inputs=inputs)


def _m_values(used: Used) -> list[Value]:
    found = {value.name: value for value in used.result.values}
    names = ["m_mean", *(f"m_{each.name}" for each in _averaged(used))]
    return [found[name] for name in names]


_CLASSES = N_("The line was fitted to the classes from {from_length:bare} to {to_length}.")
_AGES = N_("The line was fitted to the ages from {from_age:bare} to {to_age}.")
_Z_INTERVAL = N_(
    "The 95% interval of Z allows for the variation between samples and between cohorts, and takes L∞ and K as exact."
)

ACCOUNTS = {
    "catch-curve": Account(
        [
            N_("Total mortality (Z) was estimated from the length-converted catch curve {cite:pauly-1983 pauly-1984}."),
            _CLASSES,
            N_("The length at first capture is that of a logistic curve fitted to the catch over the extended line."),
            _Z_INTERVAL,
        ]
    ),
    "natural-mortality": Account(
        [_m_formulas, _m_inputs], unsaid={*_M_INPUTS, "age_leads", "estimators"}, views={}, values=_m_values
    ),
    "exploitation": Account(
        [
            N_(
                "Fishing mortality is F = Z − M. The exploitation rate, E = F/Z, was compared with the value of 0.5 "
                "that {by:gulland-1971} gave as a rough optimum."
            )
        ],
        views={},
    ),
    "exploitation-uncertainty": Account(
        [
            N_("The uncertainty of growth, Z and M was carried through to F, E and Emax by {draws} random draws."),
            If("source", N_("Growth was drawn from the likelihood fit."), equals="growth-likelihood"),
            If("source", N_("Growth was drawn from the ELEFAN bootstrap."), equals="elefan-bootstrap"),
            N_(
                "L∞ and K were log-normal, with coefficients of variation of {linf_cv} and {k_cv} and a correlation of "
                "{correlation}."
            ),
            N_("The standard deviation of ln M was {m_error}."),
        ]
    ),
    "seasonal-catch-curve": Account(
        [
            N_(
                "Total mortality (Z) was estimated from a catch curve that allows for seasonal growth "
                "{cite:pauly-1990}. The number of slices in a year was {slices_per_year}."
            ),
            _AGES,
        ]
    ),
    "catch-curve-by-year": Account(
        [
            N_("A length-converted catch curve {cite:pauly-1983} was fitted to each year and to all years together."),
            _CLASSES,
            _Z_INTERVAL,
        ]
    ),
    "age-catch-curve": Account(
        [
            N_(
                "Total mortality (Z) was estimated from the regression of the logarithm of the catch on age, and by "
                "the method of {by:chapman-robson-1960}."
            ),
            _AGES,
            If(
                "adopt",
                N_("The estimate of Chapman and Robson was preferred."),
                equals="chapman-robson",
                otherwise=N_("The estimate of the regression was preferred."),
            ),
        ]
    ),
    "jones-van-zalinge": Account(
        [
            N_("Total mortality (Z) was estimated from the cumulated catch curve {cite:jones-van-zalinge-1981}."),
            _CLASSES,
        ]
    ),
    "mean-length-z": Account(
        [
            N_(
                "Total mortality (Z) was estimated from the mean length, {l_mean}, of the animals from {l_prime} up "
                "{cite:beverton-holt-1956}."
            ),
            N_("The estimator of {by:ehrhardt-ault-1992} was applied too, with a largest length of {l_max}."),
            N_("The estimate that was preferred is {adopt}."),
        ]
    ),
    "z-comparison": Account(
        [
            N_(
                "Total mortality (Z) was compared among catch curves and mean-length estimators "
                "{cite:beverton-holt-1956 jones-van-zalinge-1981 pauly-1983 ehrhardt-ault-1992}."
            ),
            N_("The estimate that was preferred is {method}."),
        ]
    ),
    "recruitment": Account(
        [
            N_(
                "The samples were projected back along the growth curve to give the pattern of recruitment "
                "{cite:pauly-1982 moreau-cuende-1991}, to which normal pulses were fitted by least squares."
            )
        ]
    ),
    "length-vpa": Account(
        [
            N_(
                "Numbers and fishing mortality by length were worked back from the catch by cohort analysis "
                "{cite:jones-1984 sparre-venema-1998}, from a plus group at {plus_group} with E = {terminal_e}."
            ),
            If(
                "method",
                N_("Jones's approximation was used."),
                equals="jones",
                otherwise=N_("The catch equation was solved exactly."),
            ),
            N_("The mean F is that from {mean_from} up."),
        ]
    ),
    "slice-ages": Account(
        [
            N_("The catch at length was sliced into ages along the growth curve {cite:sparre-venema-1998}."),
            If("by_cohort", N_("Each sample was cut halfway in age between the cohorts on its date.")),
            N_("Ages from {plus_group} up form a plus group."),
        ]
    ),
    "age-vpa": Account(
        [
            N_(
                "Numbers and fishing mortality by age were worked back from the catch by virtual population analysis "
                "{cite:gulland-1965}."
            ),
            If(
                "method",
                N_("The approximation of {by:pope-1972} was used."),
                equals="pope",
                otherwise=N_("The catch equation was solved exactly."),
            ),
            If("pseudo_cohort", N_("The mean catch at age was read as that of one cohort.")),
            N_("The terminal F was {terminal_f}."),
            N_("The terminal E was {terminal_e}."),
            N_("Ages from {plus_group} up form a plus group."),
            N_("The mean F is that from the age {full_age} up."),
        ]
    ),
}
