"""The simulated example data that ship with the program."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib import resources
from typing import Any

from fisatpy._base import InputError, _, list_briefly

from ._reading import LayoutName, Source, open_source

_FIRST = "lengths.toml"


@dataclass(frozen=True)
class Example:
    """`stock` holds the true values of the simulation. `layout` is given where the file can be read in several."""

    name: str
    file: str
    title: str
    description: str
    stock: Mapping[str, Any] = field(default_factory=dict)
    layout: LayoutName | None = None


@cache
def examples() -> dict[str, Example]:
    """Those of length frequencies come first."""
    files = (resources.files("fisatpy_resources") / "examples").iterdir()
    listings = sorted((file for file in files if file.name.endswith(".toml")), key=lambda f: (f.name != _FIRST, f.name))
    return {
        details["name"]: Example(**details)
        for listing in listings
        for details in tomllib.loads(listing.read_text(encoding="utf-8"))["example"]
    }


def example_source(name: str) -> Source:
    """One of the simulated examples, ready for `read`.

    Parameters
    ----------
    name : str
        Such as "fish", "sexes", "ages", "tags" or "catches". The refusal of any other lists them all.

    Returns
    -------
    Source

    Examples
    --------
    >>> read(example_source("catches")).dataset.kind
    'catch-series'
    """
    if name not in examples():
        message = _("There is no example named “{name}”. Choose from: {names}.")
        raise InputError(message.format(name=name, names=list_briefly(examples(), most=50)))
    with resources.as_file(resources.files("fisatpy_resources") / "examples" / examples()[name].file) as path:
        return open_source(path)
