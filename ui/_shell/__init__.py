"""The main window and what surrounds the pages."""

from .window import MainWindow
