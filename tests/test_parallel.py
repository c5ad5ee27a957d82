import math
import multiprocessing
import time

import pytest

from fisatpy import Cancelled
from fisatpy._parallel import all_cores, as_finished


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
