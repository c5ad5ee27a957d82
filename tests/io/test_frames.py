"""DataFrames as scientists make them are read as the data that they hold, or refused."""

import subprocess
import sys
from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.data import CatchSeries, LengthFrequency, LengthWeight, decimal_year
from fisatpy.io import Question, ReadOptions, example_source, read, read_split, to_frame
from fisatpy.io._examples import examples
from fisatpy.report import Column, Table

DAYS = date(2020, 1, 15), date(2020, 2, 15), date(2020, 3, 15)
EDGES = range(10, 31, 2)
_rng = np.random.default_rng(1)
FISH = pd.DataFrame(
    {
        "date": _rng.choice(pd.to_datetime(DAYS), 300),
        "sex": _rng.choice(["F", "M"], 300),
        "length": _rng.integers(10, 30, 300),
    }
)
CLASSES = pd.cut(FISH.length, EDGES, right=False)
COUNTS = np.transpose([np.histogram(FISH.length[FISH.date.dt.date == day], EDGES)[0] for day in DAYS])
YEAR, MONTH = FISH.date.dt.year.rename("year"), FISH.date.dt.month.rename("month")
AGE = ((FISH.length - 10) // 4).rename("age")

SHAPES = {
    "long": lambda: FISH,
    "shuffled": lambda: FISH.sample(frac=1, random_state=1),
    "dates as the index": lambda: FISH.set_index("date").rename_axis(None),
    "an index that repeats a column": lambda: FISH.set_index(["date", "sex"], drop=False),
    "categorical": lambda: FISH.astype("category"),
    "nullable": lambda: FISH.convert_dtypes(),
    "a time zone": lambda: FISH.assign(date=FISH.date.dt.tz_localize("Asia/Tokyo")),
    "cut": lambda: FISH.assign(length=CLASSES),
    "value_counts": lambda: FISH.assign(length=CLASSES).value_counts(),
    "size": lambda: FISH.groupby(["date", CLASSES], observed=True).size(),
    "size, reset": lambda: FISH.groupby(["date", CLASSES], observed=True).size().reset_index(),
    "crosstab": lambda: pd.crosstab(CLASSES, FISH.date),
    "crosstab, turned": lambda: pd.crosstab(FISH.date, CLASSES),
    "margins": lambda: pd.crosstab(CLASSES, FISH.date, margins=True),
    "periods": lambda: pd.crosstab(CLASSES, FISH.date.dt.to_period("M")),
    "sexes over dates": lambda: pd.crosstab(CLASSES, [FISH.sex, FISH.date]),
    "months over years": lambda: pd.crosstab(CLASSES, [MONTH, YEAR]),
    "years and months down": lambda: pd.crosstab([YEAR, MONTH], CLASSES),
    "pivot_table": lambda: FISH.assign(length=CLASSES, count=1).pivot_table(
        ["count"], "date", "length", "sum", observed=True
    ),
}


def codes(notices):
    return [notice.code for notice in notices]


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_of_the_same_fish_gives_the_same_counts(shape):
    data = read(SHAPES[shape](), ReadOptions(class_width=2)).dataset
    assert (data.dates, data.edges.tolist()) == (DAYS, list(EDGES))
    np.testing.assert_array_equal(data.counts, COUNTS)


def test_a_frame_gives_the_data_and_notices_of_its_file(tmp_path):
    FISH.to_csv(tmp_path / "fish.csv", index=False)
    from_file, from_frame = read(tmp_path / "fish.csv"), read(FISH)
    assert (from_frame.dataset, from_frame.notices) == (from_file.dataset, from_file.notices)
    assert [part.dataset for part in read_split(FISH, "sex")] == [
        part.dataset for part in read_split(tmp_path / "fish.csv", "sex")
    ]


def test_it_asks_what_it_asks_of_a_file():
    frame = FISH.assign(species=np.resize(["cod", "hake"], len(FISH)))
    with pytest.raises(Question) as asked:
        read(frame)
    assert asked.value.field == "species"
    assert read(frame, ReadOptions(species="cod")).dataset.total == 150


@pytest.mark.parametrize(
    ("frame", "reason"),
    [
        (pd.crosstab(FISH.length, FISH.date).rename_axis(None), "index has no name"),
        (pd.DataFrame({"catch": [1, 2, 3]}, range(1990, 1993)), "index has no name"),
        (pd.crosstab(FISH.date, (AGE + 10).rename("tank")), "by “tank”"),
        (pd.crosstab(FISH.date, [FISH.sex, FISH.length]), "level “sex”"),
        (pd.crosstab(FISH.length, [FISH.date, FISH.sex.rename("species")]), "level “species”"),
        (pd.crosstab(AGE, FISH.length), "must give their dates"),
        (FISH.pivot_table(["sex"], "length", "date", "count"), "headed “sex”"),
        (FISH[:0], "empty"),
    ],
)
def test_what_could_be_misread_is_refused(frame, reason):
    with pytest.raises(InputError, match=reason):
        read(frame)


def test_the_name_of_the_columns_says_what_their_numbers_are():
    by_age = read(pd.crosstab((YEAR + FISH.index % 2).rename("year"), AGE)).dataset
    assert (by_age.kind, by_age.years, by_age.count.sum()) == ("catch-at-age", (2020, 2021), 300)
    nets = read(pd.crosstab(CLASSES, (40 + 10 * AGE).rename("mesh_mm"))).dataset
    assert (nets.meshes, nets.mesh_unit) == ((40, 50, 60, 70, 80), "mm")
    across = read(pd.crosstab(FISH.date, CLASSES.rename("Fork length (cm)")))
    assert (across.dataset.unit, across.dataset.length_type, across.notices) == ("cm", "fork", ())


def test_classes_that_hold_their_upper_limit_are_told():
    found = read(pd.crosstab(pd.cut(FISH.length, EDGES, include_lowest=True), FISH.date))
    assert found.dataset.edges.tolist() == list(EDGES)
    assert codes(found.notices) == ["class-label-assumed"]
    assert not read(pd.crosstab(CLASSES, FISH.date)).notices


@pytest.mark.parametrize("right", [False, True])
def test_absent_classes_do_not_widen_the_others(right, tmp_path):
    counts = pd.cut(pd.Series([11, 15, 15], name="length"), EDGES, right=right).value_counts().loc[lambda n: n > 0]
    counts.to_csv(tmp_path / "counts.csv")
    for source in counts, tmp_path / "counts.csv":
        data = read(source).dataset
        assert (data.edges.tolist(), data.pooled_counts.tolist()) == ([10, 12, 14, 16], [1, 0, 2])


@pytest.mark.parametrize("dtype", ["float32", "Float32"])
def test_single_precision_keeps_a_length_in_its_class(dtype):
    lengths = pd.Series([10.2, 10.4, 10.6], name="length", dtype=dtype)
    assert read(lengths, ReadOptions(class_width=0.2)).dataset.edges.tolist() == [10.2, 10.4, 10.6, 10.8]


def test_a_gap_is_never_a_zero():
    frame = pd.DataFrame({"catch": pd.array([5, None, 0, 7])}, pd.period_range("1990", periods=4, freq="Y"))
    assert read(frame).dataset == CatchSeries(year=[1990, 1991, 1992, 1993], catch=[5, np.nan, 0, 7])
    found = read(FISH.assign(length=FISH.length.mask(FISH.index == 7), date=FISH.date.mask(FISH.index == 9)))
    assert found.dataset.total == 298
    assert any("(9, 11)" in each.message and "Row 2 is the first" in each.message for each in found.notices)


def test_a_timedelta_is_in_days_whatever_its_header():
    frame = pd.DataFrame({"l1": [10, 12], "l2": [12, 15], "dt (years)": pd.to_timedelta([365.25, 730.5], "D")})
    assert read(frame).dataset.dt.tolist() == [1, 2]
    with pytest.raises(InputError, match="time_unit"):
        read(frame, ReadOptions(time_unit="years"))


def test_a_bad_cell_is_named_by_its_index():
    frame = FISH.assign(length=FISH.length.astype(float).mask(FISH.index == 107, np.inf))[100:]
    with pytest.raises(InputError, match=r"inf.*index 107, at iloc\[7\]"):
        read(frame)


@pytest.mark.parametrize("name", examples())
def test_every_example_comes_back_from_its_frame(name):
    data = read(example_source(name), ReadOptions(layout=examples()[name].layout)).dataset
    if isinstance(data, LengthFrequency) and data.animals:
        assert read(to_frame(data, animals=True)).dataset == data
        data = replace(data, animals=None)
    assert read(to_frame(data), kind=data.kind).dataset == data


ANY_DAY = st.dates(date(1880, 1, 1), date(2090, 1, 1))
POSITIVE = st.integers(1, 300).map(float) | st.floats(0.001, 5000)
LENGTHS = {"unit": st.sampled_from([None, "mm", "cm"]), "length_type": st.sampled_from([None, "fork", "other"])}


def column(draw, cells, size):
    return draw(st.lists(cells, min_size=size, max_size=size))


@st.composite
def frequencies(draw):
    width, classes = draw(st.sampled_from([0.1, 0.25, 1, 2.5, 10])), draw(st.integers(1, 12))
    dates = draw(st.just([None]) | st.lists(ANY_DAY, min_size=1, max_size=4, unique=True).map(sorted))
    return LengthFrequency(
        mid_lengths=width * (np.arange(classes) + draw(st.integers(1, 80)) / 2),
        class_width=width,
        dates=dates,
        counts=np.transpose([column(draw, st.just(0.0) | POSITIVE, classes) for _day in dates]),
        **draw(st.fixed_dictionaries(LENGTHS)),
    )


@st.composite
def weights(draw):
    size = draw(st.integers(1, 8))
    sexes = column(draw, st.sampled_from("FM"), size)
    return LengthWeight(
        length=column(draw, POSITIVE, size),
        weight=[draw(POSITIVE), *column(draw, POSITIVE | st.just(np.nan), size - 1)],
        sex=sexes if len(set(sexes)) > 1 else None,  # one sex becomes a notice
        date=draw(st.none() | st.just(column(draw, ANY_DAY.map(decimal_year), size))),
        weight_unit=draw(st.sampled_from([None, "g", "kg"])),
        **draw(st.fixed_dictionaries(LENGTHS)),
    )


@settings(max_examples=40, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
@given(frequencies() | weights())
def test_any_dataset_comes_back_from_its_frame(data):
    assert read(to_frame(data), kind=data.kind).dataset == data


def test_a_table_keeps_its_types_and_gaps():
    cells = {"day": [DAYS[0], None], "used": [True, None], "z": [np.float32(0.5), None], "name": ["a", "b"]}
    frame = Table("t", "T", [Column(name, name.title(), values, "/yr") for name, values in cells.items()]).to_frame()
    assert [dtype.kind for dtype in frame.dtypes] == ["M", "b", "f", "O"]
    assert frame.iloc[0].tolist() == [pd.Timestamp(DAYS[0]), True, 0.5, "a"]
    assert frame.iloc[1].isna().tolist() == [True, True, True, False]
    assert (frame.attrs["labels"]["z"], frame.attrs["units"]["z"]) == ("Z", "/yr")


def test_an_analysis_takes_a_frame_and_gives_frames(fish):
    frame = to_frame(fish).rename_axis("length")
    finished = run("catch-curve", frame, linf=50, k=0.6, unit="cm", pool="quarter")
    assert finished.values["z"] == pytest.approx(1.5, rel=0.1)
    values = finished.to_frame()
    assert values.loc["z", ["value", "low", "limits"]].tolist() == [
        finished.values[n] for n in ("z", "z_low", "z_limits")
    ]
    assert values.loc[["z_overall", "l50"], ["limits", "unit"]].to_numpy().tolist() == [["95%", "/yr"], ["", "cm"]]
    assert finished.tables["points"]["used"].sum() == finished.values["points"]
    assert codes(run("summary", FISH).report.notices)[:2] == codes(read(FISH).notices)


def test_other_things_are_no_data():
    with pytest.raises(InputError, match=r"read\(path\)"):
        run("summary", "lengths.csv")


def test_pandas_is_not_loaded_until_it_is_needed():
    code = "import sys, fisatpy.analyses, fisatpy.cli._main; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
