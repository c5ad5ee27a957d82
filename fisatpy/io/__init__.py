"""Files to datasets and projects, and back."""

from ._examples import example_source
from ._export import write_dataset
from ._frames import to_frame
from ._project_file import SavedProject, load_project, save_project
from ._reading import Imported, Question, ReadOptions, Source, open_source, read, read_split

__all__ = [
    "Imported",
    "Question",
    "ReadOptions",
    "SavedProject",
    "Source",
    "example_source",
    "load_project",
    "open_source",
    "read",
    "read_split",
    "save_project",
    "to_frame",
    "write_dataset",
]
