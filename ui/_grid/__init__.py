"""A spreadsheet-like grid for editing a dataset, or typing in a new one."""

from .opening import edit_dataset, new_dataset_menu
