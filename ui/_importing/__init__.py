"""The import dialog, and the Excel templates."""

from .dialog import ImportDialog, import_file, import_text
from .templates import template_menu

__all__ = ["ImportDialog", "import_file", "import_text", "template_menu"]
