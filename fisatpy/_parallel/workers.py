"""Worker processes that can be stopped at any moment.

Those of ProcessPoolExecutor share one pipe, so killing one as it sends its result leaves the pool reading for ever.
Here each has a pipe of its own, which ends with it, and a thread that waits on that pipe.
"""

import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor
from multiprocessing.connection import wait
from multiprocessing.reduction import ForkingPickler
from typing import Any

# Spawned, as on Windows: a fork of a program with threads and Qt can hang.
_CONTEXT = multiprocessing.get_context("spawn")


class Workers(ThreadPoolExecutor):
    """The processes start with the first tasks."""

    def __init__(self, count: int) -> None:
        super().__init__(count, thread_name_prefix="fisatpy-worker")
        self._by_thread: dict[int, _Worker] = {}
        self._starting = threading.Lock()
        self._is_stopped = False

    def submit(self, work: Callable[..., Any], /, *arguments: Any, **keywords: Any) -> Future[Any]:
        return super().submit(lambda: self._own_worker().run(work, arguments, keywords))

    def stop(self) -> None:
        """Drops the tasks that wait, and kills those under way."""
        self.shutdown(wait=False, cancel_futures=True)
        with self._starting:
            self._is_stopped = True
        for worker in self._by_thread.values():
            worker.process.kill()
        self.shutdown()
        for worker in self._by_thread.values():
            worker.process.join()
            worker.pipe.close()

    def _own_worker(self) -> "_Worker":
        with self._starting:
            if self._is_stopped:
                raise BrokenExecutor("The workers were stopped.")
            if (thread := threading.get_ident()) not in self._by_thread:
                self._by_thread[thread] = _Worker()
            return self._by_thread[thread]


class _Worker:
    def __init__(self) -> None:
        self.pipe, far_end = _CONTEXT.Pipe()
        self.process = _CONTEXT.Process(target=_serve, args=(far_end,), daemon=True)
        with far_end:
            self.process.start()
        self._is_ready = False

    def run(self, *task: Any) -> Any:
        message = ForkingPickler.dumps(task)
        try:
            # On Windows the pipe ends with the process only once that has taken its end, so it speaks first.
            if not self._is_ready:
                self._receive()
                self._is_ready = True
            self.pipe.send_bytes(message)
            answer = self._receive()
        except (EOFError, OSError):
            self.process.join()
            raise BrokenExecutor(f"A worker process ended with status {self.process.exitcode}.") from None
        value, trace = ForkingPickler.loads(answer)
        if trace:
            raise value from RuntimeError(f"In a worker process:\n{trace}")
        return value

    def _receive(self) -> bytes:
        if self.pipe not in wait([self.pipe, self.process.sentinel]):
            raise EOFError
        return self.pipe.recv_bytes()


def _serve(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to handle
    threading.Thread(target=_leave_with_parent, daemon=True).start()
    try:
        pipe.send("ready")
        while True:
            pipe.send_bytes(_answer(pipe.recv_bytes()))
    except (EOFError, OSError):  # the parent has gone
        return


def _answer(task: bytes) -> Any:
    try:
        work, arguments, keywords = ForkingPickler.loads(task)
        return ForkingPickler.dumps((work(*arguments, **keywords), None))
    except Exception as error:
        return ForkingPickler.dumps((error, traceback.format_exc()))


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
