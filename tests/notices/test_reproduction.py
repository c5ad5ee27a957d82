import numpy as np

from fisatpy.data import LengthWeight, Maturity
from fisatpy.methods.reproduction import maturity_ogive

from .cases import Case, Knob, cases
from .inputs import MONTHS, page, with_cell, zigzag

LENGTHS = np.arange(12.0, 37, 3)


def mature_of(examined, l50, slope=0.4, ceiling=1):
    return np.round(examined * ceiling / (1 + np.exp(-slope * (LENGTHS - l50))))


@cases(
    Case("few-animals", examined=Knob(2, 4), slope=0.15),
    Case("l50-extrapolated", l50=Knob(38, 34)),
    Case("slope-uncertain", examined=10, slope=Knob(0.03, 0.2)),
    Case("large-immature", l50=20, slope=0.7, ceiling=Knob(0.8, 1)),
)
def test_an_ogive(examined=40, l50=24, **shape):
    return maturity_ogive(LENGTHS, mature_of(examined, l50, **shape), examined)


@cases(
    Case("sexes-differ", l50_of_males=Knob(20, 23.7)),
    Case("sex-not-fitted", l50_of_males=Knob(-20, 20)),
    Case("animals-skipped", first_length=Knob(np.nan, 12)),
)
def test_maturity_by_sex(l50_of_males=24, first_length=12):
    data = Maturity(
        length=with_cell(np.tile(LENGTHS, 2), 0, first_length),
        sex=("F",) * 9 + ("M",) * 9,
        examined=np.full(18, 40),
        mature=np.append(mature_of(40, 24), mature_of(40, l50_of_males)),
        unit="cm",
    )
    return page("maturity", data)


@cases(
    Case("stages-assumed", immature=Knob(None, ("immature",)), spawning=("ripe",)),
    Case("immature-included", immature=Knob((), ("immature",))),
    Case("immature-included", has_stages=Knob(False, True)),
    Case("no-spawning-stage", spawning=Knob((), ("ripe",))),
    Case("months-missing", months=Knob(MONTHS[:-1], MONTHS)),
    Case("few-animals", in_a_month=Knob(12, 18)),
    Case("peak-tied", peaks=Knob((3, 9), (3,))),
    Case("sexes-pooled", only_sex=Knob(None, "F"), sexes="FM"),
    Case("unlikely-gsi", peak_gsi=Knob(50, 40)),
    Case("weight-unit-assumed", gonad_weight_unit=Knob("", "g")),
)
def test_spawning_season(
    months=MONTHS, in_a_month=18, peaks=(3,), peak_gsi=8, sexes="F", has_stages=True, gonad_weight_unit="g", **options
):
    month = np.repeat(months, in_a_month)
    data = Maturity(
        month=month,
        sex=np.resize(list(sexes), len(month)),
        stage=np.resize(["immature", "resting", "ripe"], len(month)) if has_stages else None,
        weight=np.full(len(month), 100),
        gonad_weight=np.where(np.isin(month, peaks), peak_gsi, 2),
        weight_unit="g",
        gonad_weight_unit=gonad_weight_unit or None,
    )
    return page("spawning-season", data, **options)


@cases(
    Case("fulton-drifts", b=Knob(3.3, 3.03)),
    Case("no-months", is_dated=Knob(False, True)),
    Case("weight-unit-assumed", weights_in=Knob(None, "g")),
    Case("unlikely-units", weights_in=Knob("kg", "g")),
)
def test_condition(b=3, is_dated=True, **options):
    length = np.linspace(10, 40, 24)
    weight, dates = 0.01 * length**b * np.exp(0.03 * zigzag(24)), 2020 + (np.arange(24) + 0.5) / 24
    return page(
        "condition", LengthWeight(length=length, weight=weight, date=dates if is_dated else None, unit="cm"), **options
    )
