import pytest

from fisatpy import InputError
from fisatpy.data import CatchSeries
from fisatpy.io import read, write_dataset
from fisatpy.io._reading.source import pasted_source
from fisatpy.methods.stock_reduction import sum_catches


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("Catch", None),
        ("Captura (t)", "t"),
        ("Catch, kg", "kg"),
        ("Catch (1000 t)", "1000 t"),
        ("Catch (100 t)", None),
        ("Catch (1000 kg)", None),
    ],
)
def test_the_unit_of_catch_is_read_and_written(header, unit, tmp_path):
    data = read(pasted_source(f"Year\t{header}\n2001\t5\n2002\t7\n2003\t6\n")).dataset
    assert data.catch_unit == unit
    write_dataset(tmp_path / "catch.csv", data)
    assert read(tmp_path / "catch.csv").dataset == data


def test_catches_in_different_units_are_not_added():
    with pytest.raises(InputError, match="different units"):
        sum_catches([CatchSeries(year=[2001], catch=[5], catch_unit=unit) for unit in ("t", "kg")])
