"""Writes the sample of the current format, with every analysis run on its simulated example.

Never run it for a format that has been released: that sample must stay as the release wrote it.
"""

from dataclasses import replace
from pathlib import Path

from fisatpy.analyses._adopting import adopt
from fisatpy.analyses._examples import ready_example
from fisatpy.analyses._framework import Context
from fisatpy.analyses._framework.running import execute
from fisatpy.analyses._registry import ANALYSES
from fisatpy.io import SavedProject, save_project
from fisatpy.io._project_file.document import FORMAT
from fisatpy.project import Entry, KeptRun, Project

if __name__ == "__main__":
    project = Project()
    for analysis in ANALYSES.values():
        project = project.added(replace(ready_example(analysis), name=analysis.name))
    fish = project.entries[0]
    scan = execute(ANALYSES["k-scan"], Context(fish, project)).result
    project = project.added(adopt(replace(fish, name="adopted"), scan)).added(Entry("typed"))
    project = replace(project, kept=(KeptRun("Scan", fish.name, fish.unit, replace(scan, outcome=None)),))
    for analysis, entry in zip(ANALYSES.values(), project.entries, strict=False):
        project = project.replaced(entry.with_result(execute(analysis, Context(entry, project)).result))
    save_project(Path(__file__).with_name(f"format-{FORMAT}.fisat"), SavedProject(project, 2, "elefan"))
