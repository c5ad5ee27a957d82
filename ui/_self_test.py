"""Proves an installation: every analysis runs on its example, draws, exports and has its help."""

import tempfile
import traceback
from pathlib import Path

import numpy as np
from PySide6.QtGui import QImage

from fisatpy.analyses._examples import ready_example
from fisatpy.analyses._exporting import export_workbook
from fisatpy.analyses._framework import Context
from fisatpy.analyses._framework.running import AnyAnalysis, execute
from fisatpy.analyses._registry import ANALYSES
from fisatpy.project import Project
from fisatpy.report._report import views

from ._plot.export import save_figures
from ._shell.help import help_text

_FEWEST_COLOURS = 2


def self_test() -> int:
    failed = 0
    with tempfile.TemporaryDirectory() as folder:
        for analysis in ANALYSES.values():
            try:
                exercise(analysis, Path(folder))
            except Exception:
                failed += 1
                print(f"FAILED {analysis.name}\n{traceback.format_exc()}")
    print(f"self-test: {len(ANALYSES) - failed} passed, {failed} failed")
    return 1 if failed else 0


def exercise(analysis: AnyAnalysis, folder: Path) -> None:
    project = Project().added(ready_example(analysis))
    entry = project.entries[0]
    run = execute(analysis, Context(entry, project))
    if run.report.refusal or not run.report.figures or not help_text(analysis.name):
        raise RuntimeError(run.report.refusal or "no figure, or no help")
    export_workbook(folder / f"{analysis.name}.xlsx", entry, [run])
    for number, figures in enumerate(views(run.report.figures).values()):
        stem = folder / f"{analysis.name}-{number}"
        for ending in (".png", ".svg", ".pdf") if number == 0 else (".png",):
            save_figures(stem.with_suffix(ending), figures)
        if _colours_in(QImage(str(stem.with_suffix(".png")))) < _FEWEST_COLOURS:
            raise RuntimeError(f"the plot “{figures[0].title}” is blank")


def _colours_in(image: QImage) -> int:
    """Counted away from the edges, where the axes are."""
    across, down = image.width() // 8, image.height() // 6
    inner = image.copy(across, down, 6 * across, 4 * down).convertToFormat(QImage.Format.Format_RGB32)
    return len(np.unique(np.frombuffer(inner.constBits(), dtype=np.uint32)[::7]))
