"""The draft of a paper on the whole project: `gather_chapters`, then `outline_of`, then `compose`."""

from .chapters import gather_chapters, latest_run
from .composing import compose, compose_summary
from .outline import KEPT_RUNS, Outline, outline_of
from .parameters import source_text
from .results import has_further_results
