"""Ordinary tables are read, and the others are refused for their true cause."""

import struct
from pathlib import Path

import pytest

from fisatpy.io._reading.errors import Question, ReadError
from fisatpy.io._reading.reader import read
from fisatpy.io._reading.source import Source

from .tables import messages, paste


@pytest.mark.parametrize(
    ("text", "cost"),
    [
        ("Length;Jan 2020;Feb 2020|10;1;2|11;3;x|12;5;6|13;1;1", "false trough"),
        ("Jan 2020;Feb 2020|10.2;11.4|12.1;x|9.5;13.3|9.9;12.3", "a length in every sample"),
        ("Year;Age 1;Age 2;Age 3|2001;9;5;2|2002;8;x;1|2003;7;4;2|2004;6;3;1", "mortality"),
        ("Caught;Recaptured|35;0|32;x|41;6|36;6", "too low"),
    ],
)
def test_skipping_is_offered_with_its_cost(text, cost):
    with pytest.raises(ReadError, match=f"3 holds “x”.*without row 3.*{cost}") as refused:
        paste(text)
    assert refused.value.can_skip
    skipped, lines = paste(text, skip_rows="unreadable"), text.split("|")
    assert skipped.dataset == paste("|".join(lines[:2] + lines[3:])).dataset
    assert cost in messages(skipped, "rows-skipped")


@pytest.mark.parametrize(
    ("plain", "units"),
    [
        ("Date;10-12 cm;12-14 cm;14-16 cm|2024-01-15;4;18;11|2024-02-15;1;9;21", ";cm;cm;cm"),
        ("Age;2021;2022|1;120;95|2;410;380|3;220;215", "years;-;-"),
        ("Year;Age 1;Age 2;Age 3|2001;9;5;2|2002;8;4;1", ";n;n;n"),
        ("Total length (cm);Fork length (cm);Weight (g)|32.2;29.7;449|17;14.9;55", "cm;cm;g"),
    ],
)
def test_a_row_of_units_changes_nothing(plain, units):
    imported = paste(plain.replace("|", f"|{units}|", 1))
    assert (imported.dataset, imported.notices) == (paste(plain).dataset, paste(plain).notices)


def test_a_row_of_units_gives_the_unit():
    assert paste("Date;11;13;15|;(mm);(mm);(mm)|2024-01-15;4;18;11|2024-02-15;1;9;21").dataset.unit == "mm"
    assert paste("Age;Length|months;cm|6;10|12;15", length_column="Length").dataset.age.tolist() == [0.5, 1]


@pytest.mark.parametrize("header", ["10 12 Cm;12 14 Cm;14 16 Cm", "x10_12_cm;x12_14_cm;x14_16_cm"])
def test_ranges_that_lost_their_dash(header):
    data = paste(f"Date;{header}|2024-01-15;4;18;11|2024-02-15;1;9;21").dataset
    assert (data.mid_lengths.tolist(), data.unit) == ([11, 13, 15], "cm")


def test_one_column_with_spaced_thousands_is_not_split():
    text = "Length (mm)|1 200|1 350|980"
    with pytest.raises(Question, match="thousands"):
        paste(text)
    assert paste(text, separator="none").dataset.animals.length.tolist() == [1200, 1350, 980]


def test_thousands_are_no_range():
    assert paste("Sex;Length|F;1 200 mm|F;1 350 mm|F;980 mm").dataset.animals.length.tolist() == [1200, 1350, 980]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Age;Length|1;|2;|3;", r"“Length” \(B\) has no values"),
        ("Date;Sex;Length|2024-01-15;F;|2024-01-15;M;", r"“Length” \(C\) has no values"),
        ("Year;Catch|2001;|2002;", r"“Catch” \(B\) has no values"),
        ("Caught;Recaptured|35;|32;", r"“Recaptured” \(B\) has no values"),
        ("Length;Codend;Cover|10;2;|11;5;", r"“Cover” \(C\) has no values"),
        ("Date1;Length1;Date2;Length2|2024-01-15;12;2024-10-15;|2024-01-15;14;2024-11-15;", "“Length2” .* no values"),
        ("Date1;Length1;Date2|2024-01-15;12;2024-10-15|2024-01-15;14;2024-11-15", "Second length"),
        ("Mid-length;Count|15;|16;|17;", r"“Count” \(B\) has no values"),
        ("Month;Catch|Jan;5|Feb;6", "The catches have no year"),
        ("Age|1|2|3", "no column of lengths or counts"),
        ("Visit;Caught|1;35|2;32|3;41", "no column of the numbers recaptured"),
        ("Year;Effort|2001;5|2002;7", "no column of catches"),
        ("Date;Sex|2024-01-15;F|2024-01-15;M", "no column of lengths"),
        ("Caught;Recaptured|;0|32;4|41;6", "A2 needs the number caught"),
        ("Caught;Recaptured|35;0|;4|41;6", "A3 needs the number caught"),
        ("Caught;Recaptured|35;3|32;4|41;6", "first visit .* already has recaptures"),
        ("Date;Catch|Mar28;150|Mar29;120|Apr1;50", "“Apr1”, a date with no year"),
    ],
)
def test_the_refusal_names_what_is_lacking(text, cause):
    with pytest.raises(ReadError, match=cause):
        paste(text)


