from fisatpy.data import MarkRecapture

from .cases import Case, Knob, cases
from .inputs import page


@cases(
    Case("no-recaptures", recaptured=Knob(0, 1)),
    Case("few-recaptures", recaptured=Knob(6, 7)),
    Case("lower-limit-below-seen", recaptured=Knob(97, 20)),
    Case("seen-above-stocked", stocked=Knob(179, 180)),
    Case("estimate-above-stocked", stocked=Knob(450, 520)),
    Case("interval-above-stocked", stocked=Knob(520, 900)),
)
def test_two_visits(marked=100, caught=100, recaptured=20, **options):
    return page("mark-recapture", marked=marked, caught=caught, recaptured=recaptured, **options)


@cases(
    Case("chapman-mean-low", recaptured=Knob((0, 8, 15), (0, 8))),
    Case("visits-skipped", recaptured=(0, 8, 0, 15), caught=Knob((60, 60, 0, 60), (60, 60, 1, 60))),
    Case("visit-without-recaptures", recaptured=(0, 8, 0), visit=Knob(3, 2)),
    Case("no-upper-limit", recaptured=Knob((0, 12, 2), (0, 8, 15))),
)
def test_several_visits(recaptured, caught=None, **options):
    visits = MarkRecapture(caught=caught or [60] * len(recaptured), recaptured=recaptured)
    return page("mark-recapture", visits, **options)
