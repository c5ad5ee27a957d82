"""The Data tab."""

from fisatpy._base import N_
from fisatpy.analyses._reporting.account import Account, If

ACCOUNTS = {
    "summary": Account([N_("The data were tabulated and plotted as they were read.")]),
    "data-check": Account(
        [
            N_(
                "The number, size and spacing of the samples, and the range of their lengths, were compared with rules "
                "of thumb for length-based methods. The class width was compared with that of {by:wang-2020}."
            )
        ]
    ),
    "simulate-samples": Account(
        [
            N_(
                "A sampling plan was tried on a simulated stock of known growth: {sample_count} samples of "
                "{sample_size} animals were drawn, and searched by ELEFAN {cite:pauly-david-1981}."
            )
        ]
    ),
    "sex-summary": Account(
        [
            N_("Mean sizes were compared by one-way analyses of variance."),
            If(
                "second_sex",
                N_(
                    "The sex ratio was tested against 1:1, and among periods and length classes, by χ² without a "
                    "correction for continuity."
                ),
            ),
            If("join_thin", N_("Neighbouring classes were joined until five animals of each sex were expected.")),
        ],
        views={N_("Means"): "", N_("Sex ratio"): ""},
        tables={"sex_ratio": "", "anova": ""},
    ),
    "regroup": Account([N_("The lengths were regrouped in classes of {new_width}.")]),
    "pool-samples": Account([N_("The samples were pooled by {period:lower}.")]),
    "merge": Account([N_("The samples were merged with those of {datasets}, adding up those of the same date.")]),
    "choose-samples": Account(
        [
            If("only_sex", N_("The animals were separated by sex.")),
            If("share_unsexed", N_("Any unsexed animals counted for each sex at half weight.")),
            If("only_site", N_("The animals were separated by site.")),
            If("only_year", N_("The samples were separated by year.")),
        ]
    ),
    "convert-lengths": Account(
        [N_("Lengths were converted by a straight line with the intercept {intercept} and the slope {slope}.")]
    ),
    "raise-samples": Account(
        [
            If("raise_by", N_("Each sample was raised to the number of animals caught."), equals="numbers"),
            If(
                "raise_by",
                N_("Each sample was raised by the ratio of the catch's weight to its own."),
                equals="weights",
            ),
            If(
                "raise_by",
                N_("Each sample was raised to the weight of its catch, with its own weight taken from W = a L^b."),
                equals="length-weight",
            ),
        ],
        unsaid={"numbers_caught", "catch_weights", "sample_weights"},
    ),
    "correct-for-capture": Account(
        [N_("Each count was divided by its probability of capture, but raised at most {largest_factor} times.")]
    ),
    "gillnet-selection": Account(
        [
            N_(
                "Normal selection curves, with modes in proportion to the mesh, were fitted to the log ratios of the "
                "catches of neighbouring meshes {cite:holt-1963 sparre-venema-1998}. Intervals are by the delta method."
            )
        ],
        views={N_("Selection"): ""},
        tables={"meshes": ""},
    ),
    "trawl-selection": Account(
        [
            N_(
                "A logistic curve was fitted by binomial maximum likelihood to the share of each class that the codend "
                "retained {cite:millar-fryer-1999}. Intervals are by the delta method, allowing for overdispersion."
            )
        ]
    ),
}
