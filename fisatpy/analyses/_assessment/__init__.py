"""From a stock's samples to a verdict."""

from .answers import SIDE_BY_SIDE, saved_answers
from .by_lbspr import lbspr_settings
from .groups import assessed_lengths, entry_of, ways_to_group
from .page import StockAssessment
from .routes import BY_CATCHES, BY_LENGTHS, GROWTH, LBSPR, SRA, TITLES, assessed_catches

GROUP = [StockAssessment()]
