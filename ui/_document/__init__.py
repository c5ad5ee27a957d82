"""The project as a file: saving, opening, autosave and recovery."""

from .document import Document
from .recent import recent_projects
