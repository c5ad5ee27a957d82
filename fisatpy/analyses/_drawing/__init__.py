"""Figures and marks that several analyses draw."""

from .catches import catch_axis, catch_bars, catch_line, catch_unit, estimate_points, is_estimated, source_column
from .ceiling import line_under, off_scale
from .chosen_points import excluded_option, fitted_line_marks, point_choice, residual_figure
from .cohorts import cohort_lines, cohort_marks, middle_cohort, typical_length
from .contours import contour_marks
from .isopleths import (
    axis_end_option,
    axis_range,
    axis_start_option,
    edge_notices,
    grid_scale,
    lc_from_option,
    lc_to_option,
    on_edge,
    peak_lengths,
)
from .lines import line_of_pieces
from .months import MONTHS, month_axis, month_name
from .samples import (
    Columns,
    columns_at,
    date_axis,
    date_span,
    length_axis,
    sample_bars,
    sideways_bars,
    upright_histogram,
    usual_gap,
)
from .stock_status import (
    QUADRANTS,
    STATE_SPACE,
    chance_values,
    collapse_points,
    index_label,
    index_offer,
    kobe_plot,
    pressure_ceiling,
    side_by_side,
    status_quantities,
)
