"""Made-up numbers, laid out as biologists do. Tables are written with | for the end of a line."""

import pytest

from fisatpy.io._reading.errors import Question, ReadError
from fisatpy.io._reading.options import ReadOptions
from fisatpy.io._reading.reader import read
from fisatpy.io._reading.source import pasted_source


def paste(text, **options):
    return read(pasted_source(text.replace("|", "\n")), ReadOptions(**options))


def days(imported):
    return [str(day) for day in imported.dataset.dates]


def messages(imported, code):
    return " ".join(notice.message for notice in imported.notices if notice.code == code)


TALLY = "Date;Length;{}|2020-01-15;10;3|2020-01-15;14;5|2020-01-15;11;1|2020-02-15;10;2|2020-02-15;17;9"


@pytest.mark.parametrize("header", ["N.º de peixes", "Ejemplares medidos", "Nombre de poissons mesurés", "Qty"])
def test_counts_are_recognised(header):
    assert paste(TALLY.format(header)).dataset.total == 20


def test_counts_that_are_not_used_are_named():
    assert "Lote" in messages(paste(TALLY.format("Lote")), "column-ignored")
    assert not messages(paste(TALLY.format("Lote"), count_column="none"), "column-ignored")
    assert "Count" in messages(paste("Date,Length,Count|2020-01-15,10,|2020-02-15,12,"), "column-ignored")


def test_dates_that_are_not_used_are_named():
    assert "Sampled" in messages(paste("Sampled;TL|43831;12.3|43862;15.1|43862;11.0"), "column-ignored")


def test_dotted_initials_tell_length_from_weight():
    data = paste("Data;C.T.(mm);P.T.|21/01/2020;123;3|22/02/2020;151;4", class_width=10).dataset
    assert (data.mid_lengths[0], data.unit, data.length_type) == (125, "mm", "total")


@pytest.mark.parametrize("header", ["Ano de coleta;Mês de coleta;CT", "Año de muestreo;Mes;Talla", "YY;MM;TL"])
def test_year_and_month_columns(header):
    assert days(paste(header + "|2020;1;12.3|2020;2;15.1|2020;2;11.4")) == ["2020-01-15", "2020-02-15"]


def test_common_names_keep_species_apart_unless_there_are_scientific_ones():
    with pytest.raises(Question, match="corvina, tainha"):
        paste("Nome vulgar;CT|tainha;12.3|corvina;15.1")
    assert paste("Nome vulgar;Espécie;CT|tainha;Mugil;12.3|corvina;Cynoscion;15.1", species="Mugil").dataset.total == 1


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("CT;2009/10;2010/11", ["2009-12-31", "2010-12-31"]),
        ("CT;2018-2019;2019-2020", ["2018-12-31", "2019-12-31"]),
        ("CT;2009-10;2009-11", ["2009-10-15", "2009-11-15"]),
        ("CT;2019M01;2019M02", ["2019-01-15", "2019-02-15"]),
        ("CT;Año 2018;Y2019", ["2018-07-01", "2019-07-01"]),
        ("CT;3-X-2019;5.XI.2019", ["2019-10-03", "2019-11-05"]),
        ("Ano: 2019|CT;Dez;Jan", ["2019-12-15", "2020-01-15"]),
    ],
)
def test_dates_in_headers(header, expected):
    assert days(paste(header + "|11;1;2|13;3;0|15;5;6")) == expected


@pytest.mark.parametrize("title", ["Silva (2019)", "Safra 2018/19", "De 2018 a 2019"])
def test_a_doubtful_year_in_a_title_is_not_used(title):
    with pytest.raises(Question, match="no year"):
        paste(title + "|CT;Jan;Fev|11;1;2|13;3;0|15;5;6")


@pytest.mark.parametrize("labels", [("10-", "12-", "14-"), ("10≤L<12", "12 ≤ L < 14", "14≤L<16")])
def test_lower_limits(labels):
    data = paste("Classe;2018;2019|{};1;2|{};3;0|{};5;6".format(*labels)).dataset
    assert data.mid_lengths.tolist() == [11, 13, 15]


def test_a_month_beside_rising_counts_does_not_start_another_table():
    imported = paste("Año;Mes;10;11;12|2019;Noviembre;1;2;3|;Diciembre;1;;3|2020;Enero;1;2;|;Febrero;1;1;1")
    assert imported.dataset.sample_sizes.tolist() == [6, 4, 3, 3]


def test_classes_under_a_caption_beside_headers_two_rows_tall():
    imported = paste("Año;Mes;Talla;;|;;10;11;12|2019;Noviembre;1;2;3|2020;Enero;1;2;")
    assert imported.dataset.sample_sizes.tolist() == [6, 3]


def test_statistics_are_left_out_only_under_the_classes():
    table = "CT;2018;2019|11;1;2|13;3;0|15;5;6|Nº de indivíduos;9;8|Peso da amostra;1.2;3.3|Comprimento médio;14;14"
    assert paste(table).dataset.total == 17
    with pytest.raises(ReadError, match="A6"):
        paste("CT;2018;2019|11;1;2|13;3;0|15;5;6|17;1;1|Peso;1;2|19;1;1|21;1;1")


def test_days_after_month_names_are_not_years():
    table = "CT;Jan 12;Feb 16;Mar 14|11;1;2;1|13;3;0;1|15;5;6;1"
    assert days(paste(table, first_year=2021)) == ["2021-01-12", "2021-02-16", "2021-03-14"]
    with pytest.raises(Question, match="no year"):
        paste(table)


def test_measured_animals_ticked_as_recaptured_are_not_visits():
    imported = paste("Date;Length;Recaptured;N|2020-01-11;12.3;0;1|2020-02-11;15.1;1;1|2020-02-11;11.8;0;1")
    assert imported.options.layout == "animals"
