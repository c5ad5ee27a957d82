"""A shared fit must be the fit that would have been made."""

import sys
from dataclasses import replace

import numpy as np

from fisatpy import Notice
from fisatpy._base.i18n import _, use_language

from .support.sharing import COSTLY_METHODS, afresh, shared, sharing


def test_only_the_same_inputs_share_a_fit_and_only_on_request(fish, tmp_path):
    calls = []

    def fit(data, *, rng, progress=None):
        calls.append(data)
        return data.total + rng.random()

    def fitted(data, seed, **more):
        rng = np.random.default_rng(seed)
        return shared(fit, tmp_path)(data, rng=rng, **more), rng.random()

    with sharing():
        assert fitted(fish, 1) == fitted(replace(fish), 1, progress=print)
        assert len(calls) == 1
        assert len({fitted(fish, 1), fitted(fish, 2), fitted(replace(fish, counts=2 * fish.counts), 1)}) == 3
        with afresh():
            fitted(fish, 1)
    fitted(fish, 1)
    assert len(calls) == 5


@sharing()
def test_notices_are_not_shared_between_languages(tmp_path):
    fit = shared(lambda: Notice("poor-fit", _("Growth")), tmp_path)
    assert fit().message == "Growth"
    use_language("pt_BR")
    try:
        assert fit().message == "Crescimento"
    finally:
        use_language("en")


def test_every_costly_method_is_still_called_by_its_name():
    modules = [module for name, module in sys.modules.items() if name.startswith("fisatpy.analyses.")]
    found = {name for name in COSTLY_METHODS for each in modules if hasattr(getattr(each, name, None), "__wrapped__")}
    assert found == COSTLY_METHODS
