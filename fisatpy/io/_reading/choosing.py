"""Which of the layouts that fit a table reads it: the one that explains most of its columns."""

from collections.abc import Sequence

from .classes import is_class
from .dates import parse_date
from .layouts import Layout
from .table import Table


def best_layouts(table: Table, fitting: Sequence[Layout]) -> list[Layout]:
    """The best, and then those that explain as many columns but other ones. Among equals the earlier wins."""
    best = fitting[0]
    if best.explains is None or len(fitting) == 1:
        return [best]
    explained = {layout: _explained(table, layout) for layout in fitting}
    for rival in fitting[1:]:
        if len(explained[rival]) > len(explained[best]):
            best = rival
            if best.explains is None:
                return [best]
    equals = [rival for rival in fitting if len(explained[rival]) == len(explained[best])]
    return [best, *(rival for rival in equals if rival.explains and explained[rival] != explained[best])]


def _explained(table: Table, layout: Layout) -> set[int]:
    if layout.explains:
        return set(layout.explains(table))
    headers = {column: table.sheet.cell(table.header or 0, column) for column in table.used}
    return {
        layout.fits(table) or 0,
        *(column for column, cell in headers.items() if is_class(cell) or parse_date(cell)),
    }
