"""Batches of independent tasks, on any executor."""

import contextlib
import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, wait
from typing import TypeVar

from fisatpy._base import InputError, Progress, _, no_progress

from .workers import Workers

TaskT = TypeVar("TaskT")
ResultT = TypeVar("ResultT")

_POLL_SECONDS = 0.1
_CONNECTING_SECONDS = 10
_MOST_WORKERS = 61  # each holds its own NumPy and SciPy


def as_finished(
    work: Callable[[TaskT], ResultT],
    tasks: Sequence[TaskT],
    executor: Executor | None,
    progress: Progress = no_progress,
) -> Iterator[tuple[int, ResultT]]:
    """Each task's index and result, in the order of finishing. Without an executor they run here, one by one.

    `work` and the tasks must pickle, and each task must carry its own seed.
    """
    if executor is None:
        for index, task in enumerate(tasks):
            progress(index / len(tasks))
            yield index, work(task)
        return
    pending = {executor.submit(work, task): index for index, task in enumerate(tasks)}
    try:
        while pending:
            for future in wait(pending, _POLL_SECONDS, FIRST_COMPLETED).done:
                yield pending.pop(future), future.result()
            progress(1 - len(pending) / len(tasks))
    finally:
        for future in pending:
            future.cancel()


@contextlib.contextmanager
def all_cores() -> Iterator[Executor]:
    """Processes that start with the first task. Leaving stops them at once, whatever they are doing."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    workers = Workers(min(cores, _MOST_WORKERS))
    try:
        yield workers
    finally:
        workers.stop()


@contextlib.contextmanager
def cluster(address: str) -> Iterator[Executor]:
    """The workers of a Dask scheduler. They need the same version of FiSATpy."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError(_("--scheduler needs Dask. Install FiSATpy with its “cluster” extra.")) from None
    try:
        client = Client(address, timeout=_CONNECTING_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        message = _("No Dask scheduler answers at {address}: {reason}")
        raise InputError(message.format(address=address, reason=error)) from error
    with client:
        yield client.get_executor(pure=False)
