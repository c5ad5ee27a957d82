"""What the gear retains: gillnets and covered codends."""

from fisatpy.analyses._framework import AnyAnalysis

from .curves import BorrowedCurve, borrow_curve, selection_entries
from .gillnet import Gillnets, gillnet_figure, mesh_name
from .trawl import Trawl, codend_figure

GROUP: list[AnyAnalysis] = [Gillnets(), Trawl()]
