"""The buttons that stand beside a notice.

An analysis whose remedy depends on the data gives an `Action` that `answers` the notice. The others are listed here.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Literal

from .._feedback import Notice
from .._i18n import N_, _
from ..project._parameters import PARAMETERS
from ..report import Report
from ._framework import Action
from ._framework.analysis import AnyAnalysis

Command = Literal["open", "edit", "unit", "run", "update"]
_COMMANDS: dict[Command, str] = {
    "open": N_("Open a file…"),
    "edit": N_("Edit the data…"),
    "unit": N_("Set the unit"),
    "run": N_("Run again"),
    "update": N_("Update all"),
}
_MOST = 3


@dataclass(frozen=True)
class Remedy:
    """It takes an `action`, or puts the cursor in the option or stock parameter `field`, or gives a `command`."""

    label: str
    action: Action | None = None
    field: str = ""
    command: Command | None = None

    @property
    def key(self) -> object:
        """The same for remedies that lead to the same place, which a page offers once."""
        return self.label, self.action and self.action.analysis


_BY_ACTION: tuple[tuple[str, Action], ...] = (
    (
        "growth-not-determined linf-below-capture growth-uncertain linf-k-confounded one-season t0-rough",
        Action(N_("Use ages"), analysis="length-at-age"),
    ),
    ("growth-not-determined linf-below-capture one-season", Action(N_("Use tags"), analysis="fabens")),
    ("growth-not-determined linf-below-capture", Action(N_("Use published values"), analysis="auximetric")),
    ("equal-samples not-raised", Action(N_("Raise to catch"), analysis="raise-samples")),
    ("seasonal-growth", Action(N_("Seasonal catch curve"), analysis="seasonal-catch-curve")),
    ("long-intervals", Action(N_("Fabens"), analysis="fabens")),
    ("moves-with-window", Action(N_("ELEFAN sensitivity"), analysis="elefan-sensitivity")),
    (
        "sampling-error-only sensitive-to-points typed-growth-errors nothing-kept",
        Action(N_("Growth by likelihood"), analysis="growth-likelihood"),
    ),
    ("m-exceeds-z inputs-contradict dataset-without-m", Action(N_("Choose M"), analysis="natural-mortality")),
    ("m-exceeds-z", Action(N_("Intervals for E"), analysis="exploitation-uncertainty")),
    (
        "regrouping-helps check-classes check-width empty-classes too-few-classes rounded-lengths",
        Action(N_("Regroup the classes"), analysis="regroup"),
    ),
    ("pooling-helps check-sizes uneven-samples", Action(N_("Pool by month"), analysis="pool-samples")),
    ("few-samples part-of-year broad-recruitment", Action(N_("Data check"), analysis="data-check")),
    ("weight-implausible no-weight", Action(N_("Go to Length-weight"), analysis="length-weight")),
    ("not-total-length length-types-differ", Action(N_("Convert lengths"), analysis="convert-lengths")),
    ("lm-assumed lm95-assumed", Action(N_("Size at maturity"), analysis="maturity")),
    ("verdict-rough", Action(N_("LBSPR"), analysis="lbspr")),
    ("interpolated", Action(N_("Reconstruct the catches"), analysis="catch-reconstruction")),
    ("vpa-differs vpa-used", Action(N_("Go to the VPA"), analysis="length-vpa")),
)
# The first of the fields that the page, or else the stock, has.
_BY_FIELD = {
    "implausible-life max-age-from-sample max-age-not-used m-estimates-disagree m-held-below-z one-cohort": "max_age",
    "linf-below-lengths linf-beyond-lengths beyond-linf classes-reach-linf winf-extrapolated": "linf",
    "lm-assumed lm-far-below-linf": "lm",
    "lm95-assumed": "lm95",
    "m-over-k-assumed": "m_over_k m",
    "f-over-m-high selection-near-linf no-fishing longest-dropped": "linf",
    "no-pile-up": "pile_up",
    "stages-assumed large-immature": "immature",
    "no-spawning-stage": "spawning",
    "q-prior-matters": "q_prior",
    "index-assumed runs-test-failed": "indices",
    "index-errors-large": "index_errors",
    "lc-assumed draws-without-lc capture-before-recruitment selection-outside-data": "lc",
    "relative-months": "t0",
    "best-on-bound draws-on-bound": "k_min",
    "poor-fit z-imprecise no-selection-curve sensitive-to-points": "from_length from_age",
    "range-near-linf": "to_length to_age",
    "ages-too-close near-linf empty-terminal-catch": "plus_group",
    "terminal-mismatch": "terminal_f terminal_e",
    "rough-shortcut": "method",
    "yearly-catch": "years",
    "lmax-needed no-root": "l_max",
    "l-prime-below-peak": "l_prime",
    "few-resamples": "resamples",
    "raised-counts": "measured",
    "second-pulse-likely second-pulse-unsupported": "pulses",
    "season-not-shown": "seasonal",
    "cohorts-not-yearly": "yearly",
    "most-components": "most_components",
    "components-overlap narrow-component": "components",
    "resilience-assumed r-repeats-prior r-prior-assumed prior-decides prior-conflict": "resilience",
    "few-viable status-follows-window": "last_min",
    "uneven-variance residuals-not-normal": "family",
    "impossible-prediction": "link",
    "few-years predictor-extrapolated": "predictors",
    "repeated-values": "smooth_repeats",
    "incomplete-years": "fill_gaps",
    "no-seasons": "wet_months",
    "missing-years missing-as-zero": "missing_as_zero",
    "species-joined": "only_species",
    "sexes-differ sexes-pooled": "only_sex",
    "weight-unit-assumed unlikely-units": "weights_in",
    "small-expected-counts": "join_thin",
    "uneven-classes": "new_width",
    "factor-limited": "largest_factor",
    "only-renamed nothing-converted not-converted": "slope",
    "optimum-on-edge": "lc_to",
    "not-settled": "steps",
    "fishing-never-starts means-span-fishing-start": "fishing_from",
    "typed-as-exact": "m_error",
}
_BY_COMMAND: dict[Command, str] = {
    "open": "no-catch-series no-common-years nothing-to-merge nothing-to-sum no-table no-sexes catches-alone",
    "edit": """date-gap dates-swapped length-kind-unknown loose-relation negative-increments outliers outlying-length
        rates-do-not-add-up seen-above-stocked total-differs unusual-b zero-catch zero-catches years-skipped""",
    "unit": "unit-assumed unit-unknown implausible-life",
    "run": "incomplete",
    "update": "stale-input",
}


def remedies(notice: Notice, analysis: AnyAnalysis, report: Report, fields: Collection[str]) -> list[Remedy]:
    """`fields` are the options that the page now shows."""
    own = [Remedy(action.label, action) for action in report.actions if notice.code in action.answers]
    found: dict[str, Remedy] = {}
    for remedy in (*own, *_listed(notice.code, analysis, fields)):
        found.setdefault(remedy.label, remedy)
    return list(found.values())[:_MOST]


def _listed(code: str, analysis: AnyAnalysis, fields: Collection[str]) -> Iterator[Remedy]:
    for codes, action in _BY_ACTION:
        if code in codes.split() and action.analysis != analysis.name:
            yield Remedy(_(action.label), action)
    labels = {name: parameter.label for name, parameter in PARAMETERS.items()}
    labels |= {option.name: option.label for option in analysis.options if option.name in fields}
    for codes, names in _BY_FIELD.items():
        if code in codes.split() and (name := next((each for each in names.split() if each in labels), None)):
            yield Remedy(_("Set {name}").format(name=f"“{_(labels[name])}”"), field=name)
    for command, codes in _BY_COMMAND.items():
        if code in codes.split():
            yield Remedy(_(_COMMANDS[command]), command=command)
