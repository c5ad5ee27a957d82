"""What an analysis returns: values, tables, figures and notices, all plain data."""

from ._report import Report
from ._table import Column, Table
from ._value import Value

__all__ = ["Column", "Report", "Table", "Value"]
