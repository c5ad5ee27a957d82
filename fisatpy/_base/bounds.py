"""The range that a number must lie in."""

import math
import re
from dataclasses import dataclass

from .feedback import InputError
from .i18n import _, decimal_mark
from .text import may_be_thousands, refuse_thousands


@dataclass(frozen=True)
class Bounds:
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None

    def check(self, value: float, label: str, field: str) -> None:
        if not math.isfinite(value):
            raise InputError(_("{label} must be a number.").format(label=label), field=field)
        if self.above is not None and value <= self.above:
            message, limit = _("{label} must be above {limit:g}, not {value:g}."), self.above
        elif self.at_least is not None and value < self.at_least:
            message, limit = _("{label} must be at least {limit:g}, not {value:g}."), self.at_least
        elif self.below is not None and value >= self.below:
            message, limit = _("{label} must be below {limit:g}, not {value:g}."), self.below
        elif self.at_most is not None and value > self.at_most:
            message, limit = _("{label} must be at most {limit:g}, not {value:g}."), self.at_most
        else:
            return
        raise InputError(message.format(label=label, limit=limit, value=value), field=field)

    def check_typed(self, text: str, field: str) -> None:
        """Refuses a number such as 10,000 that could be ten or ten thousand, unless the range rules the latter out."""
        largest = min(limit for limit in (self.below, self.at_most, math.inf) if limit is not None)
        for word in re.split(r",?\s+|;", text):
            if may_be_thousands(word) and int(re.sub("[.,]", "", word)) <= largest:
                refuse_thousands(word, decimal_mark(), field)

    def __str__(self) -> str:
        signs = ((">", self.above), (">=", self.at_least), ("<", self.below), ("<=", self.at_most))
        return ", ".join(f"{sign} {limit:g}" for sign, limit in signs if limit is not None)
