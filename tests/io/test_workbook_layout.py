import math

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fisatpy.io._sheet_names import sheet_name
from fisatpy.io._workbook import write_workbook
from fisatpy.report import Column, Table


@pytest.mark.parametrize("kind", [list, np.array])
def test_a_column_is_wide_enough_for_its_largest_number(tmp_path, kind):
    values = [0.5] * 100 + [-123456789012.3456, math.inf, math.nan]
    write_workbook(tmp_path / "a.xlsx", "", [Table("n", "Numbers", [Column("n", "N", kind(values))])])
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx")["Numbers"]
    assert (sheet["A102"].value, sheet["A102"].number_format) == (values[100], "0.00")
    assert sheet.column_dimensions["A"].width > len("-123456789012.35")


@pytest.mark.parametrize(
    ("title", "subject", "name"),
    [
        ("Data", "Sardine (females)", "2 Sardine (females) Data"),
        ("Catch curve", "Sardine (females) in 2020", "2 Sardine Catch curve"),
        ("Relative yield per recruit", "Sardine", "2 Relative yield per recruit"),
        ("Rendimento relativo por recruta", "Sardinha", "2 Rendime. relativo por recruta"),
        ("Z/K", "d'Urville", "2 d'Urville Z K"),
        ("Stock parameters", "hake, females", "2 females Stock parameters"),
    ],
)
def test_the_title_comes_before_the_subject(title, subject, name):
    assert sheet_name(title, [], 2, subject) == name


TEXTS = st.text("ab '[]:*?/\\\n🐟é", max_size=60) | st.sampled_from(["History", "x" * 40, "Data", "DATA"])


@settings(max_examples=100, deadline=None, derandomize=True)
@given(st.lists(TEXTS, max_size=4), st.none() | st.integers(1, 200), TEXTS)
def test_names_are_legal_and_distinct(titles, number, subject):
    names = []
    for title in titles * 3:
        names.append(name := sheet_name(title, names, number, subject))
        assert 0 < len(name.encode("utf-16-le")) <= 62
        assert not set(name) & set("[]:*?/\\\n")
        assert name == name.strip("' ") != "History"
        assert sheet_name(name, []) == name
    assert len({name.casefold() for name in names}) == len(names)
