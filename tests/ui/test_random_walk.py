"""Seeded random steps through the window must bring no crash, hang or leaked thread or process."""

import multiprocessing
import os
import re
import subprocess
import sys
import time

import pyqtgraph
import pytest
from PySide6.QtCore import QTimer

from fisatpy_ui._language import apply_language

from ..support.searches import search_length
from .lockstep import Lockstep
from .walker import Walker

SEEDS, STEPS = search_length([1], thorough=[1, 2, 3, 4]), search_length(200, thorough=750)


def pytest_generate_tests(metafunc):
    if "seed" in metafunc.fixturenames:
        metafunc.parametrize("seed", metafunc.config.getoption("--walk-seeds") or SEEDS)


@pytest.fixture
def lockstep(monkeypatch):
    monkeypatch.setitem(pyqtgraph.CONFIG_OPTIONS, "mouseRateLimit", 0)  # or it drops moves that come too soon
    return Lockstep(monkeypatch)


@pytest.fixture
def walker(lockstep, user, tmp_path, monkeypatch):
    monkeypatch.setattr("fisatpy_ui._document.document.ask_choice", lambda *arguments: "discard")
    monkeypatch.setattr("fisatpy_ui._document.document.ask_file_to_save", lambda *arguments: tmp_path / "walk.fisat")
    user.will_pick_file(tmp_path / "export.xlsx")
    user.will_type_name("kept")
    yield Walker(user, lockstep)
    lockstep.release()
    apply_language("en")


@pytest.mark.search
def test_random_steps_break_nothing(walker, seed, pytestconfig):
    """`user` fails the test on a thread left behind."""
    steps = pytestconfig.getoption("--walk-steps") or STEPS
    walker.walk(seed, steps)
    walker.lockstep.release()
    walker.open_example("penna-sweep")
    walker.user.page.run_button.click()
    walker.window.close_without_asking()
    assert not multiprocessing.active_children()
    assert len(walker.results_seen) >= min(steps // 25, 10)


@pytest.mark.search
def test_a_failure_names_a_command_that_takes_the_same_steps(walker, capsys, monkeypatch, pytestconfig):
    """The replay has another hash seed, no earlier tests and none of these delays."""
    length, real_step, taken = search_length(30, thorough=400), walker.step, []

    def slow_step_that_fails_at_last():
        taken.append(time.sleep(0.07 if len(taken) % 4 == 0 else 0))
        if len(taken) == length:
            QTimer.singleShot(0, lambda: 1 / 0)
        real_step()

    monkeypatch.setattr(walker, "step", slow_step_that_fails_at_last)
    with pytest.raises(ZeroDivisionError) as failure:
        walker.walk(seed=7, steps=1000)
    (note,), printed = failure.value.__notes__, capsys.readouterr().out
    assert note.startswith(f"Step {length} of seed 7.")

    _python, *command = note.partition("Replay: ")[2].split()
    variables = os.environ | {"PYTHONHASHSEED": "2" if os.environ.get("PYTHONHASHSEED") == "1" else "1"}
    replay = subprocess.run(
        [sys.executable, *command],
        cwd=pytestconfig.rootpath,
        env=variables,
        capture_output=True,
        text=True,
        check=False,
    )
    first, again = (re.findall(r"^step .*", text, re.MULTILINE) for text in (printed, replay.stdout))
    assert (again, len(first), replay.returncode) == (first, length, 0)
