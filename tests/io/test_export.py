from dataclasses import replace
from datetime import date

import numpy as np
import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fisatpy import InputError
from fisatpy.analyses._exporting import export_workbook
from fisatpy.data import (
    Animals,
    CatchSeries,
    Increments,
    LengthAtAge,
    LengthFrequency,
    LengthWeight,
    MarkRecapture,
    decimal_year,
)
from fisatpy.data._regroup import group_animals
from fisatpy.io import ReadOptions, read
from fisatpy.io._cells import cells_for
from fisatpy.io._export import write_dataset
from fisatpy.project import Entry, Project

from ..support.searches import search_length

QUICK = settings(
    max_examples=search_length(6, thorough=12), deadline=None, derandomize=True, suppress_health_check=list(HealthCheck)
)
DAYS = st.dates(date(1880, 1, 1), date(2090, 1, 1))
POSITIVE = st.integers(1, 300).map(float) | st.floats(0.001, 5000) | st.just(1.234)
COUNTS = st.just(0.0) | POSITIVE | st.floats(1e6, 1e18)
GAPS = POSITIVE | st.just(np.nan)
DETAILS = st.fixed_dictionaries(
    {
        "unit": st.sampled_from([None, "mm", "cm"]),
        "length_type": st.sampled_from([None, "total", "fork", "standard", "carapace", "other"]),
    }
)


def values(draw, each, size):
    return np.array(draw(st.lists(each, min_size=size, max_size=size)))


def measured(draw, size):
    """A column with gaps, but not of gaps alone."""
    return np.array([draw(POSITIVE), *values(draw, GAPS, size - 1)])


@st.composite
def frequencies(draw):
    width, classes = draw(st.sampled_from([0.1, 0.25, 1, 2, 2.5, 10])), draw(st.integers(1, 12))
    dates = draw(st.just([None]) | st.lists(DAYS, min_size=1, max_size=5, unique=True).map(sorted))
    return LengthFrequency(
        mid_lengths=width * (np.arange(classes) + draw(st.integers(1, 80)) / 2),
        class_width=width,
        dates=dates,
        counts=np.transpose([values(draw, COUNTS, classes) * draw(st.sampled_from([1, 1, 0])) for day in dates]),
        **draw(DETAILS),
    )


@st.composite
def increments(draw):
    size = draw(st.integers(1, 8))
    times = draw(st.sampled_from([None, DAYS.map(decimal_year), st.floats(1990, 2030)]))
    columns = {name: values(draw, POSITIVE, size) for name in ("l1", "l2", "dt")}
    return Increments(**columns, t1=None if times is None else values(draw, times, size), **draw(DETAILS))


@st.composite
def ages(draw):
    size = draw(st.integers(1, 8))
    count = values(draw, COUNTS, size) if draw(st.booleans()) else None
    age, length = values(draw, st.floats(0.01, 40) | st.just(0), size), values(draw, POSITIVE, size)
    return LengthAtAge(age=age, length=length, count=count, **draw(DETAILS))


@st.composite
def weights(draw):
    size = draw(st.integers(1, 8))
    return LengthWeight(
        length=values(draw, POSITIVE, size),
        weight=measured(draw, size),
        weight_unit=draw(st.sampled_from([None, "g", "kg"])),
        extras={name: measured(draw, size) for name in draw(st.sets(st.sampled_from(["Girth", "Índice, b"])))},
        **draw(DETAILS),
    )


@st.composite
def catches(draw):
    years = sorted(draw(st.sets(st.integers(1950, 2030), min_size=1, max_size=8)))
    catch = measured(draw, len(years))
    catch[-1] = draw(COUNTS)
    effort = measured(draw, len(years)) if draw(st.booleans()) else None
    extras = {name: measured(draw, len(years)) for name in draw(st.sets(st.sampled_from(["Index", "Biomass"])))}
    return CatchSeries(year=years, catch=catch, effort=effort, extras=extras)


@st.composite
def visits(draw):
    caught = values(draw, st.integers(20, 500), draw(st.integers(2, 8)))
    recaptured = np.array([0, *values(draw, st.integers(0, 9), len(caught) - 1)])
    newly_marked = caught - recaptured - 1 if draw(st.booleans()) else None
    return MarkRecapture(caught=caught, recaptured=recaptured, newly_marked=newly_marked)


EVERY_KIND = pytest.mark.parametrize("kind", [frequencies, increments, ages, weights, catches, visits])


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
@EVERY_KIND
@pytest.mark.search
@QUICK
@given(drawn=st.data())
def test_an_export_reads_back_unchanged(tmp_path, ending, kind, drawn):
    data, path = drawn.draw(kind()), tmp_path / f"data{ending}"
    notices = write_dataset(path, data)
    assert read(path).dataset == data
    assert not notices


