"""What an analysis returns: values, tables, figures and notices, all plain data."""

from ._report import Column, Report, Table, Value

__all__ = ["Column", "Report", "Table", "Value"]
