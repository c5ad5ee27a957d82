"""The layouts, in the order in which they are tried.

To add one, write a module with a `LAYOUT`, list it here, and name it in `_options.py`.
"""

from . import (
    _animals,
    _catch_at_age,
    _catch_series,
    _catches_across,
    _classes_across,
    _classes_down,
    _climate,
    _codend,
    _counts,
    _gillnet,
    _increments,
    _length_at_age,
    _length_columns,
    _length_weight,
    _mark_recapture,
    _maturity,
    _published,
)
from ._layout import Layout

LAYOUTS: tuple[Layout, ...] = (
    _published.LAYOUT,
    _increments.LAYOUT,
    _maturity.CLASSES_LAYOUT,
    _mark_recapture.LAYOUT,
    _climate.LAYOUT,
    _codend.LAYOUT,
    _gillnet.LAYOUT,
    _catch_at_age.LAYOUT,
    _classes_across.LAYOUT,
    _classes_down.LAYOUT,
    _catches_across.LAYOUT,
    _length_columns.LAYOUT,
    _length_at_age.MOSTLY_AGED_LAYOUT,
    _counts.LAYOUT,
    _animals.DATED_LAYOUT,
    _length_at_age.LAYOUT,
    _length_weight.LAYOUT,
    _catch_series.LAYOUT,
    _animals.LAYOUT,
    _maturity.LAYOUT,
)

__all__ = ["LAYOUTS", "Layout"]
