"""What every analysis is built from. An analysis file imports from here."""

from fisatpy.report import Column, Report, Table, Value
from fisatpy.report._internal import (
    GRAMS,
    LENGTH,
    LENGTH_PER_YEAR,
    PER_YEAR,
    PERCENT,
    YEARS,
    Action,
    Axis,
    Band,
    Bars,
    Changes,
    ClickPoints,
    Colour,
    DragLine,
    DragPoint,
    DragRange,
    Figure,
    Gesture,
    HeatMap,
    Line,
    Mark,
    Pick,
    Points,
    Rule,
    Scale,
    Text,
    series_colour,
    series_dash,
    toggles,
)

from .analysis import ANALYSES, TABS, Analysis, AnyAnalysis, Context, TwoStepAnalysis
from .common import (
    ADVANCED,
    chosen_samples,
    dataset_option,
    filled_samples,
    measured_datasets,
    other_length_frequencies,
    sample_choices,
    samples_option,
    seed_option,
    sex_label,
    stock_value,
    to_three_digits,
)
from .currency import OWN, Node, currency_of, recipe_reader, title_of
from .finished_run import Run
from .input_notices import still_holds, unit_notices
from .links import home_entry, is_unconfirmed, link_of, offered_parameters, settings_of, with_links_settled
from .options import Known, NotYetKnown, Option, option, options_of, stock_option, typed_option
from .resolution import Resolution, resolve
from .running import (
    default_executor,
    execute,
    execute_or_refuse,
    is_current,
    present_partial,
    replay,
    require_data,
    resolve_options,
    watched_context,
    why_outdated,
)
from .watching import current_result
