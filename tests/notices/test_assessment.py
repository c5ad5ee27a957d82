from fisatpy.analyses._assessment.answers import Answer, comparison_notices

from .cases import Case, Knob, cases
from .inputs import entry, page, page_among, steady

TYPED = {"linf": 50, "k": 0.6, "z": 1.5, "m": 0.7, "lc": 12}


@cases(
    Case("lm-assumed", lm=Knob(None, 28)),
    Case("inputs-contradict", m=Knob(1.6, 1.4)),
    Case("m-held-below-z", m_error=Knob(0.85, 0.2)),
)
def test_typed_parameters(**options):
    return page("assessment", unit="cm", **TYPED | options)


@cases(Case("lc-assumed", lc=Knob(None, 12)))
def test_lengths_without_a_selection_curve(lc=None):
    return page_among("assessment", entry(steady(), **TYPED | {"lc": lc}), method="growth")


@cases(
    Case("methods-disagree", verdict=Knob("not-overfishing", "unclear")),
    Case("methods-share-assumptions", basis=Knob("lengths", "catches")),
)
def test_methods_side_by_side(verdict="overfishing", basis="lengths"):
    return comparison_notices(
        [Answer("LBSPR", "", "overfishing", "lengths", ""), Answer("Other", "", verdict, basis, "")]
    )
