"""Files with stages, gonad weights, or the numbers examined and mature."""

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.data import LengthWeight, Maturity
from fisatpy.io import ReadOptions, open_source, read, write_dataset
from fisatpy.io._reading.companions import with_companions

BIOLOGY = """Data;CT (cm);Sexo;Estádio de maturação;Peso da gônada (g);Peso total (kg);Idade
15/01/2020;12,5;Fêmea;Imaturo;0,1;0,02;1
15/01/2020;25,5;Macho;maduro;4,5;0,17;3
15/02/2020;27,5;Fêmea;Maduro;12,5;0,21;3
15/02/2020;18,5;Macho;;;0,06;2
"""


@pytest.fixture
def file(tmp_path):
    def write(text):
        (tmp_path / "data.csv").write_text(text, encoding="utf-8")
        return tmp_path / "data.csv"

    return write


def family(path, **options):
    source = open_source(path)
    return {each.dataset.kind: each for each in with_companions(source, read(source, ReadOptions(**options)))}


def test_one_import_gives_lengths_ages_weights_and_maturity(file):
    found = family(file(BIOLOGY))
    assert found.keys() == {"length-frequency", "length-at-age", "length-weight", "maturity"}
    data = found["maturity"].dataset
    assert (data.sex, data.stage) == (("F", "M", "F", "M"), ("Imaturo", "maduro", "maduro", ""))
    assert (data.unit, data.length_type, data.weight_unit, data.gonad_weight_unit) == ("cm", "total", "kg", "g")
    assert data.gonad_weight == pytest.approx([0.1, 4.5, 12.5, np.nan], nan_ok=True)
    assert found["length-weight"].dataset.weight.tolist() == data.weight.tolist() == [0.02, 0.17, 0.21, 0.06]
    assert not any(notice.code == "left-out" for each in found.values() for notice in each.notices)


def test_columns_of_any_name_can_be_chosen(file):
    path = file("Length,Weight,Code,X\n12,20,1,0.1\n25,170,3,4.5\n27,210,4,12.5\n")
    assert "maturity" not in family(path)
    data = family(path, stage_column="Code", gonad_weight_column="X")["maturity"].dataset
    assert (data.stage, data.gonad_weight.tolist()) == (("1", "3", "4"), [0.1, 4.5, 12.5])


@pytest.mark.parametrize("header", ["Moult stage", "Gonad-free weight", "Gonadosomatic index", "GW"])
def test_other_columns_are_no_maturity(file, header):
    assert "maturity" not in family(file(f"Length,Weight,{header}\n12,20,1\n25,170,3\n27,210,4\n"))


@pytest.mark.parametrize(
    "text",
    [
        "Length,Examined,Mature\n11,10,1\n13,20,10\n15,4,4\n",
        "Classe,Imaturos,Maduros\n10-12,9,1\n12-14,10,10\n14-16,,4\nTotal,19,15\n",
        "Length,Immature,Mature,Total\n11,9,1,10\n13,10,10,20\n15,0,4,4\n",
        "Length,N,N mature,% mature\n11,10,1,10\n13,20,10,50\n15,4,4,100\n",
        "Length,n,% mature\n11,10,10\n13,20,50\n15,4,100\n",
        "Length,n,Proportion mature\n11,10,0.1\n13,20,0.5\n15,4,1\n",
    ],
)
def test_classes_are_read_however_they_are_counted(file, text):
    assert read(file(text)).dataset == Maturity(length=[11, 13, 15], examined=[10, 20, 4], mature=[1, 10, 4])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Length,Examined,Mature\n11,10,1\n13,20,21\n15,4,4\n", "Row 3.*More animals are mature"),
        ("Length,Immature,Mature,Total\n11,9,1,10\n13,10,10,22\n15,0,4,4\n", "B3.*do not add up"),
        ("Length,Weight,Gonad weight\n11,9,1\n13,10,-2\n15,20,4\n", "Row 3.*negative"),
    ],
)
def test_impossible_numbers_are_named(file, text, message):
    with pytest.raises(InputError, match=message):
        read(file(text), kind="maturity")


def test_a_yes_or_no_beside_a_count_is_a_stage_of_that_many_animals(file):
    path = file("Length,Mature,Count\n11,0,9\n11,1,2\n13,0,5\n13,1,7\n15,1,4\n")
    for data in read(path, kind="maturity").dataset, family(path)["maturity"].dataset:
        assert (data.stage, data.examined.tolist(), data.mature) == (tuple("01011"), [9, 2, 5, 7, 4], None)


def test_the_season_needs_neither_lengths_nor_years(file):
    (found,) = family(file("Month,Weight,Gonad weight (mg)\nNov,20,900\nJan,25,300\nNov,22,800\n")).values()
    assert (found.dataset.month.tolist(), found.dataset.gonad_weight_unit) == ([11, 1, 11], "mg")


def test_a_year_alone_is_not_taken_for_july(file):
    found = read(file("Year,Length,Stage\n2020,12,I\n2020,25,III\n2021,27,IV\n"), kind="maturity")
    assert found.dataset.date is None
    assert any("Year" in notice.message for notice in found.notices if notice.code == "left-out")


def test_filters_keep_the_columns_together(file):
    data = read(file(BIOLOGY), ReadOptions(sex="female"), kind="maturity").dataset
    assert (data.length.tolist(), data.stage) == ([12.5, 27.5], ("Imaturo", "Maduro"))
    assert data.date == pytest.approx([2020 + 14 / 366, 2020 + 45 / 366])
    assert isinstance(read(file(BIOLOGY), kind="length-weight").dataset, LengthWeight)


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_exported_data_read_back(file, tmp_path, ending):
    classes = Maturity(length=[11, 11, 13], sex=[*"FMF"], examined=[10, 20, 4], mature=[1, 10, 4], unit="mm")
    for data in read(file(BIOLOGY), kind="maturity").dataset, classes:
        write_dataset(tmp_path / f"out.{ending}", data)
        assert read(tmp_path / f"out.{ending}", kind="maturity").dataset == data
