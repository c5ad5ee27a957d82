"""The import dialog, and the Excel templates."""

from .dialog import import_file, import_text
from .templates import template_menu