def test_an_empty_mesh_is_named():
    assert "Mesh 60" in messages(paste("Length;Mesh 50;Mesh 60;Mesh 70|10;4;;1|11;2;;5"), "missing-counts")


def test_a_blank_first_catch_is_the_animals_marked():
    data = paste("Caught;Recaptured;Newly marked|;;50|40;8;32|45;15;").dataset
    assert (data.caught.tolist(), data.marked_before.tolist()) == ([50, 40, 45], [0, 50, 82])


def test_visits_that_start_with_marks_at_large():
    data = paste("Marked;Caught;Recaptured|50;40;8|82;45;15").dataset
    assert (data.marked_before.tolist(), data.recaptured.tolist()) == ([0, 50, 82], [0, 8, 15])


def test_two_lakes_are_not_one_run_of_visits():
    text = "Lake;Mark;Catch;Recap|Alder;70;50;30|Birch;20;14;9"
    with pytest.raises(Question, match="Alder, Birch"):
        paste(text)
    assert paste(text, site="Birch").dataset.marked_before.tolist() == [0, 20]


def test_settings_under_a_table_are_another_table():
    imported = paste("Year;Catch|2001;10|2002;12|2003;9||SETTINGS|20;oldest age|0.2;natural mortality")
    assert imported.dataset.catch.tolist() == [10, 12, 9]
    assert "A6:B8" in messages(imported, "other-table")


def test_a_caption_within_a_table_does_not_end_it():
    with pytest.raises(ReadError, match="A6"):
        paste("Year;Catch|2001;10|2002;12|2003;9||New survey|2004;x|2005;8|2006;7")


def test_money_is_no_catch_and_pounds_are_not_added_to_tonnes():
    assert paste("Tahun;Produksi (ton);Nilai produksi (Rp)|2001;5;900|2002;6;990").dataset.catch.tolist() == [5, 6]
    assert paste("Ejercicio;Peso desembarcado;Valor pesos|2001;5;900|2002;6;990").dataset.catch.tolist() == [5, 6]
    with pytest.raises(Question) as asked:
        paste("Year;Tonnes;Pounds;Dollars|2001;5;11023;900|2002;6;13228;990")
    assert asked.value.choices == ("Tonnes", "Pounds")


def test_only_the_labels_of_the_chosen_species_are_offered():
    rows = [f"{year};{label};5" for year in (2001, 2002) for label in ("cod;a1", "cod;a2", "ling;b1")]
    with pytest.raises(Question) as asked:
        paste("|".join(["Year;Species;Series;Catch", *rows]), species="cod")
    assert asked.value.choices == ("Series=a1", "Series=a2", "Series=all")


def test_an_xls_formula_without_its_value_is_named():
    content = (Path(__file__).parent / "files" / "made_up_error.xls").read_bytes()
    start = content.index(struct.pack("<4H", 0x205, 8, 2, 2))  # the error in C3, and then a row's 20 bytes of format
    formula = struct.pack("<5H", 6, 28, 2, 2, 17) + b"\3\0\0\0\0\0\xff\xff" + bytes(6) + b"\6\0\x1e\1\0\x15\x15\x15"
    imported = read(Source("book", content[:start] + formula + content[start + len(formula) :]))
    assert "C3" in messages(imported, "errors-unchecked")
