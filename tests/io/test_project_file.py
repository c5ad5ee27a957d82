import errno
import json
import os
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fisatpy import InputError
from fisatpy._plain import to_plain
from fisatpy.analyses._framework.analysis import ANALYSES, Context, TwoStepAnalysis
from fisatpy.analyses._framework.running import execute, replay
from fisatpy.cli import main
from fisatpy.data import CatchSeries
from fisatpy.io import SavedProject, load_project, save_project
from fisatpy.project import Entry, Estimate, Project, Result, Stock
from fisatpy.report._value import value_dict

FORMATS = Path(__file__).with_name("formats")
QUICK = settings(
    derandomize=True, deadline=None, max_examples=40, suppress_health_check=[HealthCheck.function_scoped_fixture]
)


@pytest.fixture
def saved(fish, tmp_path):
    entry = Entry("Peixe ♀", fish, stock=Stock({"linf": Estimate(50), "k": Estimate(0.6)}))
    path = tmp_path / "projeção.fisat"
    save_project(path, SavedProject(Project().added(entry.with_settings("catch-curve", {"to_length": 31.0}))))
    return path


def rewritten(path, change):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(members["project.json"])
    change(manifest)
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in {**members, "project.json": json.dumps(manifest)}.items():
            archive.writestr(name, content)


@QUICK
@given(st.text(), st.lists(st.floats(0, 1e300) | st.just(np.nan), min_size=1, max_size=8), st.text(), st.floats())
def test_any_names_and_numbers_come_back_exactly(tmp_path, name, catches, header, number):
    extras = {header: catches, "$array": catches}
    data = CatchSeries(year=np.arange(len(catches)) + 1990, catch=catches, extras=extras)
    outcome = {
        "cube": np.full((2, 1, 3), number),
        "none": np.empty((0, 2)),
        "flags": np.array([True, False]),
        "x": number,
    }
    entry = Entry(name, data).with_result(Result("later-analysis", {"x": [number]}, None, (), outcome))
    before = SavedProject(Project().added(entry).added(Entry("typed", stock=Stock(unit="mm"))), 2, "summary")
    save_project(tmp_path / "p.fisat", before)
    after = load_project(tmp_path / "p.fisat")
    np.testing.assert_equal(to_plain(after), to_plain(before))
    assert after.project.entries[0].data == data


@pytest.mark.parametrize("sample", sorted(FORMATS.glob("*.fisat")), ids=lambda path: path.stem)
@pytest.mark.shared_fits
def test_the_sample_of_each_format_opens_whole(sample):
    project = load_project(sample).project
    assert project.kept
    checked = 0
    for entry in (*project.entries, project.general):
        for name, result in entry.results.items():
            if result.problem:  # a step of the assessment that lacks an input
                continue
            analysis = ANALYSES[name]
            again = replay if isinstance(analysis, TwoStepAnalysis) else execute
            # Compare Z would fit every dataset of the sample, though its values rest on its own alone.
            seen = replace(project, entries=project.stock_entries(entry)) if name == "z-comparison" else project
            values = again(analysis, Context(entry, seen)).values
            saved_values = {
                name: value for name, value in value_dict(result.values).items() if isinstance(value, float)
            }
            assert saved_values.keys() <= values.keys(), name
            # A release that corrects a method raises its version. Format 1 did not record all that a quick run read.
            if again is replay or (result.reads and result.version == analysis.version):
                assert {key: values[key] for key in saved_values} == pytest.approx(saved_values, rel=1e-4), name
            assert analysis.takes_all_stocks or result.fingerprint in (None, entry.fingerprint)
            checked += 1
    assert checked >= 9


def test_a_newer_format_is_refused_and_left_alone(saved):
    rewritten(saved, lambda manifest: manifest.update(format=99, program="FiSATpy 9"))
    content = saved.read_bytes()
    with pytest.raises(InputError, match=r"newer version \(FiSATpy 9\)"):
        load_project(saved)
    assert saved.read_bytes() == content


@pytest.mark.parametrize(
    "change",
    [
        lambda manifest: manifest.pop("entries"),
        lambda manifest: manifest.update(format="1"),
        lambda manifest: manifest["entries"][0].update(name=3),
        lambda manifest: manifest["entries"][0]["data"].update(class_width=-1),
        lambda manifest: manifest["entries"][0]["data"]["counts"].update(shape=[3, 3]),
        lambda manifest: manifest["entries"][0]["data"]["counts"].update(type="object"),
    ],
)
def test_a_wrong_manifest_is_called_damaged(saved, change):
    rewritten(saved, change)
    with pytest.raises(InputError, match="damaged"):
        load_project(saved)


def test_a_flipped_or_cut_byte_never_gives_other_data(saved, fish):
    content = saved.read_bytes()
    for place in range(0, len(content), 7):
        for damaged in (content[:place], content[:place] + bytes([content[place] ^ 0x55]) + content[place + 1 :]):
            saved.write_bytes(damaged)
            try:
                assert load_project(saved).project.entries[0].data == fish
            except InputError as error:
                assert "damaged" in str(error)


@pytest.mark.parametrize(
    ("failing", "code", "reason"), [("fsync", errno.ENOSPC, "disk is full"), ("replace", errno.EACCES, "Excel")]
)
def test_a_failed_save_keeps_the_older_file_and_leaves_no_litter(saved, monkeypatch, failing, code, reason):
    def fail(*arguments):
        raise OSError(code, os.strerror(code))

    content = saved.read_bytes()
    monkeypatch.setattr(os, failing, fail)
    with pytest.raises(InputError, match=reason):
        save_project(saved, SavedProject(Project()))
    assert saved.read_bytes() == content
    assert list(saved.parent.iterdir()) == [saved]


HANGS_WHILE_SAVING = """
import sys, time, zipfile
from fisatpy.io import load_project, save_project
def hang(archive, *arguments):
    archive.fp.flush()
    print("half written", flush=True)
    time.sleep(60)
zipfile.ZipFile.writestr = hang
save_project(sys.argv[1], load_project(sys.argv[1]))
"""


def test_killing_the_program_in_mid_save_loses_nothing(saved, fish):
    with subprocess.Popen([sys.executable, "-c", HANGS_WHILE_SAVING, saved], stdout=subprocess.PIPE) as process:
        assert b"half written" in process.stdout.readline()
        process.kill()
    assert load_project(saved).project.entries[0].data == fish


def test_the_command_line_runs_a_project_with_its_stock_and_options(saved, capsys):
    assert main(["run", "catch-curve", str(saved), "--json"]) == 0
    options = json.loads(capsys.readouterr().out)["options"]
    assert (options["linf"], options["to_length"]) == (50, 31)
    project = load_project(saved).project
    save_project(saved, SavedProject(project.added(replace(project.entries[0], name="b"))))
    assert main(["run", "catch-curve", str(saved)]) == 2
    assert "dataset=NAME" in capsys.readouterr().err
    assert main(["run", "catch-curve", str(saved), "dataset=b"]) == 0
