"""Headers whose words, taken alone, say another thing than the column holds."""

import pytest

from fisatpy.io._reading.errors import Question, ReadError

from .tables import days, paste


@pytest.mark.parametrize(
    "text",
    [
        "Ano;Porto de desembarque;Quantidade (kg)|2019;Norte;50|2019;Sul;20|2020;Norte;80|2020;Sul;10",
        "Ano;Número de desembarques;Peso (kg)|2019;4;70|2020;6;90",
        "Ano;Captura (t);Limite de captura (t);Receita (R$)|2019;70;100;5|2020;90;100;6",
        "Ano;kg no período;nº de descargas do período|2019;70;4|2020;90;6",
        "añoMarea;captura|2019;70|2020;90",
        "anio_captura;peso_desembarcado|2019;70|2020;90",
        "stockid;year;ssb;r;tc;f|X;2019;500;3000;70;0.4|X;2020;450;2000;90;0.5",
        "Year;Harvest;Harvest rate|2019;70;0.2|2020;90;0.3",
        "Year;Survey index;Trawlers|2019;1.2;70|2020;0.8;90",
    ],
)
def test_the_catches_are_found_among_other_figures(text):
    data = paste(text).dataset
    assert (data.year.tolist(), data.catch.tolist()) == ([2019, 2020], [70, 90])


def test_an_index_alone_is_neither_catches_nor_lengths():
    with pytest.raises(ReadError, match="not of a kind"):
        paste("Year;Index;CV|2001;0.8;0.1|2002;0.9;0.1|2003;1.1;0.2")


def test_states_that_are_spelt_like_other_headers_are_added_too():
    text = "Ano;CE;RN;PB;SE;MO;CM|2019;1;2;4;8;16;32|2020;2;2;9;8;16;32"
    assert paste(text, catch_column="all").dataset.catch.tolist() == [63, 69]


def test_eff_beside_catches_is_effort():
    assert paste("ANO;EFF;CAPTURA|2019;500;70|2020;600;90").dataset.effort.tolist() == [500, 600]


def test_data_in_english_is_no_date():
    rows = "|".join(f"Market;2020;3;{length};{count}" for length, count in ((13, 1), (14, 4), (15, 0), (16, 2)))
    imported = paste(f"data_source;year;month;lclass;frequence|{rows}")
    assert (days(imported), imported.dataset.pooled_counts.tolist()) == (["2020-03-15"], [1, 4, 0, 2])


def test_the_whole_animal_comes_before_its_parts():
    header = "Comprimento da cabeça;Comprimento padrão;Peso do fígado;Peso eviscerado;Peso"
    data = paste(f"{header}|21;85;1;12;14|25;99;2;19;22").dataset
    assert (data.length.tolist(), data.weight.tolist()) == ([85, 99], [14, 22])


@pytest.mark.parametrize("other", ["Otolith weight", "Peso da amostra"])
def test_the_weight_of_something_else_is_not_the_animals(other):
    assert paste(f"Length;{other}|21;3|35;3|28;5").dataset.kind == "length-frequency"


@pytest.mark.parametrize(
    "others", ["Latitud;Longitud", "Tamaño de la muestra;Year class", "Depth class;Tamanho da frota"]
)
def test_sizes_and_classes_of_other_things_are_no_lengths(others):
    imported = paste(f"{others};Talla|35;72;21|36;73;35|35;72;28")
    assert imported.dataset.animals.length.tolist() == [21, 35, 28]


def test_classes_of_age_are_ages():
    data = paste("Classe de idade;N|1;50|2;20|3;8").dataset
    assert (data.kind, data.count.tolist()) == ("catch-at-age", [50, 20, 8])


def test_the_width_of_a_carapace_is_not_its_length():
    assert paste("Largura da carapaça (mm)|61|66|71").dataset.length_type is None


def test_a_year_over_a_lone_column_dates_it():
    imported = paste("2015|42|58|56|53")
    assert (days(imported), imported.dataset.counts.sum()) == (["2015-07-01"], 4)
    assert paste("2015|1842|1958|2156|1753").dataset.counts.sum() == 5


def test_a_subtotal_is_not_added_to_its_parts():
    text = "Year;Trawl;Line;Hake;Trap;Net;Ling|2001;1;2;3;4;5;9|2002;2;2;4;1;5;6|2003;3;4;7;4;4;8|2004;;;6;;;7"
    with pytest.raises(Question, match="“Hake” is mostly the sum of Trawl, Line") as asked:
        paste(text, catch_column="all")
    assert "all" not in asked.value.choices
    assert paste(text, catch_column="Hake").dataset.catch.tolist() == [3, 4, 7, 6]


def test_numbered_parts_of_a_year_are_asked_about():
    text = "Year;Step;0;1;2+|1983;1;7;18;2|1983;2;10;2;3|1984;1;1;47;1|1984;2;0;9;8"
    with pytest.raises(Question, match="“Step” tells the rows of a year apart: 1, 2"):
        paste(text)
    assert paste(text, where="Step=all").dataset.count.tolist() == [17, 20, 5, 1, 56, 9]


def test_months_down_and_years_across_are_catches_only_if_said():
    text = "Mês;2015;2016;2017|Jan;10;20;30|Fev;11;21;31"
    with pytest.raises(Question, match="months down"):
        paste(text)
    assert paste(text, layout="catch-series").dataset.catch.tolist() == [21, 41, 61]
    assert paste(f"Capturas|{text}").dataset.catch.tolist() == [21, 41, 61]


def test_the_cover_is_the_total_less_the_codend():
    assert paste("Length;Retained;Total|10;0;8|11;3;9|12;7;7").dataset.cover.tolist() == [8, 6, 0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Length;Retained;Total|10;0;8|11;9;3|12;7;7", "C3 .* less than the number retained"),
        ("Length;Proportion retained|10;0.1|11;0.5|12;0.9", "only the share retained"),
        ("Année;Production|1980,25;49|1981,95;42", "A2 .* not a year"),
        ("Cod, numbers;;|1;2;|1990;1991;|1;3;|1;;|50;30;10|60;20;5", "Lowestoft"),
        ("Port;Catch (kg);Crew|North;50;3|South;20;4", "The catches have no year"),
    ],
)
def test_the_refusal_gives_the_true_cause(text, cause):
    with pytest.raises(ReadError, match=cause):
        paste(text)
