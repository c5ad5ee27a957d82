"""The worker's side of a slow run: it draws up what has been found so far, at a bearable rate."""

import time
from collections.abc import Callable
from typing import Any

from fisatpy._base import Cancelled
from fisatpy.analyses import Run
from fisatpy.analyses._internal import AnyAnalysis, Context, default_executor, execute, present_partial
from fisatpy.project import Entry, Project

from .._jobs import Job

_SHORTEST_WAIT = 0.3  # seconds
_WORK_PER_DRAWING = 10


def run_live(analysis: AnyAnalysis, entry: Entry, project: Project, job: Job) -> Run:
    latest: Callable[[], Any] | None = None
    is_drawn, due = True, 0.0

    def draw_if_due() -> None:
        nonlocal is_drawn, due
        if latest and not is_drawn and (start := time.monotonic()) >= due:
            job.partial, is_drawn = present_partial(analysis, Context(entry, project), latest()), True
            due = start + max(_SHORTEST_WAIT, _WORK_PER_DRAWING * (time.monotonic() - start))

    def publish(make_outcome: Callable[[], Any]) -> None:
        nonlocal latest, is_drawn
        latest, is_drawn = make_outcome, False
        draw_if_due()

    def progress(share: float) -> None:
        draw_if_due()
        job.progress(share)

    try:
        with default_executor(analysis) as executor:
            return execute(analysis, Context(entry, project, progress, executor, publish), afresh=True)
    except Cancelled:
        if analysis.keeps_partial and latest:
            return present_partial(analysis, Context(entry, project), latest())
        raise
