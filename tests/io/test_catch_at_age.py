import pytest

from fisatpy import InputError
from fisatpy.data import CatchAtAge
from fisatpy.io import read
from fisatpy.io._cells import cells_for
from fisatpy.io._export import write_dataset

DATA = CatchAtAge(age=[1, 2, 3] * 2, count=[9, 5, 4, 8, 6, 3], year=[2020] * 3 + [2021] * 3, plus_group=[0, 0, 1] * 2)


def read_text(tmp_path, text):
    (tmp_path / "a.csv").write_text(text.replace("|", "\n"), encoding="utf-8")
    return read(tmp_path / "a.csv").dataset


@pytest.mark.parametrize(
    "text",
    [
        "Age,2020,2021|1,9,8|2,5,6|3+,4,3",
        "Idade;2021;2020;Total|1;8;9;17|2;6;5;11|3+;3;4;7|Total;17;18;35",
        "Year,Age 1,Age 2,Age 3+|2020,9,5,4|2021,8,6,3",
        "Age 3+,Age 2,Age 1,Year|4,5,9,2020|3,6,8,2021",
        "Year,1,2,3+|2020,9,5,4|2021,8,6,3",
        "year,age,count|2020,1,9|2020,2,5|2020,3+,4|2021,1,8|2021,2,6|2021,3+,3",
    ],
)
def test_every_arrangement_gives_the_same(tmp_path, text):
    assert read_text(tmp_path, text) == DATA


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
@pytest.mark.parametrize("data", [DATA, CatchAtAge(age=[0, 1, 2], count=[9.5, 0, 4])])
def test_exports_and_grids_read_back(tmp_path, ending, data):
    assert not write_dataset(tmp_path / f"b{ending}", data)
    assert read(tmp_path / f"b{ending}").dataset == data
    assert cells_for(data).dataset(cells_for(data).rows()) == data


@pytest.mark.parametrize(("rows", "reason"), [("1,9|1,5", "once"), ("1+,9|2,5", "oldest"), ("1,9|2.5,5", "whole")])
def test_impossible_rows_are_refused(tmp_path, rows, reason):
    with pytest.raises(InputError, match=reason):
        read_text(tmp_path, "age,count|" + rows)
