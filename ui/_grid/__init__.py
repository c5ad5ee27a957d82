"""A spreadsheet-like grid for editing a dataset, or typing in a new one."""

from .dialog import GridDialog
from .opening import edit_dataset, new_dataset_menu

__all__ = ["GridDialog", "edit_dataset", "new_dataset_menu"]
