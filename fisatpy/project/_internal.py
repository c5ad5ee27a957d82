"""What the rest of FiSATpy uses of `fisatpy.project` beyond its public names. Any of it may change."""

from ._entry import Recipe, stock_of, with_changes
from ._parameters import COMPANIONS, OF_THE_SAMPLES, PARAMETERS, PARTNERS
from ._project import (
    GENERAL,
    SEX_GROUPS,
    group_label,
    group_name,
    main_entries,
    main_entry,
    sex_of_group,
    stock_name,
    unused_group,
    unused_name,
)
from ._sharing import estimate_in_unit, length_ratio, with_shared_parameters
from ._stock import changed_input, is_same, is_typed
