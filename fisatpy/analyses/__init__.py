"""The analyses of the window and the command line, by name."""

from ._api import analysis_names, run
from ._framework.running import Run

__all__ = ["Run", "analysis_names", "run"]
