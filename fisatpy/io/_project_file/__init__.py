"""The .fisat file: a zip of JSON and CSV, described in docs/project-file.md."""

from .archive import SUFFIX, SavedProject, load_project, save_project
