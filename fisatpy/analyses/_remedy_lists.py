"""What can be done about each notice. Every grave or doubtful code is in at least one of these lists."""

from typing import Literal

from fisatpy._base import N_

from ._framework import Action

Command = Literal["open", "add-ages", "reopen", "edit", "unit", "run", "update"]

_GROWTH_IS_VAGUE = "growth-not-determined linf-below-capture on-bound one-season"
_AGES_HELP = f"""{_GROWTH_IS_VAGUE} catch-not-logistic growth-uncertain linf-beyond-lengths linf-k-confounded
    rival-curve t0-rough"""

BY_ACTION: tuple[tuple[str, Action], ...] = (
    (_AGES_HELP, Action(N_("Use ages"), analysis="length-at-age")),
    (_GROWTH_IS_VAGUE, Action(N_("Use tags"), analysis="fabens")),
    (
        "growth-not-determined linf-below-capture poorly-determined",
        Action(N_("Use published values"), analysis="auximetric"),
    ),
    ("runner-up-shown", Action(N_("Back to the best"), {"rank": None})),
    ("modes-outdated", Action(N_("Forget the starting modes"), {"starts": None, "origin": None})),
    ("modes-outdated", Action(N_("Find the modes afresh"), {"modes": None, "origin": None})),
    ("equal-samples not-raised", Action(N_("Raise to catch"), analysis="raise-samples")),
    ("seasonal-growth", Action(N_("Seasonal catch curve"), analysis="seasonal-catch-curve")),
    ("long-intervals c-on-bound season-not-shown", Action(N_("Fabens"), analysis="fabens")),
    ("moves-with-window", Action(N_("ELEFAN sensitivity"), analysis="elefan-sensitivity")),
    ("few-draws", Action(N_("ELEFAN bootstrap"), analysis="elefan-bootstrap")),
    (
        """sampling-error-only sensitive-to-points typed-growth-errors nothing-kept moves-with-settings
        several-clusters weak-pattern""",
        Action(N_("Growth by likelihood"), analysis="growth-likelihood"),
    ),
    (
        "m-exceeds-z draws-m-above-z inputs-contradict dataset-without-m",
        Action(N_("Choose M"), analysis="natural-mortality"),
    ),
    ("m-exceeds-z", Action(N_("Intervals for E"), analysis="exploitation-uncertainty")),
    ("draws-without-z no-z", Action(N_("Catch curve"), analysis="catch-curve")),
    ("catch-not-logistic", Action(N_("Correct for gear"), analysis="correct-for-capture")),
    (
        "regrouping-helps check-classes check-width empty-classes too-few-classes rounded-lengths",
        Action(N_("Regroup the classes"), analysis="regroup"),
    ),
    (
        "pooling-helps check-sizes uneven-samples catch-not-sampled",
        Action(N_("Pool by month"), analysis="pool-samples"),
    ),
    ("groups-joined", Action(N_("Choose samples"), analysis="choose-samples")),
    ("few-samples part-of-year broad-recruitment", Action(N_("Data check"), analysis="data-check")),
    ("weight-implausible no-weight", Action(N_("Go to Length-weight"), analysis="length-weight")),
    ("not-total-length length-types-differ", Action(N_("Convert lengths"), analysis="convert-lengths")),
    ("lm-assumed lm95-assumed", Action(N_("Size at maturity"), analysis="maturity")),
    ("verdict-rough", Action(N_("LBSPR"), analysis="lbspr")),
    ("assumes-equilibrium msy-extrapolated", Action(N_("State-space model"), analysis="state-space-production")),
    ("interpolated", Action(N_("Reconstruct the catches"), analysis="catch-reconstruction")),
    ("vpa-differs vpa-used", Action(N_("Go to the VPA"), analysis="length-vpa")),
)

