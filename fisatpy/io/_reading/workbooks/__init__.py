"""Sheets of .xlsx, .xlsb, .xls and .ods files."""

from ._opening import Workbook, is_workbook

__all__ = ["Workbook", "is_workbook"]
