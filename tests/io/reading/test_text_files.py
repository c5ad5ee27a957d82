import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fisatpy.io._pasting import split_block
from fisatpy.io._reading.errors import Question
from fisatpy.io._reading.options import ReadOptions
from fisatpy.io._reading.reader import read
from fisatpy.io._reading.source import Source, pasted_source

from ...support.searches import search_length

DATES = ["2024-01-15", "2024-02-15", "2024-03-15", "2024-04-15"]
MONTHS = ["Jan 2024", "Feb 2024", "Mar 2024", "Apr 2024"]
BAND = [[4, 0, 0], [18, 9, 0], [0, 21, 0], [0, 12, 23], [0, 0, 8]]


def rows(text):
    sheet = pasted_source(text).sheet()
    return [[sheet.text(row, column) for column in range(sheet.columns)] for row in range(sheet.rows)]


@pytest.mark.search
@settings(max_examples=search_length(120, thorough=300), deadline=None, derandomize=True)
@given(
    counts=st.lists(st.lists(st.sampled_from([0, 0, 3, 27, 140]), min_size=4, max_size=4), min_size=4, max_size=7),
    headers=st.sampled_from([DATES, MONTHS, ["2019", "2020", "2021", "2022"], ["Jan", "Feb", "Mar", "Apr"]]),
    corner=st.sampled_from(["L", "Length", "Length (cm)", "Total length"]),
    label=st.sampled_from(["{}", "{}-{}", "{} - {}"]),
    sides=st.sampled_from([">>", "<<", "<>", "^>", "^^"]),
    width=st.integers(14, 18),
    title=st.sampled_from([[], ["Sardines of the bay, 2024", ""], ["Sardines"]]),
)
def test_lined_up_counts_stay_under_their_headers(counts, headers, corner, label, sides, width, title):
    table = [[label.format(10 + 2 * n, 12 + 2 * n), *(str(c or "") for c in row)] for n, row in enumerate(counts)]
    lines = [
        "".join(f"{cell:{sides[n > 0]}{width}}" for cell in row) for n, row in enumerate([[corner, *headers], *table])
    ]
    text = "\n".join([*title, *map(str.rstrip, lines)])
    if any(map(any, counts)):
        assert rows(text)[len(title) :] == [[corner, *headers], *table]


@pytest.mark.parametrize(
    "text",
    [
        "Length    2024-01-15  2024-02-15  2024-03-15\n    11    4\n    13    18          9\n    15                21\n"
        "    17                12          23\n    19                            8\n"
        " Total    22          42          31",
        "L 2024-01-15 2024-02-15 2024-03-15\n11   4\n13  18   9\n15      21\n17      12  23\n19           8",
        "L 2024-01-15 2024-02-15 2024-03-15\n11 4  \n13 18 9 \n15  21 \n17  12 23\n19   8",
        "    2024\nL   Jan Feb Mar\n--- --- --- ---\n11    4\n13   18   9\n15       21\n"
        "17       12  23\n19            8",
        "L   1/2024 2/2024 3/2024\n11 .....4\n13 ....18 .....9\n15 ...... ....21\n17 ...... ....12 ....23\n"
        "19 ...... ...... .....8".replace(".", "\xa0"),
    ],
)
def test_blanks_move_no_count(text):
    assert read(pasted_source(text)).dataset.counts.tolist() == BAND


def test_a_lined_up_list_keeps_its_words_together():
    text = (
        "Date        Site        Sex  Length (cm)  Weight\n"
        "2024-01-15  Rio Grande  F           12.5      30\n"
        "2024-01-15  Santos                  13.5      41\n"
        "            Ilha Bela   M                     52\n"
        "2024-02-15  Santos      M            9.5\n"
    )
    assert rows(text) == [
        ["Date", "Site", "Sex", "Length (cm)", "Weight"],
        ["2024-01-15", "Rio Grande", "F", "12.5", "30"],
        ["2024-01-15", "Santos", "", "13.5", "41"],
        ["", "Ilha Bela", "M", "", "52"],
        ["2024-02-15", "Santos", "M", "9.5", ""],
    ]