@EVERY_KIND
@pytest.mark.search
@QUICK
@given(drawn=st.data(), decimal=st.sampled_from(["point", "comma"]), separator=st.sampled_from(["semicolon", "tab"]))
def test_other_marks_read_back_unchanged(tmp_path, kind, drawn, decimal, separator):
    data = drawn.draw(kind())
    assert not write_dataset(tmp_path / "data.csv", data, decimal=decimal, separator=separator)
    assert read(tmp_path / "data.csv").dataset == data


def test_decimal_commas_come_with_semicolons(tmp_path):
    data = LengthWeight(length=[10.5, 12], weight=[1.234, 2000], unit="cm")
    write_dataset(tmp_path / "a.csv", data, decimal="comma")
    lines = (tmp_path / "a.csv").read_text("utf-8-sig").splitlines()
    assert lines == ["Length (cm);Weight", "10,5;1,2340", "12;2000"]
    assert write_dataset(tmp_path / "a.csv", data, decimal="comma", separator="comma") == ()


@EVERY_KIND
@pytest.mark.search
@QUICK
@given(drawn=st.data())
def test_the_data_sheet_of_a_results_workbook_reads_back(tmp_path, kind, drawn):
    data = drawn.draw(kind())
    export_workbook(tmp_path / "results.xlsx", Entry("hake", data), [], Project())
    found = read(tmp_path / "results.xlsx").dataset
    assert type(found) is type(data)
    for name, value in vars(data).items():
        if isinstance(value, np.ndarray):
            np.testing.assert_allclose(getattr(found, name), value, rtol=1e-15)
    assert (found.unit, found.length_type) == (data.unit, data.length_type)


@EVERY_KIND
@pytest.mark.search
@QUICK
@given(drawn=st.data(), point=st.sampled_from(".,"))
def test_the_cells_of_a_grid_read_back_unchanged(kind, drawn, point):
    data = drawn.draw(kind())
    cells = cells_for(data, point=point)
    width = {"class_width": data.class_width} if isinstance(data, LengthFrequency) else {}
    assert cells.dataset(cells.rows(), unit=data.unit, length_type=data.length_type, **width) == data


def animals(width, sex_names=("F", "M")):
    rng = np.random.default_rng(1)
    kept = Animals(
        sample=rng.integers(0, 2, 60),
        length=rng.uniform(10, 40, 60).round(1),
        count=np.ones(60),
        sex=rng.integers(-1, 2, 60),
        sex_names=sex_names,
    )
    return replace(group_animals(kept, (date(2020, 1, 5), date(2020, 3, 2)), width), unit="cm", length_type="fork")


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
def test_animals_come_back_in_the_default_classes(tmp_path, ending):
    assert write_dataset(tmp_path / f"a{ending}", animals(2)) == ()
    assert read(tmp_path / f"a{ending}").dataset == animals(2)


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
def test_other_classes_come_back_and_the_animals_are_set_apart(tmp_path, ending):
    path = tmp_path / f"a{ending}"
    assert [notice.code for notice in write_dataset(path, animals(3))] == ["animals-apart"]
    assert read(path).dataset == replace(animals(3), animals=None)
    if ending == ".xlsx":
        assert read(path, ReadOptions(sheet="Animals", class_width=3)).dataset == animals(3)


@pytest.mark.parametrize("name", ["=1+1", "+x", "-x", "@x"])
def test_text_never_becomes_a_formula(tmp_path, name):
    data = LengthWeight(length=[1, 2], weight=[3, 4], extras={name: [-5, 6]})
    write_dataset(tmp_path / "a.csv", data)
    assert (tmp_path / "a.csv").read_bytes().decode().splitlines()[:2] == [f"\ufeffLength,Weight,'{name}", "1,3,-5"]
    for dataset in data, animals(3, (name, "F")):
        write_dataset(tmp_path / "a.xlsx", dataset)
        cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "a.xlsx") for row in sheet for cell in row]
        assert {cell.data_type for cell in cells if cell.value == name} == {"s"}
    write_dataset(tmp_path / "a.xlsx", data)
    assert read(tmp_path / "a.xlsx").dataset == data


def test_what_does_not_come_back_is_told(tmp_path):
    data = LengthAtAge(age=[1, 2], length=[10, 20], extras={"Otolith": [1, 2]})
    notices = write_dataset(tmp_path / "a.csv", data)
    assert read(tmp_path / "a.csv").dataset == replace(data, extras={})
    assert len(notices) == 1


def test_a_refusal_leaves_no_file(tmp_path):
    with pytest.raises(InputError, match="endings"):
        write_dataset(tmp_path / "a.doc", animals(2))
    with pytest.raises(InputError, match=r"a\.xlsx.*folder"):
        write_dataset(tmp_path / "absent" / "a.xlsx", animals(2))
    assert not list(tmp_path.iterdir())
