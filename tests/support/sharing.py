"""Tests marked `shared_fits` make each costly fit once between them, on whichever worker asks first.

A fit is known by its method, its arguments, the state of its generator and the language of its notices. The
analyses' calls are answered so, and a likelihood's fit to the lengths, to which its other evidence is joined anew. A
test of determinism, invariance, progress, cancelling or worker processes must go without the mark, or run `afresh`.
"""

import contextlib
import functools
import hashlib
import json
import pickle
import sys
import uuid
from pathlib import Path

import numpy as np

from fisatpy._base.i18n import _
from fisatpy._parallel.batches import all_cores
from fisatpy._plain import to_plain
from fisatpy.methods.growth._likelihood import fit as likelihood

COSTLY_METHODS = {
    "assess",
    "best_by_window",
    "draws_of",
    "elefan_bootstrap",
    "elefan_search",
    "elefan_sensitivity",
    "lbb",
    "lbb_priors",
    "simulate_penna",
    "spawning_potential_ratio",
    "state_space_production",
}
_NO_PART_IN_THE_RESULT = {"executor", "progress", "publish"}
_is_sharing = False


@contextlib.contextmanager
def sharing(is_wanted=True):
    global _is_sharing
    before, _is_sharing = _is_sharing, is_wanted
    try:
        yield
    finally:
        _is_sharing = before


def afresh():
    """A context, or a decorator, in which every fit is really made."""
    return sharing(False)


def install(folder, monkeypatch):
    """The fits are kept in `folder`, which must be new for each run of the suite."""
    monkeypatch.setattr(likelihood, "_fit_to_lengths", shared(likelihood._fit_to_lengths, folder))
    for module in [module for name, module in sys.modules.items() if name.startswith("fisatpy.analyses.")]:
        for name, member in list(vars(module).items()):
            if member is all_cores:
                monkeypatch.setattr(module, name, _no_workers_while_sharing)
            elif name in COSTLY_METHODS and getattr(member, "__module__", "").startswith("fisatpy.methods"):
                monkeypatch.setattr(module, name, shared(member, folder))


def shared(method, folder):
    @functools.wraps(method)
    def answer(*arguments, **keywords):
        if not _is_sharing:
            return method(*arguments, **keywords)
        inputs = {name: value for name, value in keywords.items() if name not in _NO_PART_IN_THE_RESULT}
        generators = [each.bit_generator for each in (*arguments, *inputs.values()) if hasattr(each, "bit_generator")]
        name = digest([method.__name__, arguments, inputs])
        in_any_language, in_this_language = folder / name, folder / digest([name, _("Growth")])
        for path in filter(Path.exists, (in_any_language, in_this_language)):
            result, states = pickle.loads(path.read_bytes())
            for generator, state in zip(generators, states, strict=True):
                generator.state = state
            return result
        result = method(*arguments, **keywords)
        content = pickle.dumps((result, [generator.state for generator in generators]))
        (scratch := folder / uuid.uuid4().hex).write_bytes(content)
        with contextlib.suppress(PermissionError):  # on Windows, while another worker reads its own copy
            scratch.replace(in_this_language if b"Notice" in content else in_any_language)
        return result

    return answer


def digest(inputs):
    """It owes nothing to the program's own fingerprints, which are under test."""

    def spelt_out(value):
        if isinstance(value, np.random.Generator):
            return value.bit_generator.state
        return [value.dtype.str, value.shape, hashlib.sha256(value.tobytes()).hexdigest()]

    return hashlib.sha256(json.dumps(to_plain(inputs), default=spelt_out, sort_keys=True).encode()).hexdigest()


def _no_workers_while_sharing():
    return contextlib.nullcontext() if _is_sharing else all_cores()
