"""A pandas DataFrame as a sheet, so that it is read as a file is."""

from ._source import FrameSource, is_frame

__all__ = ["FrameSource", "is_frame"]
