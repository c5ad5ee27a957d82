"""The draft of a paper on the whole project: `gather_chapters`, then `outline_of`, then `compose`."""

from .chapters import Chapter, gather_chapters, is_stale, latest_run
from .composing import compose, compose_summary
from .outline import KEPT_RUNS, Outline, outline_of
from .parameters import source_text
from .results import has_further_results

__all__ = [
    "KEPT_RUNS",
    "Chapter",
    "Outline",
    "compose",
    "compose_summary",
    "gather_chapters",
    "has_further_results",
    "is_stale",
    "latest_run",
    "outline_of",
    "source_text",
]
