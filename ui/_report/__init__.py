"""The report as a PDF or a Word file, and the dialog that asks for it."""

from .dialog import ReportDialog
from .waiting import Waiting
from .writing import FORMATS, drawing_report, write_report
