"""ELEFAN: the growth curve that passes through the most peaks of restructured length frequencies."""

from .anchoring import StartingPoint
from .restructuring import Restructured, restructure
from .score import ElefanFit, classes_hit, elefan_score
from .search import ElefanSearch, best_by_window, elefan_search
from .surface import ResponseSurface, response_surface
