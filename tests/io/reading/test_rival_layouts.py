"""Tables that two layouts fit."""

import pytest

from fisatpy.io._reading.errors import Question
from fisatpy.io._reading.reader import read

from .tables import messages, paste, source_of


@pytest.mark.parametrize(
    ("text", "layout"),
    [
        ("Year;Catch;Mean length|2018;100;31.2|2019;120;30.5|2020;90;29.1", "catch-series"),
        ("Year;Catch;Effort;Length|2018;100;10;31|2019;120;12;30|2020;90;13;29", "catch-series"),
        ("Year;Landings;Mean age|2018;100;4|2019;120;5|2020;90;4", "catch-series"),
        ("Year;Catch;R;SSB|2018;100;0;500|2019;120;20;510|2020;90;30;480", "catch-series"),
        ("Source;Year;Catch;F;M|FAO;2018;100;0.3;0.2|FAO;2019;120;0.4;0.2|FAO;2020;90;0.5;0.2", "catch-series"),
        ("Data;Comprimento do barco;Captura|2020-01-15;12;300|2020-01-18;14;200|2021-02-15;14;100", "catch-series"),
        ("Age;Length;Linf;K|1;10;50;0.3|2;20;;|3;28;;", "length-at-age"),
        ("Length;Jan 2020;Feb 2020;;Linf;K|10;1;2;;50;0.3|11;3;4|12;5;6", "classes-down"),
        ("Date;Length;N;Recaptured|2020-01-15;10;5;0|2020-01-15;11;8;2|2020-01-15;12;9;3", "counts"),
        # The neighbours of those above, which the earlier layout keeps.
        ("Date;Catch;Effort;Length|2020-01-15;300;4;21|2020-01-15;300;4;25|2020-02-15;200;3;22", "animals"),
        ("Year;Age;Catch|2018;1;100|2019;2;60|2020;3;30", "catch-at-age"),
        ("Year;Caught;R|2018;100;0|2019;120;20|2020;90;30", "mark-recapture"),
        (
            "Sex;Linf;K;Max length;Max age;N|F;50;0.3;48;9;200|M;45;0.4;44;8;150|F;52;.2;50;9;9",
            "published-parameters",
        ),
    ],
)
def test_the_layout_that_explains_most_columns_reads_the_table(text, layout):
    assert paste(text).options.layout == layout


def test_an_equal_rival_is_named_and_can_be_asked_for():
    text = "Year;Month;Tonnes;SST|2020;1;10;25|2020;2;12;26|2021;1;14;27"
    assert "catch-series" in messages(paste(text), "layout-assumed")
    assert read(source_of(text), kind="catch-series").dataset.catch.tolist() == [22, 14]


def test_bare_small_numbers_over_years_may_be_ages():
    text = "Year;2;3;4;5|2001;90;50;20;5|2002;80;60;25;4"
    with pytest.raises(Question, match="ages") as asked:
        paste(text)
    assert [paste(text, layout=choice).dataset.kind for choice in asked.value.choices] == [
        "catch-at-age",
        "length-frequency",
    ]
    assert read(source_of(text), kind="catch-at-age").dataset.age.tolist() == [2, 3, 4, 5] * 2
    assert paste(text, unit="cm").dataset.mid_lengths.tolist() == [2, 3, 4, 5]
    assert paste(text.replace("Year;2;3;4;5", "Year;12;13;14;15")).dataset.total == 334


@pytest.mark.parametrize("layout", ["catch-at-age", "classes-across"])
def test_shares_mature_do_not_pass_for_counts(layout):
    assert "shares" in messages(paste("Year;2;3;4|2001;0.1;0.6;1|2002;0.2;0.7;1", layout=layout), "not-counts")


def test_weights_at_age_do_not_pass_for_counts():
    assert "weights" in messages(paste("Age;Catch (t)|1;30|2;20|3;9"), "not-counts")


@pytest.mark.parametrize("layout", ["animals", "length-at-age"])
def test_a_figure_of_the_whole_sample_is_not_each_animals_count(layout):
    rows = [f"{2010 + row // 6};{31 + row * 7 % 11 * 3.7:.1f};{1 + row % 4};{900 + row // 6}" for row in range(12)]
    text = "|".join(["Year;Length;Age;n", *rows])
    with pytest.raises(Question, match="repeats one number") as asked:
        paste(text, layout=layout)
    assert set(asked.value.choices) == {"n", "none"}
    data = paste(text, layout=layout, count_column="none").dataset
    assert data.total == 12 if layout == "animals" else data.count is None
