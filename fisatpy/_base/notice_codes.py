"""Every notice's code, by how much it matters."""

from collections.abc import Iterable
from typing import Literal

from .feedback import Notice

Rank = Literal["grave", "doubt", "note"]
"""Do not use the result as it is; it may be wrong; or something was assumed, left out or explained."""

_GRAVE = """
    best-on-bound counted-twice equal-samples extinct few-viable growth-not-determined implausible-life
    impossible-prediction inputs-contradict l-prime-below-peak linf-below-capture lm-far-below-linf m-exceeds-z
    no-recaptures on-bound poorly-determined runs-disagree seen-above-stocked stale stale-input stock-growth-differs
    unlikely-units weight-implausible z-imprecise
"""
_DOUBTS = """
    aged-are-selected ages-too-close ages-truncated assumes-equilibrium beyond-linf biomass-at-limit broad-recruitment
    c-on-bound capture-before-recruitment catch-below-sample catch-not-logistic catch-not-sampled catches-alone
    chapman-mean-low check-classes check-counts check-gap check-large check-months check-not-converged check-samples
    check-sizes check-small check-total check-width cohort-shrinks cohorts-not-yearly components-exceed-sample
    components-overlap crooked-run dataset-without-z date-gap date-order-assumed dates-swapped decimal-assumed
    differs-from-lengths doubtful-years draws-m-above-z draws-on-bound draws-without-lc draws-without-z
    empty-terminal-catch errors-unchecked estimate-above-stocked estimates-fitted f-over-m-high factor-limited
    far-extrapolation far-outside-range few-animals few-draws few-points few-recaptures few-resamples few-samples
    few-years fishing-never-starts fulton-drifts group-not-assessed groups-joined groups-share-linf growth-uncertain
    hidden-rows immature-included incomplete incomplete-years index-ends-early index-errors-large index-unused
    k-out-of-range l50-extrapolated large-immature layout-assumed length-types-differ linf-below-lengths
    linf-beyond-lengths linf-k-confounded links-lost links-proposed lmax-needed long-intervals longest-dropped
    loose-relation m-estimates-disagree m-not-positive m-over-k-assumed max-age-from-sample max-age-not-used
    means-span-fishing-start mesh-unit methods-disagree missing-as-zero missing-years model-failed modes-blurred
    modes-outdated months-missing most-components moves-with-settings moves-with-window msy-extrapolated
    narrow-component near-linf negative-increments no-catch-series no-common-years no-fishing no-fit no-pile-up no-root
    no-seasons no-selection-curve no-sexes no-spawning-stage no-table no-terms no-upper-limit no-value-maximum
    no-yield-maximum no-z not-converged not-converted not-counts not-raised not-settled not-total-length
    nothing-converted nothing-kept nothing-pooled nothing-to-merge nothing-to-sum nothing-to-use one-cohort one-season
    one-way-trip open-class optimum-on-edge outliers outlying-length overdispersed pairs-disagree part-of-year
    pooling-helps poor-fit predictor-extrapolated prior-conflict prior-decides process-error-high projected-collapse
    pulse-missing q-prior-matters r-prior-assumed r-repeats-prior raised-counts range-near-linf rates-do-not-add-up
    rates-from-different-studies reads-back-changed regrouping-helps repeated-values residuals-not-normal
    resilience-assumed retrospective-pattern rival-curve rough-shortcut run-unusable runner-up-shown runs-test-failed
    sampling-error-only season-missing season-not-shown seasonal-growth seasonal-split second-pulse-likely
    second-pulse-unsupported selection-extrapolated selection-near-linf selection-outside-data sensitive-to-points
    several-clusters sex-not-fitted sexes-differ short-series slope-uncertain slot-closed small-expected-counts
    smaller-lc-is-a-guess species-joined spread-assumed stages-assumed status-follows-window stock-failed stock-warnings
    terminal-mismatch total-differs uneven-classes uneven-samples uneven-variance unfilled-years unit-assumed
    unit-overridden unit-unknown unlikely-gsi unusual-b verdict-rough vpa-differs weak-pattern winf-extrapolated
    year-not-covered year-without-result year-without-z z-over-k-unusual z-too-sure zero-catch zero-catches zero-gonads
"""
_NOTES = """
    aged-sample all-one-sex animals-apart animals-skipped blank-ends catches-added catches-estimated cells-shifted
    class-label-assumed class-reaches-linf class-width-assumed classes-reach-linf classes-regrouped classes-restored
    column-assumed column-ignored columns-replaced companion-unread cpue-may-hide-decline dataset-without-m date-assumed
    dates-filled decimal-mixed differs-from-elefan effort-derived empty-age empty-class empty-classes empty-last-ages
    empty-last-classes empty-sample encoding-assumed equilibrium-assumed few-studies filled-from-mean
    firm-across-settings first-estimates gaps-filled growth-source hidden-columns index-assumed index-errors-filled
    index-outside interpolated interval-above-stocked interval-too-narrow k-extended labels-filled lc-assumed left-out
    length-kind-unknown length-type-assumed lm-assumed lm95-assumed lmax-reaches-linf lone-gaps-filled
    lower-limit-below-seen m-held-below-z mean-of-runs measurements-dropped methods-share-assumptions missing-ages
    missing-class missing-counts missing-values no-chapman-robson no-months no-selection no-weight not-transformed
    notes-ignored one-draw one-sex only-renamed option-ignored other-data-unsexed other-data-used other-table
    pair-left-out peak-tied predictors-missing price-not-used pseudo-cohort r-range-overridden rates-left-out
    recent-years relative-months repeats-smoothed resamples-failed rounded-lengths rows-left-out rows-skipped
    samples-joined samples-pooled season-across-new-year settings-skipped sexes-pooled shares-converted sheet-assumed
    sheets-joined short-slices t0-rough time-unit-assumed too-few-classes totals-ignored two-pulses-chosen
    typed-as-exact typed-growth-errors typed-with-stock unit-converted units-converted unknown-class unsexed-animals
    unsexed-shared visit-without-recaptures visits-skipped vpa-used weight-relation-dropped weight-unit-assumed
    weights-not-sexed year-assumed year-extrapolated year-start-assumed yearly-catch years-skipped zero-weights
"""

_LISTED: dict[Rank, str] = {"grave": _GRAVE, "doubt": _DOUBTS, "note": _NOTES}
RANKS = {code: rank for rank, codes in _LISTED.items() for code in codes.split()}


def rank_of(notice: Notice) -> Rank:
    """A code from a project that a later version saved counts as a doubt."""
    return RANKS.get(notice.code, "doubt")


def by_rank(notices: Iterable[Notice]) -> list[Notice]:
    """The gravest first, and otherwise in the order given."""
    return sorted(notices, key=lambda notice: list(_LISTED).index(rank_of(notice)))
