"""The outcome of a reading."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fisatpy._base import Notice
from fisatpy.data import Dataset

from .addresses import Region
from .options import ReadOptions


@dataclass(frozen=True)
class Imported:
    """What `read` returns.

    Attributes
    ----------
    dataset : Dataset
    name : str
        That of the file, with the sheet and labels that were chosen.
    notices : tuple of Notice
        Every guess, and all that was left out.
    options : ReadOptions
        Those given, with every guess filled in.
    regions : tuple
        They cover every cell of `sheet` that holds something. Those left out have the role "ignored".
    columns : tuple of str
        The values that a column option takes.
    groups : mapping
        The stocks, species, sexes and sites in the table; "?" stands for rows that name none.
    labels : mapping
        Likewise for any other column that `where` can choose among.
    sheet : str
        The name of the sheet that was read.

    Examples
    --------
    >>> imported = read(example_source("fish"))
    >>> imported.dataset.kind, imported.options.layout
    ('length-frequency', 'classes-down')
    """

    dataset: Dataset
    name: str
    notices: tuple[Notice, ...]
    options: ReadOptions
    regions: tuple[Region, ...]
    columns: tuple[str, ...]
    groups: Mapping[str, tuple[str, ...]]
    labels: Mapping[str, tuple[str, ...]] = field(default_factory=dict, kw_only=True)
    sheet: str | None = field(default=None, kw_only=True)