def test_short_lines_that_are_not_lined_up_are_asked_about():
    source = pasted_source("L 2024-01-15 2024-02-15 2024-03-15\n11 4\n13 18 9\n15 11 21\n17 12 23\n19 8")
    with pytest.raises(Question, match="Line 2 has 2 of 4") as asked:
        read(source)
    assert read(source, ReadOptions(separator=asked.value.choices[0])).dataset.sample_sizes.tolist() == [53, 53, 0]


def test_words_to_the_left_and_numbers_to_the_right_share_a_column():
    lines = [
        "Age      2021    2022",
        "       1      10        20",
        "       2 NA             30",
        "3+            12 -",
    ]
    assert rows("\n".join(lines)) == [
        ["Age", "2021", "2022"],
        ["1", "10", "20"],
        ["2", "NA", "30"],
        ["3+", "12", "-"],
    ]


def test_a_heading_of_several_words_moves_no_column():
    data = "\n11 4 1\n13 18 9\n15 11 21"
    assert read(pasted_source("Length (cm) 2023 2024" + data)).dataset.sample_sizes.tolist() == [33, 31]
    with pytest.raises(Question, match="3 of 4"):
        read(pasted_source("Total length 2023 2024" + data))


def test_remarks_at_the_end_of_some_lines_are_no_reason_to_ask():
    text = "Date Length Note\n2024-01-15 12.5\n2024-01-15 9 torn\n2024-02-15 14.5\n"
    assert read(pasted_source(text)).dataset.total == 3


def test_the_grid_takes_lined_up_text_by_position():
    assert split_block("11    4\n13   18    9\n15        21") == [("11", "4", ""), ("13", "18", "9"), ("15", "", "21")]
    assert split_block("Rio Grande\nSantos") == [("Rio Grande",), ("Santos",)]
    assert split_block("1 200\n  900") == [("1 200",), ("900",)]


def labels(content):
    sheet = Source("survey", content).sheet()
    return [sheet.text(row, 0) for row in range(1, sheet.rows)]


def listed(words):
    return "Site,Length\n" + "".join(f"{word},12\n" for word in words)


@pytest.mark.parametrize(
    "word", ["north–south", "Jan–Mar", "fisher’s bay", "“deep”", "and so on…", "Västerås", "Fêmea"]
)
def test_punctuation_keeps_a_windows_file_in_its_code_page(word):
    assert labels(listed([word, "Female\xa0", "Female\xa0\xa0\xa0\xa0"]).encode("cp1252")) == [word, "Female", "Female"]


@pytest.mark.parametrize("encoding", ["cp850", "mac_roman"])
@pytest.mark.parametrize("words", [["Fêmea", "São João", "Pará"], ["Año", "Bahía", "Concepción"]])
def test_dos_and_mac_accents_are_still_recognised(encoding, words):
    assert labels(listed(words).encode(encoding)) == words


def test_labels_that_look_alike_are_alike():
    words = ["Itajaí Mirim", "Itajaí\xa0Mirim", "Itajai\u0301 Mirim\u200b", "\u202fItajaí\u2009Mirim\u3000"]
    assert set(labels(listed(words).encode())) == {"Itajaí Mirim"}


def test_padding_and_wide_digits_of_other_systems():
    assert labels(listed(["Santos\0\0", "\uff11\uff12"]).encode()) == ["Santos", "12"]


@pytest.mark.parametrize("encoding", ["mac_roman", "gbk", "cp932"])
def test_infinity_tells_the_encoding(encoding):
    assert labels(listed(["L∞"]).encode(encoding)) == ["L∞"]


def test_windows_text_joined_to_utf_8():
    assert labels(listed(["Fêmea"]).encode() + "Fêmea\xa0,13\n".encode("cp1252")) == ["Fêmea", "Fêmea"]
