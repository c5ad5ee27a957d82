"""The `fisatpy` command."""

from collections.abc import Sequence

from fisatpy._startup import prepare_process

__all__ = ["main"]


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs the command and returns its exit status."""
    prepare_process()
    from ._main import run_command_line

    return run_command_line(arguments)
