"""Stocks and their datasets, with parameters, options and results. Immutable: an edit gives a new project."""

from ._entry import Entry, KeptRun, Result
from ._project import Project
from ._stock import Estimate, Link, Stock

__all__ = ["Entry", "Estimate", "KeptRun", "Link", "Project", "Result", "Stock"]
