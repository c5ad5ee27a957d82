"""What every layer needs: refusals and notices, translation, and numbers as text. It must not import NumPy,
which the commands configure first.
"""

from .bounds import Bounds
from .feedback import Cancelled, InputError, Notice, Progress, advice_in, no_progress, part_of, require_positive
from .i18n import LANGUAGES, N_, _, current_language, ngettext, use_language
from .notice_codes import Rank, by_rank, rank_of
from .text import (
    estimate_parts,
    estimate_text,
    format_number,
    interval_text,
    list_briefly,
    localised,
    may_be_thousands,
    parse_typed_number,
    refuse_thousands,
    without_accents,
    years_text,
)
