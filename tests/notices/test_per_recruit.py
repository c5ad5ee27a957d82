from math import nan

from fisatpy.data import PublishedParameters

from .cases import Case, Knob, cases
from .inputs import entry, example, page, page_among

STOCK = {"linf": 50, "k": 0.6, "m": 0.9, "z": 1.5, "lc": 15, "a": 0.01, "b": 3}


@cases(
    Case("no-yield-maximum", name="relative-yield", lc=Knob(36, 30)),
    Case("no-yield-maximum", name="yield-per-recruit", lc=Knob(36, 30)),
    Case("capture-before-recruitment", name="yield-per-recruit", lr=Knob(16, 14)),
    Case("capture-before-recruitment", name="yield-by-size", lr=12, sizes=Knob((10, 20), (14, 20))),
    Case("weight-implausible", name="yield-per-recruit", a=Knob(10, 0.01)),
    Case("typed-with-stock", name="yield-per-recruit", winf=Knob(1250, None)),
    Case("m-exceeds-z", name="relative-yield", z=Knob(0.8, 1.0)),
    Case("m-exceeds-z", name="yield-per-recruit", z=Knob(0.8, 1.0)),
    Case("optimum-on-edge", name="yield-isopleth", lc_to=Knob(18, 45)),
    Case("optimum-on-edge", name="yield-isopleth", lc_from=Knob(35, 5)),
)
def test_per_recruit(name, **options):
    return page_among(name, entry(example("fish"), **STOCK), **options)


@cases(
    Case("vpa-used", terminal_e=Knob(None, 0.7)),
    Case("vpa-differs", terminal_e=Knob(0.7, None)),
    Case("smaller-lc-is-a-guess", lc=22, new_lc=Knob(21, 23)),
    Case("price-not-used", prices=(2, 5), price_limits=Knob((250,), (25,))),
    Case("no-yield-maximum", new_lc=Knob(46, 23)),
    Case("no-value-maximum", price_limits=(20,), new_spread=1, new_lc=Knob(46, 23), prices=(2, 5)),
)
def test_thompson_and_bell(**options):
    own = entry(example("catch-at-length"), linf=60, k=0.3, m=0.4, a=0.01, b=3)
    return page_among("thompson-bell", own, **options)


def studies(**columns):
    sound = {"species": ("A", "A"), "measure": ("total", "total"), "linf": (20, 22), "k": (1.5, 1.4), "winf": (70, 80)}
    sound |= {"lr": (6, 6), "lc": (8, 9), "m": (2.0, 2.2), "f": (3.0, 2.0)}
    return PublishedParameters(unit="cm", **sound | columns)


@cases(
    Case("rows-left-out", k=Knob((1.5, nan), (1.5, 1.4))),
    Case("filled-from-mean", fill="species", k=Knob((1.5, nan), (1.5, 1.4))),
    Case("capture-before-recruitment", lr=Knob((9, 6), (7, 6))),
    Case("no-yield-maximum", lc=Knob((15, 9), (12, 9))),
)
def test_yield_by_study(fill="no", **columns):
    return page("yield-by-study", studies(**columns), fill=fill)


@cases(
    Case("not-converted", measure=("total", "carapace"), slope=Knob(None, 4.2)),
    Case("length-kind-unknown", measure=Knob(("total", ""), ("total", "total"))),
    Case("weight-relation-dropped", measure=("total", "carapace"), slope=4.2, a=(0.01, 0.01), b=Knob((3, 3), (3, nan))),
    Case("species-joined", species=("A", "B"), by_species=Knob(False, True)),
    Case("rates-left-out", f=Knob((3, nan), (3, 2))),
    Case("rates-from-different-studies", m=(2, nan), f=Knob((nan, 2), (3, 2))),
    Case("rates-do-not-add-up", z=Knob((5.5, 4.2), (5.1, 4.2))),
)
def test_preparing_studies(slope=None, by_species=True, **columns):
    return page("prepare-studies", studies(**columns), constant=0.8, slope=slope, by_species=by_species)
