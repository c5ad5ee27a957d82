"""Tables are written with | for the end of a line."""

import numpy as np
import pytest

from fisatpy.io._reading.errors import Question, ReadError
from fisatpy.io._reading.options import ReadOptions
from fisatpy.io._reading.reader import read
from fisatpy.io._reading.source import pasted_source
from fisatpy.io._reading.splitting import read_split


def source(text):
    return pasted_source(text.replace("|", "\n"))


def dataset(text, **options):
    return read(source(text), ReadOptions(**options)).dataset


@pytest.mark.parametrize(
    "text",
    [
        "l1,l2,dt|10,12,0.2|11,14,1.0",
        "L1,L2,Days at liberty|10,12,73.05|11,14,365.25",
        "T1,T2,L1,L2|0.1,0.3,10,12|0.5,1.5,11,14",
        "Length,Increment,dt (months)|10,2,2.4|11,3,12",
        "Date,Length,Date,Length|2021-01-01,10,2021-03-15,12|2021-01-01,11,2022-01-01,14",
        "Tag,Release date,Release length,Recapture date,Recapture length"
        "|A,01/01/2021,10,15/03/2021,12|B,01/01/2021,9,,|C,01/02/2021,11,01/02/2022,14",
    ],
)
def test_increments(text):
    data = dataset(text)
    assert (data.l1.tolist(), data.l2.tolist()) == ([10, 11], [12, 14])
    assert data.dt == pytest.approx([0.2, 1])


def test_an_unclear_unit_of_time_is_asked():
    text = "l1,l2,dt|10,12,6|11,14,18"
    with pytest.raises(Question, match="time_unit"):
        dataset(text)
    assert dataset(text, time_unit="months").dt.tolist() == [0.5, 1.5]


def test_a_refused_record_is_named_by_its_row_in_the_file():
    with pytest.raises(ReadError, match=r"Row 6 .*-0\.5") as refusal:
        dataset("Tagging||l1,l2,dt|10,12,0.5|10,,0.5|11,14,-0.5")
    assert refusal.value.cell == (5, 0)


def test_mean_lengths_at_age():
    data = dataset("Idade,Comprimento médio (cm),N,DP|0+,10,5,1|1+,15,6,1")
    assert (data.age.tolist(), data.length.tolist(), data.count.tolist(), data.unit) == ([0, 1], [10, 15], [5, 6], "cm")


def test_two_kinds_of_length():
    data = dataset("TL,CL|10.2,3|14.2,4")
    assert (data.kind, data.weight, data.extras["CL"].tolist()) == ("length-weight", None, [3, 4])


@pytest.mark.parametrize(
    "text",
    [
        "Ano;Captura (t);Esforço|2001;2.345;13|2000;1.234,5;12|2002;NA;NA",
        "yr,ct,effort|2000,1234.5,12|2001,2345,13|Total,3579.5,25",
        'Season year,Landings,Effort|2000/01,"1,234.5",12|2001/02,"2,345",13',
        ",2000,2001,2002|Catch,1234.5,2345,...|Effort,12,13,",
    ],
)
def test_catch_series(text):
    data = dataset(text)
    assert (data.year.tolist(), data.catch.tolist(), data.effort.tolist()) == ([2000, 2001], [1234.5, 2345], [12, 13])


def test_unknown_catches_stay_where_predictors_exist():
    data = dataset("year,catch,rain|1999,,|2000,,3|2001,5,4|2002,,|2003,6,1")
    np.testing.assert_array_equal(data.catch, [np.nan, 5, np.nan, 6])
    np.testing.assert_array_equal(data.extras["rain"], [3, 4, np.nan, 1])


@pytest.mark.parametrize(
    "text", ["Stock,yr,ct|a,2000,1|a,2001,2|a,2002,3|b,2000,7|b,2001,8", "Stock,2000,2001,2002|a,1,2,3|b,7,8,"]
)
def test_several_stocks(text):
    with pytest.raises(Question) as asked:
        dataset(text)
    assert (asked.value.field, asked.value.choices) == ("stock", ("a", "b"))
    assert [part.dataset.catch.tolist() for part in read_split(source(text), "stock")] == [[1, 2, 3], [7, 8]]


@pytest.mark.parametrize(
    "text",
    [
        "caught,recaptured|10,|20,2|15,5",
        "Visit,Caught,Recaptured,Marked|1,10,,0|2,20,2,10|3,15,5,28",
        "Capturados,Recapturados,Marcados|10,0,10|20,2,18|15,5,",
    ],
)
def test_mark_recapture_visits(text):
    data = dataset(text)
    assert (data.recaptured.tolist(), data.marked_before.tolist()) == ([0, 2, 5], [0, 10, 28])
