from dataclasses import replace

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.data import MonthlyClimate
from fisatpy.io import ReadOptions, read
from fisatpy.io._cells import cells_for
from fisatpy.io._export import write_dataset

DATA = MonthlyClimate(year=[2020, 2021, 2021], month=[12, 1, 2], temperature=[26.5, np.nan, 28], rainfall=[0, 80, 95])
MATRIX = "Ano;Jan;Fev;Mar;Abr;Mai;Jun;Jul;Ago;Set;Out;Nov;Dez|2020;1;2;3;4;5;6;7;8;9;10;11;12|2021" + ";7" * 12


def read_text(tmp_path, text, **options):
    (tmp_path / "a.csv").write_text(text.replace("|", "\n"), encoding="utf-8")
    return read(tmp_path / "a.csv", ReadOptions(**options)).dataset


@pytest.mark.parametrize(
    "text",
    [
        "Year,Month,SST,Rain (mm)|2020,12,26.5,0|2021,1,,80|2021,2,28,95",
        "Ano;Mês;Precipitação;TSM|2020;dez;0;26,5|2021;jan;80;NA|2021;fev;95;28",
        "year,month,sst,rain|2020.0,12.0,26.5,0|2021.0,1.0,,80|2021.0,2.0,28,95",
        "Date,Temperature,Rainfall|2020-12-01,26.5,0|2021-01-01,,80|2021-02-01,28,95",
    ],
)
def test_every_arrangement_gives_the_same(tmp_path, text):
    data = read_text(tmp_path, text)
    assert data.rainfall_unit == ("mm" if "(mm)" in text else None)
    assert replace(data, rainfall_unit=None) == DATA


def test_a_matrix_takes_its_variable_from_the_title_or_asks(tmp_path):
    data = read_text(tmp_path, "Chuva (mm)|" + MATRIX)
    assert data.rainfall.tolist() == [*range(1, 13), *[7] * 12]
    assert read_text(tmp_path, MATRIX, climate_variable="rainfall") == replace(data, rainfall_unit=None)
    assert data.rainfall_unit == "mm"
    with pytest.raises(InputError, match="climate_variable"):
        read_text(tmp_path, MATRIX)


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
def test_exports_and_grids_read_back(tmp_path, ending):
    assert not write_dataset(tmp_path / f"b{ending}", DATA)
    assert cells_for(DATA).dataset(cells_for(DATA).rows()) == DATA


@pytest.mark.parametrize(("row", "reason"), [("2020,1,27", "once"), ("2020,2,999", "blank")])
def test_impossible_rows_are_refused(tmp_path, row, reason):
    with pytest.raises(InputError, match=reason):
        read_text(tmp_path, "year,month,sst|2020,1,26|" + row)
