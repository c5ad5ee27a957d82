"""The Growth tab."""

from fisatpy._base import N_
from fisatpy.analyses._reporting.account import Account, If

_SEASON = If("seasonal", N_("Growth was allowed to vary with the season {cite:somers-1988}."))
_SCORING = (
    N_(
        "The samples were restructured with a moving average of {moving_average:bare} classes, and von Bertalanffy "
        "curves were scored by ELEFAN's Rn {cite:pauly-david-1981}."
    ),
    If("square_root", N_("Positive scores were damped where counts were small.")),
    N_("Every curve passed through {start_length} in the sample of {start_sample}."),
    N_("Cohorts were followed up to the age of {max_age}."),
)
_FIXED_SEASON = If("c", N_("Growth was seasonal {cite:somers-1988}, with C = {c} and the winter point at {wp}."))
_RANGES = N_("L∞ was searched from {linf_min:bare} to {linf_max}, and K from {k_min:bare} to {k_max}.")
_GRID = N_("The grid had {linf_steps} values of L∞ and {k_steps} of K.")
_BEST_CURVE = ("linf", "k", "rn")
_ON_THE_SAMPLES = N_("The length frequencies, each scaled to its fullest class, with the fitted growth curves")

ACCOUNTS = {
    "growth-likelihood": Account(
        [
            N_(
                "Growth by the curve of {by:von-bertalanffy-1938}, total mortality (Z) and logistic selection were "
                "fitted together to the length frequencies, by a multinomial likelihood in which the strength and the "
                "timing of cohorts vary at random {cite:schnute-fournier-1980 fournier-1990}."
            ),
            _SEASON,
            If(
                "pulses",
                N_("Recruits were taken to arrive in two pulses a year."),
                equals=2,
                otherwise=N_("Recruits were taken to arrive in one pulse a year."),
            ),
            N_("Weak priors were used, that of K from the stocks of {by:then-2015}."),
            N_("The aged animals of “{aged}” were offered to the fit as further evidence on growth."),
            N_("The increments of “{tags}” were offered to the fit as further evidence on growth."),
            N_("L∞ was held at {linf}."),
            N_("K was held at {k}."),
            N_(
                "Estimates are the medians of draws of the parameters. Their 95% intervals allow for overdispersion, "
                "for rival curves and for the error of the method on stocks of known age."
            ),
        ],
        unsaid={"hold_typed"},
        quoted=("linf", "k", "z"),
        views={N_("Curves"): _ON_THE_SAMPLES},
    ),
    "elefan": Account([*_SCORING, _RANGES, _SEASON], quoted=_BEST_CURVE),
    "elefan-score": Account(
        [*_SCORING, N_("The curve was fitted by eye."), _FIXED_SEASON], unsaid={"ts"}, quoted=_BEST_CURVE
    ),
    "k-scan": Account(
        [
            *_SCORING,
            N_("With L∞ held at {linf}, {k_steps} values of K from {k_min:bare} to {k_max} were scored."),
            _FIXED_SEASON,
        ],
        unsaid={"ts"},
        quoted=_BEST_CURVE,
    ),
    "response-surface": Account([*_SCORING, _RANGES, _GRID, _FIXED_SEASON], unsaid={"ts"}, quoted=_BEST_CURVE),
    "elefan-bootstrap": Account(
        [
            *_SCORING,
            _RANGES,
            _SEASON,
            N_(
                "The search was repeated on {resamples} resamples of the animals {cite:schwamborn-2019}. Estimates are "
                "their medians, and limits their 2.5th and 97.5th percentiles."
            ),
        ]
    ),
    "elefan-sensitivity": Account(
        [
            N_(
                "The ELEFAN search {cite:pauly-david-1981} was repeated for each pair of the class widths "
                "{class_widths} and the moving averages {windows}."
            ),
            _RANGES,
            _SEASON,
        ],
        unsaid={"moving_average"},
    ),
    "powell-wetherall": Account(
        [
            N_(
                "L∞ and Z/K were estimated from the regression of the mean length above each cut-off, less that "
                "cut-off, on the cut-off {cite:wetherall-1986 pauly-1986}, over the classes from {from_length:bare} to "
                "{to_length}."
            ),
            If("weighted", N_("Each point was weighted by the number of animals behind it.")),
        ]
    ),
    "shepherd": Account(
        [N_("Growth curves were scored by the length composition analysis of {by:shepherd-1987}."), _RANGES, _GRID],
        unsaid={"max_age"},
        quoted=("linf", "k"),
    ),
    "maximum-length": Account(
        [
            N_(
                "A Gumbel distribution was fitted to the longest animal of each sample {cite:formacion-1991}, to "
                "predict the longest among {among}."
            )
        ]
    ),
    "bhattacharya": Account([N_("Samples were split into normal components by the method of {by:bhattacharya-1967}.")]),
    "normsep": Account(
        [
            N_("Samples were split into normal components by maximum likelihood {cite:hasselblad-1966}."),
            If(
                "components",
                N_("The number of components was set at {components}."),
                otherwise=N_("Their number was that of the starting modes, or else the one with the lowest BIC."),
            ),
        ]
    ),
    "link-means": Account([N_("The modes of successive samples were linked into cohorts {cite:sparre-venema-1998}.")]),
    "gulland-holt": Account(
        [
            N_(
                "L∞ and K were estimated from the regression of the growth rate on the mean length of each increment "
                "{cite:gulland-holt-1959}."
            ),
            N_("The line was forced through L∞ = {forced_linf}."),
        ]
    ),
    "munro": Account(
        [
            N_(
                "L∞ was taken as the length at which the increments agree best on K, and K as their mean "
                "{cite:munro-1982}. Intervals are percentiles of 1,000 resamples."
            )
        ]
    ),
    "fabens": Account([N_("L∞ and K were fitted to the increments by least squares {cite:fabens-1965}.")]),
    "appeldoorn": Account(
        [
            N_(
                "L∞, K and the strength and timing of seasonal growth were fitted to the dated increments by least "
                "squares {cite:appeldoorn-1987 somers-1988}."
            )
        ]
    ),
    "length-at-age": Account(
        [
            N_("The curve of {by:von-bertalanffy-1938} was fitted to the lengths at age by least squares."),
            _SEASON,
            If("relative_ages", N_("The ages are relative, so t0 has no meaning of its own.")),
            If("weighted", N_("Each point was weighted by the number of animals behind it.")),
            If("proportional", N_("The scatter was taken to grow with length.")),
        ]
    ),
    "length-weight": Account(
        [
            N_(
                "W = a L^b was fitted by least squares on the logarithms {cite:le-cren-1951}, and b was tested against "
                "3 by Student's t."
            )
        ],
        tables={"by_sex": ""},
    ),
    "length-length": Account([N_("“{wanted}” was regressed on “{given}” by least squares.")]),
    "growth-indices": Account(
        [
            N_(
                "Growth performance is φ' = log10 K + 2 log10 L∞, with L∞ in cm {cite:pauly-munro-1984}. Longevity was "
                "taken as 3/K, and t0 from the empirical formula of {by:pauly-1979}."
            )
        ],
        quoted=("phi_prime", "longevity", "t0"),
    ),
    "auximetric": Account(
        [N_("Growth was compared with that of published studies on logarithmic axes {cite:pauly-munro-1984}.")]
    ),
    "growth-comparison": Account(
        [
            N_(
                "Growth fits were compared by φ' {cite:pauly-munro-1984}. Where several are averaged, K follows from "
                "their mean L∞ and their mean φ'."
            )
        ]
    ),
}
