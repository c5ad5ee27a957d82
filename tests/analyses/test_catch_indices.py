"""Which columns become indices of abundance, and what is refused or named on the way."""

from dataclasses import replace

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.analyses._examples import example_entry
from fisatpy.analyses._state_space.indices import chosen_indices, index_notices
from fisatpy.data._abundance import index_columns
from fisatpy.io import read
from fisatpy.methods.stock_reduction import yearly_catches

DATA = replace(example_entry("catch-indices").data, effort=None)
CPUE, STEADY = DATA.extras["CPUE"], np.full(DATA.rows, 0.2)


def with_columns(columns, **details):
    return replace(DATA, extras=columns, **details)


def likely(data):
    return [name for name, column in index_columns(data).items() if column.is_likely]


@pytest.mark.parametrize(
    "name", ["CPUE (kg/trip)", "cpue_days", "Índice", "Survey biomass", "jr2_late", "bt", "Kg por dia"]
)
def test_an_index_is_offered(name):
    assert likely(with_columns({name: CPUE})) == [name]


@pytest.mark.parametrize("name", ["Temperature", "Chuva (mm)", "all_shrimp", "Boats", "CPUE lower", "ENSO index", "CV"])
def test_other_columns_can_be_ticked_but_are_not_taken(name):
    data = with_columns({name: CPUE})
    assert (list(index_columns(data)), likely(data)) == ([name], [])


@pytest.mark.parametrize("name", ["CPUE_se", "se.cpue", "CPUE log SE", "SE", "Erro padrão CPUE", "CV (%)", "cpue cv"])
def test_errors_go_with_their_index(name):
    columns = index_columns(with_columns({"Survey": CPUE, "CPUE (kg/h)": CPUE, name: STEADY}))
    assert {key: each.errors_name for key, each in columns.items()} == {"Survey": "", "CPUE (kg/h)": name}


def test_catch_over_effort_is_an_index_but_never_a_second_cpue():
    effort = DATA.catch / CPUE
    assert index_columns(with_columns({}, effort=effort))["catch_per_effort"].values == pytest.approx(CPUE, nan_ok=True)
    assert likely(with_columns({"Survey": DATA.extras["Survey"]}, effort=effort)) == ["Survey", "catch_per_effort"]
    assert likely(with_columns({"fleet_a": 1000 * CPUE}, effort=effort)) == ["fleet_a"]


def test_the_catches_of_fleets_are_no_indices():
    assert likely(with_columns({"Trawl": 0.7 * DATA.catch, "Longline": 0.3 * DATA.catch})) == []


def test_other_pages_say_that_an_index_is_there():
    data = with_columns(DATA.extras, effort=DATA.catch / CPUE)
    report = run("surplus-production", data).report
    (message,) = (notice.message for notice in report.notices if notice.code == "index-unused")
    assert ("Survey" in message, "CPUE" in message) == (True, False)
    assert [action.analysis for action in report.actions] == ["state-space-production"]


@pytest.mark.parametrize(
    ("name", "errors", "scale", "expected"),
    [
        ("CPUE_se", STEADY, "log", 0.2),
        ("CPUE CV", STEADY, "log", 0.198),
        ("CPUE CV (%)", 100 * STEADY, "log", 0.198),
        ("CPUE_se", 0.2 * CPUE, "index-unit", 0.198),
    ],
)
def test_errors_are_put_on_the_log_scale(name, errors, scale, expected):
    data = with_columns({"CPUE": CPUE, name: errors})
    (index,) = chosen_indices(data, ["CPUE"], scale, yearly_catches(data))
    assert index.se == pytest.approx(expected, abs=1e-3)


def test_what_is_guessed_filled_or_left_out_is_named():
    errors = np.where(DATA.year == 2000, np.nan, 0.7)
    data = with_columns({"ll1": CPUE, "ll1_se": errors, "Rain": CPUE})
    used = chosen_indices(data, likely(data), "log", yearly_catches(data, to_year=2022))
    said = {notice.code: notice.message for notice in index_notices(data, used, "log", is_chosen=False)}
    assert "ll1" in said["index-assumed"]
    assert "Rain" in said["index-unused"]
    assert "2023, 2024" in said["index-outside"]
    assert "2000" in said["index-errors-filled"]
    assert "0.7" in said["index-errors-large"]


@pytest.mark.parametrize(
    ("data", "options", "field", "message"),
    [
        (with_columns({}), {}, None, "no index of abundance"),
        (with_columns({"Rain": CPUE}), {}, "indices", "Tick at least one"),
        (with_columns({"CPUE": np.where(DATA.year == 2001, 0, CPUE)}), {}, "indices", "2001"),
        (with_columns({"CPUE": CPUE, "SE": -STEADY}), {}, "indices", "negative"),
        (with_columns({"CPUE": CPUE, "SE": 0.2 * CPUE}), {}, "index_errors", "index's unit"),
        (replace(DATA, catch=np.where(DATA.year == 1997, np.nan, DATA.catch)), {}, "interpolate", "1997"),
        (DATA, {"r_min": 0.3}, "r_max", "both ends"),
        (DATA, {"r_min": 0.5, "r_max": 0.3}, "r_max", "must rise"),
        (DATA, {"k_prior": 50}, "k_prior", "same unit"),
        (DATA, {"start_prior": 90}, "start_prior", "1.3"),
        (DATA, {"to_year": 1999, "indices": ("CPUE",), "peels": 5}, "peels", "0 to 2"),
    ],
)
def test_impossible_inputs_are_refused_by_their_field(data, options, field, message):
    with pytest.raises(InputError, match=message) as refusal:
        run("state-space-production", data, **options)
    assert refusal.value.field == field


def test_a_reconstructed_series_keeps_its_index():
    gapped = example_entry("catch-gaps").data
    survey = np.linspace(9, 3, gapped.rows)
    data = replace(gapped, extras={**gapped.extras, "Survey": survey})
    (action,) = run("catch-reconstruction", data, predictors=tuple(gapped.extras)).report.actions
    assert list(action.dataset.extras) == ["Survey", "Filled by model"]
    assert action.dataset.extras["Survey"] == pytest.approx(survey[np.isin(data.year, action.dataset.year)])


@pytest.mark.parametrize("headers", ["Year,Catch,Catch rate,Standard error", "Ano,Captura,Taxa de captura,EP"])
def test_a_catch_rate_is_read_as_an_index_and_not_as_a_catch(headers, tmp_path):
    (tmp_path / "rates.csv").write_text(f"{headers}\n2001,500,4.5,0.2\n2002,700,3.5,0.3\n2003,650,3.1,0.2\n")
    (column,) = index_columns(read(tmp_path / "rates.csv").dataset).values()
    assert [column.name, column.errors_name] == headers.split(",")[2:]
