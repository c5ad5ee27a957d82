"""The report as a PDF or a Word file, and the dialog that asks for it."""

from .writing import FORMATS, drawing_report, write_report

__all__ = ["FORMATS", "drawing_report", "write_report"]
