"""The four ways into ELEFAN, and what they share."""

from fisatpy.analyses._framework import AnyAnalysis

from .by_eye import FitByEye
from .fit_report import fit_notices
from .k_scan import KScan
from .options import ElefanOptions
from .search import Search
from .surface import Surface

GROUP: list[AnyAnalysis] = [Search(), FitByEye(), KScan(), Surface()]
