"""Batches of independent tasks, on any executor."""

import contextlib
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, ProcessPoolExecutor, wait
from typing import TypeVar

from ._feedback import InputError, Progress, no_progress
from ._i18n import _

TaskT = TypeVar("TaskT")
ResultT = TypeVar("ResultT")

_POLL_SECONDS = 0.1
_CONNECTING_SECONDS = 10
_MOST_WORKERS = 61  # Windows allows no more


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
        if not isinstance(executor, _OwnPool):
            for future in pending:
                future.cancel()


class _OwnPool(ProcessPoolExecutor):
    """Stopped by killing its workers. Python 3.11 then fails to clean up if any of its futures was cancelled."""


@contextlib.contextmanager
def all_cores() -> Iterator[Executor]:
    """Processes that start with the first task. Leaving on an error or a cancel stops them at once."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    # Spawned, as on Windows: a fork of a program with threads and Qt can hang.
    pool = _OwnPool(min(cores, _MOST_WORKERS), multiprocessing.get_context("spawn"), _prepare_worker)
    try:
        yield pool
    except BaseException:
        for process in list(pool._processes.values()):
            process.kill()
        pool.shutdown()
        raise
    pool.shutdown(cancel_futures=True)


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


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to handle
    threading.Thread(target=_leave_with_parent, daemon=True).start()


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
