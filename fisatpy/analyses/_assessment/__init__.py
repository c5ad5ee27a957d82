"""From a stock's samples to a verdict."""

from .page import StockAssessment

GROUP = [StockAssessment()]
