import math

import numpy as np
import pytest

from fisatpy._base.feedback import InputError
from fisatpy.analyses import run
from fisatpy.data import PublishedParameters as Studies
from fisatpy.methods.per_recruit._studies.averaging import average_studies
from fisatpy.methods.per_recruit._studies.conversion import LengthEquation, to_total_length
from fisatpy.methods.per_recruit._studies.filling import fill_studies
from fisatpy.methods.per_recruit._studies.yields import yield_by_study

GAP = math.nan


@pytest.mark.parametrize(
    ("winf", "k", "tr", "tc", "f", "m", "expected"),
    [
        (68.27, 1.8, 0.21, 0.23, 6.8, 1.9, 5.4386),
        (57.41, 1.49, 0.42, 0.62, 2.15, 1.6, 9.1439),
        (43.56, 1.74, 0.35, 0.34, 3.11, 2.15, 5.7977),
    ],
)
def test_silvas_rows(winf, k, tr, tc, f, m, expected):
    """The inputs are from Silva (n.d.), third article, table 2. The yields are the formula's, worked separately."""
    table = Studies(winf=[winf], k=[k], tr=[tr], tc=[tc], f=[f], m=[m])
    result = yield_by_study(table).results[0]
    assert result.yield_per_recruit == pytest.approx(expected, abs=1e-3)
    h = 1 - 1.2 * (1 - math.exp(-k * tc))
    bracket = sum(u * h**n / (f + m + n * k) for n, u in enumerate([1, -3, 3, -1]))
    later = f * math.exp(-m * (-math.log(h) / k - tr)) * winf * bracket
    assert result.gain == pytest.approx(later / expected - 1, abs=1e-3)


@pytest.mark.parametrize(
    ("equation", "total"),
    [
        (LengthEquation(a=1, b=4), 17),
        (LengthEquation(a=-2, b=0.25, gives="carapace", scale=10), 16.8),
        (LengthEquation(a=2, b=1.5, form="power"), 16),
        (LengthEquation(a=1, b=0.5, form="power", gives="carapace"), 16),
    ],
)
def test_only_the_carapace_rows_of_the_species_are_converted(equation, total):
    table = Studies(species=["A", "A", "B"], measure=["carapace", "total", "carapace"], linf=[4, 20, 3])
    converted = to_total_length(table, equation, species="A")
    assert converted.linf == pytest.approx([total, 20, 3])
    assert converted.length_types == ("total", "total", "carapace")


@pytest.mark.parametrize(
    "equation", [LengthEquation(a=0, b=4), LengthEquation(a=0.1, b=1.1, form="power", gives="carapace", scale=10)]
)
def test_conversion_keeps_the_weight(equation):
    converted = to_total_length(Studies(length_type="carapace", linf=[4], a=[0.7], b=[2.8]), equation)
    assert fill_studies(converted).table.winf == pytest.approx([0.7 * 4**2.8])


def test_an_equation_the_wrong_way_round_is_refused():
    with pytest.raises(InputError, match="shorter than the carapace"):
        to_total_length(Studies(length_type="carapace", linf=[4]), LengthEquation(a=0, b=0.25))


def test_a_study_counts_once_and_kinds_of_length_stay_apart():
    means = average_studies(Studies(study="xxyz", measure=["total"] * 3 + ["carapace"], linf=[18, 22, 26, 4]))
    assert means.table.linf == pytest.approx([23, 4])
    assert (means.spreads[0]["linf"].studies, means.spreads[0]["linf"].sd) == pytest.approx((2, math.sqrt(18)))


def test_means_fill_gaps_but_hide_no_impossible_row():
    table = Studies(
        region="NNNNS",
        linf=[20] * 5,
        k=[1] * 5,
        winf=[50] * 5,
        m=[2] * 5,
        z=[5, GAP, 1, 5, GAP],
        lc=[10, 10, 10, 25, 10],
        lr=[5] * 5,
    )
    filled = fill_studies(table, means_by=["region"])
    assert filled.table.f == pytest.approx([3, 3, GAP, 3, GAP], nan_ok=True)
    assert filled.table.tc[0] == pytest.approx(np.log(2))
    assert (filled.sources[0, "f"], filled.sources[1, "f"]) == ("derived", "mean")
    found = yield_by_study(filled.table)
    assert list(found.results) == [0, 1]
    assert [text[:8] for text in found.problems.values()] == ["Z is bel", "Lc is no", "Lacks F "]


@pytest.mark.parametrize(
    ("z", "f", "m", "means", "notices"),
    [
        ([4, 6], [GAP, 3], [2, GAP], (5, 2.5, 2.5), set()),
        ([4, 6, 12, GAP], [GAP, 3, GAP, GAP], [2, 3, GAP, 1], (5, 2.5, 2.5), {"rates-left-out"}),
        ([4, 1], [GAP, GAP], [2, 3], (4, 2, 2), {"rates-left-out"}),
        ([9, GAP, GAP], [GAP, 3, GAP], [GAP, GAP, 2], (5, 3, 2), {"rates-from-different-studies"}),
        ([5, GAP], [GAP, GAP], [GAP, 2], (5, 3, 2), {"rates-from-different-studies"}),
        ([8], [3], [2], (8, 3, 2), {"rates-do-not-add-up"}),
    ],
)
def test_mean_rates_add_up_or_the_page_says_why_not(z, f, m, means, notices):
    report = run("prepare-studies", Studies(z=z, f=f, m=m, species=["a"] * len(z), unit="cm")).report
    table = report.actions[-1].dataset
    assert (table.z[0], table.f[0], table.m[0]) == pytest.approx(means)
    assert {notice.code for notice in report.notices if notice.code.startswith("rates")} == notices
