import numpy as np

from fisatpy.data import CodendCatch, GillnetCatch

from .cases import Case, Knob, cases
from .inputs import entry, page, page_among, steady, zigzag


@cases(
    Case("pair-left-out", optima=Knob((16, 19.2, 40), (16, 19.2, 22.4))),
    Case("pairs-disagree", optima=Knob((16, 19.2, 31), (16, 19.2, 24)), sd=3),
    Case("slope-uncertain", optima=Knob((16, 19.2, 19.4), (16, 19.2, 22.4)), scatter=0.3),
    Case("mesh-unit", mesh_unit=Knob("cm", "mm")),
)
def test_gillnets(optima=(16, 19.2, 22.4), sd=2.2, scatter=0, mesh_unit="mm"):
    lengths = np.arange(10.0, 45)
    counts = 200 * np.exp(-0.5 * ((lengths - np.array(optima)[:, None]) / sd) ** 2)
    counts[-1] *= np.exp(scatter * zigzag(35))
    meshes = np.repeat([50, 60, 70], 35)
    data = GillnetCatch(
        length=np.tile(lengths, 3), mesh=meshes, count=counts.round().ravel(), unit="cm", mesh_unit=mesh_unit
    )
    return page("gillnet-selection", data)


def codend(l50=14, slope=0.7, scatter=0, animals=100, **details):
    lengths = np.arange(8.0, 21)
    kept = np.round(animals / (1 + np.exp(-slope * (lengths - l50) + scatter * zigzag(13))))
    return CodendCatch(length=lengths, codend=kept, cover=animals - kept, **details)


@cases(
    Case("overdispersed", scatter=Knob(0.7, 0.2)),
    Case("selection-extrapolated", l50=Knob(19.5, 17.5)),
    Case("slope-uncertain", animals=5, slope=Knob(0.1, 0.7)),
    Case("unit-assumed", unit=Knob(None, "cm")),
)
def test_trawl(**shape):
    return page("trawl-selection", codend(**shape), mesh=40)


@cases(
    Case("factor-limited", lc=12, l75=14, largest_factor=Knob(10, 1000)),
    Case("selection-outside-data", lc=Knob(120, 12), l75=Knob(140, 14)),
)
def test_correcting_by_the_stocks_ogive(**options):
    return page("correct-for-capture", steady(), **options)


@cases(
    Case("selection-outside-data", unit=Knob("mm", "cm")),
    Case("unit-assumed", unit=Knob(None, "cm")),
    Case("length-types-differ", unit="cm", length_type=Knob("fork", "total")),
)
def test_correcting_by_a_codends_curve(unit=None, length_type="total"):
    own, gear = steady(unit=unit, length_type=length_type), codend(unit="cm", length_type="total")
    return page_among("correct-for-capture", entry(own), entry(gear, "codend"), curve=2)
