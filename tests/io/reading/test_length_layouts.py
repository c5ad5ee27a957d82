"""Tables are written with | for the end of a line."""

from dataclasses import fields

import pytest

from fisatpy.io._reading.addresses import Region
from fisatpy.io._reading.errors import Question, ReadError
from fisatpy.io._reading.options import ReadOptions
from fisatpy.io._reading.reader import read
from fisatpy.io._reading.source import pasted_source
from fisatpy.io._reading.splitting import read_split


def paste(text, **options):
    return read(pasted_source(text.replace("|", "\n")), ReadOptions(**options))


SAME_TABLE = {
    "plain": ("Length,2020-12-15,2021-01-15|11,1,2|13,3,0|15,5,6", ()),
    "year over month": (",2020,2021|Length,Dec,Jan|11,1,2|13,3,|15,5,6", ()),
    "numbered months": ("Year,2020,2021|Month,12,1|11,1,2|13,3,0|15,5,6", ()),
    "sexes under dates": (
        ",Dec 2020,,,Jan 2021,,|CT (mm),M,F,Total,M,F,Total|10-12,1,0,1,1,1,2|12-14,1,2,3,,,0|14-16,2,3,5,6,0,6",
        ("groups-joined", "totals-ignored"),
    ),
    "percentages beside": (
        "Talla;dic-20;;ene-21;|;n;%;n;%|11;1;11,1;2;25|13;3;33,3;0;0|15;5;55,6;6;75",
        ("totals-ignored",),
    ),
    "serial numbers": ("Sl. No.,Length class,Dec 2020,Jan 2021|1,10-12,1,2|2,12-14,3,0|3,14-16,5,6", ()),
    "caption over months": ("Length,Months,|,Dec 2020,Jan 2021|11,1,2|13,3,0|15,5,6", ()),
    "caption over classes": (",Length (cm),,|Date,11,13,15|2020-12-15,1,3,5|2021-01-15,2,0,6", ()),
    "days under months": (",Dec 2020,Jan 2021|ML,15,15|11,1,2|13,3,0|15,5,6", ()),
    "sites under dates": (",Dec 2020,,Jan 2021|ML,North,South,North|11,1,0,2|13,1,2,0|15,0,5,6", ("groups-joined",)),
    "sizes under the header": ("ML,Dec 2020,Jan 2021|n,9,8|11,1,2|13,3,0|15,5,6", ("totals-ignored",)),
    "unit line": ("Length,2020-12-15,2021-01-15|(cm),,|11,1,2|13,3,-|15,5,6", ()),
    "second table": (
        "Females|L,Dec 2020,Jan 2021|11,1,2|13,3,0|15,5,6|Total,9,8||Males|L,Dec 2020,Jan 2021|11,7,7|13,7,7",
        ("other-table", "totals-ignored"),
    ),
    "side by side": ("L,Dec 2020,Jan 2021,,L,Dec 2020|11,1,2,,11,9|13,3,0,,13,9|15,5,6,,15,9", ("other-table",)),
    "R": ('"length" "X2020.12.15" "X2021.01.15"|"1" 11 1 2|"2" 13 3 0|"3" 15 5 6', ()),
    "limits": ("From,To,2020-12,2021-01|10,12,1,2|12,14,3,0|14,16,5,6", ()),
    "inclusive ranges": ("Classe,déc. 2020,janv. 2021|10-11,1,2|12-13,3,0|14+,5,6", ("open-class",)),
    "descending": ("L,2021-01-15,2020-12-15|15,6,5|13,0,3|11,2,1", ()),
    "bare totals": ("L,Dec 2020,Jan 2021,|11,1,2,3|13,3,0,3|15,5,6,11|,9,8,17", ("rows-skipped", "column-ignored")),
    "wrong total": (
        "L,Dec 2020,Jan 2021|11,1,2|13,3,0|15,5,6|Total,9,80|Fonte: IBAMA, 2003",
        ("total-differs", "notes-ignored"),
    ),
    "doubled tab": ("L\tDec 2020\tJan 2021|11\t1\t\t2|13\t3\t0|15\t5\t\t6", ("cells-shifted",)),
    "across": (
        "Year,Month,10-12,12-14,14-16,Total|2020,12,1,3,5,9|2021,1,2,0,6,8|Total,,3,3,11,17",
        ("totals-ignored",),
    ),
    "rows": ("Fecha,Talla,Frecuencia|44180,11,1|44180,13,3|44180,15,5|44211,11,2|44211,15,6", ("date-assumed",)),
    "rows by sex": (
        "Date,L,Males,Females|2020-12,11,1,0|2020-12,13,1,2|2020-12,15,0,5|2021-01,11,2,0|2021-01,15,3,3",
        (),
    ),
    "date written once": ("Date,L,N|15/12/2020,11,1|,13,3|,15,5|15/01/2021,11,2|,13,0|,15,6", ("dates-filled",)),
}


