import numpy as np

from fisatpy.data import CatchSeries, MonthlyClimate
from fisatpy.methods.reconstruction import prepare_catches, reconstruct_catches

from .cases import Case, Knob, cases
from .inputs import entry, page_among, with_cell

NAN = np.nan
# Normal scores in an order that follows neither the year nor the predictor.
ERRORS = (0.3, -1.2, 0.8, -0.1, 1.5, -0.6, -1.9, 0.6, 0.1, -0.8, 1.2, -0.3, 1.9, -1.5, 0.45, -0.45, 1, -1, 0.2, -0.2)
RAIN = (12, 18, 10, 16, 14, 19, 11, 15, 17, 13, 18, 12, 16, 10, 19, 14, 11, 17, 13, 15)


def series(*, catches=((9, NAN),), rains=(), years=20, effect=10, errors=ERRORS):
    """The catch follows the rain, but for the (row, value) in `catches` and `rains`."""
    rain = np.array(RAIN, float)
    catch = (150 + effect * (rain - 15)) * np.exp(0.04 * np.array(errors))
    for values, cells in (catch, catches), (rain, rains):
        for row, value in cells:
            values[row] = value
    return CatchSeries(year=2000.0 + np.arange(years), catch=catch[:years], extras={"rain": rain[:years]})


@cases(
    Case("repeated-values", catches=Knob(((3, 150), (4, 150), (5, 150)), ((3, 150), (4, 150)))),
    Case("repeats-smoothed", catches=((3, 150), (4, 150), (5, 150)), smooth_repeats=Knob(True, False)),
    Case("lone-gaps-filled", fill_lone_gaps=True, catches=Knob(((9, NAN),), ((9, NAN), (10, NAN)))),
    Case("first-estimates", wider="rain", first_estimates=Knob(True, False)),
)
def test_preparation(catches=((9, NAN),), **options):
    return prepare_catches(series(catches=catches), **options)


SKEWED = tuple(np.exp(1.3 * np.array(ERRORS)) - 1)
FANNED = tuple(np.sign(ERRORS) * (np.array(RAIN) - 9.5) / 4)


@cases(
    Case("zero-catches", catches=Knob(((9, 0),), ((9, NAN),))),
    Case("predictors-missing", rains=Knob(((4, NAN),), ())),
    Case("unfilled-years", rains=Knob(((9, NAN),), ((4, NAN),))),
    Case("impossible-prediction", rains=((9, -20),), link=Knob("identity", "log")),
    Case("not-transformed", rains=Knob(((9, -1),), ((9, 0),))),
    Case("estimates-fitted", first_estimates=Knob(True, False)),
    Case("far-outside-range", rains=Knob(((9, 60),), ((9, 22),))),
    Case("predictor-extrapolated", rains=Knob(((9, 22),), ((9, 19.5),))),
    Case("year-extrapolated", catches=Knob(((0, NAN),), ((1, NAN),))),
    Case("no-terms", effect=Knob(0, 10)),
    Case("few-years", catches=((4, NAN),), years=Knob(10, 11)),
    Case("doubtful-years", catches=Knob(((9, NAN), (4, 40)), ((9, NAN), (4, 135)))),
    Case("residuals-not-normal", errors=Knob(SKEWED, ERRORS)),
    Case("uneven-variance", errors=Knob(FANNED, ERRORS)),
)
def test_the_model(first_estimates=False, link=None, **changes):
    prepared = prepare_catches(series(**changes), wider="rain", first_estimates=first_estimates)
    return reconstruct_catches(prepared, link=link, year_terms=False)


@cases(
    Case("season-across-new-year", wet_months=Knob((12, 1, 2), (1, 2, 3))),
    Case("no-seasons", wet_months=Knob((), (1, 2, 3))),
    Case("incomplete-years", has_gap=True, fill_gaps=Knob(False, True)),
    Case("gaps-filled", fill_gaps=True, has_gap=Knob(True, False)),
    Case("no-catch-series", has_catches=Knob(False, True)),
    Case("no-common-years", first_year=Knob(1997, 1998)),
    Case("columns-replaced", column=Knob("sst_mean", "salinity")),
)
def test_climate_indices(has_gap=False, has_catches=True, first_year=2000, column="salinity", **options):
    year, month = np.mgrid[first_year : first_year + 3, 1:13].reshape(2, -1)
    warmth = with_cell(25 + np.sin(month), 17, NAN if has_gap else 25)
    catches = CatchSeries(year=[2000, 2001], catch=[5, 6], extras={column: [30, 31]})
    entries = [entry(MonthlyClimate(year=year, month=month, temperature=warmth)), *[entry(catches)] * has_catches]
    return page_among("environment-indices", *entries, **options)
