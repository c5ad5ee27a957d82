from dataclasses import replace

import pytest

from fisatpy.project import Entry, Estimate, Project, Stock


def test_the_limits_of_a_are_not_carried_into_another_unit(fish):
    """Those of ln a are about se(b) times the mean of ln L either side, which no factor converts."""
    stock = Stock({"a": Estimate(0.01, 0.008, 0.012), "b": Estimate(3, 2.9, 3.1), "linf": Estimate(50, 45, 55)})
    project = Project().added(Entry("in cm", replace(fish, unit="cm"), stock=stock))
    project = project.added(Entry("in mm", replace(fish, unit="mm")), beside=project.entries[0])
    own, converted = (entry.stock.estimates for entry in project.entries)
    assert (own["a"].low, converted["a"].low, converted["a"].high) == (0.008, None, None)
    assert (converted["a"].value, converted["linf"].low) == pytest.approx((1e-5, 450))
