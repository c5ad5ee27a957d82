import io
import json
import sys

import openpyxl
import pytest

from fisatpy.analyses import analysis_names
from fisatpy.cli import main
from fisatpy.methods.mortality import catch_curve


def test_list_and_describe_cover_every_analysis(capsys):
    assert main(["list"]) == 0
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == list(analysis_names())
    for name in analysis_names():
        assert main(["describe", name]) == 0
        assert "unit" in capsys.readouterr().out


def test_json_holds_the_options_as_used(capsys, fish):
    assert main(["run", "catch-curve", "example:fish", "linf=50", "--json", "k=0,6", "excluded=20.5,21.5"]) == 0
    printed = capsys.readouterr()
    report = json.loads(printed.out)
    assert not printed.err
    assert set(report) == {"analysis", "options", "values", "tables", "notices", "seconds"}
    assert (report["options"]["k"], report["options"]["excluded"], report["options"]["unit"]) == (
        0.6,
        [20.5, 21.5],
        "cm",
    )
    curve = catch_curve(fish, 50, 0.6, excluded=[20.5, 21.5])
    assert report["options"]["from_length"] == curve.from_length
    assert [report["values"][name] for name in ("z_low", "z", "z_high")] == [curve.z_low, curve.z, curve.z_high]


def test_a_workbook_and_plain_text(tmp_path, capsys):
    assert main(["run", "exploitation", "z=2", "m=0.5", "--xlsx", str(tmp_path / "out.xlsx")]) == 0
    assert "0.75" in capsys.readouterr().out
    rows = openpyxl.load_workbook(tmp_path / "out.xlsx")["Exploitation"].iter_rows(values_only=True)
    assert ("F", 1.5) in [row[:2] for row in rows]


@pytest.mark.parametrize(
    ("flags", "line"),
    [([], "10.5,3"), (["--csv-decimal", "comma"], "10,5;3"), (["--csv-separator", "tab"], "10.5\t3")],
)
def test_the_data_are_written_with_the_marks_asked_for(tmp_path, flags, line):
    (tmp_path / "in.csv").write_text("Length,Count\n10-11,3\n11-12,4\n")
    assert main(["run", "summary", str(tmp_path / "in.csv"), "--csv", str(tmp_path / "out.csv"), *flags]) == 0
    assert (tmp_path / "out.csv").read_text().splitlines()[1] == line
    assert main(["run", "summary", str(tmp_path / "in.csv"), "--csv", str(tmp_path / "in.csv")]) == 2


def test_an_option_without_effect_is_named(capsys):
    main(["run", "k-scan", "example:fish", "start_length=20"])
    assert "option-ignored" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("catch-curv", "Did you mean “catch-curve”"),
        ("catch-curve", "needs length frequencies"),
        ("catch-curve example:fish", "needs L∞, K"),
        ("catch-curve example:fish linff=3", "Did you mean “linf”"),
        ("catch-curve example:fish linf=50 k=0.6 from_length=1 to_length=11", "do not descend"),
        ("summary no-such-file.csv", "no-such-file.csv"),
        ("summary example:whale", "no example"),
        ("exploitation z=2 z=3", "twice"),
        ("exploitation z=nan m=1", "must be a number"),
        ("exploitation z=2 m=1 pool=month", "none was given"),
        ("natural-mortality k=1 unit=inch", "mm or cm"),
        ("elefan example:fish seasonal=maybe", "true or false"),
        ("elefan example:fish k_min=2 k_max=1", "at least 2"),
        ("k-scan example:fish k_steps=1.000", "whole number"),
    ],
)
def test_a_refusal_is_one_plain_message_and_status_2(words, reason, capsys):
    assert main(["run", *words.split()]) == 2
    printed = capsys.readouterr()
    assert reason in printed.err
    assert (printed.out, printed.err.count("\n")) == ("", 1)


def test_any_column_filters_or_splits(tmp_path, capsys):
    path = tmp_path / "gears.csv"
    path.write_text("Gear,Length\n" + "".join(f"{'trap' if n < 4 else 'line'},{10 + n}\n" for n in range(10)))
    assert main(["run", "summary", str(path), "where=Gear=trap", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["values"]["total"] == 4
    assert main(["run", "summary", str(path), "split=Gear", "--json", "--csv", str(tmp_path / "out.csv")]) == 0
    parts = json.loads(capsys.readouterr().out)["parts"]
    assert {label: part["values"]["total"] for label, part in parts.items()} == {"line": 6, "trap": 4}
    assert sorted(each.name for each in tmp_path.glob("out*")) == ["out line.csv", "out trap.csv"]


def test_redirected_output_keeps_its_symbols_whatever_the_code_page(monkeypatch):
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    for name in ("stdout", "stderr"):
        monkeypatch.setattr(sys, name, io.TextIOWrapper(io.BytesIO(), encoding="cp1252", write_through=True))
    assert main(["describe", "catch-curve"]) == 0
    assert main(["run", "catch-curve", "example:fish"]) == 2
    for stream in (sys.stdout, sys.stderr):
        assert "L∞" in stream.buffer.getvalue().decode("utf-8")
