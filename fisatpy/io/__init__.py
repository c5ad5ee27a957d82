"""Files to datasets."""

from ._examples import example_source
from ._reading import Imported, Question, ReadOptions, Source, open_source, read, read_split

__all__ = ["Imported", "Question", "ReadOptions", "Source", "example_source", "open_source", "read", "read_split"]
