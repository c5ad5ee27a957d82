"""A pandas DataFrame as a sheet, so that it is read as a file is."""

from .source import FrameSource, is_frame
