from datetime import date

import pytest

from fisatpy.data import Animals, CatchSeries, Increments, LengthFrequency, LengthWeight
from fisatpy.data._regroup import group_animals
from fisatpy.io._cells import CellError, cells_for, dataset_kinds
from fisatpy.io._pasting import PastedBlock, split_block


def rows(text):
    return [tuple(line.split("|")) for line in text.split(";")]


def test_samples_are_put_in_order_and_blanks_are_zero():
    data = cells_for(LengthFrequency).dataset(rows("|2020-03-01||25/1/2020|2020-05-01;10|1||2;;12|||3,5"))
    assert data.dates == (date(2020, 1, 25), date(2020, 3, 1), date(2020, 5, 1))
    assert data.counts.tolist() == [[2, 1, 0], [3.5, 0, 0]]
    assert data.class_width == 2


@pytest.mark.parametrize(
    ("kind", "text", "cell", "words"),
    [
        (LengthFrequency, "|;10|1;12|x", (2, 1), "B3.*not a number"),
        (LengthFrequency, "|;10|-1;12|1", (1, 1), "negative"),
        (LengthFrequency, "|;10|1,234;12|1", (1, 1), "thousands"),
        (LengthFrequency, "|3/4/2020;10|1;12|1", (0, 1), "day or the month"),
        (LengthFrequency, "|2020-02-30;10|1;12|1", (0, 1), "not a date"),
        (LengthFrequency, "|2020-01-01;10|1|2;12|1", (0, 2), "needs a date"),
        (LengthFrequency, "|2020-01-01|2020-01-01;10|1|2;12|1", (0, 2), "Another sample"),
        (LengthFrequency, "|;10|1;12|1;14|1;17|1", (4, 0), "equal steps of 2"),
        (LengthFrequency, "|;10|1;|1", (2, 0), "mid-length"),
        (LengthFrequency, "|;10|1", (1, 0), "width"),
        (Increments, "|||;1|2|1|2020-01-01;1|2|1", (2, 3), "First date"),
        (CatchSeries, "||;2001|1;;2000|2", (3, 0), "Row 4.*rising"),
        (LengthWeight, "|||;1|2|F||3", (0, 4), "name"),
    ],
)
def test_a_refusal_names_its_cell(kind, text, cell, words):
    with pytest.raises(CellError, match=words) as refusal:
        cells_for(kind).dataset(rows(text))
    assert refusal.value.cell == cell


def test_animals_outlive_a_corrected_date_but_not_a_changed_count():
    kept = Animals(sample=[0, 1], length=[10.2, 11.7], count=[1, 1], sex=[-1, -1])
    cells = cells_for(group_animals(kept, (date(2020, 1, 1), date(2020, 2, 1)), 1))
    assert cells.dataset(rows("|2020-01-09|2020-02-01;10.5|1|0;11.5|0|1")).animals is kept
    assert cells.dataset(rows("|2020-01-01|2020-02-01;10.5|2|0;11.5|0|1")).animals is None
    assert cells.dataset(rows("|2020-03-01|2020-02-01;10.5|1|0;11.5|0|1")).animals is None


def test_a_pasted_block_settles_its_own_marks_and_order():
    text = "L\t03/04/2020\t25/04/2020\r\n10,5\t1.234\t5 %\r\n"
    block = PastedBlock(cells_for(LengthFrequency), 0, 0, split_block(text))
    assert block.doubt(block.proved_ways()) is None
    assert block.respelled(block.proved_ways()) == rows("L|2020-04-03|2020-04-25;10.5|1234|5 %")


def test_what_a_block_does_not_settle_is_a_doubt():
    block = PastedBlock(cells_for(LengthFrequency), 0, 1, split_block("03/04/2020\n1.234"))
    assert block.proved_ways() == {}
    assert block.doubt({}).answers == {".": "Decimals: 1.234", ",": "Thousands: 1234"}
    assert block.doubt({"number": ","}).topic == "date"
    assert block.respelled({"number": ",", "date": "month"}) == rows("2020-03-04;1234")


def test_every_kind_has_an_empty_grid():
    assert {LengthFrequency, Increments, CatchSeries} <= set(dataset_kinds())
    for kind in dataset_kinds():
        with pytest.raises(CellError, match="Type or paste"):
            cells_for(kind).dataset(cells_for(kind).rows())
