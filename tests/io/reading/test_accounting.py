"""Every cell is used or named as left out, and every answer that a question offers is accepted."""

from dataclasses import replace

import numpy as np
import pytest

from fisatpy.io._reading.companions import with_companions
from fisatpy.io._reading.errors import Question, ReadError
from fisatpy.io._reading.left_out import LeftOut, region_covers
from fisatpy.io._reading.options import LAYOUT_NAMES, ReadOptions
from fisatpy.io._reading.reader import read

from ...support.searches import search_length
from .tables import messages, paste, source_of

TRIALS = search_length(6, thorough=12)
TABLES = {
    "classes-down": "Length (cm);2020-01-15;2020-02-15|10.5;4;1|11.5;18;9|12.5;11;21|13.5;5;12",
    "classes-across": "Date;10-12;12-14;14-16|2020-01-15;4;1;7|2020-02-15;18;9;2|2020-03-15;11;21;6|2020-04-15;3;5;8",
    "counts": "Date;Length;Count|2020-01-15;10.5;4|2020-01-15;11.5;9|2020-02-15;10.5;3|2020-02-15;11.5;7",
    "animals": "Date;Length|2020-01-15;10.2|2020-01-15;14.9|2020-02-15;11.4|2020-02-15;12.3",
    "length-columns": "Jan 2020;Feb 2020;Mar 2020|12.2;14.9;13.1|10.4;11.3;17.2|15.8;16.1;12.7|11.6;12.2;14.4",
    "increments": "L1;L2;dt (years)|10;14;0.5|12;15;0.7|20;22;0.4|15;19;1.1",
    "length-at-age": "Age;Length|1;10.2|3;19.1|2;15.3|4;21.7",
    "length-weight": "Length;Weight|10.2;11|19.1;70|15.3;36|21.7;99",
    "maturity": "Month;Weight;Gonad weight|1;40.2;0.4|2;99.1;7.5|4;65.3;2.1|7;121.7;9.9",
    "maturity-counts": "Length;Examined;Mature|10;20;1|12;25;9|14;30;21|16;12;11",
    "catch-series": "Year;Catch;Effort|2001;50;7|2002;61;9|2003;44;8|2004;58;12",
    "catch-at-age": "Age;2001;2002|1;50;71|2;31;29|3;14;18|4;8;2",
    "gillnet-catch": "Length;Mesh 40 mm;Mesh 50 mm|10.5;9;1|11.5;18;9|12.5;11;21|13.5;5;12",
    "codend-catch": "Length;Codend;Cover|10.5;1;9|11.5;8;19|12.5;21;11|13.5;15;2",
    "monthly-climate": "Year;Month;SST|2020;1;26.1|2020;2;27.3|2020;3;26.8|2020;4;25.2",
    "mark-recapture": "Caught;Recaptured;Newly marked|60;0;50|70;5;55|80;12;40|75;16;30",
    "published-parameters": "Study;Linf (cm);K|Ames;31;0.4|Boas;29;0.5|Cruz;33;0.3|Dias;32;0.35",
}


def cluttered(text, rng):
    """The table among titles, notes and columns that it does not need."""
    rows = [line.split(";") for line in text.split("|")]
    extra = {
        "Observer": ["Ana", "Ana", "Rui", "Rui"],
        "Remarks": ["", "torn net", "", ""],
        "Depth": ["12", "31", "7", "25"],
        "ID": ["a1", "a2", "a3", "a4"],
    }
    for header in rng.permutation(list(extra))[: rng.integers(3)]:
        rows = [[*row, cell] for row, cell in zip(rows, [header, *extra[header]], strict=True)]
    if rng.random() < 0.3:
        rows[2] += ["", "checked"]
    if rng.random() < 0.3:
        rows.insert(3, rows[0])
    rows = [["Simulated survey"], []] * rng.integers(2) + rows + [[], ["Source: made up"]] * rng.integers(2)
    margin = [""] * rng.integers(2)
    return [margin + row + [""] * (9 - len(row)) for row in rows]


