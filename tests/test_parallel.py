import itertools
import math
import multiprocessing
import os
import subprocess
import sys
import threading
import time
from concurrent.futures import BrokenExecutor

import pytest

from fisatpy import Cancelled, InputError
from fisatpy._base.feedback import require_positive
from fisatpy._parallel.batches import all_cores, as_finished


def test_processes_give_what_one_process_gives():
    with all_cores() as executor:
        assert sorted(as_finished(math.sqrt, range(9), executor)) == list(as_finished(math.sqrt, range(9), None))


@pytest.mark.filterwarnings("error::pytest.PytestUnhandledThreadExceptionWarning")
def test_a_cancel_stops_tasks_that_are_under_way():
    def cancel(share):
        raise Cancelled

    with pytest.raises(Cancelled), all_cores() as executor:
        list(as_finished(time.sleep, [3600] * 200, executor, cancel))
    assert not multiprocessing.active_children()


# Run apart, so that a hang fails the test rather than stopping the whole suite.
_BATCH = """
import multiprocessing, pathlib, sys
from fisatpy import Cancelled
from fisatpy._parallel import all_cores, as_finished

def cancel_once_under_way(share):
    if pathlib.Path("under-way").exists():
        raise Cancelled

try:
    with all_cores() as executor:
        try:
            list(as_finished(exec, [sys.argv[1]] * 8, executor, cancel_once_under_way))
        except Cancelled:
            if sys.argv[2] == "raise":
                raise
except Cancelled:
    pass
print("left", len(multiprocessing.active_children()))
"""
_SENDS_HALF = """
from multiprocessing.connection import Connection
def send_half(self, message):
    import time
    self._send(len(message).to_bytes(4, "big") + message[: len(message) // 2])
    open("under-way", "w").close()
    time.sleep(3600)
Connection._send_bytes = send_half
"""


def cancelled_batch(task, how, folder):
    command = [sys.executable, "-c", _BATCH, task, how]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=120)
    return result.stdout + result.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="a pipe on Windows carries whole messages")
def test_a_cancel_returns_while_a_worker_is_halfway_through_sending(tmp_path):
    assert cancelled_batch(_SENDS_HALF, "raise", tmp_path) == "left 0\n"


def test_a_batch_that_keeps_its_partial_result_does_not_wait_for_its_workers(tmp_path):
    task = "import time; open('under-way', 'w').close(); time.sleep(3600)"
    assert cancelled_batch(task, "keep", tmp_path) == "left 0\n"


def test_large_tasks_and_results_can_be_cancelled_at_any_point():
    for wanted in (0, 1, 5):
        with all_cores() as executor:
            batch = as_finished(bytearray, [bytes(4_000_000)] * 20, executor)
            assert [len(result) for _index, result in itertools.islice(batch, wanted)] == [4_000_000] * wanted
            executor.submit(bytearray, bytes(4_000_000))
        assert not multiprocessing.active_children()


def test_an_error_arrives_with_its_field_and_the_worker_goes_on():
    with all_cores() as executor:
        with pytest.raises(InputError, match="k must be above zero") as raised:
            executor.submit(require_positive, k=-1).result()
        assert raised.value.field == "k"
        assert "require_positive" in str(raised.value.__cause__)
        with pytest.raises(TypeError, match="pickle"):
            executor.submit(threading.Lock).result()
        assert executor.submit(math.sqrt, 9).result() == 3


def test_a_worker_that_dies_is_an_error_and_not_a_wait():
    with pytest.raises(BrokenExecutor, match="status 7"), all_cores() as executor:
        list(as_finished(os._exit, [7] * 4, executor))
