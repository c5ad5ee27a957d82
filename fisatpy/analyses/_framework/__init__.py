"""What every analysis is built from. An analysis file imports from here."""

from ...report import Column, Report, Table, Value
from ...report._figure import Axis, Figure
from ...report._handles import Changes, ClickPoints, DragLine, DragPoint, DragRange, Gesture, Pick, Scale, toggles
from ...report._marks import Band, Bars, Colour, HeatMap, Line, Mark, Points, Rule, Text, series_colour, series_dash
from ...report._report import Action
from ...report._units import GRAMS, LENGTH, LENGTH_PER_YEAR, PER_YEAR, PERCENT, YEARS
from .analysis import Analysis, Context, TwoStepAnalysis
from .common import (
    ADVANCED,
    chosen_samples,
    dataset_option,
    other_length_frequencies,
    sample_choices,
    samples_option,
    seed_option,
    stock_value,
)
from .option import Known, option, stock_option

__all__ = [
    "ADVANCED",
    "GRAMS",
    "LENGTH",
    "LENGTH_PER_YEAR",
    "PERCENT",
    "PER_YEAR",
    "YEARS",
    "Action",
    "Analysis",
    "Axis",
    "Band",
    "Bars",
    "Changes",
    "ClickPoints",
    "Colour",
    "Column",
    "Context",
    "DragLine",
    "DragPoint",
    "DragRange",
    "Figure",
    "Gesture",
    "HeatMap",
    "Known",
    "Line",
    "Mark",
    "Pick",
    "Points",
    "Report",
    "Rule",
    "Scale",
    "Table",
    "Text",
    "TwoStepAnalysis",
    "Value",
    "chosen_samples",
    "dataset_option",
    "option", "other_length_frequencies",
    "sample_choices",
    "samples_option",
    "seed_option",
    "series_colour",
    "series_dash",
    "stock_option",
    "stock_value",
    "toggles",
]  # fmt: skip
