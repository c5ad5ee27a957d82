"""Analyses that describe a dataset or make a new one from it."""

from fisatpy.analyses._framework import AnyAnalysis

from .by_sex import BySex
from .capture import CorrectForCapture
from .choose import Choose, year_choices
from .convert import Convert
from .merge import Merge
from .pool import Pool
from .preview import refusals_beside_options
from .raising import Raise
from .regroup import Regroup

GROUP: list[AnyAnalysis] = [BySex(), Regroup(), Pool(), Merge(), Choose(), Convert(), Raise(), CorrectForCapture()]
