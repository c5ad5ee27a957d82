"""Running the Penna model."""

from collections.abc import Callable
from functools import partial

import numpy as np

from fisatpy._base import Bounds, InputError, Progress, _, no_progress

from ._census import Step
from ._draws import Event
from ._model import PennaModel, no_mature_fish_yet, whole_number
from ._population import Population
from ._record import Record
from ._run import PennaRun
from ._traits import Traits


def simulate_penna(
    model: PennaModel,
    *,
    steps: int,
    average_last: int,
    rng: np.random.Generator,
    progress: Progress = no_progress,
    publish: Callable[[Callable[[], PennaRun]], None] | None = None,
) -> PennaRun:
    """Runs the Penna model, until its steps are done or the stock dies out.

    Fish that share θ, age, age at maturity and the first T set bits of the genotype are interchangeable, so each event
    is a binomial draw on a group of them. In distribution this is exactly the model of single fish.

    Parameters
    ----------
    model
        The species and its fishery.
    steps, average_last
        How many steps to run, and how many of the last to average.
    rng
        The source of random numbers.
    progress
        Called with the share done. It may raise `fisatpy.Cancelled`.
    publish
        After each step, it is given a function that makes the run so far. Call that on the simulating thread, or once
        the simulation has stopped.

    Returns
    -------
    PennaRun
        The means, the distributions and the history.

    References
    ----------
    Penna (1995); Santos (2010); Ribeiro (2012).

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.methods.penna import PennaModel, simulate_penna
    >>> run = simulate_penna(PennaModel(capacity=10_000), steps=100, average_last=20, rng=np.random.default_rng(1))
    >>> run.steps_done, run.extinct_at, 0 < run.k_mean < 0.333
    (100, None, True)
    """
    steps = whole_number(steps, Bounds(at_least=1), _("The number of steps"), "steps")
    average_last = whole_number(average_last, Bounds(at_least=1), _("The number of steps to average"), "average_last")
    if average_last > steps:
        message = _("The last {last} steps cannot be averaged in a run of {steps}. Average fewer, or run for longer.")
        raise InputError(message.format(last=average_last, steps=steps), field="average_last")

    traits = Traits(model)
    population = Population(model, traits, rng)
    record = Record(steps, average_last, traits, model.selection_length)
    capture: Event | None = None
    last_breeding: Step | None = None
    for number in range(1, steps + 1):
        if number == model.fishing_from:
            if record.selection_length is None and last_breeding is not None:
                record.selection_length = last_breeding.maturity(traits)[0]
            if model.effort > 0:
                if record.selection_length is None:
                    raise no_mature_fish_yet()
                capture = Event(traits.capture(record.selection_length))
        step = population.step(capture, partial(progress, (number - 1) / steps))
        if step.breeders:
            last_breeding = step
        record.add(step)
        if publish is not None:
            publish(record.run)
        if step.after.size == 0:
            break
    progress(1.0)
    return record.run()
