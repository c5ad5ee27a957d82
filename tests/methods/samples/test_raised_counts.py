from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from fisatpy.analyses import run
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth._likelihood.samples import prepare
from fisatpy.methods.samples._animals import animals_measured, looks_raised

COUNTS = np.array([[1, 9, 40, 71, 55, 38, 24, 15, 8, 4, 2, 1], [1, 4, 22, 60, 66, 41, 27, 13, 9, 3, 1, 1]], float).T
DATA = LengthFrequency(
    mid_lengths=np.arange(5.0, 17),
    class_width=1,
    dates=(date(2020, 1, 15), date(2020, 7, 15)),
    counts=COUNTS,
    unit="cm",
)
RAISED = [COUNTS * 0.25, COUNTS * 37.3, (COUNTS * 37.3).round(), COUNTS * 5, COUNTS * 1e10]


def test_plain_counts_are_animals():
    assert not looks_raised(DATA)
    assert (animals_measured(DATA) == COUNTS.sum(axis=0)).all()


@pytest.mark.parametrize("counts", RAISED)
def test_raising_adds_no_animals(counts):
    raised = replace(DATA, counts=counts)
    assert looks_raised(raised)
    assert animals_measured(raised) == pytest.approx(COUNTS.sum(axis=0), rel=0.01)
    assert prepare(raised).sizes == pytest.approx(COUNTS.sum(axis=0), rel=0.01)


@pytest.mark.parametrize("counts", RAISED)
def test_raising_does_not_narrow_powell_wetherall(counts):
    plain, raised = (
        run("powell-wetherall", data, from_length=9, to_length=13) for data in (DATA, replace(DATA, counts=counts))
    )
    for name in ("z_over_k_low", "z_over_k_high"):
        assert raised.values[name] == pytest.approx(plain.values[name], rel=0.1)
    assert "raised-counts" in {notice.code for notice in raised.report.notices}
