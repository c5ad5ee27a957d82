import numpy as np
import pytest

from fisatpy.analyses import run
from fisatpy.data import MarkRecapture


def pond(visits, catch, rng, alive=500):
    marked, recaptured = 0, []
    for _visit in range(visits):
        recaptured.append(rng.hypergeometric(marked, alive - marked, catch))
        marked += catch - recaptured[-1]
    return MarkRecapture(caught=np.full(visits, catch), recaptured=np.array(recaptured))


def headline(finished):
    return [value.name for value in finished.report.values if not value.minor]


def test_schnabel_leads_with_small_catches_and_finds_the_true_mortality():
    rng = np.random.default_rng(1)
    runs = [run("mark-recapture", pond(26, 10, rng), stocked=625) for _study in range(40)]
    assert all(headline(each)[:2] == ["mortality_percent_schnabel", "n_schnabel"] for each in runs)
    assert np.median([each.values["mortality_percent_schnabel"] for each in runs]) == pytest.approx(20, abs=4)
    assert np.median([each.values["mortality_percent"] for each in runs]) > 28


def test_the_chosen_estimator_leads_otherwise():
    rng = np.random.default_rng(1)
    ample = run("mark-recapture", pond(4, 120, rng), stocked=625)
    assert headline(ample)[:2] == ["mortality_percent", "n_chapman_mean"]
    assert "mortality_percent_schnabel" in ample.values
    chosen = run("mark-recapture", pond(26, 10, rng), stocked=625, estimator="schumacher")
    assert headline(chosen)[0] == "mortality_percent"