def as_source(rows):
    return source_of("|".join("\t".join(row) for row in rows))


def region_at(imported, row, column):
    return next((region for region in reversed(imported.regions) if region_covers(region, row, column)), None)


def test_there_is_a_table_for_every_layout():
    assert {name: paste(text).options.layout for name, text in TABLES.items()} == {name: name for name in LAYOUT_NAMES}


@pytest.mark.parametrize("layout", TABLES)
@pytest.mark.search
def test_every_cell_is_used_or_named_as_left_out(layout):
    """The account must also be true: a number matters to the dataset if, and only if, it is not left out."""
    rng, checked = np.random.default_rng(15), 0
    for _trial in range(TRIALS):
        rows = cluttered(TABLES[layout], rng)
        try:
            imported = read(as_source(rows), ReadOptions(layout=layout))
        except ReadError:
            continue
        checked += 1
        notices = " ".join(notice.message for notice in imported.notices)
        for (row, column), text in np.ndenumerate(np.array(rows)):
            if not text:
                continue
            region = region_at(imported, row, column)
            assert region, (rows, row, column)
            if region.role == "ignored":
                assert isinstance(region, LeftOut)
                assert region.reason
                assert region.name in notices
                assert region.name or imported.notices
            if (
                text.isdecimal()
                and region.role in ("ignored", "counts", "values")
                and rows[row] not in rows[:row]
                and rng.random() < 0.3
            ):
                changed = [list(line) for line in rows]
                changed[row][column] = str(int(text) + 1)
                try:
                    same = read(as_source(changed), ReadOptions(layout=layout)).dataset == imported.dataset
                except ReadError:
                    same = False
                assert same == (region.role == "ignored"), (rows, row, column)
    assert checked >= TRIALS / 2


def test_a_column_amid_the_counts_is_named():
    assert "Notes" in messages(paste("Age;1991;Notes;1992|0;4;a;8|1;2;b;4|2;1;c;1"), "left-out")


def test_scattered_rows_that_are_filtered_out_are_marked_exactly():
    imported = paste("Sex;Length|" + "|".join(f"{'FM'[n % 2]};{10 + n % 7}" for n in range(3000)), sex="F")
    roles = [region_at(imported, row, 1).role for row in (1, 2, 2999, 3000)]
    assert roles == ["lengths", "ignored", "lengths", "ignored"]


def test_a_column_that_a_companion_holds_is_not_left_out():
    source = source_of("Date;Length;Weight;Depth (m);Remarks|2020-01-15;10.2;11;4;ok|2020-02-15;14.9;30;5;")
    assert "Weight" in messages(read(source), "left-out")
    lengths, _weights = with_companions(source, read(source))
    assert messages(lengths, "left-out") == "Not read as data: column “Remarks”."


