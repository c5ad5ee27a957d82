"""The analyses of the window and the command line, by name."""

from ._api import analysis_names, run
from ._framework import Run
from ._updating import out_of_date, up_to_date

__all__ = ["Run", "analysis_names", "out_of_date", "run", "up_to_date"]