@pytest.mark.parametrize(("text", "codes"), SAME_TABLE.values(), ids=SAME_TABLE)
def test_one_table_in_many_shapes(text, codes):
    imported = paste(text)
    data = imported.dataset
    assert data.sample_names == ("2020-12-15", "2021-01-15")
    assert data.mid_lengths.tolist() == [11, 13, 15]
    assert data.counts.tolist() == [[1, 2], [3, 0], [5, 6]]
    assert set(codes) <= {notice.code for notice in imported.notices}
    assert read(pasted_source(text.replace("|", "\n")), imported.options).dataset == data


def test_a_clean_table_has_no_notice_and_its_parts_are_marked():
    imported = paste(SAME_TABLE["plain"][0])
    assert imported.notices == ()
    assert (imported.dataset.unit, imported.options.cells, imported.options.layout) == (None, "A1:C4", "classes-down")
    assert {Region("lengths", 1, 0, 3, 0), Region("dates", 0, 1, 0, 1), Region("counts", 1, 2, 3, 2)} <= set(
        imported.regions
    )


def test_a_range_chooses_the_second_table():
    assert paste(SAME_TABLE["second table"][0], cells="A8:C11").dataset.total == 28


@pytest.mark.parametrize(
    ("text", "address", "quoted"),
    [
        ("L,2020-01-15,2020-02-15|10.5,4,2|11.5,9,1o", "C3", "1o"),
        ("L,2020-01-15,2020-02-15|10.5,4,2|11.5,-9,1", "B3", "-9"),
        ("L,Jan 2020,Fbe 2020,Mar 2020|10.5,1,2,3|11.5,1,2,3", "C1", "Fbe"),
        ("L,2020-01-15,2020-02-30|10.5,1,2|11.5,1,2", "C1", "2020-02-30"),
        ("L,Jan 2020,Feb 2020|10,1,2|11,1,2|12,1,1|1e9,1,1", "A5", "1e9"),
        ("L,Jan 2020,Feb 2020|10,1,2|11,1,2|12,1,1|11,1,1", "A5", "twice"),
        ("L,Jan 2020,Feb 2020|10-12,1,2|12-14,1,2|14-16,1,1|16-20,1,1", "A5", "16-20"),
        ("L,Jan 2020,Feb 2020|10,1,2|,7,7|12,1,1", "A3", "lacks"),
        ("L,Jan 2020,Feb 2020|10,5,2,5|11,5,3,4", "D2", "decimal comma"),
        ("L;Jan 2020;Feb 2020|10;5;2;5|11;5;3;4", "D2", "no date"),
        ("Date,Length,Sex|2020-01-15,10.2,F|2020-01-15,11,3,M", "D3", "decimal comma"),
        ("Date,TL|2020-01-15,10.2|2020-01-15,1e9|2020-01-15,12", "B3", "1e9"),
        ("Date,TL|2020-01-15,10.2|2020-01-15,abc", "B3", "abc"),
        ("Date,TL|13/01/2020,10|14/01/2020,11|01/15/2020,12", "A4", "other order"),
        ("Jan 2020,Feb 2020|1,4|12,20|3,7", "A2", "may be counts"),
    ],
)
def test_a_bad_cell_is_named(text, address, quoted):
    with pytest.raises(ReadError, match=quoted) as refusal:
        paste(text)
    assert refusal.value.address == address
    assert address in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "field", "answer", "total"),
    [
        ("L,01/10/1971,02/10/1971|23,3,3|25,1,1", "day_first", True, 8),
        ("Nov,Dec,Jan|10.2,11.3,12|12.2,,13", "first_year", 2021, 5),
        ("L;Jan 2020;Feb 2020|10;1.234;5|11;7;4", "decimal", "comma", 1250),
        ("10,5|11,2|12,1", "separator", "comma", 8),
        ("Date,TL,CL|2020-01-15,10.2,3|2020-01-15,14.2,", "length_column", "CL", 1),
        ("L,S1,S2|10,1,2|11,3,4|12,5,7", "count_column", "S2", 13),
        ("Species,Length|A,10|A,12|B,11", "species", "A", 2),
        (",Jan 2020,Feb 2020|1,10.2,11.3|2,12.2,13.3|3,14.1,", "layout", "length-columns", 5),
    ],
)
def test_what_cannot_be_told_is_asked(text, field, answer, total):
    with pytest.raises(Question, match=field) as asked:
        paste(text)
    assert asked.value.field == field
    assert answer in asked.value.choices or field == "first_year"
    assert paste(text, **{field: answer}).dataset.total == total


