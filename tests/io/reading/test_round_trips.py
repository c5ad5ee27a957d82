import csv
import io
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from fisatpy.data import LengthFrequency
from fisatpy.io._reading.errors import ReadError
from fisatpy.io._reading.options import LAYOUT_NAMES, ReadOptions
from fisatpy.io._reading.reader import read
from fisatpy.io._reading.source import Source, pasted_source

from ...support.searches import search_length

MONTHS = {
    "pt": "jan fev mar abr mai jun jul ago set out nov dez",
    "es": "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    "fr": "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.",
}
DATE_SPELLINGS = [
    date.isoformat,
    *(
        lambda day, form=form: day.strftime(form)
        for form in ("%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "X%Y.%m.%d", "%Y%m%d")
    ),
    *(
        lambda day, form=form: day.strftime(form)
        for form in ("%d-%b-%Y", "%B %d, %Y", "%b-%y", "%m/%Y", "%Y-%m-%d 08:30")
    ),
    *(lambda day, names=names: f"{names.split()[day.month - 1]} {day.year}" for names in MONTHS.values()),
    lambda day: str((day - date(1899, 12, 30)).days),
]
HEADERS = [
    ("Date", "Length (cm)", "Count"),
    ("Data", "Comprimento médio (cm)", "Frequência"),
    ("Fecha", "Talla (cm)", "Número"),
    ("Date", "Longueur (cm)", "Effectif"),
]


@st.composite
def frequencies(draw):
    width, first = draw(st.sampled_from([0.2, 0.5, 1, 2, 5])), draw(st.integers(3, 40))
    months = sorted(draw(st.sets(st.integers(0, 40), min_size=2, max_size=5)))
    row = st.lists(st.integers(0, 4), min_size=len(months), max_size=len(months))
    counts = np.array(draw(st.lists(row, min_size=4, max_size=8)))
    counts[[0, -1]] += 1
    return LengthFrequency(
        mid_lengths=(first + 0.5 + np.arange(len(counts))) * width,
        class_width=width,
        dates=[date(2003 + month // 12, month % 12 + 1, 15) for month in months],
        counts=counts,
        unit="cm",
    )


@st.composite
def tables(draw, data, spell_date, spell_number):
    """The rows of `data` in any layout, and the options that the layout needs."""
    case = draw(st.sampled_from([str, str.upper, str.lower]))
    when, length, count = map(case, draw(st.sampled_from(HEADERS)))
    dates, mids = [spell_date(day) for day in data.dates], [spell_number(mid) for mid in data.mid_lengths]
    ranges = [f"{spell_number(a)} - {spell_number(b)}" for a, b in zip(data.edges, data.edges[1:], strict=False)]
    classes, zero = draw(st.sampled_from([mids, ranges])), draw(st.sampled_from([0, "", "-"]))
    counts = data.counts.astype(int)
    shown = np.array([[int(n) or zero for n in row] for row in counts], object)
    layout = draw(st.sampled_from(["down", "across", "counts", "animals", "columns"]))
    if layout in ("down", "across"):
        side, top, cells, totals = (
            (classes, dates, shown, counts) if layout == "down" else (dates, classes, shown.T, counts.T)
        )
        rows = [
            [length if layout == "down" else when, *top],
            *([name, *row] for name, row in zip(side, cells, strict=True)),
        ]
        if draw(st.booleans()):
            rows = [
                [*row, total] for row, total in zip(rows, [case("Total"), *totals.sum(axis=1).tolist()], strict=True)
            ]
            rows.append([case("Total"), *totals.sum(axis=0).tolist(), int(totals.sum())])
    elif layout == "counts":
        rows = [[when, length, count], *([dates[j], classes[i], int(n)] for (j, i), n in np.ndenumerate(counts.T))]
    elif layout == "animals":
        rows = [
            ["Obs.", length, when],
            *(["ok", mids[i], dates[j]] for (j, i), n in np.ndenumerate(counts.T) for _ in range(n)),
        ]
    else:
        columns = [
            [day, *(mid for mid, n in zip(mids, column, strict=True) for _ in range(n))]
            for day, column in zip(dates, counts.T, strict=True)
        ]
        rows = [[column[i] if i < len(column) else "" for column in columns] for i in range(max(map(len, columns)))]
    title = draw(st.sampled_from([[], [["Camarão-rosa, 2003; dados simulados"]], [["Survey"], []]]))
    notes = draw(st.sampled_from([[], [[], ["Fonte: simulação"]]]))
    return title + rows + notes, ReadOptions(
        unit="cm", class_width=data.class_width if layout in ("animals", "columns") else None
    )


def assert_same(content, options, data):
    found = read(Source("table", content), options).dataset
    assert (found.dates, found.class_width) == (data.dates, data.class_width)
    np.testing.assert_array_equal(found.mid_lengths, data.mid_lengths)
    np.testing.assert_array_equal(found.counts, data.counts)


@pytest.mark.search
@settings(derandomize=True, deadline=None, max_examples=search_length(120, thorough=300))
@given(frequencies(), st.data())
def test_text_reads_back_in_any_layout_and_spelling(data, more):
    mark = more.draw(st.sampled_from(".,"))
    spell_date = more.draw(st.sampled_from(DATE_SPELLINGS))
    rows, options = more.draw(tables(data, spell_date, lambda value: f"{value:g}".replace(".", mark)))
    text = io.StringIO()
    delimiter, ending = more.draw(st.sampled_from(",;\t|")), more.draw(st.sampled_from(["\n", "\r\n"]))
    csv.writer(text, delimiter=delimiter, lineterminator=ending).writerows(rows)
    encoding = more.draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "cp850", "mac_roman"]))
    assert_same(text.getvalue().encode(encoding), options, data)


@settings(derandomize=True, deadline=None, max_examples=40)
@given(frequencies(), st.data())
def test_a_workbook_reads_back_in_any_layout(data, more):
    rows, options = more.draw(tables(data, lambda day: day, float))
    book, content, margin = Workbook(), io.BytesIO(), more.draw(st.integers(0, 2))
    for row in rows:
        book.active.append([None] * margin + [None if cell == "" else cell for cell in row])
    book.save(content)
    assert_same(content.getvalue(), options, data)


WORDS = (
    "Length Date Count Year Month Sex Total Catch Effort Age Weight l1 l2 dt Caught Recaptured Marked Stock F M Jan NA"
)
VALUES = "0 1 2 3 12 -1 10.5 1,5 1.234 1e9 2001 2002 2003 2020-01-15 01/02/2020 10-12 12-14 14+ <10 x"
ROW = st.lists(st.sampled_from([*VALUES.split(), "", "", "Total", "F", "NA"]), max_size=5)


@pytest.mark.search
@settings(derandomize=True, deadline=None, max_examples=search_length(120, thorough=400))
@given(
    st.lists(st.sampled_from([*WORDS.split(), *VALUES.split()[10:], ""]), min_size=1, max_size=5),
    st.lists(ROW, min_size=1, max_size=6),
    st.sampled_from([None] * 10 + list(LAYOUT_NAMES)),
)
def test_any_jumble_gives_a_dataset_or_a_message(header, rows, layout):
    try:
        imported = read(pasted_source("\n".join(map("\t".join, [header, *rows]))), ReadOptions(layout=layout))
    except ReadError as refusal:
        assert "{" not in str(refusal)
    else:
        assert imported.options.layout in ([layout] if layout else LAYOUT_NAMES)
        assert imported.regions
