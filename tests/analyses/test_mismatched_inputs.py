"""Inputs in the wrong unit, or of another stock, give a tidy wrong number unless a notice says so."""

import pytest

from fisatpy.analyses import run
from fisatpy.analyses._examples import example_entry

FISH = example_entry("fish").data  # L∞ 50 cm, K 0.6, Z 1.5


def codes(*arguments, **options):
    return {notice.code for notice in run(*arguments, **options).report.notices}


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("catch-curve", {}),
        ("catch-curve-by-year", {}),
        ("jones-van-zalinge", {}),
        ("mean-length-z", {}),
        ("recruitment", {}),
        ("slice-ages", {}),
        ("length-vpa", {"m": 0.9}),
        ("thompson-bell", {"m": 0.9, "a": 0.01, "b": 3}),
    ],
)
def test_linf_is_compared_with_the_lengths(name, options):
    assert "linf-beyond-lengths" in codes(name, FISH, linf=500, k=0.6, **options)
    assert "linf-below-lengths" in codes(name, FISH, linf=35, k=0.6, **options)
    assert not {"linf-beyond-lengths", "linf-below-lengths"} & codes(name, FISH, linf=50, k=0.6, **options)


def test_l_prime_among_the_partly_selected_is_warned_of():
    low = run("mean-length-z", FISH, linf=50, k=0.6, l_prime=6)
    assert low.values["z_beverton_holt"] < 1.2
    assert "l-prime-below-peak" in {notice.code for notice in low.report.notices}
    assert "l-prime-below-peak" not in codes("mean-length-z", FISH, linf=50, k=0.6)


def test_ault_ehrhardt_asks_for_lmax():
    assert "lmax-needed" in codes("mean-length-z", linf=50, k=0.6, l_prime=16, l_mean=25, adopt="ault-ehrhardt")


@pytest.mark.parametrize("name", ["yield-per-recruit", "yield-isopleth", "yield-by-size"])
@pytest.mark.parametrize(
    ("unit", "linf", "a", "is_wrong"),
    [("cm", 50, 0.01, False), ("mm", 500, 1e-5, False), ("mm", 500, 0.01, True), ("cm", 50, 1e-5, True)],
)
def test_an_a_of_another_unit_is_warned_of(name, unit, linf, a, is_wrong):
    found = codes(name, unit=unit, linf=linf, lc=0.4 * linf, k=0.5, m=1, f=1, a=a, b=3)
    assert ("weight-implausible" in found) == is_wrong


@pytest.mark.parametrize("name", ["length-vpa", "thompson-bell"])
def test_tonnes_from_an_a_of_another_unit_are_warned_of(name):
    assert "weight-implausible" in codes(name, FISH, linf=50, k=0.6, m=0.9, a=1e-5, b=3)
    assert "weight-implausible" not in codes(name, FISH, linf=50, k=0.6, m=0.9, a=0.01, b=3)