BY_FIELD = {
    # Growth
    "implausible-life max-age-from-sample max-age-not-used m-estimates-disagree": "max_age",
    "m-held-below-z inputs-contradict": "max_age",
    "one-cohort": "k_max",
    "beyond-linf classes-reach-linf winf-extrapolated f-over-m-high selection-near-linf no-fishing": "linf",
    "longest-dropped z-over-k-unusual": "linf own_linf",
    "linf-below-lengths": "linf from_length linf_min",
    "linf-beyond-lengths": "linf from_length linf_max forced_linf",
    "poorly-determined": "forced_linf",
    "aged-are-selected differs-from-lengths": "aged tags",
    "few-resamples": "resamples",
    "raised-counts": "measured",
    "season-not-shown c-on-bound": "seasonal",
    "cohorts-not-yearly": "yearly",
    "most-components": "most_components",
    "components-overlap narrow-component": "components",
    "far-extrapolation": "among",
    "nothing-to-use runs-disagree": "runs",
    "species-joined": "by_species only_species",
    "weight-implausible": "a",
    "uneven-samples": "samples",
    "weight-unit-assumed unlikely-units": "weights_in",
    # Reproduction
    "lm-assumed lm-far-below-linf": "lm",
    "lm95-assumed": "lm95",
    "stages-assumed large-immature immature-included": "immature",
    "no-spawning-stage": "spawning",
    "sexes-differ sexes-pooled": "only_sex",
    "sex-not-fitted": "share_unsexed",
    "unlikely-gsi": "gonads_in",
    # Mortality, yield and indicators
    "m-over-k-assumed": "m_over_k m",
    "m-not-positive": "estimators",
    "typed-as-exact": "m_error",
    "no-pile-up": "pile_up",
    "lc-assumed draws-without-lc capture-before-recruitment selection-outside-data": "lc tc",
    "relative-months": "t0",
    "poor-fit": "from_length from_age pulses pool_years",
    "z-imprecise no-selection-curve sensitive-to-points year-without-z": "from_length from_age",
    "range-near-linf": "to_length to_age",
    "ages-truncated z-too-sure": "adopt",
    "ages-too-close near-linf empty-terminal-catch": "plus_group",
    "terminal-mismatch": "terminal_f terminal_e",
    "rough-shortcut no-z dataset-without-z methods-disagree": "method",
    "yearly-catch": "years",
    "lmax-needed no-root": "l_max",
    "l-prime-below-peak": "l_prime",
    "stock-growth-differs": "source",
    "second-pulse-likely second-pulse-unsupported": "pulses",
    "few-animals year-without-result": "pool_years",
    "year-not-covered": "first_month",
    "group-not-assessed": "by",
    "optimum-on-edge": "lc_to",
    "smaller-lc-is-a-guess": "new_lc",
    # Catches
    "q-prior-matters": "q_prior",
    "index-assumed index-unused runs-test-failed process-error-high retrospective-pattern": "indices",
    "counted-twice": "indices stocks datasets",
    "index-errors-large": "index_errors",
    "index-ends-early": "to_year",
    "biomass-at-limit": "k_prior start_prior",
    "resilience-assumed r-repeats-prior r-prior-assumed prior-decides one-way-trip": "resilience",
    "prior-conflict": "resilience m_over_k",
    "few-viable status-follows-window": "last_min",
    "projected-collapse": "scenarios changes constant_catch",
    "stock-failed": "priors",
    "not-converged": "components family resilience",
    "check-not-converged": "peels",
    "uneven-variance residuals-not-normal": "family",
    "impossible-prediction": "link",
    "few-years predictor-extrapolated far-outside-range no-terms unfilled-years": "predictors",
    "doubtful-years model-failed": "excluded",
    "estimates-fitted": "first_estimates",
    "repeated-values": "smooth_repeats",
    "incomplete-years": "fill_gaps",
    "no-seasons": "wet_months",
    "missing-years missing-as-zero": "missing_as_zero",
    "nothing-to-sum": "stocks",
    # Samples and gear
    "small-expected-counts": "join_thin",
    "uneven-classes": "new_width",
    "factor-limited": "largest_factor",
    "only-renamed nothing-converted not-converted": "slope",
    "nothing-pooled modes-blurred": "period",
    "catch-below-sample": "numbers_caught catch_weights",
    "check-large": "known_max_length",
    "k-out-of-range": "k",
    "no-fit check-sizes": "sample_size",
    "check-classes check-width": "width",
    "mesh-unit pairs-disagree": "meshes",
    # Mark-recapture and Penna
    "chapman-mean-low no-upper-limit": "estimator",
    "estimate-above-stocked seen-above-stocked": "stocked",
    "not-settled": "steps",
    "fishing-never-starts means-span-fishing-start": "fishing_from",
    "extinct": "effort efforts",
    "slot-closed": "upper_length",
}
"""Of the fields, the first that the page shows, or else that it reads from the stock."""

BY_NEAREST_BOUND = "best-on-bound draws-on-bound"
"""The field is that limit of the search to which the result lies nearest."""

BY_COMMAND: dict[Command, str] = {
    "add-ages": _AGES_HELP,
    "open": "no-catch-series no-common-years nothing-to-merge nothing-to-sum no-table no-sexes catches-alone",
    "reopen": """date-order-assumed decimal-assumed errors-unchecked groups-joined hidden-rows layout-assumed
        unit-overridden""",
    "edit": """date-gap dates-swapped length-kind-unknown loose-relation negative-increments open-class outliers
        outlying-length rates-do-not-add-up seen-above-stocked total-differs unlikely-gsi unusual-b zero-catch
        zero-catches zero-gonads years-skipped""",
    "unit": "unit-assumed unit-unknown implausible-life",
    "run": "incomplete",
    "update": "stale stale-input",
}

BY_THE_ANALYSIS = "groups-share-linf pulse-missing season-missing"
"""The remedy depends on the data, so the analysis gives an `Action` that `answers` the notice."""

ON_THE_PLOT = "cohort-shrinks components-exceed-sample crooked-run links-lost links-proposed run-unusable"
"""The remedy is a gesture on the plot above the notice."""

BEYOND_THE_PROGRAM = """
    check-counts check-gap check-months check-samples check-small check-total few-points few-recaptures fulton-drifts
    l50-extrapolated months-missing no-recaptures no-value-maximum no-yield-maximum not-counts overdispersed
    rates-from-different-studies reads-back-changed seasonal-split selection-extrapolated short-series slope-uncertain
    spread-assumed stock-warnings
"""
"""Only other data would help, or the notice says how to read a result that is as it should be."""
