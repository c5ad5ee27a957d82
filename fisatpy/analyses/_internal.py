"""What the rest of FiSATpy uses of `fisatpy.analyses` beyond its public names. Any of it may change."""

from ._adopting import adopt, follow_stock, latest_entry, set_options, set_parameters, set_up, with_links_restored
from ._analysis_search import State, analyses_matching, dataset_for, state_of
from ._api import in_unit, require_options, run_on
from ._deriving import require_keepable, with_dataset, with_kept_run
from ._examples import example_project, ready_example, with_example
from ._exporting import current_runs, export_project_workbook, export_workbook
from ._framework import (
    ADVANCED,
    ANALYSES,
    TABS,
    AnyAnalysis,
    Context,
    Known,
    Node,
    NotYetKnown,
    Option,
    Resolution,
    currency_of,
    default_executor,
    execute,
    home_entry,
    is_current,
    present_partial,
    replay,
    resolve_options,
    still_holds,
    title_of,
    typed_option,
    why_outdated,
    with_links_settled,
)
from ._kept_runs import comparison_table
from ._overview import data_figures
from ._registry import find_analysis
from ._remedies import Remedy, remedies
from ._reporting import KEPT_RUNS, Outline, compose, gather_chapters, has_further_results, outline_of, source_text
from ._stocks import (
    declare_length_type,
    declare_unit,
    earlier_runs,
    first_of_each_stock,
    may_join,
    set_apart,
    set_species,
    with_datasets,
    with_earlier_run,
    with_stocks_joined,
    without_entry,
)
from ._updating import Reach, Update, can_update
