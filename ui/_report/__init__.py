"""The whole project as a PDF."""

from .writing import drawing_report, write_report

__all__ = ["drawing_report", "write_report"]
