"""The FiSATpy window. Only `main` is public."""

from collections.abc import Sequence

from fisatpy._startup import prepare_process

__all__ = ["main"]


def main(arguments: Sequence[str] | None = None) -> int:
    """Opens the window, and returns the exit status once it closes."""
    prepare_process()
    from ._app import run_window  # here, so that worker processes, which import this module, do not load Qt

    return run_window(arguments)
