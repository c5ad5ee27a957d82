import json
import socket
import sys

import pytest
from distributed import LocalCluster

import fisatpy._parallel.batches
from fisatpy.analyses._framework.analysis import ANALYSES
from fisatpy.cli import main


@pytest.fixture(scope="module")
def scheduler():
    # The status page is bound to loopback too: Dask serves one even without a dashboard.
    settings = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    }
    with LocalCluster(n_workers=2, threads_per_worker=1, protocol="tcp", processes=False, **settings) as cluster:
        yield cluster.scheduler_address


SMALL = {"penna-sweep": {"steps": 40}, "elefan-bootstrap": {"resamples": 4}}


def word(name, value):
    return f"{name}={','.join(map(str, value)) if isinstance(value, tuple | list) else str(value).lower()}"


@pytest.mark.parametrize("name", [name for name, analysis in ANALYSES.items() if analysis.parallel])
def test_a_cluster_gives_what_the_cores_give(name, scheduler, capsys, one_worker):
    analysis, reports = ANALYSES[name], []
    file = [f"example:{analysis.example}"] if analysis.data_types else []
    options = {**analysis.example_options, **SMALL.get(name, {})}
    for flags in ([], ["--scheduler", scheduler]):
        assert main(["run", name, *file, *(word(*each) for each in options.items()), "--json", *flags]) == 0
        reports.append({**json.loads(capsys.readouterr().out), "seconds": 0})
    assert reports[0]["values"]
    assert reports[0] == reports[1]


def test_a_silent_scheduler_is_named(monkeypatch, capsys):
    monkeypatch.setattr(fisatpy._parallel.batches, "_CONNECTING_SECONDS", 0.3)
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unanswered.getsockname()[1]}"
        assert main(["run", "sra-batch", "example:catches", "--scheduler", address]) == 2
    assert address in capsys.readouterr().err


def test_without_dask_the_extra_is_named(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert main(["run", "sra-batch", "example:catches", "--scheduler", "tcp://127.0.0.1:1"]) == 2
    assert "cluster" in capsys.readouterr().err
