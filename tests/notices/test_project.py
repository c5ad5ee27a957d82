"""What any page, script or export may say."""

from pathlib import Path
from tempfile import TemporaryDirectory

from fisatpy.io import write_dataset

from .cases import Case, Knob, cases
from .inputs import page


@cases(
    Case("unit-assumed", unit=Knob(None, "cm")),
)
def test_a_script(**options):
    return page("natural-mortality", linf=50, k=0.6, **options)


@cases(Case("option-ignored", selection=Knob("knife-edge", "ogive")))
def test_an_option_without_effect(selection):
    return page("relative-yield", linf=50, k=0.6, m=0.9, lc=15, l75=18, selection=selection)


def written(data):
    with TemporaryDirectory() as folder:
        return write_dataset(Path(folder) / "data.csv", data)
