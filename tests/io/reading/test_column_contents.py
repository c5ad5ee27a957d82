"""Columns are judged by what they hold, and any column of labels can filter or split."""

import pytest

from fisatpy.io._reading.errors import Question, ReadError
from fisatpy.io._reading.options import ReadOptions
from fisatpy.io._reading.reader import read
from fisatpy.io._reading.splitting import read_split

from .tables import days, messages, paste, source_of


def animals(header, labels, sizes=(20, 20)):
    rows = (f"2020-0{1 + n % 2}-15;{labels[n // 6]};{sizes[n // 6] + n % 5}" for n in range(12))
    return f"Date;{header};Length|" + "|".join(rows)


@pytest.mark.parametrize(
    "text",
    [
        animals("fish_type", ("a", "b")),
        animals("SpCode", (101, 205)),
        animals("Jenis ikan", ("kembung", "layang")),
        animals("x", ("Lutjanus analis", "Cynoscion acoupa")),
        animals("Code", ("SKJ", "YFT")),
        animals("Code", (126436, 127143), (8, 40)),
        animals("Name", ("Red snapper", "Grey mullet")),
        "Date;Fish;Landings|2001-01-05;cod;50|2001-01-06;ling;70|2002-01-05;cod;20|2002-01-07;ling;20",
        animals("Bicho", ("manjuba", "corvina"), (8, 40)),
    ],
)
def test_species_are_not_joined_unasked(text):
    with pytest.raises(Question) as asked:
        paste(text)
    assert asked.value.field in ("species", "species_column")


@pytest.mark.parametrize("text", [animals("Code", ("OTB", "GNS")), animals("Gear", ("trap", "line"), (8, 40))])
def test_gears_are_joined_with_a_notice(text):
    assert messages(paste(text), "groups-joined")


GEARS = "Gear;Boat;Sex;Length|" + "|".join(
    f"{('trawl', 'trap', 'Line; long')[n % 3]!r};{'xy'[n % 2]};{'FM'[n // 6]};{10 + n}" for n in range(12)
).replace("'", '"')


@pytest.mark.parametrize(
    ("where", "lengths"),
    [
        ("Gear=trawl", [10, 13, 16, 19]),
        ("gear = TRAWL; Boat=x", [10, 16]),
        ("Gear=Line; long; Sex=female", [12, 15]),
        ("Gear=trap|trawl; Boat=y; Sex=M", [17, 19]),
        ("Length=12", [12]),
    ],
)
def test_any_column_filters(where, lengths):
    assert paste(GEARS, where=where).dataset.animals.length.tolist() == lengths


def test_a_filter_that_matches_nothing_is_refused():
    with pytest.raises(Question, match="trap, trawl") as asked:
        paste(GEARS, where="Boat=x; Gear=seine")
    assert paste(GEARS, where=asked.value.choices[1]).dataset.animals.length.tolist() == [14, 20]
    with pytest.raises(ReadError, match="The columns are: Gear"):
        paste(GEARS, where="Net=trawl")


def test_any_column_splits():
    parts = read_split(source_of(GEARS), "gear", ReadOptions(where="Boat=x"))
    assert [part.dataset.animals.length.tolist() for part in parts] == [[12, 18], [14, 20], [10, 16]]
    assert parts[2].name.endswith("(trawl, x)") or parts[2].name.endswith("(x, trawl)")


@pytest.mark.parametrize("names", [("Praia", "Lagoa"), ("Fleet 1", "Fleet 2"), ("Stage I", "Stage II")])
def test_a_label_as_a_header_names_its_figures(names):
    one, other = names
    assert paste(f";Jan 2020;|Length;{one};{other}|10;1;2|11;3;4|12;5;9", site=other).dataset.total == 15
    assert paste(f"Year;{one};{other}|2001;5;6|2002;7;9", catch_column="all").dataset.catch.tolist() == [11, 16]
    with pytest.raises(Question, match=other):
        paste(f"Length;{one};{other}|10;1;2|11;3;4|12;5;9")


def test_labels_tell_the_rows_of_a_grid_apart():
    text = "Gear;Length;Jan 2020;Feb 2020|trap;10;1;2|trap;11;3;4|line;10;5;6|line;11;7;8"
    assert paste(text).dataset.counts.tolist() == [[6, 8], [10, 12]]
    assert paste(text, where="Gear=line").dataset.counts.tolist() == [[5, 6], [7, 8]]


