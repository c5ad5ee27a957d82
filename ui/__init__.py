"""The FiSATpy window. Only `main` is public."""

from ._app import main

__all__ = ["main"]
