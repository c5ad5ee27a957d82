"""Checking samples, and making new datasets from them."""

from fisatpy.analyses._framework import AnyAnalysis

from . import editing
from .adequacy import VERDICTS, advice_notices, checks_table, methods_table, worst_verdict
from .data_check import DataCheck
from .editing import Choose, Pool, refusals_beside_options, year_choices

GROUP: list[AnyAnalysis] = [DataCheck(), *editing.GROUP]
