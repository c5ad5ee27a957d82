"""Writes the sample of the current format, with every analysis run on its simulated example.

Never run it for a format that has been released: that sample must stay as the release wrote it.
"""

from dataclasses import replace
from pathlib import Path

from fisatpy.analyses._api import run_on
from fisatpy.analyses._deriving import with_kept_run
from fisatpy.analyses._examples import example_entry, example_project
from fisatpy.analyses._framework.analysis import ANALYSES, Context
from fisatpy.analyses._framework.running import execute
from fisatpy.io import SavedProject, save_project
from fisatpy.io._project_file.document import FORMAT
from fisatpy.project import Entry, Project

if __name__ == "__main__":
    project, steps = Project().added(example_entry("sexes")).added(Entry("typed")), []
    project = project.added(example_entry("ages"), beside=project.entries[0])
    run, context = run_on(ANALYSES["assessment"], Context(project.entries[0], project), {"aged": 0, "max_age": 9})
    project = with_kept_run(context.project, context.entry, "By sex", run.result)
    for analysis in ANALYSES.values():
        project, entry = example_project(analysis, project)
        project = project.replaced(replace(project.entries[-1], name=analysis.name))
        steps.append((analysis, entry.key))
    for analysis, key in steps:
        entry = project.find(key)
        project = project.replaced(entry.with_result(execute(analysis, Context(entry, project)).result))
    save_project(Path(__file__).with_name(f"format-{FORMAT}.fisat"), SavedProject(project, 1, "assessment"))
