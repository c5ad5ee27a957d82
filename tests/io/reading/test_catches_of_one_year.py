"""Catches whose table does not name their year."""

import pytest

from fisatpy.io import Question, ReadOptions, Source, read

from .tables import messages, paste, workbook


def by_month(*catches):
    return [["Mês", "Captura (kg)", "Esforço"], *([m, c, 2] for m, c in zip(("Jan", "Fev"), catches, strict=True))]


def by_port(*catches):
    return [["Porto", "Captura (kg)"], *map(list, zip(("Norte", "Sul"), catches, strict=True))]


def test_a_sheet_for_each_year():
    book = workbook(**{"2019": by_month(10, 20), "Pesca 2020": by_month(30, 40)})
    imported = read(book, ReadOptions(sheet="all"))
    data = imported.dataset
    assert (data.year.tolist(), data.catch.tolist(), data.effort.tolist()) == ([2019, 2020], [30, 70], [4, 4])
    assert "name of the sheet" in messages(imported, "year-assumed")
    assert read(book, imported.options).dataset.year.tolist() == [2019, 2020]


def test_a_sheet_for_each_month():
    book = workbook(**{"Dez 2019": by_port(1, 2), "Jan 2020": by_port(10, 20), "Fev 2020": by_port(30, 40)})
    data = read(book, ReadOptions(sheet="all")).dataset
    assert (data.year.tolist(), data.catch.tolist()) == ([2019, 2020], [3, 100])


def test_the_year_may_be_in_a_title_or_be_given():
    assert paste("Safra de 2018|Mês;Captura|Jan;5|Fev;6").dataset.year.tolist() == [2018]
    data = paste("Mês;Captura|Jan;5|Fev;6", first_year=2017).dataset
    assert (data.year.tolist(), data.catch.tolist()) == ([2017], [11])


def test_months_that_come_again_are_not_added_unasked():
    with pytest.raises(Question, match="comes twice"):
        paste("Month;Catch|Jan;5|Feb;6|Jan;7|Feb;8", first_year=2017)


def test_the_name_of_a_text_file_gives_no_year():
    with pytest.raises(Question, match="no year"):
        read(Source("export 2024", b"Month,Catch\nJan,5\nFeb,6\n"))
