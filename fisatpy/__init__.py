"""The headless core of FiSATpy. The public names are those in the `__all__` of each module without an underscore."""

from ._base import Cancelled, InputError, Notice, Progress
from ._version import VERSION as __version__

__all__ = ["Cancelled", "InputError", "Notice", "Progress", "__version__"]
