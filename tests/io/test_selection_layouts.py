from dataclasses import replace

import pytest

from fisatpy.data import CodendCatch, GillnetCatch, LengthFrequency
from fisatpy.io import Question, read
from fisatpy.io._cells import cells_for
from fisatpy.io._export import write_dataset

NETS = GillnetCatch(
    length=[10.5, 11.5, 12.5] * 2, mesh=[40] * 3 + [50] * 3, count=[9, 5, 1, 0, 4, 8], unit="cm", mesh_unit="mm"
)
TRAWL = CodendCatch(length=[10.5, 11.5, 12.5], codend=[0, 4, 8], cover=[9, 5, 1], unit="cm")
ROWS = "|10.5,9,0|11.5,5,4|12.5,1,8"


def read_text(tmp_path, text, **details):
    (tmp_path / "a.csv").write_text(text.replace("|", "\n"), encoding="utf-8")
    return read(tmp_path / "a.csv", **details).dataset


@pytest.mark.parametrize(
    ("text", "data"),
    [
        ("Length (cm),Mesh 40 mm,Mesh 50 mm" + ROWS, NETS),
        ("Length (cm),40mm,50mm" + ROWS, NETS),
        ("Length (cm),40,50" + ROWS, replace(NETS, mesh_unit=None)),
        ("Length (cm),Mesh size (mm),|,40,50" + ROWS, NETS),
        ("Classe (cm);malha 40 mm;malha 50 mm;Total|10-11;9;;9|11-12;5;4;9|12-13;1;8;9|Total;15;12;27", NETS),
        ("Mesh (mm),10-11 cm,11-12 cm,12-13 cm|40,9,5,1|50,0,4,8", NETS),
        ("Length,Mesh 40,Mesh 50|cm,mm,mm" + ROWS, NETS),
        ("Length,Cover,Codend|cm,-,-" + ROWS, TRAWL),
        ("Length (cm),Cover,Cod-end" + ROWS, TRAWL),
        ("Comprimento (cm),Sobressaco,Saco" + ROWS, TRAWL),
    ],
)
def test_every_arrangement_gives_the_same(tmp_path, text, data):
    assert read_text(tmp_path, text) == data


@pytest.mark.parametrize("headers", ["2020,2021", "43845,43876"])
def test_years_and_serial_dates_are_not_meshes(tmp_path, headers):
    assert isinstance(read_text(tmp_path, f"Length,{headers}{ROWS}"), LengthFrequency)


def test_numbers_that_may_be_months_are_asked_about(tmp_path):
    with pytest.raises(Question, match="mesh sizes"):
        read_text(tmp_path, "Length,4,5" + ROWS)
    assert read_text(tmp_path, "Length,4,5" + ROWS, kind="gillnet-catch").meshes == (4, 5)


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
@pytest.mark.parametrize("data", [NETS, replace(NETS, unit=None), TRAWL])
def test_exports_and_grids_read_back(tmp_path, ending, data):
    assert not write_dataset(tmp_path / f"b{ending}", data)
    assert read(tmp_path / f"b{ending}").dataset == data
    assert cells_for(data).dataset(cells_for(data).rows()) == data
