"""Sheets of .xlsx, .xlsb, .xls and .ods files."""

from .opening import Workbook, is_workbook
