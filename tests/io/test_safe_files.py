"""Whatever is written opens again, and no other file is lost."""

import errno
import json
import math
import shutil
from datetime import date, datetime

import numpy as np
import openpyxl

from fisatpy.cli import main
from fisatpy.data import Animals, LengthFrequency
from fisatpy.io import SavedProject, example_source, load_project, read, save_project, write_dataset
from fisatpy.io._workbook import write_workbook
from fisatpy.project import Entry, Project
from fisatpy.report import Column, Table


def test_a_dataset_made_from_timestamps_and_arrays_of_names_opens_again(tmp_path):
    animals = Animals(sample=[0], length=[11], count=[1], sex=[0], sex_names=list(np.array(["F"])))
    data = LengthFrequency(
        mid_lengths=[11], class_width=2, dates=[datetime(2021, 1, 5, 9, 30)], counts=[[1]], animals=animals
    )
    save_project(tmp_path / "p.fisat", SavedProject(Project().added(Entry("hake", data))))
    opened = load_project(tmp_path / "p.fisat").project.entries[0].data
    assert (opened, opened.dates) == (data, (date(2021, 1, 5),))


def test_a_project_is_saved_again_on_a_drive_without_modes(tmp_path, monkeypatch):
    def refuse(*paths):
        raise OSError(errno.ENOTSUP, "Operation not supported")

    monkeypatch.setattr(shutil, "copymode", refuse)
    for page in ("summary", "assessment"):
        save_project(tmp_path / "p.fisat", SavedProject(Project(), page=page))
    assert load_project(tmp_path / "p.fisat").page == "assessment"


def test_a_workbook_opens_whatever_its_cells_hold(tmp_path):
    columns = [Column("name", "Name", ["camar\udce3o\uffff"]), Column("spr", "SPR", [math.nan], lights=["red"])]
    write_workbook(tmp_path / "w.xlsx", "", [Table("stocks", "Stocks", [*columns, Column("n", "N", [3])])])
    assert list(openpyxl.load_workbook(tmp_path / "w.xlsx").active.values)[1] == ("camar o ", None, 3)


def test_the_command_never_writes_over_the_file_of_an_option(tmp_path, capsys):
    ages = tmp_path / "ages.csv"
    write_dataset(ages, read(example_source("ages")).dataset)
    content = ages.read_bytes()
    assert main(["run", "growth-likelihood", "example:fish", f"aged={ages}", "--csv", str(ages)]) == 2
    assert "would replace the data file" in capsys.readouterr().err
    assert ages.read_bytes() == content


def test_an_option_too_long_for_a_file_name_is_still_an_option(capsys):
    assert main(["run", "exploitation", "z=2." + "0" * 300, "m=0.5", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["values"]["e"] == 0.75
