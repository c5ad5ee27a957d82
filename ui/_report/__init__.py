"""The report as a PDF or a Word file, and the dialog that asks for it."""

from .dialog import ReportDialog
from .export_progress import ExportProgress
from .writing import FORMATS, drawing_report, write_report
