"""Datasets with their stock parameters, options and results. Immutable: an edit gives a new project."""

from ._project import Entry, KeptRun, Project, Result
from ._stock import Estimate, Stock

__all__ = ["Entry", "Estimate", "KeptRun", "Project", "Result", "Stock"]
