"""The layouts, in the order in which they are tried.

To add one, write a module with a `LAYOUT`, list it here, and name it in `options.py`.
"""

from . import (
    animals,
    catch_at_age,
    catch_series,
    catches_across,
    classes_across,
    classes_down,
    climate,
    codend,
    counts,
    gillnet,
    increments,
    length_at_age,
    length_columns,
    length_weight,
    mark_recapture,
    maturity,
    published,
)
from .layout import Layout
from .maturity import fits_animals

LAYOUTS: tuple[Layout, ...] = (
    published.LAYOUT,
    increments.LAYOUT,
    maturity.CLASSES_LAYOUT,
    mark_recapture.LAYOUT,
    climate.LAYOUT,
    codend.LAYOUT,
    gillnet.LAYOUT,
    catch_at_age.LAYOUT,
    classes_across.LAYOUT,
    classes_down.LAYOUT,
    catches_across.LAYOUT,
    length_columns.LAYOUT,
    length_at_age.MOSTLY_AGED_LAYOUT,
    counts.LAYOUT,
    animals.DATED_LAYOUT,
    length_at_age.LAYOUT,
    length_weight.LAYOUT,
    catch_series.LAYOUT,
    animals.LAYOUT,
    maturity.LAYOUT,
)