@pytest.mark.parametrize("header", ["Unit", "Size_unit", "u", "Length units"])
def test_a_column_of_mixed_units_is_applied(header):
    imported = paste(f"Date;Length;{header}|2020-01-15;12.5;cm|2020-01-15;131;mm|2020-02-15;14;CM")
    assert (imported.dataset.animals.length.tolist(), imported.dataset.unit) == ([12.5, 13.1, 14], "cm")
    assert messages(imported, "units-converted")
    studies = paste(f"Study;Linf;K;{header}|Ames;31;0.4;cm|Boas;295;0.5;mm").dataset
    assert studies.linf.tolist() == [31, 29.5]


def test_the_length_codes_of_ices_surveys():
    data = paste(
        "Year;LngtCode;LngtClass;HLNoAtLngt|2001;1;20;3|2001;1;21;5|2001;0;225;4|2001;.;207;1", class_width=1
    ).dataset
    assert (data.unit, data.mid_lengths[0], data.counts.ravel().tolist()) == ("cm", 20.5, [4, 5, 4])


def test_a_column_of_units_of_time():
    assert paste("Age;Unit;Length|2;years;20|18;months;17").dataset.age.tolist() == [2, 1.5]
    assert paste("Age;Unit;Length|24;months;20|18;months;17").dataset.age.tolist() == [2, 1.5]
    studies = paste("Study;Linf;K;Time unit|Ames;31;0.4;year|Boas;29;0.05;month").dataset
    assert studies.k == pytest.approx([0.4, 0.6])
    assert paste("Age;Period;Length|2;day;20|1;night;17").dataset.age.tolist() == [2, 1]


def test_units_of_other_measurements():
    data = paste("Length;u1;Weight;u2|12;cm;20;g|300;mm;0.4;kg", unit="mm").dataset
    assert (data.length.tolist(), data.weight.tolist(), data.weight_unit) == ([120, 300], [20, 400], "g")
    assert paste("Age;Length;u|1;120;mm|2;20;cm").dataset.length.tolist() == [12, 20]
    assert paste("L1;L2;dt (years);u|120;150;1;mm|20;22;1;cm").dataset.l2.tolist() == [15, 22]
    catches = paste("Year;Catch;Unit|2001;1500;kg|2002;2;t").dataset
    assert (catches.catch.tolist(), catches.catch_unit) == ([1.5, 2], "t")


@pytest.mark.parametrize("unit", ["", "in"])
def test_a_row_without_one_of_the_mixed_units_is_refused(unit):
    with pytest.raises(ReadError, match="B4"):
        paste(f"Length;Unit|12;cm|130;mm|14;{unit}|15;cm")


@pytest.mark.parametrize("header", ["retmarks", "Marks returned", "Marcados devolvidos"])
def test_marks_returned_include_the_recaptures(header):
    data = paste(f"Caught;Recaptured;{header}|60;0;30|70;5;35|80;12;40|90;23;0").dataset
    assert data.marked_before.tolist() == [0, 30, 60, 88]


def test_unexplained_counts_beside_recaptures_are_asked_about():
    text = "Caught;Recaptured;Out|60;0;30|70;5;35|80;12;40"
    with pytest.raises(Question, match="Out"):
        paste(text)
    assert paste(text, returned_column="Out").dataset.marked_before.tolist() == [0, 30, 60]
    assert paste(text, newly_marked_column="Out").dataset.marked_before.tolist() == [0, 30, 65]


@pytest.mark.parametrize(("header", "in_a_year"), [("days", 365.25), ("Dias", 365.25), ("day", 365.25), ("months", 12)])
def test_ages_under_a_bare_unit_of_time(header, in_a_year):
    data = paste(f"{header};TL|14;3.2|37;4.1|56;5.1|90;7.4").dataset
    assert data.age == pytest.approx([age / in_a_year for age in (14, 37, 56, 90)])


def test_days_of_the_month_are_no_ages():
    assert days(paste("Year;Month;Day;TL|2020;1;3;10|2020;1;14;12|2020;1;25;15"))[0] == "2020-01-03"


def test_indonesian():
    imported = paste(
        "Bulan;Tahun;Jenis kelamin;Panjang total (mm)|Mei;2022;betina;120|Agustus;2022;jantan;131", sex="F"
    )
    assert (days(imported), imported.dataset.length_type) == (["2022-05-15"], "total")
    grid = paste("Selang kelas;Okt 2022;Des 2022;Jumlah|10-12;1;2;3|12-14;3;4;7|14-16;5;1;6|Jumlah;9;7;16")
    assert (days(grid), grid.dataset.total) == (["2022-10-15", "2022-12-15"], 16)
    assert paste("Nilai tengah;Frekuensi|10.5;4|11.5;9|12.5;2").dataset.total == 15
    assert read(source_of("Tahun;Produksi (ton);Upaya|2020;5;2|2021;7;3")).dataset.effort.tolist() == [2, 3]
