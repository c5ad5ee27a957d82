from dataclasses import replace
from functools import cache

import numpy as np

from fisatpy.methods.penna import PennaModel, simulate_penna

from .cases import Case, Knob, cases
from .inputs import entry, page, page_showing

SMALL = {"capacity": 2000, "steps": 20}


@cases(
    Case("extinct", selection_length=0, fishing_from=1, effort=Knob(1, 0)),
    Case("fishing-never-starts", fishing_from=Knob(21, 20)),
    Case("means-span-fishing-start", average_last=5, fishing_from=Knob(17, 16)),
    Case("slot-closed", upper_length=Knob(20, 150)),
)
def test_a_run(**options):
    return page("penna", **SMALL, **options)


@cases(
    Case("extinct", selection_lengths=("0",), fishing_from=1, efforts=Knob((1.0,), (0.0,))),
    Case("fishing-never-starts", fishing_from=21, efforts=Knob((0.5,), (0.0,))),
)
def test_a_sweep(**options):
    return page("penna-sweep", **SMALL, **options)


@cache
def short_run():
    return simulate_penna(
        PennaModel(capacity=2000, initial=200), steps=40, average_last=30, rng=np.random.default_rng(1)
    )


@cases(
    Case("incomplete", steps=Knob(41, 40)),
    Case("not-settled", rise=Knob(0.3, 0.05)),
)
def test_the_course_of_a_run(steps=40, rise=0):
    line = np.linspace(1, 1 + rise, len(short_run().history_step))
    run = replace(short_run(), history_population=500 * line, history_biomass=line, history_k_mean=0.1 * line)
    return page_showing("penna", run, entry(), steps=steps)
