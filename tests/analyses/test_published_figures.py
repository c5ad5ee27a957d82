"""Cintra et al. (2021), Arquivos de Ciências do Mar 54(1): pink shrimp of the Amazon shelf, females and then males."""

import pytest

from fisatpy.analyses import run


@pytest.mark.parametrize(("z", "m", "f"), [(5.2, 2.53, 2.67), (5.5, 1.83, 3.67)])
def test_fishing_mortality(z, m, f):
    assert run("exploitation", z=z, m=m).values["f"] == pytest.approx(f, abs=0.005)


@pytest.mark.parametrize(("linf", "k", "years"), [(231, 1.6, 1.88), (205, 0.94, 3.19)])
def test_longevity(linf, k, years):
    assert run("growth-indices", linf=linf, k=k, unit="mm").values["longevity"] == pytest.approx(years, abs=0.0051)