CODED = "|".join(f"2020-0{1 + n % 2}-15;{('SKJ', 'YFT')[n // 6]};{20 + n * 7 % 11}" for n in range(12))
QUESTIONS = [
    "Date;TL;FL;Notes|2020-01-15;12.1;11;a|2020-02-15;14.3;13;b",
    "Tarehe;Urefu;Uzito;Mahali|2020-01-15;12.1;31;Lamu|2020-02-15;14.3;45;Lamu|2020-02-15;11.3;25;Pate",
    "Length;01/02/2020;01/03/2020|10;1;2|11;3;4",
    "Length;2018-25-02;2018-04-05|10;1;2|11;3;4",
    "Length;4;5;6|10;1;2;3|11;3;4;5|12;5;1;2",
    "Length;A;B;Notes|10;1;2;x|11;3;4;y|12;5;1;z",
    "Species;Length|cod;10|ling;12",
    "Date;Kind;Length|" + CODED,
    "Year;Cod;Ling;Remarks|2001;5;6;a|2002;7;8;b",
    "Year;Catch|2001;5|2001;7|2002;4",
    "Year;Kind;Catch|2001;a;5|2001;b;7|2002;a;4|2002;b;3",
    ";Traps;;Seine;|Year;Catch;Effort;Catch;Effort|2001;5;1;6;2|2002;7;2;8;3",
    "Year;Catch A;Catch B;Effort x;Effort y;Effort z|2001;5;1;6;2;1|2002;7;2;8;3;1",
    "River;Age;Number|Alder;1;9|Alder;2;4|Birch;1;7|Birch;2;3",
    "Caught;Recaptured;Out|60;0;30|70;5;35|80;12;40",
    "Age;91;92;93|1;9;8;7|2;5;4;3|3;1;1;1",
    "Age;Alder;Birch|1;9;8|2;5;4|3;1;1",
    "Date;Weight (kg)|2001-01-05;50|2001-01-06;70|2002-01-05;20",
    "L1;L2;dt|10;14;5|12;15;7",
    "Year;Jan;Feb;Mar;Apr;May;Jun;Jul;Aug;Sep;Oct;Nov;Dec|2020" + ";20" * 12,
    "1.234;x|Length;Count|1.234;5|2.234;6|3.234;1",
]


def answer_all(source, options, depth=0):
    """The number of readings reached. Free answers, such as a year, end a path."""
    try:
        read(source, options)
    except Question as question:
        assert depth < 4
        assert depth == 0 or getattr(options, question.field) is None or question.field == "where", str(question)
        answers = [replace(options, **{question.field: choice}) for choice in question.choices]
        return sum(answer_all(source, answer, depth + 1) for answer in answers) or not answers
    return 1


@pytest.mark.parametrize("text", QUESTIONS)
def test_every_answer_offered_is_accepted(text):
    with pytest.raises(Question) as asked:
        paste(text)
    assert answer_all(source_of(text), ReadOptions()) >= len(asked.value.choices) > 0


@pytest.mark.parametrize("layout", TABLES)
def test_a_table_read_as_any_layout_offers_only_columns_that_do(layout):
    for text in TABLES.values():
        options = ReadOptions(layout=layout)
        try:
            read(source_of(text), options)
        except Question as question:
            for choice in question.choices if question.field.endswith("_column") else ():
                try:
                    read(source_of(text), replace(options, **{question.field: choice}))
                except ReadError as error:
                    assert error.field != question.field
                    assert isinstance(error, Question) or error.cell
        except ReadError:
            continue


def test_columns_are_offered_by_name():
    with pytest.raises(Question) as asked:
        paste(QUESTIONS[11])
    assert asked.value.choices == ("Traps Catch", "Seine Catch", "all")
    with pytest.raises(Question) as asked:
        paste("Date;Length;Length|2020-01-15;10;11|2020-02-15;12;13")
    assert asked.value.choices == ("Length (B)", "Length (C)")
    with pytest.raises(Question) as asked:
        paste(QUESTIONS[1])
    assert asked.value.choices == ("Urefu", "Uzito")


@pytest.mark.parametrize(
    "text",
    [
        "Station;Latitude;Longitude;Depth|A;-23.1;-45.2;12|B;-23.4;-45.9;31|C;-24.0;-46.1;18",
        "Station;Depth|A;12|B;31|C;18",
        "Fish;first;second;third|a;1;0;1|b;0;1;1|c;1;1;0|d;0;0;1",
        "Age;Maturity;Weight|1;0.1;20|2;0.6;45|3;1;80",
        "Year;Price;SSB|2001;3.2;400|2002;3.9;380",
    ],
)
def test_a_table_of_another_kind_is_told_so(text):
    with pytest.raises(ReadError, match="not of a kind that FiSATpy reads") as refused:
        paste(text)
    assert not isinstance(refused.value, Question)


def test_an_age_length_key_is_named():
    with pytest.raises(ReadError, match="age-length key"):
        paste("Length;Age 1;Age 2;Age 3|10;5;0;0|11;3;2;0|12;1;4;1|13;0;2;5")