@pytest.mark.parametrize("dates", ["1/6/2021,1/7/2021,1/8/2021", "6/1/2021,7/1/2021,8/1/2021"])
def test_monthly_samples_tell_the_date_order(dates):
    imported = paste(f"L,{dates}|10.5,1,1,1|11.5,1,1,1")
    assert imported.dataset.sample_names == ("2021-06-01", "2021-07-01", "2021-08-01")
    assert [notice.code for notice in imported.notices] == ["date-order-assumed"]


def test_months_without_a_year_run_into_the_next():
    for text in "L,Nov,Dec,Jan|10.5,1,1,1|11.5,1,1,1", "L,11,12,1|10.5,1,1,1|11.5,1,1,1":
        assert paste(text, first_year=2021).dataset.sample_names == ("2021-11-15", "2021-12-15", "2022-01-15")


def test_missing_classes_and_class_labels():
    text = "Length,Count|10,1|12,2|14,3|18,4"
    imported = paste(text)
    assert imported.dataset.pooled_counts.tolist() == [1, 2, 3, 0, 4]
    assert {notice.code for notice in imported.notices} == {"class-label-assumed", "missing-class"}
    assert [paste(text, class_label=label).dataset.edges[0] for label in ("mid", "lower", "upper")] == [9, 10, 8]


def test_shares_are_noticed():
    assert [n.code for n in paste("L,2001,2002|10.5,40.5,70|11.5,59.5,30").notices] == ["not-counts"]


ANIMALS = (
    "Nº;Ano;Mês;Dia;Sexo;CT (cm);Peso (g)|1;2020;1;5;Fêmea;0,3;3,2|2;2020;1;20;macho;0,4;3,3|3;2020;2;7;f;0,7;4"
    "|4;2020;2;7;;0,6;|5;2020;2;7;M;;"
)


def test_animals_keep_their_lengths_and_sexes():
    imported = paste(ANIMALS, class_width=0.1, pool="month")
    data = imported.dataset
    assert (data.unit, data.length_type, data.edges[0]) == ("cm", "total", 0.3)
    assert data.counts.tolist() == [[1, 0], [1, 0], [0, 0], [0, 1], [0, 1]]
    assert (data.animals.sex_names, data.animals.sex.tolist()) == (("F", "M"), [0, 1, 0, -1])
    assert any(notice.code == "rows-skipped" and "(6)" in notice.message for notice in imported.notices)


def test_a_split_loses_no_animal():
    parts = read_split(pasted_source(ANIMALS.replace("|", "\n")), "sex")
    assert [(part.options.sex, part.dataset.total) for part in parts] == [("F", 2), ("M", 1), ("?", 1)]
    assert len({part.dataset.class_width for part in parts}) == 1
    assert paste(ANIMALS, sex="female").dataset.total == 2


def test_the_kind_chooses_among_views_of_the_animals():
    data = read(pasted_source(ANIMALS.replace("|", "\n")), kind="length-weight").dataset
    assert (data.kind, data.rows, data.weight_unit) == ("length-weight", 4, "g")


def test_a_filter_with_nothing_to_filter_is_refused():
    with pytest.raises(ReadError, match="No column tells the sex"):
        paste(SAME_TABLE["plain"][0], sex="F")
    with pytest.raises(Question, match="sex_column to one of: Code"):
        paste("Length,Code|11,F|12,X", sex="F")


def test_a_mean_under_a_column_is_no_animal():
    assert paste("Jan 2020,Feb 2020|10.2,11.3|12.2,13.3|14.2,||12.2,12.3").dataset.total == 5


def test_lengths_and_weights_in_pairs_of_columns():
    data = paste("Jan 2020,,Feb 2020,|Length,Weight,Length,Weight|10.5,1,12,1|11.5,3,,").dataset
    assert (data.sample_sizes.tolist(), data.animals.length.tolist()) == ([2, 1], [10.5, 11.5, 12])


def test_a_tally_under_an_unknown_header_is_not_taken_for_single_animals():
    text = "Date,Length,Xyz" + "".join(f"|2020-0{m}-15,{n},3" for m in (1, 2) for n in (14, 10, 12, 19, 11))
    with pytest.raises(Question, match="count_column"):
        paste(text)
    assert [paste(text, count_column=answer).dataset.total for answer in ("Xyz", "none")] == [30, 10]


def test_quarters_are_dated_at_their_middle():
    data = paste("Year,Quarter,Length|2010,1,10|2010,3,12").dataset
    assert data.sample_names == ("2010-02-15", "2010-08-15")


def test_suggested_classes_are_no_finer_than_the_ruler():
    assert paste("Length (cm)|2|3|3|4").dataset.class_width == 1


def test_options_are_checked_and_described():
    with pytest.raises(ValueError, match="month"):
        ReadOptions(pool="week")
    assert all(option.metadata["label"] and option.metadata["help"] for option in fields(ReadOptions))
